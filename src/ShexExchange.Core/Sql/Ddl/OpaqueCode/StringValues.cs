using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>
/// Works out the strings that an expression of T-SQL or PL/pgSQL may give, each perhaps with a <see cref="Hole"/>.
/// </summary>
/// <param name="valuesOf">The strings that a variable may hold at this point.</param>
internal sealed partial class StringValues(Func<string, string[]?> valuesOf)
{
    private const int MostValues = 32;
    private const int LongestFollowed = 20_000;
    private const string EndOfQuery = "; SELECT UNION SET EXEC EXECUTE IF BEGIN DECLARE WHILE INSERT UPDATE DELETE "
        + "ALTER DROP CREATE PRINT OPEN FETCH RETURN";

    /// <summary>What the column <c>name</c> holds, for each alias in the query at hand and for none.</summary>
    private Dictionary<string, string> _catalogs = [];
    private int _depth;

    public static string[] Unknown { get; } = [Hole.Any];

    /// <summary>Every string met so far, in order.</summary>
    public List<string> Seen { get; } = [];

    /// <summary>The strings that were given to functions of which nothing is known.</summary>
    public List<(int Offset, string Text)> Passed { get; } = [];

    [GeneratedRegex(@"(%(?:\d+\$)?[sILd])")]
    private static partial Regex Placeholder { get; }

    public static string[] Either(IEnumerable<string> values) =>
        values.Distinct().ToArray() is { Length: <= MostValues } few ? few : [Hole.Earlier];

    /// <summary>NULL has no values. It counts as empty here, as it does in <c>EXEC</c> and <c>CONCAT</c>.</summary>
    public string[] Join(string[] left, string[] right)
    {
        if (left is [] || right is [])
        {
            return [.. left, .. right];
        }

        var isTooLong = left.Concat(right).Any(value => value.Length > LongestFollowed);
        if (isTooLong || left.Length * right.Length > MostValues)
        {
            Seen.AddRange([.. left, .. right]);
            var keepsLeft = !isTooLong && left.Length < right.Length;
            left = keepsLeft ? left : [Hole.Earlier];
            right = keepsLeft || isTooLong ? [Hole.Earlier] : right;
        }

        return Either(left.SelectMany(start => right.Select(end => start + end)));
    }

    public string[] Expression(SqlCursor code)
    {
        Limit.Nesting.Check(++_depth, code.Location);
        var values = Term(code);
        while (code.AcceptAny("+", "| |") || IsContinued(code))
        {
            values = Join(values, Term(code));
        }

        _depth--;
        Seen.AddRange(values);
        return values;
    }

    /// <summary>Reads a <c>SELECT</c> up to the end of its list.</summary>
    /// <param name="readItem">Reads one item of the list, which in T-SQL may be an assignment.</param>
    public List<string[]> Query(SqlCursor code, Func<SqlCursor, string[]> readItem)
    {
        code.Expect("SELECT");
        var (outer, rest) = (_catalogs, code.Copy());
        _catalogs = CatalogNames.In(rest.Until(EndOfQuery));
        code.AcceptAny("DISTINCT", "ALL");
        if (code.Accept("TOP"))
        {
            code.Skip();
        }

        var items = new List<string[]>();
        do
        {
            items.Add([.. readItem(code), .. rest.At("UNION") ? Unknown : []]);
            if (code.Accept("AS") || (code.Peek().IsName && code.Peek(1).Is(",")))
            {
                code.Next();
            }
        }
        while (code.Accept(","));
        _catalogs = outer;
        return items;
    }

    /// <summary>PostgreSQL joins two strings that stand on successive lines.</summary>
    private static bool IsContinued(SqlCursor code) => !code.Sql.Dialect.IsTransactSql
        && (code.Previous.Kind, code.Peek().Kind) is (SqlTokenKind.String, SqlTokenKind.String);

    private string[] Term(SqlCursor code)
    {
        var values = Operand(code);
        while (code.AcceptAny("::", "COLLATE", ". value"))
        {
            code.Skip();
        }

        return values;
    }

