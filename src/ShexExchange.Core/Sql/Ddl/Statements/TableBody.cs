using System.Text;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>The columns and constraints that one PostgreSQL or SQLite statement adds to a table.</summary>
internal sealed class TableBody(ScriptRun run, DraftTable table)
{
    private const string ColumnClauses =
        "CONSTRAINT NOT NULL PRIMARY UNIQUE CHECK DEFAULT REFERENCES COLLATE GENERATED AS STORAGE "
        + "COMPRESSION OPTIONS USING";

    private static readonly Dictionary<string, string> Serials = new(StringComparer.OrdinalIgnoreCase)
    {
        ["smallserial"] = "smallint",
        ["serial2"] = "smallint",
        ["serial"] = "integer",
        ["serial4"] = "integer",
        ["bigserial"] = "bigint",
        ["serial8"] = "bigint",
    };

    /// <summary>They are read last, since they may come before their columns.</summary>
    private readonly List<SqlCursor> _tableConstraints = [];
    private readonly HashSet<DraftColumn> _inherited = [];
    private readonly Dictionary<(string? Flaw, string Columns), DraftConstraint> _keys = [];
    private (DraftConstraint Key, SourceLocation Location, bool IsRowId)? _primaryKey;

    /// <summary>Whether the statement says <c>ONLY</c> of a table that has partitions.</summary>
    public bool SparesPartitions { get; init; }

    private SchemaDraft Draft => run.Draft;

    private SchemaChanges Changes => run.Changes;

    public static bool AtConstraint(SqlCursor element) =>
        element.Peek().IsOneOf("CONSTRAINT PRIMARY UNIQUE CHECK FOREIGN NOT")
        || element.At("EXCLUDE USING")
        || element.At("EXCLUDE (");

    public static string ReadType(SqlCursor column)
    {
        var type = column.Until(ColumnClauses);
        var isOfUser = type.Peek(1).Is(".") || type.Peek().Kind == SqlTokenKind.QuotedName;
        var name = new StringBuilder(isOfUser ? SchemaDraft.ShortName(type.QualifiedName()) : "");
        if (name.Length == 0 && type.Peek().IsName)
        {
            name.Append(type.Name());
        }

        foreach (var token in type.Rest)
        {
            name.Append(token.Kind == SqlTokenKind.Word ? " " : "")
                .Append(column.Sql.Text.AsSpan(token.Start..token.End));
        }

        return name.ToString();
    }

    /// <summary>The column of one part of a key or an index, or null if the part is an expression.</summary>
    public static DraftColumn? IndexedColumn(DraftTable table, SqlCursor part)
    {
        var location = part.Location;
        var isColumn = (part.Peek().IsName || part.Peek().Kind == SqlTokenKind.String)
            && !part.Peek().IsOneOf("CASE NOT CAST")
            && !part.Peek(1).IsOneOf(". IS ISNULL NOTNULL NOT AND OR IN LIKE GLOB MATCH REGEXP BETWEEN")
            && part.Rest.All(token => token.IsName || token.Kind == SqlTokenKind.String || token.Is("."));
        return isColumn ? table.GetColumn(part.Name(), location) : null;
    }

    /// <summary>
    /// Reads on to a <c>COLLATE</c> that is not in parentheses, and gives what it names, if there is one.
    /// </summary>
    public static Collation? ReadCollation(SqlCursor clauses, SchemaDraft draft)
    {
        clauses.Until("COLLATE USING");
        return clauses.Accept("COLLATE") ? draft.Collations.Find(clauses.QualifiedName()) : null;
    }

    /// <summary>
    /// Whether a part of an index names neither an operator class nor another collation than its column's.
    /// </summary>
    /// <param name="part">What follows the column's name.</param>
    public static bool ComparesAsColumn(DraftColumn column, SqlCursor part, SchemaDraft draft)
    {
        var own = draft.TypeOf(column).Collation ?? column.Collation ?? draft.Dialect.DefaultCollation;
        return (!part.Accept("COLLATE") || draft.Collations.Find(part.QualifiedName()) == own)
            && (part.AtEnd || part.Peek().IsOneOf("ASC DESC NULLS AUTOINCREMENT WITHOUT"));
    }

    public void Inherit(DraftTable parent, bool isPartition)
    {
        Changes.Inherit(parent, table, isPartition);
        Changes.CopyColumns(table, parent.Columns);
        _inherited.UnionWith(table.Columns);
    }

    public void CopyConstraints(DraftTable model, Predicate<DraftConstraint> isCopied)
    {
        foreach (var original in model.Constraints.Where(each => each.Flaw is null && isCopied(each)).ToArray())
        {
            DraftColumn[] columns = [.. original.Columns.Select(column => table.FindColumn(column.Name)!)];
            var copy = new DraftConstraint(original.Kind, null, columns)
            {
                IsIndex = original.IsIndex,
                UsesColumnCollations = original.UsesColumnCollations,
                Parent = original.Parent,
                ParentColumns = original.ParentColumns,
                Lapse = original.Lapse,
                Doubt = original.Doubt,
            };
            Changes.AddConstraint(table, copy, table.Location);
        }
    }

