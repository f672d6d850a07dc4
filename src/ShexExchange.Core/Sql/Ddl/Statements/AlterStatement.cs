using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>What follows <c>ALTER</c> in PostgreSQL and SQLite.</summary>
internal sealed class AlterStatement(ScriptRun run, SqlCursor statement)
{
    private const string OtherObjects =
        "AGGREGATE CONVERSION DATABASE DEFAULT EVENT EXTENSION FOREIGN FUNCTION GROUP LANGUAGE LARGE OPERATOR POLICY "
        + "PROCEDURAL PROCEDURE PUBLICATION ROLE ROUTINE RULE SEQUENCE SERVER STATISTICS SUBSCRIPTION SYSTEM "
        + "TABLESPACE TEXT TRIGGER TYPE USER";

    private SchemaDraft Draft => run.Draft;

    private SchemaChanges Changes => run.Changes;

    public bool TryApply()
    {
        if (statement.AcceptAny("TABLE", "FOREIGN TABLE", "VIEW", "MATERIALIZED VIEW", "INDEX"))
        {
            return TryAlterRelation();
        }

        if (statement.Accept("SCHEMA"))
        {
            var schema = statement.Name();
            if (statement.Accept("RENAME TO"))
            {
                var name = statement.Name();
                Draft.TablesIn(schema).ForEach(table => Rename(table, new QualifiedName(name, table.Name.Last)));
            }

            return true;
        }

        if (statement.Accept("COLLATION"))
        {
            if (statement.Has("RENAME TO") || statement.Has("SET SCHEMA"))
            {
                Draft.Collations.Forget(statement.QualifiedName());
            }

            return true;
        }

        return statement.Accept("DOMAIN") || statement.Peek().IsOneOf(OtherObjects);
    }

    private bool TryAlterRelation()
    {
        var mustExist = !statement.Accept("IF EXISTS");
        var isOnly = statement.Accept("ONLY");
        var location = statement.Location;
        var name = statement.QualifiedName();
        statement.Accept("*");
        var actions = statement.AtEnd
            ? throw statement.Unexpected("what to change")
            : statement.Items().FindAll(action => !TableActions.IsHarmless(action));

        // Row-level security is often turned on for tables that a platform has made.
        mustExist &= !actions.TrueForAll(action => action.Has("ROW LEVEL SECURITY"));
        if (actions.Count == 0 || (Draft.Find(name) is null && (TryAlterIndex(name, actions[0]) || !mustExist)))
        {
            return true;
        }

        var table = run.Table(name, location);

        // PostgreSQL carries out a statement's drops before its additions, wherever they stand.
        return actions.OrderBy(action => !action.At("DROP"))
            .All(action => TryAlterTable(table, isOnly ? [table] : table.Family(), action));
    }

    /// <summary>Takes what can be done to an index or a sequence.</summary>
    private bool TryAlterIndex(QualifiedName name, SqlCursor action)
    {
        if (action.Accept("RENAME TO"))
        {
            var newName = action.Name();
            if (run.Opaque.HasGaps)
            {
                // It may be an index that the draft lacks.
                run.Opaque.Doubts.NoteAdditions(new() { Additions = { (SubjectKind.Constraint, name, newName) } });
            }

            foreach (var table in NamedConstraint.TablesWithIndex(Draft, name))
            {
                Changes.RenameConstraint(table, NamedConstraint.Index(Draft, table, name.Last).Find()!, newName);
            }

            return true;
        }

        return action.At("ATTACH PARTITION") || action.Has("STATISTICS") || action.At("SET SCHEMA");
    }

    /// <param name="family">The table and those that inherit the change.</param>
    private bool TryAlterTable(DraftTable table, List<DraftTable> family, SqlCursor action)
    {
        var verb = action.Next();
        return verb.Text.ToUpperInvariant() switch
        {
            "ADD" => TryAdd(table, family, action),
            "DROP" => TryDrop(table, family, action),
            "RENAME" => TryRename(table, family, action),
            "ALTER" when action.Accept("CONSTRAINT") =>
                !action.Has("NOT ENFORCED") || Mark(table, action.Name(), Unreliable.NotEnforced),
            "ALTER" => TryAlterColumn(table, family, action),
            "VALIDATE" when action.Accept("CONSTRAINT") => Mark(table, action.Name(), null),
            "SET" when action.Accept("SCHEMA") => Rename(table, new QualifiedName(action.Name(), table.Name.Last)),
            "DISABLE" when action.Accept("TRIGGER ALL") => DisableForeignKeys(table),
            "ENABLE" or "DISABLE" when action.Accept("ROW LEVEL SECURITY") => SecureRows(table, verb.Is("ENABLE")),
            "INHERIT" => Link(run.ReadTable(action), table, isPartition: false),
            "NO" when action.Accept("INHERIT") => Changes.Disinherit(run.ReadTable(action), table),
            "ATTACH" when action.Accept("PARTITION") => Link(table, run.ReadTable(action), isPartition: true),
            "DETACH" when action.Accept("PARTITION") => Changes.Disinherit(table, run.ReadTable(action)),
            _ => false,
        };
    }

    private bool TryAdd(DraftTable table, List<DraftTable> family, SqlCursor action)
    {
        action.Accept("COLUMN");
        if (!action.Accept("IF NOT EXISTS"))
        {
            Add(table, family, action);
            return true;
        }

        var name = action.Copy().Name();
        run.CreateIfAbsent(
            new Subject(SubjectKind.Column, table, name),
            exists: table.FindColumn(name) is not null,
            () => Add(table, family, action),
            reason => table.FindColumn(name) is { } column && Changes.DoubtColumn(table, column, reason));
        return true;
    }

