using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Compiling;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;

namespace ShexExchange.Execution;

/// <summary>
/// One export, from the moment that its data is loaded and found to have a solution. A file and a graph in memory are
/// its two ends.
/// </summary>
internal sealed class ChaseRun(
    ExchangeSetting setting, Premises premises, ProgramRunner runner, CompiledChase chase, Operation operation)
{
    private const string WayOut = "To leave such values out and go on, give -OnInvalid Omit. -RejectPath lists them.";

    /// <summary>As it was fitted to the instance.</summary>
    public ExchangeSetting Setting => setting;

    public ProgramRunner Runner => runner;

    public CompiledChase Chase => chase;

    /// <summary>
    /// Reads and verifies the data, and fails if it has no solution. The run is good until <paramref name="use"/>
    /// returns.
    /// </summary>
    public static T With<T>(
        ExchangeSetting setting,
        RelationalInstance instance,
        ChaseOptions options,
        Operation operation,
        Func<ChaseRun, T> use)
    {
        var engine = options.Engine;
        using var backEnd = Adapter.Load<ILocalEngine>().Open(engine, operation);
        using var rejects = options.Program.OnInvalid switch
        {
            OnInvalid.Error => null,
            OnInvalid.Omit => new RejectLog(new LineSorter(engine.RejectMemory, engine.TempPath, operation)),
        };
        try
        {
            (setting, var premises) = Load(setting, instance, options, backEnd, rejects, operation);
            premises = premises with { AbsentSeparators = backEnd.FindAbsent(Separator.In(setting.Facts)) };
            var runner = new ProgramRunner(backEnd, rejects, operation);
            var chase = ChaseCompiler.Compile(setting, options.Program, premises, operation);
            runner.Run(chase.Program, Phase.Rules);
            return use(new ChaseRun(setting, premises, runner, chase, operation).Verified(options.Program));
        }
        catch (ExchangeException error) when (error.IsOmissible)
        {
            throw new ExchangeException(error.Id, $"{error.Message}\n{WayOut}", error.Details, error.InnerException);
        }
    }

    /// <summary>The same data under other options. This run is no longer good after that.</summary>
    public ChaseRun Under(CompileOptions options) => Recompiled(options, premises).Verified(options);

    /// <summary>Gives every triple to the sink, and warns of what was left out or missing.</summary>
    public ChaseOutcome Write(ITripleSink sink, RejectReport rejected)
    {
        if (runner.Rejects is { } log)
        {
            rejected.Take(log);
        }

        if (setting.RuleCount == 0)
        {
            operation.Warn("The setting has no rules, so the graph is empty.");
        }

        var count = 0L;
        runner.Run(chase.Program, Phase.Triples, step => runner.Write(step, Send));
        sink.Complete();
        var outcome = ChaseOutcome.Of(chase, count, rejected, runner, setting.Prefixes);
        foreach (var warning in outcome.Warnings)
        {
            operation.Warn(warning);
        }

        return outcome;

        void Send(TripleBatch batch)
        {
            operation.ThrowIfStopped();
            sink.Write(batch);
            operation.Report($"Made {Wording.Count(count += batch.Count, "triple")}");
        }
    }

    /// <summary>Gives the back end the tables' rows.</summary>
    /// <returns>The setting as it was fitted to the instance, and what was learned of that.</returns>
    private static (ExchangeSetting, Premises) Load(
        ExchangeSetting setting,
        RelationalInstance instance,
        ChaseOptions options,
        IBackEnd backEnd,
        RejectLog? rejects,
        Operation operation)
    {
        using var open = instance.Open(setting.RelationalSchema, operation);
        var fitted = new InstanceFit(open, options.Engine, rejects, operation).Apply(setting)
            .Under(options.Program.OnInvalid);
        var joins = new ServerJoins(open, operation);
        setting = joins.Apply(fitted);
        var sources = ChaseCompiler.SourcesOf(setting);
        new TableFeeds(setting.RelationalSchema, open, options.Engine, rejects, operation).Load(sources, backEnd);
        var conditions = fitted.Facts.All.SelectMany(fact => fact.Body.AndInner).SelectMany(body => body.Conditions);
        var tables = sources.Select(source => source.Table);
        return (setting, new Premises
        {
            DatabaseTables = tables.Where(table => backEnd.FeedOf(table).IsDatabase).ToHashSet(),
            WrittenFacts = fitted.Facts,
            LeftToServer = conditions.Where(joins.WasLeftToServer).ToHashSet(),
        });
    }

    /// <summary>
    /// Checks the shapes, with a new program each time that the data has a case which the last did not foresee.
    /// </summary>
    private ChaseRun Verified(CompileOptions options)
    {
        if (runner.Run(chase.Program, Phase.Shapes))
        {
            return this;
        }

        var met = chase.Nodes.Unforeseen.SelectMany(cases => cases.Read(runner));
        var known = premises with { Situations = premises.Situations.Union(met).ToHashSet() };
        return Recompiled(options, known).Verified(options);
    }

    /// <summary>
    /// Of the options and the situations only <see cref="CompileOptions.OnInvalid"/> bears on
    /// <see cref="Phase.Rules"/>. That must stay as it was, and the phase need not run again.
    /// </summary>
    private ChaseRun Recompiled(CompileOptions options, Premises known) =>
        new(setting, known, runner, ChaseCompiler.Compile(setting, options, known, operation), operation);
}
