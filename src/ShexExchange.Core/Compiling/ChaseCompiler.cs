using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Proving;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Compiling;

/// <summary>A program, and what its relations mean to those who report on it.</summary>
/// <param name="Gaps">Those that the program fills or leaves out. It fails on any other.</param>
internal sealed record CompiledChase(
    ChaseProgram Program,
    MatchedRules Rules,
    ShapedNodes Nodes,
    IReadOnlyList<Gap> Gaps,
    AddedNulls Nulls,
    Invention Invention)
{
    /// <summary>The typing of the result: the nulls, and then the nodes of the data.</summary>
    public IEnumerable<Membership> Memberships => Nulls.Memberships.Concat(Nodes.Classes.All.Select(nodes =>
        new Membership(nodes.Shape, Nodes.Classes[nodes].Distinct(), nodes.Family.Layout.Template)));
}

internal static class ChaseCompiler
{
    /// <summary>Turns a setting into a program. Each pass adds steps, and none reads data.</summary>
    /// <param name="setting">All its comparisons are exact.</param>
    public static CompiledChase Compile(
        ExchangeSetting setting, CompileOptions options, Premises premises, Operation operation)
    {
        var (program, prefixes) = (new ProgramBuilder(), setting.Prefixes);
        var (proofs, invention) = (new ChaseProofs(setting), new Invention(options));
        var overlap = new TermOverlap(proofs, premises.AbsentSeparators, operation);
        var omitsInvalid = options.OnInvalid == OnInvalid.Omit;

        program.Begin(Phase.Rules, "Verifying keys");
        var tables = VerifyKeys.AddTo(program, SourcesOf(setting));
        var rules = omitsInvalid
            ? MatchedRules.Of(InvalidOperands.Guarded(setting.Facts), tables, overlap)
                .Narrowed(OmitInvalidTerms.OfValidArguments)
            : MatchedRules.Of(setting.Facts, tables, overlap);

        program.Begin(Phase.Rules, "Checking the values that the rules use");
        NoteNearMisses.AddTo(program, rules, premises.WrittenFacts ?? setting.Facts, premises);
        VerifyValues.AddTo(program, rules, options.OnInvalid, prefixes, premises);
        rules = omitsInvalid ? rules.Narrowed(OmitInvalidTerms.WellFormed) : rules;

        program.Begin(Phase.Rules, "Resolving lookups");
        rules = ResolveLookups.AddTo(program, rules);

        program.Begin(Phase.Shapes, "Carrying shapes, and finding what is missing");
        var forecast = Forecast.Of(rules, invention, premises.Situations, options.MostCasesForeseen);
        (var nodes, rules) = SettleShapes.AddTo(program, rules, forecast, invention, prefixes);

        program.Begin(Phase.Shapes, "Checking the data against the shapes");
        var groups = new SubjectGroups(program, rules, proofs);
        VerifyShapes.AddTo(program, rules, nodes, groups, invention, proofs, prefixes);
        var gaps = VerifyGaps.AddTo(program, nodes.Gaps, invention, prefixes);

        program.Begin(Phase.Triples, "Making the rules' triples");
        EmitTriples.AddTo(program, rules, groups, proofs, options.WithGraphs);

        program.Begin(Phase.Triples, "Adding required values");
        var nulls = AddRequiredValues.AddTo(program, gaps, invention);

        return new CompiledChase(program.Build(), rules, nodes, gaps, nulls, invention);
    }

    /// <summary>What a back end must have loaded before it runs the setting's program.</summary>
    public static IReadOnlyList<Source> SourcesOf(ExchangeSetting setting) =>
        InputTable.SourcesOf(setting.RelationalSchema, setting.Parts.UsedColumns());
}