    private void Add(DraftTable table, List<DraftTable> family, SqlCursor element)
    {
        var width = table.Columns.Count;
        var body = new TableBody(run, table) { SparesPartitions = family.Count < table.Family().Count };
        body.Read(element);
        body.Finish();
        foreach (var child in family.Skip(1))
        {
            Changes.CopyColumns(child, table.Columns.Skip(width));
        }
    }

    private bool TryDrop(DraftTable table, List<DraftTable> family, SqlCursor action)
    {
        var isConstraint = action.Accept("CONSTRAINT");
        if (!isConstraint && !action.Accept("COLUMN") && action.Peek().IsOneOf("PRIMARY FOREIGN UNIQUE"))
        {
            return false;
        }

        var mustExist = !action.Accept("IF EXISTS");
        var (location, name) = (action.Location, action.Name());
        if (isConstraint)
        {
            var count = table.Constraints.Count;
            Changes.DropNamed(NamedConstraint.Constraint(table, name), mustExist && !Changes.IsConditional, location);

            // A partition's keys are mostly its parent's, under names of their own.
            var descendants = table.Constraints.Count < count ? table.Family().Skip(1) : [];
            foreach (var partition in descendants.Where(child => child.IsPartition))
            {
                partition.Constraints.ToList().ForEach(constraint => Changes.RemoveConstraint(partition, constraint));
            }
        }
        else if (mustExist || table.FindColumn(name) is not null)
        {
            table.GetColumn(name, location);
            ForEachColumn(family, name, Changes.DropColumn);
        }

        return IsFinished(action);
    }

    private bool TryRename(DraftTable table, List<DraftTable> family, SqlCursor action)
    {
        if (action.Accept("TO"))
        {
            return Rename(table, new QualifiedName([.. table.Name.Parts.SkipLast(1), action.Name()])) && action.AtEnd;
        }

        var isConstraint = action.Accept("CONSTRAINT");
        action.Accept("COLUMN");
        var (location, old) = (action.Location, action.Name());
        action.Expect("TO");
        var name = action.Name();
        if (isConstraint)
        {
            var candidates = NamedConstraint.Constraint(table, old).Candidates(mustExist: !Changes.IsConditional);
            candidates.ForEach(constraint => Changes.RenameConstraint(table, constraint, name));
            return candidates.Count < 2 && action.AtEnd;
        }

        table.GetColumn(old, location);
        ForEachColumn(family, old, (member, column) => Changes.RenameColumn(member, column, name, location));
        return action.AtEnd;
    }

    private bool TryAlterColumn(DraftTable table, List<DraftTable> family, SqlCursor action)
    {
        action.Accept("COLUMN");
        var (location, name) = (action.Location, action.Name());
        table.GetColumn(name, location);
        if (action.At("SET NOT NULL") || action.At("DROP NOT NULL"))
        {
            // A table that only may inherit from this one gains nothing.
            var isSet = action.At("SET");
            var bound = family.FindAll(each =>
                each == table || !isSet || !Changes.Journal.IsUncertain(Subject.Of(each)));
            ForEachColumn(bound, name, (member, column) => Changes.SetNotNull(member, column, isSet));
        }
        else if (action.AcceptAny("TYPE", "SET DATA TYPE"))
        {
            var (type, collation) = (TableBody.ReadType(action), TableBody.ReadCollation(action, Draft));
            ForEachColumn(family, name, (member, column) => Changes.Retype(member, column, type, collation));
        }
        else if (!action.Peek().IsOneOf("SET DROP ADD RESET RESTART OPTIONS"))
        {
            // SQL Server's form, which states the whole column again.
            var (type, isNotNull) = (TableBody.ReadType(action), action.Has("NOT NULL"));
            var column = table.GetColumn(name, location);
            Changes.Retype(table, column, type, TableBody.ReadCollation(action, Draft));
            Changes.SetNotNull(table, column, isNotNull);
        }

        return true;
    }

    private static bool IsFinished(SqlCursor action)
    {
        action.AcceptAny("CASCADE", "RESTRICT");
        return action.AtEnd;
    }

    private static void ForEachColumn(List<DraftTable> family, string name, Action<DraftTable, DraftColumn> change)
    {
        foreach (var member in family)
        {
            if (member.FindColumn(name) is { } column)
            {
                change(member, column);
            }
        }
    }

    private bool Link(DraftTable parent, DraftTable child, bool isPartition)
    {
        Changes.Inherit(parent, child, isPartition);
        return true;
    }

    private bool Rename(DraftTable table, QualifiedName name)
    {
        Changes.RenameTable(table, name, statement.Location);
        return true;
    }

    private bool SecureRows(DraftTable table, bool isOn)
    {
        Changes.SecureRows(table, isOn);
        return true;
    }

    private bool Mark(DraftTable table, string name, string? lapse)
    {
        if (NamedConstraint.Constraint(table, name).Find() is not { } constraint)
        {
            return lapse is null;
        }

        Changes.SetLapse(table, constraint, lapse, isNamed: true);
        return true;
    }

    private bool DisableForeignKeys(DraftTable table)
    {
        Changes.DisableForeignKeys(table);
        return true;
    }
}
