using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Execution;
using ShexExchange.Expressions;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>The question that keys, lookups and subjects all put to the data: does any row occur twice?</summary>
internal sealed class Uniqueness(DuckDbEngine engine, BitSets bitSets)
{
    /// <summary>The selects whose rows have been shown to differ, by their inputs.</summary>
    private readonly Dictionary<ValueList<Relation>, List<Select>> _unique = [];
    private readonly Dictionary<Select, bool?> _glances = [];

    public void Learn(Relation unique)
    {
        var select = unique.AsSelect();
        _unique.GetOrAdd(select.Inputs).Add(select);
    }

    /// <summary>
    /// Whether it has the columns of a relation that is known to be unique, on no more rows. This reads no data.
    /// </summary>
    public bool IsKnown(Relation rows)
    {
        var select = rows.AsSelect();
        if (!_unique.TryGetValue(select.Inputs, out var known))
        {
            return false;
        }

        var values = select.Outputs.SelectMany(output => Determined(output.Value)).ToHashSet();
        return known.Exists(each =>
            each.Filters.All(select.Filters.Contains) && each.Outputs.All(output => values.Contains(output.Value)));
    }

    /// <summary>
    /// The answer, where it takes at most one scan. It is false, very rarely, although no row occurs twice.
    /// </summary>
    public bool? AtAGlance(Relation rows) => IsKnown(rows) ? true : _glances.GetOrAdd(rows.AsSelect(), select =>
    {
        if (bitSets.Of(select) is { } integers)
        {
            return Noted(select, !integers.HasRepeats);
        }

        var allDiffer = engine.Options.Uses(Shortcuts.Fingerprints) ? Fingerprints.AllDiffer(select, engine) : null;
        return allDiffer is { } isUnique ? Noted(select, isUnique) : null;
    });

    /// <summary>As <see cref="AtAGlance"/>, or else by a query.</summary>
    public bool Test(Relation rows) => AtAGlance(rows) ?? Noted(rows, engine.Count(new Repeated(rows)) == 0);

    /// <summary>A value, and the arguments that it leaves no doubt of.</summary>
    private static IEnumerable<Expression> Determined(Expression value) =>
        value is FunctionCall { Function: { IsInjective: true, IsStrict: true }, Arguments: [var only] }
            ? Determined(only).Append(value)
            : [value];

    private bool Noted(Relation rows, bool isUnique)
    {
        if (isUnique)
        {
            Learn(rows);
        }

        return isUnique;
    }
}
