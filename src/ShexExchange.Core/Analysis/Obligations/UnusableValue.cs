using System.Diagnostics;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// That a rule never matches if it has a term which is malformed whatever the data is, such as a <c>DATETIME</c> under
/// <c>xsd:date</c>. The first row that it matched would stop the export.
/// </summary>
internal sealed class UnusableValue(SettingIndex index, Fact fact, Term term, TargetShape? shape)
    : ProofObligation(index, ViolationKind.InvalidValue, shape, (fact as TripleFact)?.PredicateIri, fact)
{
    public Fact Fact => fact;

    public Term Term => term;

    protected override Violation Violation => Violation.InvalidValueIn(fact);

    public static IEnumerable<UnusableValue> All(SettingIndex index)
    {
        var seen = new HashSet<(Rule, Term)>();
        return
            from fact in index.Setting.Facts.All
            from term in fact.Terms.SelectMany(WellFormedness.DoubtsAbout)
            where IsNeverWellFormed(index, fact, term) && seen.Add((fact.Rule, term))
            select new UnusableValue(index, fact, term, ShapeConcerned(index, fact));
    }

    /// <summary>False for a text column or an expression: that can be anything, so only the data can tell.</summary>
    /// <param name="term">One of <see cref="WellFormedness.DoubtsAbout"/>.</param>
    public static bool IsNeverWellFormed(SettingIndex index, Fact fact, Term term)
    {
        if (index.FixedIn(fact, term).ConstantValue is { } only)
        {
            return !WellFormedness.Holds(only);
        }

        if (term.Arguments.Any(argument => argument is Compound)
            || term.Variables.Distinct().ToArray() is not [{ Kind: not ValueKind.Text, Column: var column }])
        {
            return false;
        }

        var samples = SampleValues.Varied(column, first: 1, count: 2);
        var values = samples.Select(text => CanonicalValue.Of(text, column.Kind)).OfType<string>();
        return !values.Any(new ValueUse(term, []).IsWellFormedWith);
    }

    protected override IEnumerable<Scenario> Scenarios() => Index.Empty.WithMatch(fact, out var match) is { } tableau
        ? [new Scenario(tableau, []) { Focus = tableau.TermOf(fact.Subject, match) }]
        : [];

    private static TargetShape? ShapeConcerned(SettingIndex index, Fact fact) => fact switch
    {
        TripleFact triple => index.Shapes.ConstraintsOn(triple).FirstOrDefault()?.Owner,
        ShapeFact assertion => assertion.Shape,
        _ => throw new UnreachableException(),
    };
}