    public void Read(SqlCursor element)
    {
        if (AtConstraint(element))
        {
            _tableConstraints.Add(element);
        }
        else if (Draft.Dialect.HasLikeClause && element.Accept("LIKE"))
        {
            var model = run.Table(element.QualifiedName(), element.Location);
            Changes.CopyColumns(table, model.Columns);
            var copiesKeys = (element.Has("INCLUDING ALL") || element.Has("INCLUDING INDEXES"))
                && !element.Has("EXCLUDING INDEXES");
            CopyConstraints(model, constraint => constraint.IsKey && copiesKeys);
        }
        else
        {
            ReadColumn(element);
        }
    }

    /// <param name="primaryKeyIsStrict">Whether even SQLite keeps NULL out of the table's primary key.</param>
    public void Finish(bool primaryKeyIsStrict = true)
    {
        foreach (var element in _tableConstraints)
        {
            // SQLite lets table constraints follow one another with no comma.
            while (!element.AtEnd)
            {
                ReadConstraint(element, null);
            }
        }

        if (_primaryKey is not var (key, location, isRowId))
        {
            return;
        }

        var sqliteAllowsNull = !primaryKeyIsStrict && !isRowId && key.Columns.Any(column => column.IsNotNull != true);
        run.ImpliedNotNull ??= sqliteAllowsNull ? location : null;
        foreach (var column in sqliteAllowsNull && Draft.Dialect.PrimaryKeysAllowNull ? [] : key.Columns)
        {
            Changes.SetNotNull(table, column, true);
        }
    }

    private void ReadColumn(SqlCursor element)
    {
        var location = element.Location;
        var name = element.Name();
        element.Accept("WITH OPTIONS");
        var type = ReadType(element);
        if (table.FindColumn(name) is not { } column || !_inherited.Contains(column))
        {
            var integer = Draft.Dialect.HasSerials ? Serials.GetValueOrDefault(type) : null;
            column =
                integer is null ? new DraftColumn(name, type) : new DraftColumn(name, integer) { IsNotNull = true };
            Changes.AddColumn(table, column, location);
        }

        while (!element.AtEnd)
        {
            ReadConstraint(element, column);
        }
    }

    /// <param name="column">The column whose definition holds the constraint, if any.</param>
    private void ReadConstraint(SqlCursor element, DraftColumn? column)
    {
        var location = element.Location;
        var name = element.Accept("CONSTRAINT") ? element.Name() : null;
        if (element.Accept("NOT NULL"))
        {
            column ??= table.GetColumn(element.Name(), location);
            column.NotNullName = name;
            Changes.SetNotNull(table, column, !element.Has("NOT VALID"));
            ConstraintClause.ReadOptions(element, null);
        }
        else if (column is null || !ReadColumnClause(element, column))
        {
            var isDescending = element.At("PRIMARY KEY DESC");
            var constraint = Add(ConstraintClause.Read(element, name, column, table, Changes), location);
            if (constraint.Kind == ConstraintKind.PrimaryKey)
            {
                // Only this spelling makes the column SQLite's row id, which is never NULL ("ROWIDs and the INTEGER
                // PRIMARY KEY").
                var isInteger = constraint.Columns is [var only]
                    && only.Type.Equals("INTEGER", StringComparison.OrdinalIgnoreCase);
                _primaryKey = (constraint, location, isInteger && !isDescending);
            }
        }
    }

    /// <summary>Of like keys in one statement PostgreSQL makes one, so dropping it by either name drops both.</summary>
    private DraftConstraint Add(DraftConstraint constraint, SourceLocation location)
    {
        if (constraint.IsKey && Draft.Dialect.MergesLikeKeys)
        {
            var likeness = (constraint.Flaw, string.Join('\0', constraint.Columns.Select(column => column.Name)));
            if (_keys.GetValueOrDefault(likeness) is { } twin)
            {
                Changes.RemoveConstraint(table, twin);
                var (kept, merged) =
                    constraint.Kind == ConstraintKind.PrimaryKey ? (constraint, twin) : (twin, constraint);
                kept.Name ??= merged.Name;
                constraint = kept;
            }

            _keys[likeness] = constraint;
        }

        constraint.SparesPartitions = SparesPartitions;
        Changes.AddConstraint(table, constraint, location);
        return constraint;
    }

    /// <summary>Takes a clause that is no constraint on the rows.</summary>
    private bool ReadColumnClause(SqlCursor element, DraftColumn column)
    {
        if (element.AcceptAny("GENERATED ALWAYS AS IDENTITY", "GENERATED BY DEFAULT AS IDENTITY"))
        {
            Changes.SetNotNull(table, column, true);
        }
        else if (element.Accept("COLLATE"))
        {
            column.Collation = Draft.Collations.Find(element.QualifiedName());
        }
        else if (element.AcceptAny("DEFAULT", "STORAGE", "COMPRESSION", "OPTIONS", "GENERATED ALWAYS AS", "AS"))
        {
            if (element.Accept("CASE"))
            {
                element.Until("END");
            }

            element.Skip();
        }
        else if (!element.Accept("NULL") && !element.AtEnd)
        {
            return false;
        }

        element.Until(ColumnClauses);
        return true;
    }
}
