using ShexExchange.Text;

namespace ShexExchange.Sql;

/// <summary>A part of some SQL, such as one statement.</summary>
internal readonly record struct SqlSpan(SqlText Sql, int Start, int End)
{
    public string Text => Sql.Text[Start..End];

    public SourceLocation Location => Sql.Locate(Start);
}
