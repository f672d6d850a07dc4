using ShexExchange.Proving;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// A foreign key, seen as a trap: the database may match a value with a parent's that is written differently, such as
/// <c>abc</c> with <c>ABC</c>.
/// </summary>
internal sealed class InexactForeignKey(ForeignKeyConstraint key)
{
    public string Explanation => $"{key.From} may refer to {key.To} by a value that is written differently";

    public string Remedy
    {
        get
        {
            var conditions = key.Pairs.Select(pair =>
                $"c.{pair.Column} {(pair.Test is null ? "=" : "REFERENCES")} p.{pair.Parent}");
            return $"join {key.Table} AS c, {key.Parent} AS p, {string.Join(", ", conditions)}, "
                + "and take the value from p";
        }
    }

    /// <summary>
    /// Whether the fact takes such a value to be its parent's: by an exact join, or by making one node from each.
    /// </summary>
    public bool Misleads(Fact fact, Facts all) => key.Pairs.Any(pair =>
        pair.Test is not null
        && (JoinsExactly(fact, pair.Column, pair.Parent) || MakesOneNode(fact, all, pair.Column, pair.Parent)));

    private static bool JoinsExactly(Fact fact, Column child, Column parent) => fact.Body.Conditions.Any(condition =>
        condition.IsExactEquality && Reads(condition.Variables, child) && Reads(condition.Variables, parent));

    private static bool MakesOneNode(Fact fact, Facts all, Column child, Column parent) => fact.Terms
        .Where(term => term.Constructor.Role == ConstructorRole.Declared && Reads(term.Variables, child))
        .Any(term => all.All.SelectMany(other => other.Terms)
            .Any(other => other.Constructor == term.Constructor && Reads(other.Variables, parent)));

    private static bool Reads(IEnumerable<Variable> variables, Column column) =>
        variables.Any(variable => variable.Column == column);
}
