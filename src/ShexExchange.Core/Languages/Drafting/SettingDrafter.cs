using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Makes a first setting for a database. It is fully typed, key-covered and complete by construction: each shape asks
/// for just what the keys promise, and a slash, which values cannot hold, stands between the parts of every IRI.
/// </summary>
internal static class SettingDrafter
{
    /// <summary>Where the vocabulary lies below the base. No table's IRIs may begin so.</summary>
    private const string Vocabulary = "ns";

    public static ExchangeSetting Draft(RelationalSchema schema, string baseIri, Operation operation)
    {
        if (!IriText.IsValid(baseIri))
        {
            throw new ExchangeException(
                ErrorId.InvalidValue,
                $"-BaseIri {Wording.Quote(baseIri)} is not an absolute IRI, such as https://data.example.org/shop/.");
        }

        // The rows of a view, a partition and a table that the server keeps for itself are those of other tables.
        var own = schema.Tables.Where(table => !table.IsPartition && !table.IsInternal).ToArray();
        Table[] tables = [.. (own.Length > 0 ? own : schema.TablesAndViews).Select(WithoutHiddenColumns)];
        var all = NodesOf(tables);
        all.Select(node => node.Caveat).OfType<string>().ToList().ForEach(Warn);

        var root = baseIri[^1] is '/' or '#' or ':' ? baseIri : baseIri + "/";
        var nodes = all.Where(node => node.Identity.Count > 0).ToArray();
        var byTable = nodes.ToDictionary(node => node.Table.QualifiedName);
        var mappings = nodes.Select(node => TableMapping.Of(node, DraftedLink.Of(node.Table, byTable, Warn))).ToArray();
        string[] statements =
        [
            $"PREFIX : <{root}{Vocabulary}{(root.Contains('#', StringComparison.Ordinal) ? '/' : '#')}>",
            TablePrinter.Print(new RelationalSchema(tables)),
            "SHAPES {", .. mappings.Select(mapping => mapping.Shape), "}",
            .. nodes.Select(node => ConstructorOf(node, root)),
            .. mappings.SelectMany(mapping => mapping.Rules),
        ];
        return SettingReader.Read(SourceText.FromString(string.Join('\n', statements)), operation);

        void Warn(string message) => operation.Warn(Wording.Printable(message));
    }

    private static Table WithoutHiddenColumns(Table table)
    {
        var shown = table.Columns.Where(column => !column.IsHidden).Index().ToDictionary(
            each => each.Item,
            each => new Column(each.Index, each.Item.Name, each.Item.ColumnType, each.Item.IsNullable));
        var keys = table.Keys.Where(key => key.Columns.All(shown.ContainsKey))
            .Select(key => key.Over(Moved(key.Columns)));
        return shown.Count == table.Columns.Count
            ? table
            : new Table(table.QualifiedName, [.. shown.Values], [.. keys], Shown(table.ForeignKeys))
            {
                UntrustedForeignKeys = Shown(table.UntrustedForeignKeys),
            };

        Column[] Moved(IEnumerable<Column> columns) => [.. columns.Select(column => shown[column])];

        ForeignKey[] Shown(IEnumerable<ForeignKey> foreignKeys) =>
        [
            .. foreignKeys.Where(key => key.Columns.All(shown.ContainsKey))
                .Select(key => new ForeignKey(Moved(key.Columns), key.Parent, key.ReferencedColumns)),
        ];
    }

    /// <summary>
    /// A table is called by its own name, and by its schema's too where another schema has its namesake.
    /// </summary>
    private static List<TableNode> NodesOf(Table[] tables)
    {
        var namesakes =
            tables.ToLookup(table => NameWords.Of(table.QualifiedName.Last).Pascal, StringComparer.OrdinalIgnoreCase);
        var classes = new DistinctNames(Vocabulary);
        return [.. tables.Select(table =>
        {
            var name = NameWords.Of(table.QualifiedName.Last).Pascal;
            var isAmbiguous =
                namesakes[name].Any(other => other.QualifiedName.Parts[0] != table.QualifiedName.Parts[0]);
            var wish = isAmbiguous ? NameWords.Of(table.QualifiedName.Parts).Pascal : name;
            return TableNode.Of(table, classes.Claim(wish));
        })];
    }

    private static string ConstructorOf(TableNode node, string root)
    {
        var names = new DistinctNames();
        string[] parameters = [.. node.Identity.Select(column => names.Claim(NameWords.Of(column.Name).Camel))];
        var head = $"{node.Constructor}({string.Join(", ", parameters.Select(QualifiedName.Spell))})";
        var slots = string.Join('/', parameters.Select(name => $"{{{name}}}"));
        return node.HasKey
            ? $"IRI {head} = \"{root}{node.Words.Kebab}/{slots}\" AS {node.Shape}"
            : $"BLANK {head} AS {node.Shape}";
    }
}
