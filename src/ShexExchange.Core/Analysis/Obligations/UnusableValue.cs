using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>
/// A term that is malformed whatever the data is, such as a <c>DATETIME</c> under <c>xsd:date</c>. The first row that
/// the rule matches stops the export.
/// </summary>
internal sealed class UnusableValue(SettingAnalysis analysis, Fact fact, Term term)
    : Suspect(analysis, Mishap.InvalidValue, OwnerOf(analysis, fact), (fact as TripleFact)?.PredicateIri, fact)
{
    protected override FindingKind Kind => FindingKind.ValueConstraint;

    protected override string Message
    {
        get
        {
            var (name, form) = (Phrases.Term(term, fact.Body), Phrases.FormOf(term));
            return Analysis.FixedIn(fact, term).ConstantValue is { } only
                ? $"In this rule {name} is always {Wording.Quote(only.Value)}, which is not a valid {form}."
                : $"{fact.Body.NameOf(Variable)} is {Variable.Column.Type}, so "
                    + $"{(IsPlainColumn ? "it" : name)} cannot be a valid {form}. Any value in it stops the export.";
        }
    }

    protected override string? Relaxation =>
        IsPlainColumn ? $"ask for {Phrases.Prefixes.Shorten(Variable.Column.ColumnType.Datatype)}" : null;

    protected override Incident Incident => Incident.InvalidValueIn(fact);

    private Variable Variable => term.Variables.First();

    private bool IsPlainColumn => term.Constructor == Constructor.Value && term.Variables.Any();

    public static IEnumerable<UnusableValue> All(SettingAnalysis analysis)
    {
        var seen = new HashSet<(Rule, Term)>();
        return
            from fact in analysis.Setting.Facts.All
            from term in fact.Terms
            where Is(analysis, fact, term) && seen.Add((fact.Rule, term))
            select new UnusableValue(analysis, fact, term);
    }

    /// <summary>
    /// Whether the term is never well formed. A text column can hold anything, so only the data can tell.
    /// </summary>
    public static bool Is(SettingAnalysis analysis, Fact fact, Term term)
    {
        if (!ValueUse.MayBeMalformed(term))
        {
            return false;
        }

        if (analysis.FixedIn(fact, term).ConstantValue is { } only)
        {
            return !ValueUse.IsWellFormed(only);
        }

        return term.Variables.Distinct().ToArray() is [{ Kind: not ValueKind.Text, Column: var column }]
            && !SampleValues.Varied(column, 1, 2).Select(text => CanonicalValue.Of(text, column.Kind)).OfType<string>()
                .Any(new ValueUse(term, []).Takes);
    }

    protected override IEnumerable<Lead> Leads() => Analysis.Empty.WithMatch(fact, out var match) is { } tableau
        ? [new Lead(tableau, []) { Focus = tableau.CallOf(fact.Terms.First(), match) }]
        : [];

    protected override string? Remedy(IReadOnlyList<Lead> leads) =>
        term.Kind == RdfTermKind.Iri ? "make the IRI with a template"
        : IsPlainColumn ? "convert the column in a query"
        : "change the template or its datatype";

    private static TargetShape? OwnerOf(SettingAnalysis analysis, Fact fact) => fact is TripleFact triple
        ? analysis.Shapes.ConstraintsOn(triple).FirstOrDefault()?.Owner
        : ((ShapeFact)fact).Shape;
}
