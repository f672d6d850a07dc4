using System.Buffers;
using ShexExchange.IO;

namespace ShexExchange.Sources;

/// <summary>Writes rejected values as CSV. They are a user's text, which a spreadsheet must not run.</summary>
internal sealed class RejectFile : IDisposable
{
    private const string Header = "Table,Row,Key,Column,Value,Reason";

    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");
    private static readonly SearchValues<char> InNumber = SearchValues.Create("0123456789.");

    private readonly StreamWriter _text;

    private RejectFile(StreamWriter text) => _text = text;

    public static RejectFile Begin(Stream output)
    {
        var text = new StreamWriter(output, OutputFile.Utf8, bufferSize: 1 << 14, leaveOpen: true);
        text.Write(Header + '\n');
        return new RejectFile(text);
    }

    /// <summary>
    /// Whether a file there is anything but an earlier list. It may be one of the export's own inputs.
    /// </summary>
    public static bool WouldDestroy(string path)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 })
        {
            return false;
        }

        using var content = new StreamReader(InputFile.Open(path));
        var start = new char[Header.Length];
        return !start.AsSpan(0, content.ReadBlock(start)).SequenceEqual(Header);
    }

    public void Write(RejectedValue rejected)
    {
        var row = rejected.GoesByKey ? "" : rejected.Source.Feed.NumberOf(rejected.Position);
        ReadOnlySpan<string> firstCells = [rejected.Source.Name, row, rejected.Key, rejected.Column, rejected.Value];
        foreach (var text in firstCells)
        {
            _text.Write(Cell(text));
            _text.Write(',');
        }

        _text.Write(Cell(rejected.Reason));
        _text.Write('\n');
    }

    public void Dispose() => _text.Dispose();

    /// <summary>A spreadsheet takes a cell that begins with an apostrophe for text.</summary>
    private static string Cell(string text)
    {
        text = MayRunAsFormula(text) ? "'" + text : text;
        var isQuoted = text.AsSpan().ContainsAny(Separators) || text is [' ', ..] or [.., ' '];
        return isQuoted ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private static bool MayRunAsFormula(string text) => text.AsSpan().TrimStart() switch
    {
        _ when text is ['\t' or '\r', ..] => true,
        ['-', .. var number] => number.IsEmpty || number.ContainsAnyExcept(InNumber),
        ['=' or '+' or '@' or '＝' or '＋' or '－' or '＠', ..] => true,
        _ => false,
    };
}
