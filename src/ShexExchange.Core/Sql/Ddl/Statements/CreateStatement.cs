using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>What follows <c>CREATE</c> in PostgreSQL and SQLite.</summary>
internal sealed class CreateStatement(ScriptRun run, SqlCursor statement)
{
    private const string OtherObjects =
        "ACCESS AGGREGATE CAST CONSTRAINT CONVERSION DATABASE DEFAULT EVENT EXTENSION FOREIGN GROUP LANGUAGE OPERATOR "
        + "POLICY PROCEDURAL PUBLICATION ROLE RULE SEQUENCE SERVER STATISTICS SUBSCRIPTION TABLESPACE TEXT TRANSFORM "
        + "TRIGGER TRUSTED TYPE USER";

    private SchemaDraft Draft => run.Draft;

    private SchemaChanges Changes => run.Changes;

    public bool TryApply(SqlSpan whole)
    {
        statement.AcceptAny("GLOBAL", "LOCAL", "UNLOGGED");
        var isTemporary = statement.AcceptAny("TEMP", "TEMPORARY");
        var isUnderstood = true;
        var query = statement.Copy();
        query.Until("AS");
        if ((statement.At("TABLE") || statement.At("MATERIALIZED VIEW")) && query.Accept("AS"))
        {
            run.Opaque.RunCalls(whole, query);
        }

        var isForeign = statement.Accept("FOREIGN TABLE");
        if (isForeign || statement.Accept("TABLE"))
        {
            Create(isTemporary, name => CreateTable(name, isForeign));
        }
        else if (statement.AcceptAny("VIEW", "MATERIALIZED VIEW", "RECURSIVE VIEW"))
        {
            Create(isTemporary, name => SelectedTable.CreateView(Changes, name, statement));
        }
        else if (statement.Accept("VIRTUAL TABLE"))
        {
            Create(isTemporary, name => isUnderstood = TryCreateVirtualTable(name));
        }
        else if (statement.At("INDEX") || statement.At("UNIQUE INDEX"))
        {
            CreateIndex(statement.Accept("UNIQUE") ? ConstraintKind.Unique : ConstraintKind.Other);
        }
        else if (statement.Accept("DOMAIN"))
        {
            CreateDomain();
        }
        else if (statement.Accept("COLLATION"))
        {
            Draft.Collations.Create(statement);
        }
        else if (statement.AcceptAny("FUNCTION", "PROCEDURE"))
        {
            var name = statement.QualifiedName().Last;
            run.Opaque.Finder.Define(name, CodeBlock.BodyOf(statement).Code);
        }
        else
        {
            return statement.Accept("SCHEMA") ? !statement.Has("CREATE") : statement.Peek().IsOneOf(OtherObjects);
        }

        return isUnderstood;
    }

    /// <summary>Reads a new table's or view's name, and creates it unless <c>IF NOT EXISTS</c> finds one.</summary>
    private void Create(bool isTemporary, Action<QualifiedName> create)
    {
        var ifAbsent = statement.Accept("IF NOT EXISTS");
        var location = statement.Location;
        var name = run.NewName(statement.QualifiedName(), location, isTemporary);
        if (Draft.Dialect.ReservedTablePrefix is { } reserved
            && name.Last.StartsWith(reserved, StringComparison.OrdinalIgnoreCase))
        {
            return;
        }

        if (!ifAbsent)
        {
            create(name);
            return;
        }

        run.CreateIfAbsent(
            Subject.Of(new DraftTable(name, Draft.Names)),
            exists: Draft.At(name) is not null,
            () => create(name),
            reason => Draft.At(name) is { } table && Changes.DoubtTable(table, reason));
    }

