using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>
/// Turns the comparisons that a setting leaves to its database into exact ones. For <c>a = b ON SERVER</c> the database
/// lists the pairs of values that it finds equal, and the rule becomes <c>Pairs(a, b)</c>. So the chase itself only
/// ever compares texts, and no collation is imitated.
/// </summary>
internal sealed class ServerJoins(OpenInstance instance, Operation operation)
{
    private readonly OrderedDictionary<(Column Left, Column Right, Matching Matching), Table?> _pairs = [];

    public ExchangeSetting Apply(ExchangeSetting setting)
    {
        var parts = setting.Parts;
        if (parts.Rules.All(rule => rule.Body.Conditions.All(condition => condition.Matching == Matching.Exact)))
        {
            return setting;
        }

        Rule[] rules = [.. parts.Rules.Select(rule => rule.With(Exact(rule.Body)))];
        var tables = parts.RelationalSchema.With([.. parts.RelationalSchema.Tables, .. _pairs.Values.OfType<Table>()]);
        return new ExchangeSetting(parts with { Rules = rules, RelationalSchema = tables });
    }

    private Body Exact(Body body)
    {
        var (atoms, conditions) = (body.Atoms.ToList(), new List<Condition>());
        foreach (var condition in body.Conditions)
        {
            var exact = condition with { Matching = Matching.Exact };
            if (PairsFor(condition, body) is not { } pairs)
            {
                conditions.Add(exact);
                continue;
            }

            conditions.Add(exact with { Right = new Variable(atoms.Count, pairs.Columns[0]) });
            conditions.Add(exact with { Left = new Variable(atoms.Count, pairs.Columns[1]) });
            atoms.Add(new Atom(pairs) { IsAuxiliary = true });
        }

        return new Body(atoms, conditions);
    }

    /// <summary>Null where the condition is to be taken exactly.</summary>
    private Table? PairsFor(Condition condition, Body body)
    {
        if (condition is not { Matching: not Matching.Exact, Comparison: Comparison.Equal }
            || (condition.Left, condition.Right) is not (Variable left, Variable right))
        {
            return null;
        }

        var join = (left.Column, right.Column, condition.Matching);
        if (!_pairs.TryGetValue(join, out var pairs))
        {
            var name = new QualifiedName($"{body.NameOf(left)} = {body.NameOf(right)}");
            var feed = (SideOf(left, body), SideOf(right, body)) is ({ } child, { } parent)
                ? ServerJoin.Of(name, child, parent, condition.Matching == Matching.ByReference)
                : null;
            _pairs[join] = pairs = feed is null ? null : Supply(feed, left.Column, right.Column);
        }

        return pairs;
    }

    private JoinSide? SideOf(Variable cell, Body body) =>
        (instance.Find(body.TableOf(cell)) as DatabaseFeed)?.AsJoinSide(cell.Column, operation);

    /// <summary>
    /// Its columns have the declared types of those that they are joined with, and so the same texts.
    /// </summary>
    private Table Supply(DatabaseFeed feed, Column left, Column right)
    {
        Column[] columns =
        [
            new(0, ServerJoin.LeftName, left.ColumnType, isNullable: true),
            new(1, ServerJoin.RightName, right.ColumnType, isNullable: true),
        ];
        var table = new Table(feed.Name, columns, [new Key(columns, isPrimary: false)]);
        instance.Add(table, feed);
        return table;
    }
}
