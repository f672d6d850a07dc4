using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Compiling;
using ShexExchange.Errors;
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
        using var backEnd = Adapter.Load<ILocalEngine>().Open(options.Engine, operation);
        Premises premises;
        using (var open = instance.Open(setting.RelationalSchema, operation))
        {
            var fitted = new InstanceFit(open, options.Engine, operation).Apply(setting);
            var joins = new ServerJoins(open, operation);
            setting = joins.Apply(fitted);
            var sources = ChaseCompiler.SourcesOf(setting);
            new TableFeeds(setting.RelationalSchema, open, options.Engine, operation).Load(sources, backEnd);
            var conditions =
                fitted.Facts.All.SelectMany(fact => fact.Body.AndInner).SelectMany(body => body.Conditions);
            var tables = sources.Select(source => source.Table);
            premises = new Premises
            {
                DatabaseTables = tables.Where(table => backEnd.FeedOf(table) is DatabaseFeed).ToHashSet(),
                WrittenFacts = fitted.Facts,
                LeftToServer = conditions.Where(joins.WasLeftToServer).ToHashSet(),
            };
        }

        premises = premises with { AbsentSeparators = backEnd.FindAbsent(Separator.In(setting.Facts)) };
        var runner = new ProgramRunner(backEnd, operation);
        var chase = ChaseCompiler.Compile(setting, options.Program, premises, operation);
        runner.Run(chase.Program, Phase.Rules);
        return use(new ChaseRun(setting, premises, runner, chase, operation).Verified(options.Program));
    }

    /// <summary>The same data under other options. This run is no longer good after that.</summary>
    public ChaseRun Under(CompileOptions options) => Recompiled(options, premises).Verified(options);

    /// <summary>Gives every triple to the sink, and warns of what was missing.</summary>
    public ChaseOutcome Write(ITripleSink sink)
    {
        if (setting.RuleCount == 0)
        {
            operation.Warn("The setting has no rules, so the graph is empty.");
        }

        var count = 0L;
        runner.Run(chase.Program, Phase.Triples, step => runner.Write(step, Send));
        sink.Complete();
        var outcome = ChaseOutcome.Of(chase, count, runner, setting.Prefixes);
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
    /// Neither the options nor the situations bear on <see cref="Phase.Rules"/>, so that need not run again.
    /// </summary>
    private ChaseRun Recompiled(CompileOptions options, Premises known) =>
        new(setting, known, runner, ChaseCompiler.Compile(setting, options, known, operation), operation);
}
