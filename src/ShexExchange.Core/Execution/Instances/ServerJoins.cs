using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;

namespace ShexExchange.Execution;

/// <summary>
/// Turns the comparisons that a setting leaves to its database into exact ones. For <c>a = b ON SERVER</c> the database
/// lists the pairs of values that it finds equal, and the rule becomes <c>Pairs(a, b)</c>. So the chase itself only
/// ever compares texts, and no collation is imitated.
/// </summary>
internal sealed class ServerJoins(OpenInstance instance, Operation operation)
{
    private readonly Dictionary<(Column Left, Column Right, Matching Matching), Join?> _joins = [];

    public ExchangeSetting Apply(ExchangeSetting setting)
    {
        var parts = setting.Parts;
        if (!AsksServer(setting))
        {
            return setting;
        }

        Rule[] rules = [.. parts.Rules.SelectMany(rule => ExactBodies(rule.Body).Select(rule.With))];
        var pairs = _joins.Values.Select(join => join?.Pairs).OfType<Table>();
        var tables = parts.RelationalSchema.With([.. parts.RelationalSchema.Tables, .. pairs]);
        return ExchangeSetting.Of(parts with { Rules = rules, RelationalSchema = tables });
    }

    /// <summary>The setting as it runs on files, where every comparison is exact.</summary>
    public static ExchangeSetting WithoutServer(ExchangeSetting setting) => AsksServer(setting)
        ? ExchangeSetting.Of(
            setting.Parts with { Rules = [.. setting.Parts.Rules.Select(rule => rule.With(Exact(rule.Body)))] })
        : setting;

    /// <summary>Whether the rows that met the condition were those that the database finds equal.</summary>
    public bool WasLeftToServer(Condition condition) =>
        KeyOf(condition) is { } key && _joins.GetValueOrDefault(key) is not null;

    private static bool AsksServer(ExchangeSetting setting) =>
        setting.Parts.Rules.Any(rule => rule.Body.AndInner.SelectMany(body => body.Conditions)
            .Any(condition => condition.Matching != Matching.Exact));

    private static Body Exact(Body body) =>
        body.Map(each => each.With(each.Conditions.Select(condition => condition with { Matching = Matching.Exact })));

    private static (Column, Column, Matching)? KeyOf(Condition condition) =>
        condition is { Matching: not Matching.Exact, Comparison: Comparison.Equal }
        && (condition.Left, condition.Right) is (Variable left, Variable right)
            ? (left.Column, right.Column, condition.Matching)
            : null;

    /// <summary>
    /// To list the pairs, a query or a view is run again, and one that takes a sample then gives other rows. So there
    /// the same texts are joined directly too.
    /// </summary>
    private IEnumerable<Body> ExactBodies(Body body)
    {
        var (atoms, conditions) = (body.Atoms.ToList(), new List<Condition>());
        var paired = new List<Join>();
        foreach (var condition in body.Conditions)
        {
            var exact = condition with { Matching = Matching.Exact };
            if (JoinFor(condition, body) is not { Pairs: { } pairs } join)
            {
                conditions.Add(exact);
                continue;
            }

            conditions.Add(exact with { Right = new Variable(atoms.Count, pairs.Columns[0]) });
            conditions.Add(exact with { Left = new Variable(atoms.Count, pairs.Columns[1]) });
            atoms.Add(new Atom(pairs) { IsAuxiliary = true });
            paired.Add(join);
        }

        Absence[] absences =
            [
                .. body.Absences.SelectMany(
                    absence => ExactBodies(absence.Body), (absence, each) => absence with { Body = each }),
            ];
        yield return new Body(atoms, conditions) { Absences = absences };
        if (paired.Exists(join => !join.IsOnStoredRows) && paired.TrueForAll(join => join.Test.KeepsText))
        {
            yield return Exact(new Body(body.Atoms, body.Conditions) { Absences = absences });
        }
    }

    /// <summary>Null unless a database is asked to compare, and can.</summary>
    private Join? JoinFor(Condition condition, Body body) => KeyOf(condition) is { } key
        ? _joins.GetOrAdd(key, _ => Ask((Variable)condition.Left, (Variable)condition.Right!, condition.Matching, body))
        : null;

    private Join? Ask(Variable left, Variable right, Matching matching, Body body)
    {
        var isReference = matching == Matching.ByReference;
        if ((SideOf(left, body), SideOf(right, body)) is not ({ } child, { } parent)
            || !ServerJoin.IsPossible(child, parent, isReference))
        {
            return null;
        }

        var name = new QualifiedName($"{body.NameOf(left)} = {body.NameOf(right)}");
        var test = new ServerEquality(child.Type, parent.Type, isReference);
        var pairs = test.IsExact
            ? null
            : Supply(ServerJoin.Of(name, child, parent, isReference), left.Column, right.Column);
        return new Join(test, pairs, child.Relation.IsStored && parent.Relation.IsStored);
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

    /// <param name="Pairs">Null where an exact join gives the same.</param>
    private sealed record Join(ServerEquality Test, Table? Pairs, bool IsOnStoredRows);
}
