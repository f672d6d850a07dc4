using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>
/// Fills a tableau's cells. What may be NULL is NULL and what may differ differs, so that no dependency fires by accident. Where
/// it can, it takes values that the rules and shapes accept, so that a witness shows one fault only.
/// </summary>
internal sealed class Valuation
{
    /// <summary>The first number of each attempt. A later one gets round a chance meeting, as of <c>item/{id}</c> and <c>item/1</c>.</summary>
    private static readonly int[] FirstNumbers = [1, 1, 11, 101];

    private readonly Dictionary<Column, List<ValueUse>> _uses = [];
    private readonly Dictionary<Column, ValueUse[]> _attainable = [];

    public Valuation(ExchangeSetting setting, NodeShapes shapes)
    {
        foreach (var fact in setting.Facts.Triples)
        {
            var strict = shapes.ConstraintsOn(fact).Where(property => !property.IsExtra).SelectMany(property => property.Values).ToArray();
            Add(new ValueUse(fact.Object, strict));
        }

        foreach (var term in setting.Facts.All.SelectMany(fact => fact.Terms).Where(term => term.Constructor.NeedsIriCheck))
        {
            Add(new ValueUse(term, []));
        }

        // An absolute IRI of ours is outside every constructor's range, which one behind the base may not be.
        foreach (var lookup in setting.Parts.UsedConstructors.Select(constructor => constructor.Lookup).OfType<Lookup>())
        {
            _uses.GetOrAdd(lookup.Result).Add(new ValueUse(new Term(Constructor.VerbatimIri(null), [new Variable(0, lookup.Result)]), []));
        }
    }

    /// <summary>Several ways to fill the tableau, the most natural first. Each may yet break what the tableau asks of its terms.</summary>
    /// <param name="wishes">Uses of single cells, beside those of their columns.</param>
    public IEnumerable<SmallInstance> Fillings(Tableau tableau, IReadOnlyList<Wish> wishes)
    {
        var columns = new List<Column>[tableau.CellCount];
        foreach (var row in tableau.Rows)
        {
            foreach (var column in row.Table.Columns)
            {
                (columns[tableau.Find(row[column])] ??= []).Add(column);
            }
        }

        return FirstNumbers.Select((first, attempt) =>
        {
            var (values, used) = (new string?[tableau.CellCount], tableau.Constants.ToHashSet());
            for (var cell = 0; cell < values.Length; cell++)
            {
                values[cell] = tableau.Find(cell) < cell ? values[tableau.Find(cell)] : tableau[cell].Constant;
                if (values[cell] is null && tableau[cell].IsNull == false)
                {
                    values[cell] = Respellings.For(tableau, cell, values, mayRepeat: attempt == 0);
                }

                if (values[cell] is null && tableau[cell].IsNull == false)
                {
                    var uses = wishes.Where(wish => wish.Call.Cells.Select(tableau.Find).Contains(cell))
                        .Select(wish => new ValueUse(wish.Call.Term, wish.Constraints)).Concat(columns[cell].SelectMany(AttainableUsesOf));
                    used.Add(values[cell] = Choose(tableau[cell], columns[cell], [.. uses], used, first, mayRepeat: attempt == 0));
                }
            }

            return new SmallInstance(tableau, tableau.Rows, values);
        });
    }

    private static string Choose(Domain domain, List<Column> columns, ValueUse[] uses, HashSet<string> used, int first, bool mayRepeat)
    {
        var candidates = Candidates(domain, columns[0], uses, first, used.Count);
        var fresh = candidates.Where(text => !used.Contains(text));
        return fresh.FirstOrDefault(IsWelcome)
            ?? (mayRepeat ? candidates.FirstOrDefault(IsWelcome) : null)
            ?? fresh.FirstOrDefault(IsTaken)
            ?? fresh.FirstOrDefault()
            ?? candidates.First();

        bool IsTaken(string text) =>
            columns.TrueForAll(column => SampleValues.FitsSize(column, text)) && Array.TrueForAll(uses, use => use.Takes(text));

        bool IsWelcome(string text) => IsTaken(text) && Array.TrueForAll(uses, use => use.IsMetBy(text));
    }

    /// <param name="taken">How many values may be in use already.</param>
    private static IEnumerable<string> Candidates(Domain domain, Column column, ValueUse[] uses, int first, int taken)
    {
        var numbered = Enumerable.Range(first, taken + 12).Select(number => SampleValues.Numbered(domain.Kind, column, number));
        var others = uses.SelectMany(use => use.Suggestions(first)).Concat(SampleValues.Varied(column, first, taken + 4))
            .Select(text => CanonicalValue.Of(text, domain.Kind)).OfType<string>();
        return domain.Kind == ValueKind.Boolean ? ["true", "false"] : numbered.Concat(others).Where(domain.Admits);
    }

    /// <summary>What no value is found for is given up, so that it costs no search and does not stand in the way of the rest.</summary>
    private ValueUse[] AttainableUsesOf(Column column)
    {
        return _attainable.GetOrAdd(column, _ =>
            [.. _uses.GetOrAdd(column).Select(use => Array.Find([use, use with { Constraints = [] }], IsAttainable)).OfType<ValueUse>()]);

        bool IsAttainable(ValueUse use) =>
            Candidates(Domain.Of(column.Kind, false), column, [use], 1, 0).Any(text => use.Takes(text) && use.IsMetBy(text));
    }

    private void Add(ValueUse use)
    {
        if (use.Term.Constructor.Lookup is null && use.Term.Variables.Distinct().ToArray() is [var only])
        {
            _uses.GetOrAdd(only.Column).Add(use);
        }
    }
}
