using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Adapters.Ddl;

/// <summary>Applies those of T-SQL's statements that hold no others.</summary>
internal sealed class PlainStatements(SqlText sql, ScriptRun run)
{
    private SchemaDraft Draft => run.Draft;

    private SchemaChanges Changes => run.Changes;

    /// <summary>False if the statement may change a key in a way that is not understood.</summary>
    public bool TryApply(TSqlStatement statement)
    {
        switch (statement)
        {
            case CreateTableStatement { SelectStatement: { } query } create:
                var names = create.CtasColumns.Select(column => DraftColumn.Computed(column.Value)).ToList();
                CreateFromQuery(create.SchemaObjectName, names.Count > 0 ? names : ColumnsOf(query));
                break;
            case SelectStatement { Into: { BaseIdentifier.Value: [not '#', ..] } name } query:
                CreateFromQuery(name, ColumnsOf(query));
                break;
            case CreateTableStatement create and ({ Definition: not null } or { AsEdge: true }):
                CreateTable(create);
                break;
            case AlterTableStatement alter:
                return new TableAlteration(sql, run).TryApply(alter);
            case CreateIndexStatement index:
                new TableElements(sql, Changes, Table(index.OnName)).AddIndex(index);
                break;
            case CreateColumnStoreIndexStatement index:
                new TableElements(sql, Changes, Table(index.OnName)).AddIndex(index);
                break;
            case AlterIndexStatement { AlterIndexType: AlterIndexType.Disable or AlterIndexType.Rebuild } index:
                var isOn = index.AlterIndexType == AlterIndexType.Rebuild;
                SwitchIndex(Table(index.OnName), index.All ? null : index.Name.Value, isOn);
                break;
            case DropIndexStatement drop:
                drop.DropIndexClauses.ToList().ForEach(DropIndex);
                break;
            case DropObjectsStatement drop and (DropTableStatement or DropViewStatement):
                drop.Objects.Select(name => Draft.Find(Name(name))).OfType<DraftTable>()
                    .ToList().ForEach(Changes.DropTable);
                break;
            case CreateTypeUddtStatement alias:
                var isNotNull = alias.NullableConstraint?.Nullable == false;
                Changes.DefineType(alias.Name.ToName(), new AliasType(TableElements.TypeOf(alias.DataType), isNotNull));
                break;
            case AlterSchemaStatement transfer when Draft.Find(Name(transfer.ObjectName)) is { } moved:
                var newName = new QualifiedName(transfer.Name.Value, moved.Name.Last);
                Changes.RenameTable(moved, newName, sql.Locate(transfer));
                break;
            case BulkInsertStatement load when Draft.Find(load.To.ToName()) is { } table:
                Load(table, load.Options.Any(option => option.OptionKind == BulkInsertOptionKind.CheckConstraints));
                break;
            case SecurityPolicyStatement policy:
                SetPolicy(policy);
                break;
            case DropSecurityPolicyStatement drop:
                drop.Objects.ToList().ForEach(name => Changes.SwitchPolicy(Changes.Policy(name.ToName()), isOn: false));
                break;
            case CreateSynonymStatement synonym:
                Changes.SetSynonym(synonym.Name.ToName(), exists: true);
                break;
            case DropSynonymStatement drop:
                drop.Objects.ToList().ForEach(name => Changes.SetSynonym(name.ToName(), exists: false));
                break;
            case UseStatement use:
                run.Use(use.DatabaseName.Value);
                break;
            case DropDatabaseStatement drop:
                drop.Databases.ToList().ForEach(database => run.DropDatabase(database.Value));
                break;
            default:
                return statement is not (CreateTableStatement or RenameEntityStatement
                    or CreateSchemaStatement { StatementList.Statements.Count: > 0 });
        }

        return true;
    }

    private QualifiedName Name(SchemaObjectName name) => run.InThisDatabase(name.ToName(), sql.Locate(name));

