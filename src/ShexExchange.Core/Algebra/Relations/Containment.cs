using ShexExchange.Expressions;

namespace ShexExchange.Algebra;

/// <summary>Sees from two plans alone that each row of one is a row of the other.</summary>
internal static class Containment
{
    /// <summary>False when unsure.</summary>
    public static bool IsWithin(this Relation part, Relation whole)
    {
        var (narrow, wide) = (part.AsSelect(), whole.AsSelect());
        if (narrow.Inputs.Equals(wide.Inputs) && Narrows(narrow, wide, field => field))
        {
            return true;
        }

        // A join gives no values from a table that the table alone does not give.
        for (var input = 0; input < narrow.Inputs.Count && narrow.Inputs.Count > 1; input++)
        {
            if (wide.Inputs is [var table] && narrow.Inputs[input] == table
                && Narrows(narrow, wide, column => ((Field)column).From(input)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The parts that no other part contains.</summary>
    public static List<Relation> Largest(IEnumerable<Relation> parts, Func<Relation, Relation, bool> isWithin)
    {
        var kept = new List<Relation>();
        foreach (var part in parts.Where(part => !kept.Exists(other => isWithin(part, other))))
        {
            kept.RemoveAll(other => isWithin(other, part));
            kept.Add(part);
        }

        return kept;
    }

    /// <summary>Whether the first gives the same values as the second, and asks all that the second does.</summary>
    private static bool Narrows(Select narrow, Select wide, Func<ColumnReference, Expression> translate) =>
        narrow.Outputs.Select(each => each.Value)
            .SequenceEqual(wide.Outputs.Select(each => each.Value.Substitute(translate)))
        && wide.Filters.All(filter => narrow.Filters.Contains(filter.Substitute(translate)));
}
