using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Sql;
using ShexExchange.Text;

namespace ShexExchange.Adapters.Ddl;

/// <summary>An <c>EXEC</c>: of <c>sp_rename</c>, of SQL in a string, or of a procedure.</summary>
internal sealed class ProcedureCall(SqlText sql, ScriptRun run, ExecuteStatement statement)
{
    private SchemaDraft Draft => run.Draft;

    private SourceLocation Location => sql.Locate(statement);

    public void Apply()
    {
        var target = statement.ExecuteSpecification.ExecutableEntity;
        var procedure = (target as ExecutableProcedureReference)?.ProcedureReference.ProcedureReference?.Name;
        switch (procedure?.BaseIdentifier.Value.ToUpperInvariant())
        {
            case "SP_RENAME" when TryRename(target.Parameters):
                break;
            case null or "SP_EXECUTESQL" when WrittenOut(target) is { } text:
                run.Player.Execute(sql.Excerpt(statement.Start(), text));
                break;
            default:
                // The first statement of a batch may be a call without the word EXEC.
                var reach = run.Opaque.Finder.OfStatement(sql.SpanOf(statement));
                reach.Procedures.UnionWith(procedure is null ? [] : [procedure.BaseIdentifier.Value]);
                run.Opaque.Run(sql.SpanOf(statement), reach);
                break;
        }
    }

    /// <summary>The SQL that is to be run, if no variable has a part in it.</summary>
    private static string? WrittenOut(ExecutableEntity target)
    {
        ScalarExpression?[] parts = target switch
        {
            ExecutableStringList list => [.. list.Strings],
            ExecutableProcedureReference { ProcedureReference.ProcedureVariable: null, Parameters: [var first, ..] } =>
                [first.ParameterValue],
            _ => [null],
        };
        return parts.All(part => part is StringLiteral)
            ? string.Concat(parts.Cast<StringLiteral>().Select(part => part.Value))
            : null;
    }

    private static string? Argument(IList<ExecuteParameter> parameters, int position, string name)
    {
        var given = parameters.FirstOrDefault(HasTheName)
            ?? parameters.TakeWhile(parameter => parameter.Variable is null).ElementAtOrDefault(position);
        return (given?.ParameterValue as Literal)?.Value;

        bool HasTheName(ExecuteParameter parameter) =>
            name.Equals(parameter.Variable?.Name, StringComparison.OrdinalIgnoreCase);
    }

    private bool TryRename(IList<ExecuteParameter> parameters)
    {
        if (Argument(parameters, 0, "@objname") is not { } written
            || Argument(parameters, 1, "@newname") is not { } newName)
        {
            return false;
        }

        var name = QualifiedName.Parse(written.Replace("\"", "", StringComparison.Ordinal));
        var kind = Argument(parameters, 2, "@objtype")?.ToUpperInvariant();
        var owner = name.Parts.Count > 1 && kind != "OBJECT"
            ? Draft.Find(new QualifiedName([.. name.Parts.SkipLast(1)]))
            : null;
        if (kind is null or "OBJECT" && Draft.Find(name) is { } table)
        {
            run.Changes.RenameTable(table, new QualifiedName(table.Name.Parts[0], newName), Location);
        }
        else if (kind is null or "COLUMN" && owner?.FindColumn(name.Last) is { } column)
        {
            run.Changes.RenameColumn(owner, column, newName, Location);
        }
        else if (kind == "USERDATATYPE" && Draft.Aliases.TryGetValue(SchemaDraft.ShortName(name), out var alias))
        {
            run.Changes.DefineType(new QualifiedName([.. name.Parts.SkipLast(1), newName]), alias);
        }
        else if (kind == "COLUMN")
        {
            throw Diagnostics.Error(ErrorId.MissingColumn, Location, $"There is no column {name} to rename.");
        }
        else
        {
            var candidates = owner is null ? Draft.TablesIn(Draft.Qualify(name).Parts[0]) : [owner];
            RenameConstraint(candidates, name.Last, newName);
        }

        return true;
    }

    /// <summary>
    /// One that had no name here keeps none, so that dropping it by its new name still costs the keys that it may be.
    /// </summary>
    private void RenameConstraint(List<DraftTable> tables, string name, string newName)
    {
        foreach (var table in tables)
        {
            table.ConstraintsCalled(name).ToList().ForEach(each => run.Changes.RenameConstraint(table, each, newName));
        }
    }
}
