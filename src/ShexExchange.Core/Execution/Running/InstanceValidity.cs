using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Compiling;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Execution;

/// <summary>The paper's <c>I ⊨ Σfd</c>, with NOT NULL, on every declared column.</summary>
internal static class InstanceValidity
{
    /// <summary>A declared table that no rule reads may be absent.</summary>
    public static InstanceReport Check(ExchangeSetting setting, RelationalInstance instance, Operation operation)
    {
        var options = new EngineOptions();
        using var open = instance.Open(setting.RelationalSchema, operation);
        using var backEnd = Adapter.Load<ILocalEngine>().Open(options, operation);
        setting = new InstanceFit(open, options, rejects: null, operation).Apply(setting);
        var (schema, used) = (setting.RelationalSchema, setting.Parts.UsedColumns());
        var present = schema.Tables.Where(table => used.ContainsKey(table) || open.Find(table) is not null);
        var sources =
            InputTable.SourcesOf(schema, present.ToDictionary(table => table, table => table.Columns.ToHashSet()));
        new TableFeeds(schema, open, options, rejects: null, operation).Load(sources, backEnd);

        var (program, runner) = (new ProgramBuilder(), new ProgramRunner(backEnd, rejects: null, operation));
        program.Begin(Phase.Rules, "Verifying keys");
        var tables = VerifyKeys.Define(program, sources);
        runner.Run(program.Build(), Phase.Rules);
        var faults = runner.FindFaults(tables.SelectMany(VerifyKeys.RequirementsOf));
        return new InstanceReport([.. faults?.Listed.Cast<KeyViolation>() ?? []], faults?.Total ?? 0);
    }
}
