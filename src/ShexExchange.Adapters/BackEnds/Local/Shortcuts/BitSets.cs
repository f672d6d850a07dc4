using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Execution;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>The <see cref="IntegerSet"/> of each relation that has one, made when it is first asked for.</summary>
internal sealed class BitSets(DuckDbEngine engine)
{
    private readonly Dictionary<Select, IntegerSet?> _sets = [];

    /// <summary>
    /// Null unless the relation is one integer column of one table, whose numbers are small and not negative.
    /// </summary>
    public IntegerSet? Of(Relation rows)
    {
        if (!engine.Options.Uses(Shortcuts.BitSets)
            || rows.AsSelect()
                is not { Inputs: [Stored], Outputs: [{ Value: Field { IsInteger: true } column }] } select)
        {
            return null;
        }

        // What the column is called makes no difference.
        return _sets.GetOrAdd(select with { Outputs = [column] }, each => IntegerSet.Of(engine.Open(each).Chunks()));
    }

    /// <summary>False when unsure.</summary>
    public bool IsWithin(Relation part, Relation whole) => Of(whole) is { } all && Of(part)?.IsSubsetOf(all) == true;

    /// <summary>
    /// The rows that are not among the keys, with no join. Null unless both are sets, and no row repeats.
    /// </summary>
    public Relation? Difference(Relation rows, Relation keys) =>
        keys.Fields.Equals(rows.Fields) && Of(keys) is { } found && Of(rows) is { HasRepeats: false } sought
            ? engine.Load(sought.Except(found), rows.Fields[0])
            : null;
}
