namespace ShexExchange.Sql;

internal sealed partial class DynamicSql
{
    private void ReadExecute(SqlCursor code)
    {
        var offset = code.Peek().Start;
        code.AcceptAny("EXEC", "EXECUTE");
        if (code.Peek().IsOneOf("AS ON TO FUNCTION PROCEDURE ,"))
        {
            return;
        }

        if (!_isTransactSql || code.At("("))
        {
            Use(offset, StringUse.Run, _values.Expression(code));
            return;
        }

        if (IsVariable(code.Peek()) && code.Peek(1).Is("="))
        {
            code.Next();
            code.Next();
        }

        var procedure = code.TryQualifiedName()?.Last.ToUpperInvariant();
        var arguments = ReadArguments(code);
        var first = arguments.Find(argument => argument.Name is null or "@STMT" or "@STATEMENT" or "@OBJNAME").Values;
        var all = arguments.SelectMany(argument => argument.Values).ToArray();
        switch (procedure)
        {
            case "SP_EXECUTESQL" or "SP_SQLEXEC":
                Use(offset, StringUse.Run, first ?? []);
                break;
            case "SP_MSFOREACHTABLE" or "SP_MSFOREACHDB":
                Use(offset, StringUse.Run, [.. all.Select(text => text.Replace("?", Hole.Any))]);
                break;
            case "SP_RENAME":
                Use(offset, StringUse.Rename, first ?? []);
                break;
            case null or ['@', ..]:
                Use(offset, StringUse.Run, StringValues.Unknown);
                break;
            case not ("SP_ADDEXTENDEDPROPERTY" or "SP_UPDATEEXTENDEDPROPERTY"):
                Use(offset, StringUse.Argument, all);
                break;
        }
    }

    private List<(string? Name, string[] Values)> ReadArguments(SqlCursor code)
    {
        var arguments = new List<(string?, string[])>();
        var hasMore = code.Peek().Kind is SqlTokenKind.String or SqlTokenKind.Number || IsVariable(code.Peek());
        for (; hasMore; hasMore = code.Accept(","))
        {
            var name = AtAssignment(code) ? code.Next().Text.ToUpperInvariant() : null;
            code.Accept("=");
            arguments.Add((name, _values.Expression(code)));
            if (code.Peek().IsOneOf("OUT OUTPUT"))
            {
                Note(code.Previous, code.Next());
            }
        }

        return arguments;
    }

    private void Use(int offset, StringUse use, string[] texts) =>
        _uses.AddRange(texts.DefaultIfEmpty(Hole.Any).Select(text => new UsedString(offset, use, text, Strings.Count)));
}
