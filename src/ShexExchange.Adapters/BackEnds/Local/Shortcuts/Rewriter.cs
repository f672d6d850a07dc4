using ShexExchange.Algebra;
using ShexExchange.Execution;
using ShexExchange.Expressions;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Drops the operators that are known to change nothing on this data: a test for NULL in a column that has none, the
/// removal of duplicates from rows that differ, a search for rows that are all there. On clean data that leaves most
/// requirements empty, and most emits a plain scan.
/// </summary>
internal sealed class Rewriter(DuckDbEngine engine)
{
    /// <summary>More rows than this are quicker to load than to parse as SQL.</summary>
    private const int MostLiteralRows = 100;

    private readonly Dictionary<Relation, Relation> _rewritten = [];
    private readonly Dictionary<Relation, HashSet<string>> _neverNull = [];

    private BitSets BitSets => field ??= new BitSets(engine);

    private Uniqueness Uniqueness => field ??= new Uniqueness(engine, BitSets);

    /// <summary>Takes in what was seen while a table was read.</summary>
    public void Learn(Stored table, LoadMonitor seen)
    {
        if (engine.Options.Uses(Shortcuts.NoNulls))
        {
            _neverNull[table] = [.. seen.NeverNull.Select(field => field.Name)];
        }

        foreach (var key in seen.Ascending)
        {
            Uniqueness.Learn(table.Project(key));
        }
    }

    public bool IsKnownUnique(Relation rewritten) => Uniqueness.IsKnown(rewritten);

    public long Count(Relation rewritten) => rewritten switch
    {
        LiteralRows rows => rows.Rows.Count,
        Select { Inputs: [var only], Filters: [] } => Count(only),
        _ => engine.Count(rewritten),
    };

    /// <summary>A relation with the same columns and the same rows.</summary>
    public Relation Rewrite(Relation rows)
    {
        if (!_rewritten.TryGetValue(rows, out var simpler))
        {
            _rewritten[rows] = simpler = rows switch
            {
                Stored table => engine.Count(table) == 0 ? Nothing(table) : table,
                LiteralRows { Rows.Count: > MostLiteralRows } many => engine.Load(many),
                Select select => Rewrite(select),
                Union union => Rewrite(union),
                Unary unary => Rewrite(unary.Input) is var input && IsEmpty(input)
                    ? Nothing(unary)
                    : RewriteOperator(unary with { Input = input }),
                _ => rows,
            };
        }

        return simpler;
    }

    private static bool IsEmpty(Relation rewritten) => rewritten is LiteralRows { Rows: [] };

    private static LiteralRows Nothing(Relation like) => LiteralRows.None(like.Fields);

    /// <summary>One select, with the inputs of those of its inputs that are selects themselves.</summary>
    private static Select Flatten(Select outer)
    {
        var (inputs, filters) = (new List<Relation>(), new List<Expression>());
        var columns = new Dictionary<Expression, Expression>();
        foreach (var (place, inner) in outer.Inputs.Select(input => input.AsSelect()).Index())
        {
            var first = inputs.Count;
            inputs.AddRange(inner.Inputs);
            filters.AddRange(inner.Filters.Select(Shift));
            foreach (var output in inner.Outputs)
            {
                columns[output.Field.From(place)] = Shift(output.Value);
            }

            Expression Shift(Expression value) =>
                value.Substitute(column => ((Field)column).From(first + ((Field)column).Input));
        }

        return new Select(
            [.. inputs],
            [.. filters.Union(outer.Filters.Select(Inline))],
            [.. outer.Outputs.Select(output => output with { Value = Inline(output.Value) })]);

        Expression Inline(Expression value) => value.Substitute(column => columns[column]);
    }

