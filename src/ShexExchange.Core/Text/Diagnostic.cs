using ShexExchange.Errors;

namespace ShexExchange.Text;

/// <summary>One mistake in a text, with its place.</summary>
public sealed record Diagnostic
{
    private const int Width = 100;

    internal Diagnostic(ErrorId id, SourceLocation location, string message, string? hint) =>
        (Id, Location, Message, Hint) = (id, location, message, hint);

    public string? File => Location.File;

    public int Line => Location.Line;

    public int Column => Location.Column;

    public string Message { get; }

    public string? Hint { get; }

    public string LineText { get; internal init; } = "";

    internal ErrorId Id { get; }

    internal SourceLocation Location { get; }

    public override string ToString()
    {
        var text = $"{Location}:{Column}  {Message}{(Hint is null ? "" : " " + Hint)}";
        var start = Column > Width ? Column - (Width / 2) : 0;
        if (start >= LineText.Length)
        {
            return text;
        }

        var excerpt = LineText.Substring(start, Math.Min(LineText.Length - start, Width + 20));
        var visible = string.Concat(excerpt.Select(c => char.IsControl(c) ? ' ' : c));
        return $"{text}\n    {visible}\n    {new string(' ', Math.Max(0, Column - 1 - start))}^";
    }
}
