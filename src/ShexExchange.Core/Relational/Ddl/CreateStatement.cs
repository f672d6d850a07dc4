namespace ShexExchange.Relational;

/// <summary>What follows <c>CREATE</c> in PostgreSQL and SQLite.</summary>
internal sealed class CreateStatement(ScriptRun run, SqlCursor statement)
{
    private const string OtherObjects =
        "ACCESS AGGREGATE CAST CONSTRAINT CONVERSION DATABASE DEFAULT EVENT EXTENSION FOREIGN GROUP LANGUAGE OPERATOR "
        + "POLICY PROCEDURAL PUBLICATION ROLE RULE SEQUENCE SERVER STATISTICS SUBSCRIPTION TABLESPACE TEXT TRANSFORM TRIGGER TRUSTED TYPE USER";

    private SchemaDraft Draft => run.Draft;

    public bool TryApply()
    {
        statement.AcceptAny("GLOBAL", "LOCAL", "UNLOGGED");
        var isTemporary = statement.AcceptAny("TEMP", "TEMPORARY");
        var isForeign = statement.Accept("FOREIGN TABLE");
        if (isForeign || statement.Accept("TABLE"))
        {
            return NewName(isTemporary) is not { } name
                || TryCreateTable(new DraftTable(name, Draft.Names) { IsForeign = isForeign, Location = statement.Location });
        }

        if (statement.AcceptAny("VIEW", "MATERIALIZED VIEW", "RECURSIVE VIEW"))
        {
            if (NewName(isTemporary) is { } name)
            {
                ViewDefinition.Create(Draft, name, statement);
            }
        }
        else if (statement.At("INDEX") || statement.At("UNIQUE INDEX"))
        {
            CreateIndex(statement.Accept("UNIQUE") ? ConstraintKind.Unique : ConstraintKind.Other);
        }
        else if (statement.Accept("DOMAIN"))
        {
            var name = TableBody.TypeName(statement.QualifiedName());
            statement.Accept("AS");

            // A domain's NOT NULL does not keep NULL out of a column (PostgreSQL manual, CREATE DOMAIN, Notes).
            Draft.Aliases[name] = new AliasType(TableBody.ReadType(statement), Collation: TableBody.ReadCollation(statement, Draft));
        }
        else if (statement.Accept("COLLATION"))
        {
            Draft.Collations.Create(statement);
        }
        else if (statement.Accept("VIRTUAL TABLE"))
        {
            return NewName(isTemporary) is not { } name || TryCreateVirtualTable(name);
        }
        else if (statement.AcceptAny("FUNCTION", "PROCEDURE"))
        {
            run.Opaque.Define(statement.QualifiedName().Last, statement.RestText);
        }
        else
        {
            return statement.Accept("SCHEMA") ? !statement.Has("CREATE") : statement.Peek().IsOneOf(OtherObjects);
        }

        return true;
    }

    /// <summary>Null if it is to be created only where it does not exist, and it does.</summary>
    private QualifiedName? NewName(bool isTemporary)
    {
        var ifAbsent = statement.Accept("IF NOT EXISTS");
        var location = statement.Location;
        var written = run.InThisDatabase(statement.QualifiedName(), location);
        var name = isTemporary ? new QualifiedName(SchemaDraft.Temporary, written.Last) : Draft.Qualify(written);
        var isInternal = Draft.Dialect == DatabaseProvider.Sqlite && name.Last.StartsWith("sqlite_", StringComparison.OrdinalIgnoreCase);
        return isInternal || (ifAbsent && Draft.Find(name) is not null) ? null : name;
    }

    private bool TryCreateTable(DraftTable table)
    {
        if (statement.At("OF") || statement.Has("AS"))
        {
            return false;
        }

        Draft.Add(table, table.Location);
        var definition = new TableBody(run, table);
        if (statement.Accept("PARTITION OF"))
        {
            var parent = ReadTable(statement);
            table.IsPartition = true;
            definition.Inherit(parent);
            definition.CopyConstraints(parent, _ => true);
        }

        var elements = table.IsPartition && !statement.At("(") ? [] : statement.Group().Items();
        if (statement.Accept("INHERITS"))
        {
            statement.Group().Items().ForEach(parent => definition.Inherit(ReadTable(parent)));
        }

        elements.ForEach(definition.Read);
        definition.Finish(primaryKeyIsStrict: statement.Has("WITHOUT ROWID") || statement.Has("STRICT"));
        return true;
    }

    private bool TryCreateVirtualTable(QualifiedName name)
    {
        var table = new DraftTable(name, Draft.Names) { IsForeign = true, Location = statement.Location };
        var module = VirtualTable.Read(statement);
        if (module.Columns.Count == 0)
        {
            return false;
        }

        module.Columns.ToList().ForEach(column => table.Add(new DraftColumn(column, ""), table.Location));
        table.Companions.AddRange(module.ShadowsOf(name.Last).Select(shadow => new QualifiedName(shadow)));
        Draft.Add(table, table.Location);
        return true;
    }

    private DraftTable ReadTable(SqlCursor name)
    {
        var location = name.Location;
        return Draft.Get(run.InThisDatabase(name.QualifiedName(), location), location);
    }

    private void CreateIndex(ConstraintKind kind)
    {
        statement.AcceptAny("INDEX CONCURRENTLY", "INDEX");
        var ifAbsent = statement.Accept("IF NOT EXISTS");
        var name = statement.At("ON") ? null : statement.QualifiedName().Last;
        statement.Expect("ON");
        var isOnly = statement.Accept("ONLY");
        var table = ReadTable(statement);

        // An index's name is one of a kind in its schema, whichever table it is on.
        if (ifAbsent && NamedConstraint.TablesWithIndex(Draft, new QualifiedName([.. table.Name.Parts.SkipLast(1), name ?? ""])).Count > 0)
        {
            return;
        }

        statement.Until("(");
        var parts = statement.Group().Items();
        var (columns, included) = (ColumnsIn(parts), statement.Accept("INCLUDE") ? ColumnsIn(statement.Group().Items()) : []);
        statement.Until("WHERE");
        Draft.Constrain(table, new DraftConstraint(kind, name, columns)
        {
            IsIndex = true,
            SparesPartitions = isOnly,
            Included = included,
            UsesColumnCollations = columns.Zip(parts).All(part => TableBody.ComparesAsColumn(part.First, part.Second, Draft)),
            Flaw = columns.Length < Math.Max(1, parts.Count) ? Unreliable.Expression
                : statement.Accept("WHERE") ? Unreliable.FlawOf(statement, table, columns)
                : null,
        });

        DraftColumn[] ColumnsIn(List<SqlCursor> list) => [.. list.Select(part => TableBody.IndexedColumn(table, part)).OfType<DraftColumn>()];
    }
}