    private void CreateTable(QualifiedName name, bool isForeign)
    {
        var location = statement.Location;
        if (statement.Has("AS"))
        {
            SelectedTable.CreateTable(Changes, name, SelectedTable.ColumnsOf(statement, Draft), location);
            return;
        }

        // A table of a composite type has that type's columns, which are not tracked.
        var isTyped = statement.Accept("OF") && statement.TryQualifiedName() is not null;
        var parent = statement.Accept("PARTITION OF") ? run.ReadTable(statement) : null;
        var elements = (isTyped || parent is not null) && !statement.At("(") ? [] : statement.Group().Items();
        var parents = statement.Accept("INHERITS") ? statement.Group().Items().ConvertAll(run.ReadTable) : [];
        var models = elements.Select(element => element.Copy())
            .Where(element => Draft.Dialect.HasLikeClause && element.Accept("LIKE"))
            .Select(run.ReadTable);
        var isOpen = isTyped || parents.Append(parent).Concat(models).Any(source => source?.IsOpen == true);
        var table = new DraftTable(name, Draft.Names)
        {
            IsForeign = isForeign,
            IsOpen = isOpen,
            IsPartitioned = statement.Has("PARTITION BY"),
            Location = location,
        };
        Changes.CreateTable(table);
        var definition = new TableBody(run, table);
        if (parent is not null)
        {
            definition.Inherit(parent, isPartition: true);
            definition.CopyConstraints(parent, _ => true);
        }

        parents.ForEach(each => definition.Inherit(each, isPartition: false));
        elements.ForEach(definition.Read);
        definition.Finish(primaryKeyIsStrict: statement.Has("WITHOUT ROWID") || statement.Has("STRICT"));
    }

    private bool TryCreateVirtualTable(QualifiedName name)
    {
        var table = new DraftTable(name, Draft.Names) { IsForeign = true, Location = statement.Location };
        var module = VirtualTable.Read(statement);
        if (module.Columns.Count == 0)
        {
            return false;
        }

        Changes.CreateTable(table);
        Changes.CopyColumns(table, module.Columns.Select(column => new DraftColumn(column, "")));
        Changes.SetCompanions(table, module.ShadowsOf(name.Last).Select(shadow => new QualifiedName(shadow)));
        return true;
    }

    /// <summary>
    /// A domain's NOT NULL does not keep NULL out of a column (PostgreSQL manual, CREATE DOMAIN, Notes).
    /// </summary>
    private void CreateDomain()
    {
        var name = statement.QualifiedName();
        statement.Accept("AS");
        var type = TableBody.ReadType(statement);
        Changes.DefineType(name, new AliasType(type, Collation: TableBody.ReadCollation(statement, Draft)));
    }

    private void CreateIndex(ConstraintKind kind)
    {
        statement.AcceptAny("INDEX CONCURRENTLY", "INDEX");
        var ifAbsent = statement.Accept("IF NOT EXISTS");
        var location = statement.Location;
        var name = statement.At("ON") ? null : statement.QualifiedName().Last;
        statement.Expect("ON");
        var isOnly = statement.Accept("ONLY");
        var table = run.ReadTable(statement);
        if (!ifAbsent || name is null)
        {
            Add();
            return;
        }

        // An index's name is one of a kind in its schema, whichever table it is on.
        var fullName = new QualifiedName([.. table.Name.Parts.SkipLast(1), name]);
        run.CreateIfAbsent(
            new Subject(SubjectKind.Constraint, table, name),
            exists: NamedConstraint.TablesWithIndex(Draft, fullName).Count > 0,
            Add,
            reason => Changes.DoubtConstraints(table, table.ConstraintsCalled(name), reason));

        void Add() => Changes.AddConstraint(table, ReadIndex(table, kind, name, isOnly), location);
    }

    private DraftConstraint ReadIndex(DraftTable table, ConstraintKind kind, string? name, bool isOnly)
    {
        statement.Until("(");
        var parts = statement.Group().Items();
        var columns = ColumnsIn(parts);
        var included = statement.Accept("INCLUDE") ? ColumnsIn(statement.Group().Items()) : [];
        statement.Until("WHERE");
        return new DraftConstraint(kind, name, columns)
        {
            IsIndex = true,
            SparesPartitions = isOnly,
            Included = included,
            UsesColumnCollations =
                columns.Zip(parts).All(part => TableBody.ComparesAsColumn(part.First, part.Second, Draft)),
            Flaw = columns.Length < Math.Max(1, parts.Count) ? Unreliable.Expression
                : statement.Accept("WHERE") ? Unreliable.FlawOf(statement, table, columns)
                : null,
        };

        DraftColumn[] ColumnsIn(List<SqlCursor> list) =>
            [.. list.Select(part => TableBody.IndexedColumn(table, part)).OfType<DraftColumn>()];
    }
}
