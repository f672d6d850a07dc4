using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>What follows <c>DROP</c> in PostgreSQL and SQLite. Dropping what is not there does no harm.</summary>
internal sealed class DropStatement(ScriptRun run, SqlCursor statement)
{
    /// <summary>Objects that no column or key rests on.</summary>
    private const string OtherObjects =
        "ACCESS AGGREGATE CAST CONVERSION EVENT FOREIGN FUNCTION GROUP LANGUAGE OPERATOR POLICY PROCEDURAL "
        + "PROCEDURE PUBLICATION ROLE ROUTINE RULE SEQUENCE SERVER STATISTICS SUBSCRIPTION TABLESPACE TEXT TRANSFORM "
        + "TRIGGER USER";

    private SchemaDraft Draft => run.Draft;

    public bool TryApply()
    {
        var isCascading = statement.Has("CASCADE");
        Action<QualifiedName>? drop =
            statement.AcceptAny("TABLE", "FOREIGN TABLE", "VIEW", "MATERIALIZED VIEW") ? DropTable
            : statement.AcceptAny("INDEX CONCURRENTLY", "INDEX") ? DropIndex
            : statement.Accept("SCHEMA") ? schema => Draft.TablesIn(schema.Last).ForEach(run.Changes.DropTable)
            : statement.AcceptAny("TYPE", "DOMAIN") ? type => run.Changes.DropType(type, isCascading)
            : !isCascading && statement.Accept("COLLATION") ? Draft.Collations.Forget
            : statement.Accept("DATABASE") ? database => run.DropDatabase(database.Last)
            : null;
        if (drop is null)
        {
            return statement.Peek().IsOneOf(OtherObjects) || (statement.Peek().Is("EXTENSION") && !isCascading);
        }

        statement.Accept("IF EXISTS");
        do
        {
            drop(statement.QualifiedName());
        }
        while (statement.Accept(","));
        statement.AcceptAny("CASCADE", "RESTRICT", "WITH ( FORCE )", "( FORCE )");
        return statement.AtEnd;
    }

    private void DropTable(QualifiedName name)
    {
        if (Draft.Find(name) is { } table)
        {
            run.Changes.DropFamily(table);
        }
    }

    private void DropIndex(QualifiedName name)
    {
        // SQL Server's form names the table.
        var owners = !statement.Accept("ON") ? NamedConstraint.TablesWithIndex(Draft, name)
            : Draft.Find(statement.QualifiedName()) is { } named ? [named]
            : [];
        foreach (var table in owners)
        {
            run.Changes.DropNamed(NamedConstraint.Index(Draft, table, name.Last), mustExist: false, statement.Location);

            // One that is not along the search path went only if the tool had set another.
            if (name.Parts.Count == 1 && Draft.Find(new QualifiedName(table.Name.Last)) != table)
            {
                run.Changes.Journal.MarkUncertain(new Subject(SubjectKind.Constraint, table, name.Last));
            }
        }
    }
}
