using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Chase;

/// <summary>
/// Counts the rows that a rule's comparison passes over only because of case or trailing spaces. Rules compare
/// exactly, but their authors are used to servers that find <c>'AB   '</c> equal to <c>'ab'</c>.
/// </summary>
internal sealed class NearMisses(IEngine engine, IReadOnlyList<LoadedTable> loaded, Operation operation)
{
    private static readonly HostFunction Fold = (text, folded) =>
    {
        var trimmed = text.TrimEnd((byte)' ');
        if (Ascii.IsValid(trimmed))
        {
            Ascii.ToUpper(trimmed, folded.Reserve(trimmed.Length), out var length);
            folded.Length += length;
        }
        else
        {
            folded.Append(Encoding.UTF8.GetString(trimmed).ToUpperInvariant());
        }

        return true;
    };

    private readonly Dictionary<Table, LoadedTable> _tables = loaded.ToDictionary(table => table.Table);
    private readonly HashSet<Relation> _asked = [];

    public void WarnOf(Facts facts, Func<Condition, bool> wasLeftToServer)
    {
        var comparisons = (
            from body in facts.All.Select(fact => fact.Body).Distinct()
            from condition in body.Conditions
            where condition is { Left: Variable { Kind: ValueKind.Text }, Right.Kind: ValueKind.Text }
            select (Condition: condition, Left: SideOf((Variable)condition.Left, body), Body: body)).ToList();

        // Where one rule asks for m and another for M, neither passes over the other's rows by mistake.
        var constants = comparisons.Where(each => each.Condition.Right is Constant)
            .ToLookup(each => each.Left, each => ((Constant)each.Condition.Right!).Text);
        foreach (var (condition, left, body) in comparisons.Where(each => !wasLeftToServer(each.Condition)))
        {
            if (condition.Right is Constant constant)
            {
                Check(condition.Location, left, constant.Text, constants[left]);
            }
            else
            {
                Check(condition, left, SideOf((Variable)condition.Right!, body));
            }
        }

        foreach (var fact in facts.All)
        {
            foreach (var call in fact.Terms.Where(term => term.Constructor.Lookup is not null))
            {
                Check(call, fact.Body);
            }
        }
    }

    private static bool IsKey(Side side) =>
        side.Table.Table.Keys.Any(key => key.Columns is [var only] && only == side.Column);

    private static Relation Rows(IEnumerable<string> texts) =>
        Relation.Union(texts.Distinct().Select(text => new Select([], [], [new TextValue(text)])));

    private void Check(SourceLocation location, Side side, string constant, IEnumerable<string> allAskedFor)
    {
        var twins = allAskedFor.Where(other =>
            other.TrimEnd(' ').Equals(constant.TrimEnd(' '), StringComparison.OrdinalIgnoreCase));
        Report(location, side, Rows(twins), Wording.Quote(constant), "Write the constant as it is stored.");
    }

    private void Check(Condition join, Side left, Side right)
    {
        var hint = left.IsInDatabase && right.IsInDatabase && join.Matching == Matching.Exact
            ? "To let the database compare them, write ON SERVER after the =."
            : null;

        // The rows that lose out are those that refer to a key, if either side is one.
        (Side, Side)[] directions = left == right ? []
            : IsKey(right) ? [(left, right)]
            : IsKey(left) ? [(right, left)]
            : [(left, right), (right, left)];
        foreach (var (seeking, sought) in directions)
        {
            Report(join.Location, seeking, sought.Values, $"a value of {sought}", hint);
        }
    }

    private void Check(Term call, Body body)
    {
        var lookup = call.Constructor.Lookup!;
        foreach (var (key, argument) in lookup.Keys.Zip(call.Arguments))
        {
            if (key.Kind == ValueKind.Text && argument is Variable { Kind: ValueKind.Text } cell)
            {
                var sought = new Side(_tables[lookup.Table], key);
                Report(call.Location, SideOf(cell, body), sought.Values, $"a value of {sought}", null);
            }
        }
    }

    private Side SideOf(Variable cell, Body body) => new(_tables[body.TableOf(cell)], cell.Column);

    /// <summary>Warns of the rows whose value is not among those wanted, but would be if both were folded.</summary>
    private void Report(SourceLocation location, Side side, Relation wanted, string what, string? hint)
    {
        var missed = side.Values.NotAmong(wanted);
        var near = missed.Project([new HostCall(Fold, missed.Fields[0]), missed.Fields[0]])
            .Among(wanted.Project([new HostCall(Fold, wanted.Fields[0])]));
        if (!_asked.Add(near) || engine.Count(near) is not (> 0 and var count))
        {
            return;
        }

        var example = Wording.Quote(engine.Rows(new Ordered(near, 1)).First()[1]!);
        operation.Warn(Wording.Printable(
            $"{location}  In {Wording.Count(count, "row")}, {side} differs from {what} only in case or trailing spaces, "
            + $"as {example} does. Rules compare exactly, so those are not equal. {hint}".TrimEnd()));
    }

    private sealed record Side(LoadedTable Table, Column Column)
    {
        public Relation Values => Table.Project([Column], [Table.Cell(Column)]);

        public bool IsInDatabase => Table.Feed is DatabaseFeed;

        public override string ToString() => $"{Table.Table}.{Column}";
    }
}
