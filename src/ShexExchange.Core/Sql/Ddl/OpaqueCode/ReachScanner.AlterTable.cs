using ShexExchange.Relational;

namespace ShexExchange.Sql;

internal sealed partial class ReachScanner
{
    /// <summary>
    /// T-SQL needs no semicolon, but it reserves these words and none stands in an <c>ALTER TABLE</c>.
    /// </summary>
    private const string EndsInTransactSql =
        "; TABLE SELECT INSERT EXEC EXECUTE DECLARE PRINT BEGIN FETCH WHILE RAISERROR CREATE";

    private const string Verbs = "ADD DROP ALTER RENAME NOCHECK INHERIT";
    private const string HarmlessVerbs = "CHECK VALIDATE REBUILD SWITCH ATTACH DETACH NO SPLIT MERGE";

    /// <summary>Where the <c>ALTER TABLE</c> that was read last ends.</summary>
    private int _endOfActions;

    private void ReadActions(QualifiedName table, SqlCursor code)
    {
        var isTransactSql = IsTransactSql(code);
        code.AcceptAny("*", "WITH CHECK", "WITH NOCHECK");
        var actions = code.Until(isTransactSql ? EndsInTransactSql : "; TABLE").Items();
        _endOfActions = code.Peek().Start;
        if (actions.Count == 0 && Hole.IsIn(table.Last))
        {
            Add(Harm.Table, table);
        }

        // In T-SQL, one verb serves a whole list.
        var verb = "";
        foreach (var action in actions.Where(action => !action.AtEnd))
        {
            var continues = isTransactSql && verb != "" && !action.Peek().IsOneOf(Verbs);
            if (continues || !(TableActions.IsHarmless(action) || action.Peek().IsOneOf(HarmlessVerbs)))
            {
                verb = continues ? verb : action.Next().Text.ToUpperInvariant();
                ReadAction(table, verb, action);
            }
            else
            {
                verb = "HARMLESS";
            }
        }
    }

    private void ReadAction(QualifiedName table, string verb, SqlCursor action)
    {
        switch (verb)
        {
            case "HARMLESS":
            case "DISABLE" when action.At("ROW") || IsTransactSql(action):
                break;
            case "ADD":
                ReadAddition(table, action);
                break;
            case "DROP" when !action.Peek().IsOneOf("PRIMARY FOREIGN UNIQUE"):
                ReadRemoval(table, action);
                break;
            case "ALTER" when action.AcceptAny("CONSTRAINT", "INDEX"):
                Add(Harm.Constraint, table, NameAt(action).Last);
                break;
            case "RENAME" or "SET":
                ReadRename(table, action);
                break;
            case "ALTER":
                ReadColumnChange(table, action);
                break;
            case "NOCHECK" or "DISABLE":
                Add(Harm.ForeignKeys, table);
                break;
            case "ENABLE":
                Add(Harm.HiddenRows, table);
                break;
            case "INHERIT":
                Add(Harm.Table, table);
                Add(Harm.Heir, NameAt(action));
                break;
            default:
                Add(Harm.Table, table);
                break;
        }
    }

    private void ReadAddition(QualifiedName table, SqlCursor action)
    {
        var isConstraint = action.Accept("CONSTRAINT") && action.TryQualifiedName() is not null;
        if (action.Peek().IsOneOf("DEFAULT CHECK") || action.At("PERIOD FOR"))
        {
            return;
        }

        reach.MayAdd = true;
        if (!isConstraint && !action.Peek().IsOneOf("PRIMARY UNIQUE FOREIGN"))
        {
            action.Accept("COLUMN");
            reach.Additions.Add((SubjectKind.Column, table, NameAt(action).Last));
        }
    }

    /// <param name="action">What follows <c>RENAME</c>, or <c>SET</c> before <c>SCHEMA</c>.</param>
    private void ReadRename(QualifiedName table, SqlCursor action)
    {
        if (action.AcceptAny("TO", "SCHEMA"))
        {
            var name = action.Previous.Is("TO")
                ? new QualifiedName([.. table.Parts.SkipLast(1), NameAt(action).Last])
                : new QualifiedName(NameAt(action).Last, table.Last);
            Add(Harm.Table, table);
            reach.Additions.Add((SubjectKind.Table, name, name.Last));
            return;
        }

        var isConstraint = action.Accept("CONSTRAINT");
        action.Accept("COLUMN");
        Add(isConstraint ? Harm.Constraint : Harm.Column, table, NameAt(action).Last);
        action.Accept("TO");
        reach.Additions.Add((isConstraint ? SubjectKind.Constraint : SubjectKind.Column, table, NameAt(action).Last));
    }

    /// <summary>With no word for what it is, it is a column in PostgreSQL and in T-SQL may be either.</summary>
    private void ReadRemoval(QualifiedName table, SqlCursor action)
    {
        Harm[] harms = action.Accept("CONSTRAINT") ? [Harm.Constraint]
            : action.Accept("COLUMN") ? [Harm.Column]
            : action.Accept("INDEX") ? [Harm.Index]
            : IsTransactSql(action) ? [Harm.Constraint, Harm.Column]
            : [Harm.Column];
        if (!action.AtEnd && !action.At("PERIOD FOR"))
        {
            var name = NameAt(action).Last;
            Array.ForEach(harms, harm => Add(harm, table, name));
        }
    }

    private void ReadColumnChange(QualifiedName table, SqlCursor action)
    {
        action.Accept("COLUMN");
        var column = NameAt(action).Last;
        if (action.At("SET NOT NULL"))
        {
            reach.MayAdd = true;
        }
        else if (!action.Peek(1).IsOneOf("DEFAULT STATISTICS STORAGE HIDDEN"))
        {
            Add(Harm.Column, table, column);
        }
    }
}
