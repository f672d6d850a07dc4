using ShexExchange.Rdf;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>
/// One table's shape and rules in a first setting: a literal for each column, and a link for each foreign key.
/// </summary>
internal sealed class TableMapping
{
    private readonly TableNode _node;
    private readonly string _row;
    private readonly DistinctNames _predicates = new();
    private readonly List<string> _constraints;
    private readonly List<string> _properties;
    private readonly List<string> _joins = [];

    private TableMapping(TableNode node)
    {
        (_node, _row) = (node, node.Words.Initials);
        (_constraints, _properties) = ([$"a [:{node.Class}]"], [$"a :{node.Class}"]);
    }

    public string Shape => $"{_node.Shape} {{ {string.Join(" ; ", _constraints)} }}";

    public IEnumerable<string> Rules =>
        _joins.Prepend($"{_node.Table} AS {_row} => {{ {Subject} {string.Join(" ; ", _properties)} }}");

    private string Subject => _node.Call(_row, _node.Identity);

    public static TableMapping Of(TableNode node, IEnumerable<DraftedLink> links)
    {
        var mapping = new TableMapping(node);
        var byColumn = links.ToLookup(link => link.Columns is [var only] ? only : null);
        foreach (var column in node.Table.Columns)
        {
            // A link takes its column's place, unless the value would be lost with a parent that is missing.
            if (!byColumn[column].Any(link => link.IsTrusted))
            {
                mapping.Add(column);
            }

            byColumn[column].ToList().ForEach(mapping.Add);
        }

        byColumn[null].ToList().ForEach(mapping.Add);
        return mapping;
    }

    private void Add(Column column) => Add(
        NameWords.Of(column.Name),
        Prefixes.Standard.Shorten(column.ColumnType.Datatype) + _node.Multiplicity([column]),
        $"{_row}.{column}");

    private void Add(NameWords name, string constraint, string value)
    {
        var predicate = ":" + _predicates.Claim(name.Camel);
        _constraints.Add($"{predicate} {constraint}");
        _properties.Add($"{predicate} {value}");
    }

    private NameWords NameOf(DraftedLink link)
    {
        // Where the column is the table's own key, its name says nothing of what it points to.
        if (link.Columns is not [var only] || _node.Identity.SequenceEqual(link.Columns))
        {
            return link.Parent.Words;
        }

        // Beside an untrusted link the column is exported too, and keeps its name.
        var own = NameWords.Of(only.Name);
        var isTaken = !link.IsTrusted && own.WithoutKeySuffix.Camel == own.Camel;
        return isTaken ? NameWords.Of(only.Name, link.Parent.Words.Camel) : own.WithoutKeySuffix;
    }

    private void Add(DraftedLink link)
    {
        var (columns, parent, referenced, isTrusted) = link;
        var name = NameOf(link);
        if (link.IsDirect)
        {
            var arguments = parent.Identity.Select(column => columns[referenced.IndexOf(column)]);
            Add(name, $"@{parent.Shape}{_node.Multiplicity(columns)}", parent.Call(_row, arguments));
            return;
        }

        var predicate = ":" + _predicates.Claim(name.Camel);
        var other = new DistinctNames(_row).Claim(parent.Words.Initials);
        var mayBeAbsent = !isTrusted || parent.Identity.Except(referenced).Any(column => column.IsNullable);
        _constraints.Add($"{predicate} @{parent.Shape}{_node.Multiplicity(columns, mayBeAbsent)}");
        var conditions = string.Join(", ", link.Conditions(_row, other));
        var head = $"{Subject} {predicate} {parent.Call(other, parent.Identity)}";
        _joins.Add($"{_node.Table} AS {_row}, {parent.Table} AS {other}, {conditions} => {{ {head} }}");
    }
}
