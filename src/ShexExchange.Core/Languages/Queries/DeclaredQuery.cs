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

        var result = QueryResult.Of(declared, database);
        var stored = read.Where(column => !IsLabel(column)).ToList();
        foreach (var column in stored.Where(column => result.Heading.FindColumn(column.Name) is null))
        {
            diagnostics.Add(
                ErrorId.MissingColumn,
                declared.Location,
                $"The rules read {declared}.{column}, but in the database its query gives no such column.",
                $"It gives {string.Join(", ", result.Heading.Columns)}.");
        }

        return new Derivation(declared, result, database).Run(stored);
    }

    private static bool IsLabel(Column column) => column.ColumnType.IsRowLabel;

    /// <summary>Apart from those that the primary key implies.</summary>
    private static IEnumerable<string> NotNulls(Table table, IEnumerable<Column> columns) => columns
        .Where(column => !column.IsNullable && !table.Keys.Any(key => key.IsPrimary && key.Columns.Contains(column)))
        .Select(column => $"NOT NULL on {column}");

    private static QueryDoubt[] Assumed(Table table, List<object> constraints)
    {
        var message = $"The checks cannot see through the query of {table}, so "
            + $"{Wording.List(constraints.Select(each => each.ToString()!))} {(constraints.Count == 1 ? "is" : "are")} "
            + "assumed, and not proved from the database's keys.";
        const string Hint = "The export verifies them on the data. No key is followed through UNION, ROLLUP, a "
            + "function that may give rows, or an expression that is not grouped by.";
        return constraints.Count == 0 ? [] : [new QueryDoubt(table.Location, message, Hint, IsFatal: false)];
    }

    private sealed class Derivation(Table declared, QueryResult result, RelationalSchema database)
    {
        private readonly List<object> _assumed = [];

        public DeclaredQuery Run(IEnumerable<Column> read)
        {
            FunctionalDependency[] kept = [.. declared.Dependencies.Where(Holds)];
            var constrained = new Table(
                declared.QualifiedName,
                declared.Columns,
                [.. kept.Select(each => each.Key).OfType<Key>().Select(AsOnServer)],
                [.. declared.ForeignKeys.Where(Holds)],
                [.. kept.Where(each => each.Key is null)])
            {
                Query = declared.Query,
                Location = declared.Location,
            };
            _assumed.AddRange(NotNulls(declared, declared.Columns.Intersect(read).Where(MayHideNotNull)));
            var proven = constrained.WithColumns([.. declared.Columns.Select(Retyped)]);
            return new DeclaredQuery(proven, Assumed(declared, _assumed));
        }

        /// <summary>The result's own columns, without those that it lacks.</summary>
        private Column[] Real(IEnumerable<Column> columns) =>
            [.. columns.Select(column => result.Heading.FindColumn(column.Name)).OfType<Column>()];

        /// <summary>
        /// The cell of a table that the column is. Null if it is computed, or not in the result at all.
        /// </summary>
        private Variable? CellOf(Column column) => Real([column]) is [var real] ? result.OriginOf(real) : null;

        /// <summary>Whether more may be true of these columns than can be shown.</summary>
        private bool AreObscure(IEnumerable<Column> columns) =>
            !result.IsSeenThrough || columns.Any(column => CellOf(column) is null);

        private bool MayHideNotNull(Column column) =>
            AreObscure([column]) && Real([column]) is not [{ IsNullable: false }];

        /// <summary>
        /// It keeps its declared type, which decides what the export writes, under the database's collation.
        /// </summary>
        private Column Retyped(Column column)
        {
            if (CellOf(column) is null)
            {
                return column;
            }

            var real = Real([column])[0];
            var type = column.ColumnType.IsAuto || column.Kind == real.Kind ? real.ColumnType : column.ColumnType;
            var isNullable = real.IsNullable && (column.IsNullable || result.IsSeenThrough);
            return new Column(column.Index, column.Name, type, isNullable);
        }

        private Key AsOnServer(Key key) => new(key.Columns, key.IsPrimary)
        {
            UsesColumnCollations = AreObscure(key.Columns) || result.IsKeyOnServer(Real(key.Columns)),
        };

        /// <summary>
        /// An expression may or may not keep values apart, so a key on one that is not proved is assumed. A row's
        /// label decides all else, and nothing decides it, since a query may repeat a row.
        /// </summary>
        private bool Holds(FunctionalDependency dependency)
        {
            var left = Real(dependency.Left);
            var isProved = left.Length == dependency.Left.Count
                && !dependency.Right.Any(IsLabel)
                && !Real(dependency.Right).Except(result.Determined(left)).Any();
            return isProved || dependency.Left.Any(IsLabel) || (AreObscure(dependency.Left) && Assume(dependency));
        }

        /// <summary>A join may show that there is a parent in ways that are not followed here.</summary>
        private bool Holds(ForeignKey key)
        {
            var cells = key.Columns.Select(CellOf).OfType<Variable>().ToArray();
            if (cells.Length < key.Columns.Count || database.Find(key.Parent) is not { } parent)
            {
                return Assume(key);
            }

            var table = result.Atoms[cells[0].Atom].Table;
            var pairs = cells.Select(cell => cell.Column).Zip(key.ReferencedColumns.Select(parent.FindColumn))
                .ToHashSet();
            var isInherited = table.ForeignKeys.Any(own => own.Parent.Equals(parent.QualifiedName)
                && pairs.SetEquals(own.Columns.Zip(own.ReferencedColumns.Select(parent.FindColumn))));
            var isParentItself = pairs.All(pair => pair.First == pair.Second);
            return (cells.All(cell => cell.Atom == cells[0].Atom) && (isInherited || isParentItself))
                || ((result.Atoms.Count > 1 || !result.IsSeenThrough) && Assume(key));
        }

        private bool Assume(object constraint)
        {
            _assumed.Add(constraint);
            return true;
        }
    }
}
