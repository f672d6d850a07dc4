using System.Diagnostics;
using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>A selection as the logical table of a triples map, in standard SQL.</summary>
/// <param name="dialect">The database for which to spell constants, if it is known.</param>
internal sealed class SelectionSql(RowSelection rows, DatabaseProvider? dialect)
{
    private readonly OrderedDictionary<Variable, string> _selected = [];
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The table, if the rows are all of one and no more.</summary>
    public Table? WholeTable => rows is { Atoms: [var only], Conditions: [], Unmatched: [] } ? only.Table : null;

    /// <summary>What follows the list of columns. Two selections with the same text are the same.</summary>
    public string Source => field ??= SourceOf();

    /// <summary>The query, with the columns that <see cref="NameOf(Variable)"/> was asked for.</summary>
    public string Query => WholeTable?.Query ?? $"SELECT {string.Join(", ", SelectList)}\n{Source}";

    private IEnumerable<string> SelectList =>
        _selected.Select(each => $"{Sql(each.Key)} AS {SqlNames.Quote(each.Value)}").DefaultIfEmpty("1 AS one");

    public static string NameOf(Table table) => string.Join('.', table.QualifiedName.Parts.Select(SqlNames.Quote));

    /// <summary>Whether no one spelling of the constant means the same to every database.</summary>
    public static bool DependsOnDialect(Constant constant) =>
        constant.Kind == ValueKind.Binary || (constant.Kind == ValueKind.Text && !Ascii.IsValid(constant.Text));

    /// <summary>The identifier by which a term map names the cell.</summary>
    public string NameOf(Variable cell)
    {
        if (!_selected.TryGetValue(cell, out var name))
        {
            for (name = cell.Column.Name; WholeTable is null && !_names.Add(name);)
            {
                name += $"_{cell.Atom + 1}";
            }

            _selected[cell] = name;
        }

        return SqlNames.Quote(name);
    }

    private string SourceOf()
    {
        string[] conditions = [.. rows.Conditions.Select(Sql), .. rows.Unmatched.Select(NoRowFor)];
        return "FROM " + string.Join(", ", rows.Atoms.Select((atom, i) => $"{Sql(atom.Table)} t{i + 1}"))
            + (conditions.Length > 0 ? "\nWHERE " + string.Join("\n  AND ", conditions) : "");
    }

    private string NoRowFor(Term call)
    {
        var lookup = call.Constructor.Lookup!;
        var matches = lookup.Keys
            .Zip(call.Arguments, (key, argument) => Compare($"l.{SqlNames.Quote(key.Name)}", key.Kind, "=", argument))
            .Append($"l.{SqlNames.Quote(lookup.Result.Name)} IS NOT NULL");
        return $"NOT EXISTS (SELECT 1 FROM {Sql(lookup.Table)} l WHERE {string.Join(" AND ", matches)})";
    }

    /// <summary>A query may end in a comment or a semicolon.</summary>
    private static string Sql(Table table) =>
        table.Query is null ? NameOf(table) : $"({table.Query.Trim().TrimEnd(';')}\n)";

    private string Sql(Condition condition)
    {
        var (left, symbol) = (Sql(condition.Left), condition.Comparison.Symbol());
        return (condition.Right, condition.Matching) switch
        {
            (null, _) => $"{left} {symbol}",
            ({ } right, Matching.Exact) => Compare(left, condition.Left.Kind, symbol, right),
            ({ } right, Matching.OnServer) => $"{left} {symbol} {Sql(right)}",
            // In SQLite the first operand's collation decides, and a foreign key goes by its parent's.
            ({ } right, Matching.ByReference) => $"{Sql(right)} {symbol} {left}",
        };
    }

    /// <summary>
    /// A rule compares a text with any other value by their texts, and some databases will not do that unasked.
    /// </summary>
    private string Compare(string left, ValueKind kind, string sign, Expression right) =>
        kind == right.Kind || (kind != ValueKind.Text && right.Kind != ValueKind.Text) ? $"{left} {sign} {Sql(right)}"
        : kind == ValueKind.Text ? $"{left} {sign} CAST({Sql(right)} AS VARCHAR(4000))"
        : $"CAST({left} AS VARCHAR(4000)) {sign} {Sql(right)}";

    private string Sql(Expression argument) => argument switch
    {
        Variable cell => $"t{cell.Atom + 1}.{SqlNames.Quote(cell.Column.Name)}",
        Constant constant when DependsOnDialect(constant) && dialect is { } known =>
            SqlScript.Literal(constant.Text, constant.Kind, known),
        Constant constant => InAnyDialect(constant),
        _ => throw new UnreachableException("A rule holds only cells and constants."),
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
            $"'{constant.Text.Replace("'", "''", StringComparison.Ordinal)}'",
    };
}
