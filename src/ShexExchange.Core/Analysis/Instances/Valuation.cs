using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Settings;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>Constraints that one term of a tableau should meet, beside those on every use of its columns.</summary>
internal sealed record ValuePreference(TableauTerm Term, IReadOnlyList<NodeConstraint> Constraints);

/// <summary>
/// Fills a tableau's cells. What may be NULL is NULL and what may differ differs, so that no dependency fires by
/// accident. Where it can, it takes values that the rules and shapes accept, so that the rows show one fault only.
/// </summary>
/// <param name="uses">For each column, the terms that are made from it alone.</param>
internal sealed class Valuation(ILookup<Column, ValueUse> uses)
{
    /// <summary>
    /// The first number of each attempt. A later one gets round terms that are equal by chance, as <c>item/{id}</c> and
    /// <c>item/1</c> are.
    /// </summary>
    private static readonly int[] FirstNumbers = [1, 1, 11, 101];

    private readonly Dictionary<Column, ValueUse[]> _attainable = [];

    /// <param name="fixedIn">Gives a term with what the conditions of its fact settle about it.</param>
    public static Valuation For(ExchangeSetting setting, NodeShapes shapes, Func<Fact, Term, Term> fixedIn)
    {
        var objects =
            from fact in setting.Facts.Triples
            let strict = shapes.ConstraintsOn(fact).Where(property => !property.IsExtra)
            let value = fact.Object.IsAnnotated ? fixedIn(fact, fact.Object) : fact.Object
            from use in ValueUse.In(value, [.. strict.SelectMany(property => property.Values)])
            select use;
        var iris = setting.Facts.All.SelectMany(fact => fact.Terms).Where(term => term.Constructor.NeedsIriCheck);

        // An absolute IRI of ours is outside every constructor's range, which one behind the base may not be.
        var lookedUp = setting.Parts.UsedConstructors.Select(constructor => constructor.Lookup).OfType<Lookup>()
            .Select(lookup => new Term(Constructor.VerbatimIri(baseIri: null), [new Variable(0, lookup.Result)]));
        var uses = objects.Concat(iris.Concat(lookedUp).Select(term => new ValueUse(term, [])))
            .Where(use => use.Term.Constructor.Lookup is null && use.Term.Variables.Distinct().Count() == 1);
        return new Valuation(uses.ToLookup(use => use.Term.Variables.First().Column));
    }

    /// <summary>Several ways to fill the tableau, the most natural first. Each may yet be invalid.</summary>
    public IEnumerable<SmallInstance> Fillings(
        Tableau tableau, IReadOnlyList<ValuePreference> preferences, Budget budget)
    {
        var columnsByCell = new List<Column>[tableau.CellCount];
        foreach (var row in tableau.Rows)
        {
            foreach (var column in row.Table.Columns)
            {
                (columnsByCell[tableau.Find(row[column])] ??= []).Add(column);
            }
        }

        // A language from the data is kept apart from those that the rules fix, as any value is from a constant.
        var languages = tableau.Separated.SelectMany(pair => new[] { pair.First, pair.Second })
            .Select(each => each.Term.Language).OfType<string>();

        // Where the expressions cannot be met, other numbers will not help.
        return FirstNumbers.Select((first, attempt) => Attempt(first, mayRepeat: attempt == 0))
            .TakeWhile(filling => filling is not null)!;

        SmallInstance? Attempt(int first, bool mayRepeat)
        {
            var search =
                new OperandSearch(tableau, columnsByCell, (cell, used) => Ranked(cell, used, first, mayRepeat), budget);
            return search.Run() is { } operands ? Fill(operands, first, mayRepeat) : null;
        }

        SmallInstance Fill(string?[] values, int first, bool mayRepeat)
        {
            var used = tableau.Constants.Concat(languages).Concat(values.OfType<string>()).ToHashSet();
            for (var cell = 0; cell < values.Length; cell++)
            {
                values[cell] = tableau.Find(cell) < cell ? values[tableau.Find(cell)] : values[cell];
                if (values[cell] is not null || tableau[cell].IsNull != false)
                {
                    continue;
                }

                values[cell] = Respellings.For(tableau, cell, values, mayRepeat);
                if (values[cell] is null)
                {
                    var chosen = Ranked(cell, used, first, mayRepeat).First();
                    used.Add(chosen);
                    values[cell] = chosen;
                }
            }

            return SmallInstance.Of(tableau, tableau.Rows, values);
        }

        IEnumerable<string> Ranked(int cell, HashSet<string> used, int first, bool mayRepeat) =>
            Choices(tableau[cell], columnsByCell[cell], UsesOf(cell), used, first, mayRepeat);

        ValueUse[] UsesOf(int cell) =>
        [
            .. preferences.Where(preference => preference.Term.Cells.Select(tableau.Find).Contains(cell))
                .Where(preference => !preference.Term.Term.Arguments.Any(argument => argument is Compound))
                .Select(preference => new ValueUse(preference.Term.Term, preference.Constraints)),
            .. columnsByCell[cell].SelectMany(AttainableUsesOf),
        ];
    }

    /// <summary>The values that meet all that is asked, and then those that meet less of it.</summary>
    /// <param name="mayRepeat">Whether a value that is in use is better than one that breaks a constraint.</param>
    private static IEnumerable<string> Choices(
        Domain domain, List<Column> columns, ValueUse[] uses, HashSet<string> used, int first, bool mayRepeat)
    {
        var candidates = Candidates(domain, columns[0], uses, first, used.Count);
        var fresh = candidates.Where(text => !used.Contains(text));
        return fresh.Where(MeetsShapes)
            .Concat(mayRepeat ? candidates.Where(MeetsShapes) : [])
            .Concat(fresh.Where(IsWellFormed))
            .Concat(fresh)
            .Concat(candidates);

        bool IsWellFormed(string text) =>
            columns.TrueForAll(column => SampleValues.FitsSize(column, text))
            && Array.TrueForAll(uses, use => use.IsWellFormedWith(text));

        bool MeetsShapes(string text) => IsWellFormed(text) && Array.TrueForAll(uses, use => use.IsMetBy(text));
    }

    /// <param name="taken">How many values may be in use already.</param>
    private static IEnumerable<string> Candidates(Domain domain, Column column, ValueUse[] uses, int first, int taken)
    {
        if (domain.Kind == ValueKind.Boolean)
        {
            return ["true", "false"];
        }

        var numbered = Enumerable.Range(first, taken + 12).Select(i => SampleValues.Numbered(domain.Kind, column, i));
        var others = uses.SelectMany(use => use.Suggestions(first))
            .Concat(SampleValues.Varied(column, first, taken + 4))
            .Select(text => CanonicalValue.Of(text, domain.Kind))
            .OfType<string>();
        return numbered.Concat(others).Where(domain.Admits);
    }

    /// <summary>
    /// What no value is found for is given up, so that it costs no search and does not stand in the way of the rest.
    /// </summary>
    private ValueUse[] AttainableUsesOf(Column column)
    {
        return _attainable.GetOrAdd(column, _ => [.. uses[column].Select(AsFarAsAttainable).OfType<ValueUse>()]);

        ValueUse? AsFarAsAttainable(ValueUse use) => Array.Find([use, use with { Constraints = [] }], IsAttainable);

        bool IsAttainable(ValueUse use) =>
            Candidates(Domain.Of(column.Kind, isNull: false), column, [use], first: 1, taken: 0)
                .Any(text => use.IsWellFormedWith(text) && use.IsMetBy(text));
    }
}