    private QualifiedName NewName(SchemaObjectName name) => run.NewName(name.ToName(), sql.Locate(name));

    private DraftTable Table(SchemaObjectName name) => run.Table(name.ToName(), sql.Locate(name));

    private List<DraftColumn> ColumnsOf(SelectStatement query) =>
        QueryColumns.Of(SqlCursor.Over(sql.Excerpt(query.Start(), sql.TextOf(query))), Draft);

    private void CreateFromQuery(SchemaObjectName name, List<DraftColumn> columns) =>
        SelectedTable.CreateTable(Changes, NewName(name), columns, sql.Locate(name));

    private void CreateTable(CreateTableStatement create)
    {
        var table = new DraftTable(NewName(create.SchemaObjectName), Draft.Names) { Location = sql.Locate(create) };
        if (Draft.Find(table.Name) is { } old && table.Name.Parts[0] == SchemaDraft.Temporary)
        {
            Changes.DropTable(old);
        }

        Changes.CreateTable(table);
        var elements = new TableElements(sql, Changes, table);
        elements.Add(create.Definition ?? new TableDefinition(), areRowsChecked: true);
        elements.SetOptions(create.Options);
    }

    private void Load(DraftTable table, bool areRowsChecked)
    {
        foreach (var key in table.Constraints.Where(key => key.Parent is not null && !areRowsChecked))
        {
            Changes.SetLapse(table, key, key.Lapse ?? Unreliable.NotValidated);
        }
    }

    /// <summary>A new policy is on unless it says otherwise. A block predicate hides nothing.</summary>
    private void SetPolicy(SecurityPolicyStatement statement)
    {
        var policy = Changes.Policy(statement.Name.ToName());
        var isNew = statement is CreateSecurityPolicyStatement;
        foreach (var table in isNew ? policy.Tables.ToArray() : [])
        {
            Changes.FilterRows(policy, table, isOn: false);
        }

        var state = statement.SecurityPolicyOptions
            .FirstOrDefault(each => each.OptionKind == SecurityPolicyOptionKind.State);
        Changes.SwitchPolicy(policy, state is null ? isNew || policy.IsOn : state.OptionState == OptionState.On);
        foreach (var action in statement.SecurityPredicateActions)
        {
            if (action.SecurityPredicateType == SecurityPredicateType.Filter)
            {
                var isOn = action.ActionType != SecurityPredicateActionType.Drop;
                Changes.FilterRows(policy, action.TargetObjectName.ToName(), isOn);
            }
        }
    }

    private void DropIndex(DropIndexClauseBase clause)
    {
        // The old form is DROP INDEX table.index.
        IReadOnlyList<string> path = clause is DropIndexClause modern
            ? [.. Name(modern.Object).Parts, modern.Index.Value]
            : [.. ((BackwardsCompatibleDropIndexClause)clause).Index.Identifiers.Select(part => part.Value)];
        if (path is [_, .., var index] && Draft.Find(new QualifiedName([.. path.SkipLast(1)])) is { } owner)
        {
            Changes.DropNamed(NamedConstraint.Index(Draft, owner, index), mustExist: false, sql.Locate(clause));
        }
    }

    /// <summary>
    /// Disabling the clustered index disables all, and disabling a key disables the foreign keys into it.
    /// </summary>
    private void SwitchIndex(DraftTable table, string? name, bool isOn)
    {
        var named =
            name is null ? table.Constraints : NamedConstraint.Index(Draft, table, name).Candidates(mustExist: false);
        var switched = !isOn && named.Any(index => index.IsClustered) ? table.Constraints : named;
        foreach (var key in switched.Where(key => key.IsKey))
        {
            Changes.SetLapse(table, key, isOn ? null : Unreliable.Disabled);
            foreach (var reference in isOn ? [] : Draft.ReferencesTo(table, key))
            {
                Changes.SetLapse(reference.Table, reference.Key, Unreliable.Disabled);
            }
        }
    }
}
