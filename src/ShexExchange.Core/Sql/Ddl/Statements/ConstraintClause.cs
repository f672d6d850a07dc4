using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>One key, foreign key or check in PostgreSQL and SQLite, from after its name.</summary>
internal static class ConstraintClause
{
    /// <param name="column">The column whose definition holds the clause, if any.</param>
    public static DraftConstraint Read(
        SqlCursor clause, string? name, DraftColumn? column, DraftTable table, SchemaChanges changes)
    {
        var draft = changes.Draft;
        var constraint =
            clause.Accept("PRIMARY KEY") ? ReadKey(ConstraintKind.PrimaryKey)
            : clause.AcceptAny("UNIQUE NULLS NOT DISTINCT", "UNIQUE NULLS DISTINCT", "UNIQUE")
                ? ReadKey(ConstraintKind.Unique)
            : (column is null ? clause.Accept("FOREIGN KEY") : clause.At("REFERENCES")) ? ReadForeignKey()
            : clause.AcceptAny("CHECK", "EXCLUDE") ? ReadCheck()
            : throw clause.Unexpected("a constraint or `,`");
        ReadOptions(clause, constraint);
        return constraint;

        DraftConstraint ReadKey(ConstraintKind kind)
        {
            if (column is null && clause.Accept("USING INDEX"))
            {
                return Adopt(clause, kind, name, table, changes);
            }

            var parts = column is null ? clause.Copy().Group().Items() : [];
            var (columns, flaw) = ReadColumns(clause, column, table);
            var included = clause.Accept("INCLUDE") ? ReadColumns(clause, null, table).Columns : [];
            return new DraftConstraint(kind, name, columns)
            {
                Flaw = flaw,
                Included = included,
                UsesColumnCollations = parts.TrueForAll(part =>
                    TableBody.IndexedColumn(table, part) is { } indexed
                        && TableBody.ComparesAsColumn(indexed, part, draft)),
            };
        }

        DraftConstraint ReadForeignKey()
        {
            var (columns, flaw) = ReadColumns(clause, column, table);
            clause.Expect("REFERENCES");
            var parent = clause.QualifiedName();
            return new DraftConstraint(ConstraintKind.ForeignKey, name, columns)
            {
                Flaw = flaw,
                Parent = draft.Find(parent)?.Name ?? draft.Qualify(parent),
                ParentColumns = clause.At("(") ? clause.Group().Items().ConvertAll(part => part.Name()) : [],
            };
        }

        DraftConstraint ReadCheck()
        {
            clause.Until("(");
            clause.Group();
            return new DraftConstraint(ConstraintKind.Other, name, column is null ? [] : [column]);
        }
    }

    /// <summary>Reads what may follow a constraint, and marks it where that takes its guarantee away.</summary>
    public static void ReadOptions(SqlCursor clause, DraftConstraint? constraint)
    {
        while (true)
        {
            if (clause.AcceptAny("DEFERRABLE", "INITIALLY DEFERRED"))
            {
                // A deferred foreign key holds whenever a transaction has ended, and only then are rows read.
                constraint?.Flaw ??= constraint.IsKey ? Unreliable.Deferrable : null;
            }
            else if (clause.Accept("NOT VALID"))
            {
                constraint?.Lapse = Unreliable.NotValidated;
            }
            else if (clause.Accept("NOT ENFORCED"))
            {
                constraint?.Flaw = Unreliable.NotEnforced;
            }
            else if (clause.AcceptAny("ON DELETE", "ON UPDATE"))
            {
                clause.AcceptAny("SET", "NO");
                clause.Next();
                SkipGroupIfAny(clause);
            }
            else if (clause.AcceptAny("ON CONFLICT", "MATCH", "USING INDEX TABLESPACE", "WITH", "WHERE", "INCLUDE"))
            {
                clause.Skip();
            }
            else if (!clause.AcceptAny(
                "NOT DEFERRABLE", "INITIALLY IMMEDIATE", "NO INHERIT", "ENFORCED", "ASC", "DESC", "AUTOINCREMENT"))
            {
                return;
            }
        }
    }

    private static void SkipGroupIfAny(SqlCursor clause)
    {
        if (clause.At("("))
        {
            clause.Skip();
        }
    }

    private static (DraftColumn[] Columns, string? Flaw) ReadColumns(
        SqlCursor clause, DraftColumn? column, DraftTable table)
    {
        if (column is not null)
        {
            return ([column], null);
        }

        var list = clause.Group();
        var parts = list.AtEnd ? throw list.Unexpected("a column's name") : list.Items();
        var isTemporal = parts[^1].Has("WITHOUT OVERLAPS") || (parts[^1].Peek(1).IsName && parts[^1].Accept("PERIOD"));
        DraftColumn[] columns =
            [.. parts.Select(part => TableBody.IndexedColumn(table, part) ?? throw part.Unexpected("a column's name"))];
        return (columns, isTemporal ? Unreliable.Overlaps : null);
    }

    /// <summary>Makes a constraint of an index that is there already.</summary>
    private static DraftConstraint Adopt(
        SqlCursor clause, ConstraintKind kind, string? name, DraftTable table, SchemaChanges changes)
    {
        var (location, indexName) = (clause.Location, clause.Name());
        if (NamedConstraint.Index(changes.Draft, table, indexName).Find() is not { Kind: ConstraintKind.Unique } index)
        {
            throw Diagnostics.Error(
                ErrorId.InvalidSchema, location, $"Table {table.Name} has no unique index {Wording.Quote(indexName)}.");
        }

        return changes.AdoptIndex(table, index, kind, name ?? indexName);
    }
}