    private Relation Rewrite(Select select)
    {
        select = (Select)select.Map(Rewrite);
        if (select.Inputs.Any(IsEmpty))
        {
            return Nothing(select);
        }

        var flat = Flatten(select);
        if (flat.Filters.Any(filter => Verdict(filter, flat) == false))
        {
            return Nothing(select);
        }

        flat = flat with { Filters = [.. flat.Filters.Where(filter => Verdict(filter, flat) is null)] };
        return flat.Inputs is [var only] && flat == only.AsSelect() ? only : flat;
    }

    /// <summary>Whether every row meets the filter, or none does. Null if that is not known.</summary>
    private bool? Verdict(Expression filter, Select select) =>
        filter is Compare { Left: Field column, Right: null } test
        && _neverNull.GetValueOrDefault(select.Inputs[column.Input])?.Contains(column.Name) == true
            ? test.Comparison.Holds("any value", null)
            : null;

    private Relation Rewrite(Union union)
    {
        var parts = union.Inputs.Select(Rewrite).Where(part => !IsEmpty(part)).ToList();
        if (parts.Count == 0)
        {
            return Nothing(union);
        }

        return union.MayDropRepeats
            ? Union.Any(Containment.Largest(parts.SelectMany(Union.PartsOf), IsWithin))
            : Union.All(parts);
    }

    /// <param name="unary">Its input has been rewritten, and is not empty.</param>
    private Relation RewriteOperator(Unary unary) => unary switch
    {
        Distinct distinct => Rewrite(distinct),
        Repeated repeated => Uniqueness.AtAGlance(repeated.Input) == true ? Nothing(repeated) : repeated,
        MergedCopies merged => Rewrite(merged),
        Semijoin join => Rewrite(join with { Keys = Rewrite(join.Keys) }),
        Marked marked => marked with { Keys = Rewrite(marked.Keys) },
        _ => unary,
    };

    private Relation Rewrite(Distinct distinct)
    {
        var input = distinct.Input;
        if (Uniqueness.IsKnown(input))
        {
            return input;
        }

        if (distinct.LikelyKey is not { } key || !engine.Options.Uses(Shortcuts.LikelyKeys))
        {
            return distinct;
        }

        if (Uniqueness.Test(Rewrite(input.Project(key))))
        {
            return input;
        }

        // Those who read the result can use what this test shows.
        var rows = engine.Store(distinct);
        Uniqueness.Test(rows.Project(key));
        return rows;
    }

    private Relation Rewrite(MergedCopies merged)
    {
        var repeated = merged.KeyValues.Select(Rewrite).Select(RepeatsIn).OfType<Relation>().ToList();
        return repeated.Count == 0 ? merged.Input : engine.Store(merged.Expand(repeated));
    }

    /// <summary>Null if no key occurs twice.</summary>
    private Stored? RepeatsIn(Relation keys)
    {
        if (IsEmpty(keys) || Uniqueness.AtAGlance(keys) == true)
        {
            return null;
        }

        var repeated = engine.Store(new Repeated(keys));
        if (engine.Count(repeated) > 0)
        {
            return repeated;
        }

        Uniqueness.Learn(keys);
        return null;
    }

    private Relation Rewrite(Semijoin join)
    {
        if (IsEmpty(join.Keys))
        {
            return join.IsAnti ? join.Input : Nothing(join);
        }

        var doubtful = Union.PartsOf(join.Input).Where(part => !AreAllFound(part, join.Keys)).ToList();
        if (doubtful.Count == 0)
        {
            return join.IsAnti ? Nothing(join) : join.Input;
        }

        var rows = Union.All(doubtful);
        return join.IsAnti ? BitSets.Difference(rows, join.Keys) ?? join with { Input = rows } : join;
    }

    private bool AreAllFound(Relation rows, Relation keys)
    {
        var sought = Rewrite(rows.Project(keys.Fields));
        return Union.PartsOf(keys).Any(part => IsWithin(sought, part));
    }

    private bool IsWithin(Relation part, Relation whole) => part.IsWithin(whole) || BitSets.IsWithin(part, whole);
}
