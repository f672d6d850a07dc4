using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Makes tables from their declarations. Foreign keys come in a second pass, since a parent may be declared later.
/// </summary>
/// <param name="scripts">Each path after <c>TABLES</c>, with what it holds.</param>
internal sealed class TableBinder(
    SettingSyntax syntax,
    IReadOnlyList<(Token Path, RelationalSchema Schema)> scripts,
    Diagnostics diagnostics,
    Operation operation)
{
    private readonly NameScope<Table> _drafts = NewScope(syntax, scripts);

    public NameScope<Table> Scope { get; } = NewScope(syntax, scripts);

    public RelationalSchema Bind()
    {
        var drafts = new List<Table>();
        var declarations = new Dictionary<Table, TableSyntax>();
        foreach (var (path, schema) in scripts)
        {
            foreach (var table in schema.TablesAndViews)
            {
                Try(table.QualifiedName, () => AddDraft(table, path.Location));
            }
        }

        foreach (var declaration in syntax.Tables)
        {
            Try(declaration.Name.Name, () =>
                declarations[AddDraft(Draft(declaration), declaration.Name.Location)] = declaration);
        }

        var tables = drafts.ConvertAll(
            draft => declarations.TryGetValue(draft, out var declaration) ? Complete(draft, declaration) : draft);
        foreach (var table in tables)
        {
            Scope.Declare(table.QualifiedName, table, table.Location);
        }

        return scripts is [var first, ..] ? first.Schema.With(tables) : new RelationalSchema(tables);

        Table AddDraft(Table table, SourceLocation location)
        {
            _drafts.Declare(table.QualifiedName, table, location);
            drafts.Add(table);
            return table;
        }
    }

    private static NameScope<Table> NewScope(
        SettingSyntax syntax, IReadOnlyList<(Token Path, RelationalSchema Schema)> scripts) =>
        new("table", syntax.Broken)
        {
            Advice = "Declare it with TABLE.",
            SearchPath = scripts is [var first, ..] ? first.Schema.SearchPath : SearchPath.None,
        };

    private static Column[] ColumnsOf(Table table, IReadOnlyList<Token> names)
    {
        Column[] columns = [.. names.Select(table.RequireColumn)];
        return columns.Distinct().Count() == columns.Length
            ? columns
            : throw Mistakes.At(names[0].Location, "This list names a column twice.");
    }

    private void Try(QualifiedName table, Action step)
    {
        if (!diagnostics.Try(step))
        {
            syntax.Broken.Add(table.Last);
        }
    }

    /// <summary>The table with its columns and primary key.</summary>
    private Table Draft(TableSyntax declaration)
    {
        var names = new NameScope<Token>("column");
        var plain = new Table(declaration.Name.Name, [.. declaration.Columns.Select((column, i) =>
        {
            names.Declare(column.Name, column.Name);
            return new Column(i, column.Name.Text, TypeOf(column), !column.IsNotNull);
        })]);
        var primary = declaration.Constraints.OfType<KeySyntax>().Where(key => key.IsPrimary).ToArray() switch
        {
            [] => [],
            [var only] => ColumnsOf(plain, only.Columns),
            [_, var second, ..] => throw Mistakes.At(
                second.Columns[0].Location,
                $"Table {plain} has a primary key already.",
                "For a key of several columns, write PRIMARY KEY (a, b)."),
        };
        Column[] columns =
        [
            .. plain.Columns.Select(column =>
                primary.Contains(column) ? new Column(column.Index, column.Name, column.ColumnType, false) : column),
        ];
        return new Table(
            plain.QualifiedName,
            columns,
            primary is [] ? [] : [new Key([.. primary.Select(column => columns[column.Index])], isPrimary: true)]);
    }

    private Table Complete(Table draft, TableSyntax declaration)
    {
        var keys = draft.Keys.ToList();
        var foreignKeys = new List<ForeignKey>();
        var dependencies = new List<FunctionalDependency>();
        foreach (var constraint in declaration.Constraints)
        {
            diagnostics.Try(() =>
            {
                var columns = ColumnsOf(draft, constraint.Columns);
                switch (constraint)
                {
                    case KeySyntax { IsPrimary: false }:
                        keys.Add(new Key(columns, isPrimary: false));
                        break;
                    case ForeignKeySyntax reference:
                        foreignKeys.Add(Reference(columns, reference));
                        break;
                    case DependencySyntax dependency:
                        dependencies.Add(new FunctionalDependency(columns, ColumnsOf(draft, dependency.Right)));
                        break;
                    case KeySyntax { IsPrimary: true }:
                        // The draft has it already.
                        break;
                    default:
                        throw new UnreachableException();
                }
            });
        }

        return new Table(draft.QualifiedName, draft.Columns, keys, foreignKeys, dependencies)
        {
            Query = declaration.Query,
            Location = declaration.Name.Location,
        };
    }

    private ForeignKey Reference(Column[] columns, ForeignKeySyntax reference)
    {
        var parent = _drafts.Resolve(reference.Parent);
        var referenced = reference.Referenced.Count > 0
            ? ColumnsOf(parent, reference.Referenced)
            : parent.Keys.FirstOrDefault(key => key.IsPrimary)?.Columns
                ?? throw Mistakes.At(
                    reference.Parent.Location,
                    $"Table {parent} has no primary key to refer to.",
                    "Name its columns in parentheses.");
        return referenced.Count == columns.Length
            ? new ForeignKey(columns, parent.QualifiedName, [.. referenced.Select(column => column.Name)])
            : throw Mistakes.At(
                reference.Parent.Location,
                $"This foreign key has {Wording.Count(columns.Length, "column")}, but refers to {referenced.Count}.");
    }

    private ColumnType TypeOf(ColumnSyntax column)
    {
        if (column.Type is not { } type)
        {
            return ColumnType.Text;
        }

        if (ColumnType.Find(type.Text) is { } known)
        {
            return known;
        }

        var hint = Wording.DidYouMean(type.Text, ColumnType.KnownNames);
        var warning = $"The type {Wording.Quote(type.Text)} is not known, "
            + $"so column {Wording.Quote(column.Name.Text)} is read as text.";
        operation.Warn($"{type.Location}  {warning} {hint}".TrimEnd());
        return new ColumnType(type.Text, ValueKind.Text);
    }
}
