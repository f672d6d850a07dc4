using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Languages;

// TABLE statements.
internal sealed partial class SettingParser
{
    private static readonly string[] ColumnModifiers = ["NOT", "NULL", "PRIMARY", "UNIQUE", "REFERENCES"];

    private void ReadTable()
    {
        var name = ReadQualifiedName("the table's name");
        _beingDeclared = name.Name.Last;
        var constraints = new List<ConstraintSyntax>();
        var columns =
            tokens.ReadList(() => TryReadConstraint(constraints) ? null : ReadColumn(constraints), mayBeEmpty: true);
        var hasQuery = tokens.Current.IsKeyword("AS") && !StartsRule() && tokens.TakeKeyword("AS");
        var query = hasQuery ? tokens.Expect(TokenKind.String, "a query in triple quotes").Text : null;
        _syntax.Tables.Add(new TableSyntax(name, [.. columns.OfType<ColumnSyntax>()], constraints, query));
    }

    private bool TryReadConstraint(List<ConstraintSyntax> constraints)
    {
        ConstraintSyntax? constraint =
            TakeBeforeList("PRIMARY", "KEY") ? new KeySyntax(ReadColumnList(), IsPrimary: true)
            : TakeBeforeList("UNIQUE") ? new KeySyntax(ReadColumnList(), IsPrimary: false)
            : TakeBeforeList("FOREIGN", "KEY") ? ReadReference(ReadColumnList())
            : TakeBeforeList("DEPENDENCY") ? ReadDependency()
            : null;
        constraints.AddRange(constraint is null ? [] : [constraint]);
        return constraint is not null;
    }

    /// <summary>Takes the keywords only if a list follows, since a column may have the same name.</summary>
    private bool TakeBeforeList(params string[] keywords) =>
        !keywords.Where((keyword, i) => !tokens.Peek(i).IsKeyword(keyword)).Any()
        && tokens.Peek(keywords.Length).IsSymbol("(")
        && keywords.All(tokens.TakeKeyword);

    private DependencySyntax ReadDependency()
    {
        var left = ReadColumnList();
        tokens.ExpectSymbol("->");
        return new DependencySyntax(left, ReadColumnList());
    }

    private ForeignKeySyntax ReadReference(IReadOnlyList<Token> columns)
    {
        tokens.ExpectKeyword("REFERENCES");
        var parent = ReadQualifiedName("a table's name");
        return new ForeignKeySyntax(columns, parent, tokens.Current.IsSymbol("(") ? ReadColumnList() : []);
    }

    private ColumnSyntax ReadColumn(List<ConstraintSyntax> constraints)
    {
        var column = new ColumnSyntax(ReadName("a column or a constraint"), ReadType(), IsNotNull: false);
        while (ColumnModifiers.Any(tokens.Current.IsKeyword))
        {
            if (tokens.Current.IsKeyword("REFERENCES"))
            {
                constraints.Add(ReadReference([column.Name]));
            }
            else if (tokens.TakeKeyword("UNIQUE"))
            {
                constraints.Add(new KeySyntax([column.Name], IsPrimary: false));
            }
            else if (tokens.TakeKeyword("PRIMARY"))
            {
                tokens.ExpectKeyword("KEY");
                constraints.Add(new KeySyntax([column.Name], IsPrimary: true));
            }
            else
            {
                column = column with { IsNotNull = tokens.TakeKeyword("NOT") };
                tokens.ExpectKeyword("NULL");
            }
        }

        return column;
    }

    /// <summary>Reads words and a size, such as <c>TIMESTAMP(3) WITH TIME ZONE</c>, into one token.</summary>
    private Token? ReadType()
    {
        var words = new List<Token>();
        while (IsName(tokens.Current) && !ColumnModifiers.Any(tokens.Current.IsKeyword))
        {
            var start = tokens.Current;
            var name = string.Join('.', ReadQualifiedName("a type").Name.Parts);
            var size = tokens.Current.IsSymbol("(") ? $"({string.Join(',', tokens.ReadList(ReadSize))})" : "";
            words.Add(start with { Text = name + size });
        }

        // More words after a known type are a missing comma, or SQL that a setting does not take. Neither may pass for
        // a new type.
        var text = string.Join(' ', words.Select(word => word.Text));
        if (words.Count > 1 && ColumnType.Find(text) is null && ColumnType.Find(words[0].Text) is not null)
        {
            throw Diagnostics.SyntaxError(
                words[1].Location,
                $"Expected ',' or ')', but found {words[1]}.",
                "After its type, a column may have NOT NULL, PRIMARY KEY, UNIQUE and REFERENCES.");
        }

        return words.Count == 0 ? null : words[0] with { Text = text };
    }

    private string ReadSize() =>
        tokens.Current.Kind is TokenKind.Integer or TokenKind.Word
            ? tokens.Take().Text
            : throw tokens.Unexpected("a size");
}
