using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Compiling;

/// <summary>
/// Warns of the rows that a rule's comparison passes over only because of case or trailing spaces. Rules compare
/// exactly, but their authors are used to servers that find <c>'AB   '</c> equal to <c>'ab'</c>.
/// </summary>
internal sealed class NoteNearMisses(
    ProgramBuilder program, IReadOnlyDictionary<Table, InputTable> tables, Premises premises)
{
    private readonly HashSet<Relation> _noted = [];

    public static void AddTo(ProgramBuilder program, MatchedRules rules, Facts written, Premises premises)
    {
        var pass = new NoteNearMisses(program, rules.Tables, premises);
        pass.NoteComparisons(written);
        foreach (var fact in written.All)
        {
            foreach (var call in fact.Terms.Where(term => term.Constructor.Lookup is not null))
            {
                pass.NoteLookup(call, fact.Body);
            }
        }
    }

    private static bool IsStoredText(Expression value, Body body) =>
        value is Variable { Kind: ValueKind.Text } cell && !body.Atoms[cell.Atom].IsPiece;

    private void NoteComparisons(Facts facts)
    {
        var comparisons = (
            from body in facts.All.Select(fact => fact.Body).Distinct().SelectMany(body => body.AndInner)
            from condition in body.Conditions
            where condition is { Comparison: Comparison.Equal or Comparison.NotEqual, Left: Variable }
                && condition.Operands.All(side => side is Constant { Kind: ValueKind.Text } || IsStoredText(side, body))
            select new TextComparison(condition, SideOf((Variable)condition.Left, body), body)).ToList();

        // Where one rule asks for m and another for M, neither passes over the other's rows by mistake.
        var constants = comparisons.Where(each => each.Condition.Right is Constant)
            .ToLookup(each => each.Left, each => ((Constant)each.Condition.Right!).Text);
        comparisons.RemoveAll(each => premises.LeftToServer.Contains(each.Condition));
        foreach (var (condition, left, body) in comparisons)
        {
            if (condition.Right is Constant constant)
            {
                NoteConstant(condition.Location, left, constant.Text, constants[left]);
            }
            else
            {
                NoteJoin(condition, left, SideOf((Variable)condition.Right!, body));
            }
        }
    }

    private void NoteConstant(SourceLocation location, Side side, string constant, IEnumerable<string> allAskedFor)
    {
        var twins = allAskedFor.Distinct()
            .Where(other => other.TrimEnd(' ').Equals(constant.TrimEnd(' '), StringComparison.OrdinalIgnoreCase));
        var wanted =
            new LiteralRows([NearMiss.Value], [.. twins.Select(text => (ValueList<Constant>)[Constant.Of(text)])]);
        Note(location, side, wanted, Wording.Quote(constant), "Write the constant as it is stored.");
    }

    private void NoteJoin(Condition join, Side left, Side right)
    {
        var areInDatabase = new[] { left, right }.All(side => premises.DatabaseTables.Contains(side.Table.Table));
        var hint = areInDatabase && join.Matching == Matching.Exact
            ? "To let the database compare them, write ON SERVER after the =."
            : null;

        // The rows that lose out are those that refer to a key, if either side is one.
        if (left != right && (right.IsKey || !left.IsKey))
        {
            Note(join.Location, left, right.Values, $"a value of {right}", hint);
        }

        if (left != right && !right.IsKey)
        {
            Note(join.Location, right, left.Values, $"a value of {left}", hint);
        }
    }

    private void NoteLookup(Term call, Body body)
    {
        var lookup = call.Constructor.Lookup!;
        foreach (var (key, argument) in lookup.Keys.Zip(call.Arguments))
        {
            if (key.Kind == ValueKind.Text && IsStoredText(argument, body))
            {
                var sought = new Side(tables[lookup.Table], key);
                Note(call.Location, SideOf((Variable)argument, body), sought.Values, $"a value of {sought}", null);
            }
        }
    }

    private Side SideOf(Variable cell, Body body) => new(tables[body.TableOf(cell)], cell.Column);

    private void Note(SourceLocation location, Side side, Relation wanted, string what, string? hint)
    {
        var near = NearMiss.Among(side.Values, wanted);
        if (_noted.Add(near))
        {
            program.Add(new Warn(new NearMiss(near, location, side.ToString(), what, hint)));
        }
    }

    private sealed record TextComparison(Condition Condition, Side Left, Body Body);

    private sealed record Side(InputTable Table, Column Column)
    {
        public Relation Values => Table.Having([Column]).Project([new Output(NearMiss.Value.Name, Table.Cell(Column))]);

        public bool IsKey => Table.Table.Keys.Any(key => key.Columns is [var only] && only == Column);

        public override string ToString() => $"{Table.Table}.{Column}";
    }
}
