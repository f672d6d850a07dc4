using System.Diagnostics;
using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Execution;

/// <summary>The faults of one <see cref="Require"/> step: how many there are, and the first hundred.</summary>
internal sealed record Faults(IReadOnlyList<Requirement> Broken, IReadOnlyList<object> Listed, long Total)
{
    public ExchangeException AsError(IRowReader data)
    {
        var error = Broken[0].Error(Listed, Total);
        return Broken.All(requirement => requirement.IsMetByOmitting(data)) ? error.AsOmissible() : error;
    }
}

/// <summary>Runs a program's steps on any back end, and keeps what its names stand for.</summary>
/// <param name="rejects">It is needed if the program has a <see cref="Reject"/>.</param>
internal sealed class ProgramRunner(IBackEnd backEnd, RejectLog? rejects, Operation operation) : IRowReader
{
    private readonly Dictionary<Named, Relation> _defined = [];

    /// <summary>How many times an <see cref="Extend"/> has added rows.</summary>
    private long _extensions;

    public RejectLog? Rejects => rejects;

    /// <summary>Runs the steps of one phase.</summary>
    /// <param name="emit">Is given each <see cref="Algebra.Emit"/> step.</param>
    /// <returns>False if it stopped at an <see cref="Expect"/>.</returns>
    public bool Run(ChaseProgram program, Phase phase, Action<Emit>? emit = null)
    {
        foreach (var section in program.Sections.Where(section => section.Phase == phase && section.Steps.Count > 0))
        {
            operation.Report(section.Title);
            if (!Run(section.Steps, emit))
            {
                return false;
            }
        }

        return true;
    }

    public void Write(Emit step, Action<TripleBatch> write) =>
        backEnd.Emit(step with { Rows = Resolve(step.Rows) }, write);

    /// <summary>Null if all the requirements are met.</summary>
    public Faults? FindFaults(IEnumerable<Requirement> requirements)
    {
        var broken = requirements.Where(each => Count(each.Violations) > 0).ToList();
        var (listed, total) = (new List<object>(), 0L);
        foreach (var requirement in broken)
        {
            total += requirement.CountFaults(this);
            var room = Wording.MostListed - listed.Count;
            listed.AddRange(room > 0 ? requirement.Explain(this, room) : []);
        }

        return broken.Count == 0 ? null : new Faults(broken, listed, total);
    }

    public long Count(Relation rows)
    {
        operation.ThrowIfStopped();
        return backEnd.Count(Resolve(rows));
    }

    public IEnumerable<Row> Read(Relation rows) => backEnd.Read(Resolve(rows));

    public TableFeed FeedOf(Table table) => backEnd.FeedOf(table);

    public IReadOnlyDictionary<string, RowPlace> Locate(Table table, IEnumerable<string> rowIds) =>
        backEnd.Locate(table, rowIds);

    private bool Run(IEnumerable<Step> steps, Action<Emit>? emit) => steps.All(step => Run(step, emit));

    private bool Run(Step step, Action<Emit>? emit)
    {
        operation.ThrowIfStopped();
        switch (step)
        {
            case Define define:
                _defined[define.Name] = backEnd.Keep(Resolve(define.Rows));
                return true;
            case Extend extend:
                Run(extend);
                return true;
            case Repeat loop:
                return Run(loop, emit);
            case Require require:
                return FindFaults(require.Requirements) is { } faults ? throw faults.AsError(this) : true;
            case Reject { Rejection: var rejection }:
                rejection.List(this, rejects!);
                return true;
            case Warn { Notice: var notice }:
                if (Count(notice.Rows) > 0)
                {
                    notice.Tell(this, operation);
                }

                return true;
            case Expect expect:
                return Count(expect.Unforeseen) == 0;
            case Emit triples:
                emit!(triples);
                return true;
            default:
                throw new UnreachableException();
        }
    }

    private void Run(Extend step)
    {
        var known = _defined[step.Name];
        var added = backEnd.Keep(Resolve(step.Rows).NotAmong(known).Distinct());
        if (backEnd.Count(added) > 0)
        {
            _defined[step.Name] = Union.Any([known, added]);
            _extensions++;
        }
    }

    private bool Run(Repeat loop, Action<Emit>? emit)
    {
        for (var rounds = 1; ; rounds++)
        {
            var before = _extensions;
            if (!Run(loop.Steps, emit))
            {
                return false;
            }

            if (_extensions == before)
            {
                return true;
            }

            if (loop.Steps.All(step => step is Extend) && Finish([.. loop.Steps.Cast<Extend>()], rounds) is { } rest)
            {
                return Run(rest, emit);
            }
        }
    }

    private IReadOnlyList<Extend>? Finish(Extend[] loop, int rounds)
    {
        var growing = loop.Select(step => step.Name).Distinct().ToDictionary(name => name, name => _defined[name]);
        return backEnd.Finish([.. loop.Select(step => step with { Rows = ResolveOthers(step.Rows) })], growing, rounds);

        Relation ResolveOthers(Relation rows) =>
            rows is Named name && !growing.ContainsKey(name) ? _defined[name] : rows.Map(ResolveOthers);
    }

    private Relation Resolve(Relation rows) => rows is Named name ? _defined[name] : rows.Map(Resolve);
}
