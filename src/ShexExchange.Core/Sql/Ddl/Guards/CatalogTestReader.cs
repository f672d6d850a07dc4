using System.Text.RegularExpressions;

namespace ShexExchange.Sql;

/// <summary>
/// Recognises a <see cref="CatalogTest"/> in either dialect. The patterns match a test's outline: its tokens in upper
/// case with spaces between them, and <c>'</c> for each string.
/// </summary>
internal static partial class CatalogTestReader
{
    private const RegexOptions Options = RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture;
    private const string Alias = @"(\w+ \. )?";
    private const string Source = @"\b(FROM|JOIN) (\w+ \. )*";
    private const string NameFunctions = "OBJECT_ID COL_LENGTH to_regclass";
    private const string NotNames = $"{SortAsked.Columns} is_nullable";

    [GeneratedRegex(@"^(SELECT .*FROM |(OBJECT_ID|COL_LENGTH|TO_REGCLASS|(INDEX|COLUMN|OBJECT)PROPERTY) \()", Options)]
    private static partial Regex LookUp { get; }

    /// <summary>What only makes sure that the thing found is a live one of the expected sort.</summary>
    [GeneratedRegex($@" AND (NOT {Alias}ATTISDROPPED|{Alias}ATTISDROPPED = FALSE|{Alias}ATTNUM > 0)\b"
        + @"| AND OBJECTPROPERTY \( [\w .]+ , ' \) = 1| LIMIT 1$|(?<=^SELECT )(TOP 1 )?1 ", Options)]
    private static partial Regex Aside { get; }

    [GeneratedRegex($@" AND (NOT )?{Alias}(IS_NULLABLE|ATTNOTNULL|IS_UNIQUE|INDISUNIQUE|IS_NOT_TRUSTED|IS_DISABLED"
        + @"|CONVALIDATED)\b( = (\w+|'))?|(?<=^(COLUMN|INDEX|OBJECT)PROPERTY \( .* \)) = [01]$", Options)]
    private static partial Regex State { get; }

    /// <summary>
    /// What can make it true of other things than those that it names, or reads a table of the user's.
    /// </summary>
    [GeneratedRegex(@"\b(OR|NOT|UNION|EXCEPT|INTERSECT|I?LIKE|LEFT|HAVING|COUNT|MAX|MIN|SUM|LIMIT)\b|[<>!~@+|]"
        + @"|\b(FROM|JOIN) (?!(DBO \. )?SYS(OBJECTS|INDEXES|COLUMNS)\b|(SYS|INFORMATION_SCHEMA) \.|PG_)", Options)]
    private static partial Regex Widens { get; }

    /// <summary>A number, a truth value, or a condition that compares nothing.</summary>
    [GeneratedRegex(@"\b(\d+|TRUE|FALSE|IS)\b|\b(WHERE|AND) [\w .]+?( AND | WHERE | JOIN |$)", Options)]
    private static partial Regex Narrows { get; }

    [GeneratedRegex($@"^(COL_LENGTH|COLUMNPROPERTY) |{Source}((SYS)?COLUMNS|PG_ATTRIBUTE)\b", Options)]
    private static partial Regex ReadsColumns { get; }

    [GeneratedRegex($@"^(INDEXPROPERTY|TO_REGCLASS) |{Source}((SYS|PG_)?INDEXES|PG_CLASS)\b", Options)]
    private static partial Regex ReadsIndexes { get; }

    /// <summary>Any catalog but those of tables and columns.</summary>
    [GeneratedRegex($@"^INDEXPROPERTY |PARENT_OBJ|{Source}(?>\w+)(?! \.)"
        + @"(?<!\b(SYS|PG_)?(TABLES|VIEWS|OBJECTS|SCHEMAS|COLUMNS|CLASS|NAMESPACE|ATTRIBUTE))", Options)]
    private static partial Regex ReadsConstraints { get; }

