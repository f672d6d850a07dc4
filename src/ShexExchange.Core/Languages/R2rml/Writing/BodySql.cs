using System.Diagnostics;
using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A rule's body as the <c>FROM</c> and <c>WHERE</c> of a query. Its rows are t1, t2 and so on.</summary>
/// <param name="aliases">For each of its rows. The first may be those of an enclosing query.</param>
internal sealed class BodySql(Body body, IReadOnlyList<string> aliases, SqlCaveats caveats)
{
    private const string ByCollation =
        "The database's = goes by the column's collation, which may ignore case or spaces.";

    public static BodySql Of(Body body, SqlCaveats caveats) =>
        new(body, [.. body.Atoms.Select((_, atom) => $"t{atom + 1}")], caveats);

    public static string NameOf(Table table) => string.Join('.', table.QualifiedName.Parts.Select(SqlNames.Quote));

    /// <summary>Whether no one spelling of the constant means the same to every database.</summary>
    public static bool DependsOnDialect(Constant constant) =>
        constant.Kind == ValueKind.Binary || (constant.Kind == ValueKind.Text && !Ascii.IsValid(constant.Text));

    /// <summary>Whether it only equates columns and constants, or tests for NULL, as every database can.</summary>
    public static bool IsPlain(Condition condition) =>
        !condition.Comparison.IsOrdering() && condition.Operands.All(side => side is Variable or Constant);

    public static bool GoesByCollation(Condition plain) => plain.Variables
        .Any(cell => cell.Column.ColumnType is { IsPadded: true } or { Collation.IsExact: false });

    /// <param name="unmatched">Calls of lookups that must find nothing.</param>
    public string Source(IEnumerable<Term> unmatched)
    {
        string[] conditions = [.. Conditions(aliases.Count), .. unmatched.Select(NoRowFor)];
        return $"FROM {Rows(skipped: 0)}" + (conditions is [] ? "" : $"\nWHERE {string.Join("\n  AND ", conditions)}");
    }

    /// <summary>A value in the list after <c>SELECT</c>.</summary>
    public string Output(Expression value, SourceLocation location) =>
        value is Variable cell ? Cell(cell) : At(location).Output(value);

    /// <summary>A query may end in a comment or a semicolon.</summary>
    private static string Sql(Table table) =>
        table.Query is null ? NameOf(table) : $"({table.Query.Trim().TrimEnd(';')}\n)";

    private ExpressionSql At(SourceLocation location) => new(caveats, Cell, location);

    private string Cell(Variable cell) =>
        $"{aliases[cell.Atom]}.{SqlNames.Quote(body.Atoms[cell.Atom].IsPiece ? "value" : cell.Column.Name)}";

    /// <param name="skipped">How many of the rows are an enclosing query's.</param>
    private string Rows(int skipped)
    {
        var rows = body.Atoms.Select((atom, i) => atom.IsPiece ? null : $"{Sql(atom.Table)} {aliases[i]}").ToArray();
        foreach (var condition in body.Conditions)
        {
            if (Split.In(condition) is { Piece.Atom: var atom } split)
            {
                rows[atom] = At(condition.Location).Pieces(split, aliases[atom]);
            }
        }

        return string.Join(body.Splits.Any() ? caveats.Dialect.LateralJoin : ", ", rows.Skip(skipped));
    }

    /// <param name="taken">How many aliases are in use.</param>
    private IEnumerable<string> Conditions(int taken) =>
        body.Conditions.Select(Sql).Concat(body.Absences.Select(absence => Sql(absence, taken)));

    private string Sql(Absence absence, int taken)
    {
        string[] own = [.. absence.OwnAtoms.Select((_, i) => $"t{taken + i + 1}")];
        var inner = new BodySql(absence.Body, [.. absence.Outer.Select(atom => aliases[atom]), .. own], caveats);
        var from = inner.Rows(skipped: absence.Outer.Count);
        var where = string.Join(" AND ", inner.Conditions(taken + own.Length));
        return $"NOT EXISTS (SELECT 1 FROM {from}{(where == "" ? "" : $" WHERE {where}")})";
    }

    private string NoRowFor(Term call)
    {
        var lookup = call.Constructor.Lookup!;
        var row = new Body([new Atom(lookup.Table)], []);
        var joined = new BodySql(body.JoinedWith(row), [.. aliases, "l"], caveats);
        var conditions = PlainTriples.Finding(call, atom: aliases.Count)
            .Append(new Condition(new Variable(aliases.Count, lookup.Result), Comparison.IsNotNull));
        var where = string.Join(" AND ", conditions.Select(joined.Sql));
        return $"NOT EXISTS (SELECT 1 FROM {Sql(lookup.Table)} l WHERE {where})";
    }

    private string Sql(Condition condition)
    {
        if (Split.In(condition) is { } split)
        {
            return caveats.Dialect.IsNotEmpty.Fill(Cell(split.Piece));
        }

        if (!IsPlain(condition))
        {
            return At(condition.Location).Test(condition);
        }

        var (left, symbol) = (Plain(condition.Left), condition.Comparison.Symbol());
        return (condition.Right, condition.Matching) switch
        {
            (null, _) => $"{left} {symbol}",
            ({ } right, Matching.Exact) => Equating(condition, right),
            ({ } right, Matching.OnServer) => $"{left} {symbol} {Plain(right)}",

            // In SQLite the first operand's collation decides, and a foreign key goes by its parent's.
            ({ } right, Matching.ByReference) => $"{Plain(right)} {symbol} {left}",
        };
    }

    /// <summary>
    /// It is left to the database's own <c>=</c>, which can use an index. A rule compares a text with any other value
    /// by their texts, and some databases will not do that unasked.
    /// </summary>
    private string Equating(Condition condition, Expression right)
    {
        if (GoesByCollation(condition))
        {
            caveats.Note(ByCollation, "a comparison of texts", condition.Location);
        }

        var isByText = (condition.Left.Kind == ValueKind.Text) != (right.Kind == ValueKind.Text);
        return $"{Side(condition.Left)} {condition.Comparison.Symbol()} {Side(right)}";

        string Side(Expression side) =>
            isByText && side.Kind != ValueKind.Text ? $"CAST({Plain(side)} AS VARCHAR(4000))" : Plain(side);
    }

    private string Plain(Expression side) => side switch
    {
        Variable cell => Cell(cell),
        Constant constant when DependsOnDialect(constant) && caveats.Dialect.Provider is { } known =>
            SqlScript.Literal(constant.Text, constant.Kind, known),
        Constant constant => InAnyDialect(constant),
        _ => throw new UnreachableException(),
    };

    /// <summary>
    /// Every database takes a string for a date or a truth value, though each spells those in its own way.
    /// </summary>
    private static string InAnyDialect(Constant constant) => constant.Kind switch
    {
        ValueKind.Binary => $"X'{constant.Text}'",
        ValueKind.Integer or ValueKind.Decimal => constant.Text,
        ValueKind.Boolean => constant.Text == "true" ? "'1'" : "'0'",
        ValueKind.Text or ValueKind.Double or ValueKind.Uuid
            or ValueKind.Date or ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset =>
            SqlScript.Quoted(constant.Text),
    };
}
