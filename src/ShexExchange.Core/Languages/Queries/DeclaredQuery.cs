using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// A setting's <c>TABLE ... AS</c> query, held against the database's own tables. Where its SQL can be seen through,
/// it keeps only the constraints that follow from theirs. The others are assumed, and the user is told.
/// </summary>
/// <param name="Proven">The table as the checks may take it.</param>
internal sealed record DeclaredQuery(Table Proven, IReadOnlyList<QueryDoubt> Doubts)
{
    /// <param name="read">The columns that the rules read.</param>
    public static DeclaredQuery Of(
        Table declared, IEnumerable<Column> read, RelationalSchema database, Diagnostics diagnostics)
    {
        if (QueryNames.Check(declared, database, diagnostics) is [_, ..] missingTables)
        {
            return new DeclaredQuery(declared, missingTables);
        }

        if (SimpleQueryParser.Parse(declared.Query!, database, declared.Location) is not { } query)
        {
            List<object> all = [.. declared.Dependencies, .. declared.ForeignKeys, .. NotNulls(declared, read)];
            return new DeclaredQuery(declared, Assumed(declared, all));
        }

        var derived = new QueryKeys(query).Table(declared.QualifiedName, declared.Query!, declared.Location);
        foreach (var column in read.Where(column => derived.FindColumn(column.Name) is null))
        {
            diagnostics.Add(
                ErrorId.MissingColumn,
                declared.Location,
                $"The rules read {declared}.{column}, but in the database its query gives no such column.",
                $"It gives {string.Join(", ", derived.Columns)}.");
        }

        return new Derivation(declared, query, derived, database).Run();
    }

    /// <summary>Apart from those that the primary key implies.</summary>
    private static IEnumerable<string> NotNulls(Table table, IEnumerable<Column> columns) => columns
        .Where(column => !column.IsNullable && !table.Keys.Any(key => key.IsPrimary && key.Columns.Contains(column)))
        .Select(column => $"NOT NULL on {column}");

    private static QueryDoubt[] Assumed(Table table, List<object> constraints)
    {
        var message = $"The checks cannot see through the query of {table}, so "
            + $"{Wording.List(constraints.Select(each => each.ToString()!))} {(constraints.Count == 1 ? "is" : "are")} "
            + "assumed, and not proved from the database's keys.";
        const string Hint =
            "The export verifies them on the data. To have them proved, keep to columns and inner joins.";
        return constraints.Count == 0 ? [] : [new QueryDoubt(table.Location, message, Hint, IsFatal: false)];
    }

    /// <param name="derived">The query's result, with a column for each of its outputs.</param>
    private sealed class Derivation(Table declared, SimpleQuery query, Table derived, RelationalSchema database)
    {
        private readonly QueryKeys _keys = new(query);
        private readonly List<object> _assumed = [];

        public DeclaredQuery Run()
        {
            Column[] columns = [.. declared.Columns.Select(Retyped)];
            _assumed.AddRange(NotNulls(declared, declared.Columns.Where(IsComputed)));
            var (keys, dependencies) = (new List<Key>(), new List<FunctionalDependency>());
            foreach (var dependency in declared.Dependencies.Where(Holds))
            {
                if (dependency.Key is { } key)
                {
                    var isLoose = key.Columns.Any(IsComputed) || _keys.IsKeyOnServer(PlacesOf(key.Columns));
                    keys.Add(new Key(Moved(key.Columns), key.IsPrimary) { UsesColumnCollations = isLoose });
                }
                else
                {
                    dependencies.Add(new FunctionalDependency(Moved(dependency.Left), Moved(dependency.Right)));
                }
            }

            var foreignKeys = declared.ForeignKeys.Where(Holds)
                .Select(key => new ForeignKey(Moved(key.Columns), key.Parent, key.ReferencedColumns));
            var proven = new Table(declared.QualifiedName, columns, keys, [.. foreignKeys], dependencies)
            {
                Query = declared.Query,
                Location = declared.Location,
            };
            return new DeclaredQuery(proven, Assumed(declared, _assumed));

            Column[] Moved(IEnumerable<Column> own) => [.. own.Select(column => columns[column.Index])];
        }

        private int[] PlacesOf(IEnumerable<Column> columns) =>
            [.. columns.Select(column => derived.FindColumn(column.Name)?.Index).OfType<int>()];

        /// <summary>
        /// The cell of a table that the column is. Null if it is computed, or not in the result at all.
        /// </summary>
        private Variable? CellOf(Column column) =>
            PlacesOf([column]) is [var place] && query.Outputs[place] is { IsComputed: false } output
                ? output.Inputs[0]
                : null;

        private bool IsComputed(Column column) => CellOf(column) is null;

        /// <summary>
        /// It keeps its declared type, which decides what the export writes, under the database's collation.
        /// </summary>
        private Column Retyped(Column column)
        {
            if (IsComputed(column))
            {
                return column;
            }

            var real = derived.FindColumn(column.Name)!;
            var type = column.ColumnType.IsAuto || column.Kind == real.Kind ? real.ColumnType : column.ColumnType;
            return new Column(column.Index, column.Name, type, real.IsNullable);
        }

        /// <summary>An expression may or may not keep values apart, so a key on one is assumed.</summary>
        private bool Holds(FunctionalDependency dependency) => dependency.Left.Any(IsComputed)
            ? Assume(dependency)
            : !PlacesOf(dependency.Right).Except(_keys.Determined(PlacesOf(dependency.Left))).Any();

        /// <summary>A join may show that there is a parent in ways that are not followed here.</summary>
        private bool Holds(ForeignKey key)
        {
            var cells = key.Columns.Select(CellOf).OfType<Variable>().ToArray();
            if (cells.Length < key.Columns.Count || database.Find(key.Parent) is not { } parent)
            {
                return Assume(key);
            }

            var table = query.Body.TableOf(cells[0]);
            var pairs = cells.Select(cell => cell.Column).Zip(key.ReferencedColumns.Select(parent.FindColumn))
                .ToHashSet();
            var isInherited = table.ForeignKeys.Any(own => own.Parent.Equals(parent.QualifiedName)
                && pairs.SetEquals(own.Columns.Zip(own.ReferencedColumns.Select(parent.FindColumn))));
            var isParentItself = pairs.All(pair => pair.First == pair.Second);
            return (cells.All(cell => cell.Atom == cells[0].Atom) && (isInherited || isParentItself))
                || (query.Body.Atoms.Count > 1 && Assume(key));
        }

        private bool Assume(object constraint)
        {
            _assumed.Add(constraint);
            return true;
        }
    }
}