    /// <summary>The last argument of <c>OBJECTPROPERTY</c> and its like.</summary>
    [GeneratedRegex("^(Is[A-Z][A-Za-z]+|Cnst[A-Za-z]+|AllowsNull|(Index|Column)I[Dd])$", Options)]
    private static partial Regex Property { get; }

    /// <summary>Null if it is another kind of test.</summary>
    public static CatalogTest? Read(SqlCursor test, SchemaDraft draft)
    {
        var isNegated = false;
        for (test = test.Unwrapped(); test.Accept("NOT"); test = test.Unwrapped())
        {
            isNegated = !isNegated;
        }

        var isExists = test.Accept("EXISTS");
        var isCount = !isExists && test.At("( SELECT COUNT ( * )");
        var lookUp = isExists || isCount ? test.Group() : test.Until("IS");
        var ending = Outline(test);
        var outline = Aside.Replace(isCount ? Outline(lookUp).Replace("COUNT ( * )", "*") : Outline(lookUp), "");
        var plain = State.Replace(outline, "");
        bool? findsNothing = (ending, isCount) switch
        {
            ("IS NULL", false) or ("= 0", true) => true,
            ("IS NOT NULL", false) or ("> 0" or "= 1", true) => false,
            ("", false) when isExists || plain != outline => false,
            _ => null,
        };
        if (findsNothing is null || !LookUp.IsMatch(plain) || Widens.IsMatch(plain))
        {
            return null;
        }

        SubjectKind[] kinds = ReadsConstraints.IsMatch(plain) ? [SubjectKind.Constraint]
            : ReadsColumns.IsMatch(plain) ? [SubjectKind.Column]
            : [SubjectKind.Table, SubjectKind.Constraint];
        var (names, impliedSchema) = NamesIn(lookUp.Copy(), draft);
        return new CatalogTest(WantsAbsent: findsNothing != isNegated, names, kinds)
        {
            AsksState = plain != outline,
            AsksMore = Narrows.IsMatch(plain),
            SeesIndexes = ReadsIndexes.IsMatch(plain),
            Sorts = [.. SortAsked.In(lookUp)],
            ImpliedSchema = impliedSchema,
        };
    }

    private static string Outline(SqlCursor test) => string.Join(
        ' ', test.Rest.Select(token => token.Kind == SqlTokenKind.String ? "'" : token.Text.ToUpperInvariant()));

    /// <summary>Every string is a name, but for those that give a sort of object or of property.</summary>
    private static (List<string> Names, string? ImpliedSchema) NamesIn(SqlCursor test, SchemaDraft draft)
    {
        var (names, impliedSchema) = (new List<string>(), (string?)null);
        while (!test.AtEnd)
        {
            var token = test.Next();
            if (token.IsName && NotNames.Split(' ').Contains(token.Text, StringComparer.OrdinalIgnoreCase))
            {
                test.Until("AND ) WHERE JOIN FROM");
            }
            else if (token.Kind == SqlTokenKind.String && test.At(":: regclass"))
            {
                AddParts(token.Text);
            }
            else if (token.IsOneOf(NameFunctions) && test.At("(") && test.Peek(1).Kind == SqlTokenKind.String)
            {
                var arguments = test.Group().Rest;
                AddParts(arguments[0].Text);
                names.AddRange(token.Is("COL_LENGTH") ? [arguments[^1].Text] : []);
            }
            else if (token.Kind == SqlTokenKind.String && !(test.At(")") && Property.IsMatch(token.Text)))
            {
                names.Add(token.Text);
            }
        }

        return (names, impliedSchema);

        void AddParts(string written)
        {
            var name = SqlCursor.Over(SqlText.Of(written, draft.Dialect)).TryQualifiedName() ?? new(written);
            names.AddRange(name.Parts.TakeLast(2));
            impliedSchema = (draft.Find(name)?.Name ?? draft.Qualify(name)).Parts[0];
        }
    }
}