    private string[] Operand(SqlCursor code)
    {
        if (code.Peek().Kind is SqlTokenKind.String or SqlTokenKind.Number)
        {
            return [code.Next().Text];
        }

        if (code.At("("))
        {
            return Whole(code.Group());
        }

        if (code.Accept("CASE"))
        {
            return Case(code);
        }

        if (code.Accept("NULL"))
        {
            return [];
        }

        return code.TryQualifiedName() switch
        {
            { } function when code.At("(") => Call(function.Last.ToUpperInvariant(), code.Group()),
            { Parts: [var variable] } when valuesOf(variable) is { } values => values,
            { } column => column.Last.Equals("name", StringComparison.OrdinalIgnoreCase) ? NameIn(column) : Unknown,
            null => Unknown,
        };
    }

    /// <summary>The values of what stands first in some parentheses. The rest is only searched for strings.</summary>
    private string[] Whole(SqlCursor part)
    {
        var values = part.At("SELECT") ? Query(part, Expression)[0] : Expression(part);
        while (!part.AtEnd)
        {
            if (part.At("(") || part.Peek().Kind == SqlTokenKind.String)
            {
                Expression(part);
            }
            else
            {
                part.Next();
            }
        }

        return values;
    }

    private string[] Case(SqlCursor code)
    {
        var values = new List<string>();
        while (!code.AtEnd && !code.Accept("END"))
        {
            if (code.AcceptAny("THEN", "ELSE"))
            {
                values.AddRange(Expression(code));
            }
            else
            {
                code.Skip();
            }
        }

        return Either(values);
    }

    private string[] NameIn(QualifiedName column) =>
        [_catalogs.GetValueOrDefault(column.Parts.Count > 1 ? column.Parts[^2] : "", Hole.Any)];

    private string[] Call(string function, SqlCursor list)
    {
        if (function == "OBJECT_NAME")
        {
            return list.TryQualifiedName() switch
            {
                { } id when id.Last.ToUpperInvariant() is "DEFAULT_OBJECT_ID" or "CDEFAULT" => [Hole.HarmlessName],
                { } id when id.Last.Equals("object_id", StringComparison.OrdinalIgnoreCase) => NameIn(id),
                _ => Unknown,
            };
        }

        var offset = list.Peek().Start;
        var arguments = list.Items().ConvertAll(Whole);
        switch (function, arguments)
        {
            case ("QUOTENAME" or "QUOTE_IDENT", [var name]):
                return Join(Join(["\""], name), ["\""]);
            case ("CHAR" or "NCHAR" or "CHR", [["9" or "10" or "13"]]):
                return ["\n"];
            case ("CAST" or "LTRIM" or "RTRIM" or "TRIM" or "NULLIF" or "MAX" or "STRING_AGG", [var first, ..]):
                return first;
            case ("STUFF", [var first, _, _, [""]]):
                return first;
            case ("CONVERT", [_, var second, ..]):
                return second;
            case ("ISNULL" or "COALESCE", _):
                return Either(arguments.SelectMany(values => values));
            case ("CONCAT", _):
                return arguments.Aggregate((string[])[""], Join);
            case ("REPLACE", [var texts, [[_, ..] old], var others]):
                return Either(texts.SelectMany(text => Fill(text.Split(old), _ => others)));
            case ("FORMAT" or "FORMATMESSAGE", [var formats, ..]):
                return Either(formats.SelectMany(format => Format(format, arguments)));
            default:
                var isCall = function is not ("VALUES" or "IN");
                Passed.AddRange(arguments.SelectMany(values => isCall ? values : []).Select(text => (offset, text)));
                return Unknown;
        }
    }

    /// <summary>Splitting on a group gives the text and the placeholders by turns.</summary>
    private string[] Format(string format, List<string[]> arguments)
    {
        var parts = Placeholder.Split(format);
        var isInOrder = !format.Contains('$', StringComparison.Ordinal);
        return Fill([.. parts.Where((_, i) => i % 2 == 0)], gap =>
        {
            var values = (isInOrder ? arguments.ElementAtOrDefault(gap + 1) : null) ?? Unknown;
            return parts[(2 * gap) + 1][^1] switch
            {
                'I' => Join(Join(["\""], values), ["\""]),
                'L' => [$"'{Hole.Any}'"],
                _ => values,
            };
        });
    }

    private string[] Fill(string[] pieces, Func<int, string[]> valuesAt) => pieces.Skip(1).Index()
        .Aggregate(pieces[..1], (text, next) => Join(Join(text, valuesAt(next.Index)), [next.Item]));
}
