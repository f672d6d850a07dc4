using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Mistakes in the meaning of a setting, as opposed to its syntax.</summary>
internal static class Mistakes
{
    public static ExchangeException At(SourceLocation location, string message, string? hint = null) =>
        Diagnostics.Error(ErrorId.InvalidSetting, location, message, hint);

    /// <summary>How a message about one place names another: by its line, and its file if that differs.</summary>
    public static string SeenFrom(this SourceLocation other, SourceLocation here) =>
        other.Source == here.Source ? $"line {other.Line}" : $"line {other.Line} of {other.Source?.Name}";

    /// <summary>The column that a token names. Anything else is a mistake.</summary>
    public static Column RequireColumn(this Table table, Token name) =>
        table.FindColumn(name.Text) ?? throw At(
            name.Location,
            $"Table {table} has no column `{Wording.Printable(name.Text)}`.",
            Wording.DidYouMean(name.Text, table.Columns.Select(column => column.Name))
                ?? $"Its columns are {string.Join(", ", table.Columns)}.");
}
