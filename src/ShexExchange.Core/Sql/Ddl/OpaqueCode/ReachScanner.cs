using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>
/// Finds what the statements in some code can touch. It needs no more than their first words, so the code may be of
/// any dialect, may have holes, and may be a mere fragment. Its strings are not looked into.
/// </summary>
internal sealed partial class ReachScanner(Reach reach)
{
    private string _lastIndex = Hole.Any;

    public void Scan(SqlCursor code)
    {
        for (; !code.AtEnd; code.Next())
        {
            if (code.Peek().IsName)
            {
                reach.Names.Add(code.Peek().Text);
                ReadStatement(code.Copy(), code.Previous);
            }
        }
    }

    private static QualifiedName NameAt(SqlCursor code)
    {
        while (code.AcceptAny("IF EXISTS", "IF NOT EXISTS", "ONLY", "CONCURRENTLY"))
        {
        }

        return code.TryQualifiedName() ?? Touch.AnyTable;
    }

    private static bool IsTransactSql(SqlCursor code) => code.Sql.Dialect.IsTransactSql;

    private static bool AtHole(SqlCursor code) => code.Peek().IsName && Hole.IsIn(code.Peek().Text);

    private void ReadStatement(SqlCursor code, SqlToken previous)
    {
        var isInActions = code.Peek().Start < _endOfActions;
        if (code.AcceptAny("ALTER TABLE", "ALTER FOREIGN TABLE"))
        {
            ReadActions(NameAt(code), code);
        }
        else if (!isInActions && (code.Peek(1).IsOneOf("CONSTRAINT COLUMN") || code.At("RENAME TO"))
            && code.Peek().IsOneOf("DROP ALTER NOCHECK RENAME"))
        {
            // The rest of the statement is in another string.
            ReadActions(Touch.AnyTable, code);
        }
        else if (code.Accept("DROP"))
        {
            ReadDrop(code, isInActions);
        }
        else if (code.Accept("ALTER"))
        {
            ReadAlter(code, isInActions);
        }
        else if (code.Accept("CREATE"))
        {
            ReadCreate(code);
        }
        else if (!previous.IsOneOf("DROP ALTER NOCHECK CHECK VALIDATE") && code.Accept("CONSTRAINT"))
        {
            AddConstraintName(NameAt(code).Last);
        }
        else if (code.Accept("DROP_EXISTING"))
        {
            Add(Harm.Index, Touch.AnyTable, _lastIndex);
        }
        else if (code.AcceptAny("RENAME OBJECT ::", "RENAME OBJECT", "RENAME TABLE"))
        {
            Add(Harm.Table, NameAt(code));
        }
        else if (code.Accept("INHERITS ("))
        {
            ReadNames(code, parent => Add(Harm.Heir, parent));
        }
        else if (code.Accept("FILTER PREDICATE") && !previous.Is("DROP"))
        {
            code.Until("ON");
            code.Next();
            Add(Harm.HiddenRows, NameAt(code));
        }
        else if (IsTransactSql(code) ? code.AcceptAny("EXEC", "EXECUTE") : code.Accept("CALL"))
        {
            ReadCall(code);
        }
    }

    private void ReadCall(SqlCursor code)
    {
        if (code.Peek(1).Is("="))
        {
            code.Next();
            code.Next();
        }

        if (!code.Peek().IsOneOf("AS ON TO") && code.TryQualifiedName()?.Last is [not '@', ..] name)
        {
            reach.Procedures.Add(name);
        }
    }

    private void ReadCreate(SqlCursor code)
    {
        code.AcceptAny("UNLOGGED", "FOREIGN", "VIRTUAL");
        var isUnique = code.Accept("UNIQUE");
        code.AcceptAny("CLUSTERED", "NONCLUSTERED");
        code.Accept("COLUMNSTORE");
        if (code.Accept("TABLE") && NameAt(code) is { Last: not ['#', ..] } table)
        {
            reach.Additions.Add((SubjectKind.Table, table, table.Last));
            reach.MayAdd = true;
        }
        else if (code.Accept("INDEX"))
        {
            _lastIndex = NameAt(code).Last;
            AddConstraintName(_lastIndex);
            reach.MayAdd |= isUnique;
        }
    }

    private void ReadDrop(SqlCursor code, bool isInActions)
    {
        if (code.AcceptAny("TABLE", "FOREIGN TABLE"))
        {
            ReadNames(code, table => Add(Harm.Drop, table));
        }
        else if (code.AcceptAny("VIEW", "MATERIALIZED VIEW"))
        {
            ReadNames(code, view => reach.Touches.UnionWith(Hole.IsIn(view.Last) ? [] : [new Touch(Harm.Drop, view)]));
        }
        else if (code.Accept("INDEX"))
        {
            ReadNames(code, index => Add(Harm.Index, code.Accept("ON") ? NameAt(code) : Touch.AnyTable, index.Last));
        }
        else if (code.Peek().IsOneOf("SCHEMA OWNED DATABASE") || (AtHole(code) && !isInActions)
            || (code.Peek().IsOneOf("TYPE DOMAIN COLLATION") && code.Until(";").Has("CASCADE") && !isInActions))
        {
            Add(Harm.Table, Touch.AnyTable);
        }
    }

    private void ReadAlter(SqlCursor code, bool isInActions)
    {
        if (code.Accept("INDEX"))
        {
            var index = NameAt(code).Last;
            var table = code.Accept("ON") ? NameAt(code) : Touch.AnyTable;
            if (code.Accept("RENAME TO"))
            {
                Add(Harm.Constraint, table, index);
                AddConstraintName(NameAt(code).Last);
            }
            else if (code.At("DISABLE") || AtHole(code))
            {
                // If it is the clustered one, all the others go with it.
                Add(Harm.Constraint, table);
            }
        }
        else if (code.Accept("SCHEMA") && code.TryQualifiedName() is not null && !code.At("OWNER"))
        {
            Add(Harm.Table, code.AcceptAny("TRANSFER OBJECT ::", "TRANSFER") ? NameAt(code) : Touch.AnyTable);
        }
        else if (AtHole(code) && !isInActions)
        {
            Add(Harm.Table, Touch.AnyTable);
        }
    }

    private static void ReadNames(SqlCursor code, Action<QualifiedName> take)
    {
        do
        {
            take(NameAt(code));
        }
        while (code.Accept(","));
    }

    private void AddConstraintName(string name) => reach.Additions.Add((SubjectKind.Constraint, Touch.AnyTable, name));

    private void Add(Harm harm, QualifiedName table, string part = Hole.Any)
    {
        if (!table.Last.StartsWith('#'))
        {
            reach.Touches.Add(new Touch(harm, table, part));
        }
    }
}
