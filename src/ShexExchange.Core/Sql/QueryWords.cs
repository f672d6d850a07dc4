namespace ShexExchange.Sql;

/// <summary>
/// Which tables and columns a setting's query may read, judged by the names in it. It errs on the side of more.
/// </summary>
internal sealed class QueryWords(string sql)
{
    public bool MayRead(string column) =>
        Mentions(column) || Mentions("NATURAL") || Mentions("COLUMNS") || !Mentions("SELECT")
        || sql.Replace("(*)", "", StringComparison.Ordinal).Contains('*', StringComparison.Ordinal);

    public bool Mentions(string name)
    {
        var spelled = name.Replace("\"", "\"\"", StringComparison.Ordinal);
        for (var at = Next(0); at >= 0; at = Next(at + 1))
        {
            if (!IsWordCharacter(at - 1) && !IsWordCharacter(at + spelled.Length))
            {
                return true;
            }
        }

        return false;

        int Next(int start) =>
            start < sql.Length ? sql.IndexOf(spelled, start, StringComparison.OrdinalIgnoreCase) : -1;
    }

    private bool IsWordCharacter(int at) =>
        at >= 0 && at < sql.Length && (char.IsLetterOrDigit(sql[at]) || sql[at] == '_');
}
