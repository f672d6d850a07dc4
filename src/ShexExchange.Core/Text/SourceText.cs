using System.Text;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Text;

/// <summary>A text to parse: a file, which is streamed and may be of any size, or a string.</summary>
internal sealed class SourceText
{
    private readonly string? _content;

    private SourceText(string? path, string? content) => (Path, _content) = (path, content);

    /// <summary>The full path. Null for a text that was given directly.</summary>
    public string? Path { get; }

    /// <summary>What messages call it.</summary>
    public string Name { get; private init; } = "<text>";

    /// <summary>What paths in the text are relative to.</summary>
    public string Folder { get; private init; } = "";

    /// <param name="name">What messages call it, if its file's name would not tell it from others.</param>
    public static SourceText FromFile(string path, string? name = null)
    {
        var fullPath = System.IO.Path.GetFullPath(path);
        return new SourceText(fullPath, null)
        {
            Name = name ?? System.IO.Path.GetFileName(fullPath),
            Folder = System.IO.Path.GetDirectoryName(fullPath) ?? fullPath,
        };
    }

    public static SourceText FromString(string content, string? folder = null) =>
        new(null, content.TrimStart('\uFEFF')) { Folder = folder ?? Environment.CurrentDirectory };

    /// <summary>The text as UTF-8 with no mark, whatever it was saved as. The bytes are not yet checked.</summary>
    public Stream OpenUtf8() =>
        _content is null ? Utf8Text.Open(Path!) : new MemoryStream(Encoding.UTF8.GetBytes(_content));

    /// <summary>The whole of it, as <see cref="OpenUtf8"/> gives it.</summary>
    /// <param name="where">What the error calls it, if it is past the limit.</param>
    public ReadOnlyMemory<byte> ReadBytes(Limit size, string where, Operation operation)
    {
        using var stream = OpenUtf8();
        using var whole = new MemoryStream();
        var block = new byte[1 << 16];
        while (stream.Read(block) is > 0 and var count)
        {
            operation.ThrowIfStopped();
            size.Check(whole.Length + count, where);
            whole.Write(block, 0, count);
        }

        return whole.GetBuffer().AsMemory(0, (int)whole.Length);
    }

    public string ReadToEnd()
    {
        using var characters = CharacterWindow.Open(this);
        return characters.ReadToEnd();
    }

    /// <summary>The text of each line asked for, read again for a message. Empty if the file has gone.</summary>
    public Dictionary<int, string> Lines(IReadOnlySet<int> numbers)
    {
        const int LongestKept = 10_000;
        var lines = new Dictionary<int, string>();
        try
        {
            using var reader = new StreamReader(OpenUtf8());
            var line = new StringBuilder();
            for (int number = 1, previous = 0, c = 0; c >= 0 && lines.Count < numbers.Count; previous = c)
            {
                c = reader.Read();
                if (c is not ('\r' or '\n' or < 0))
                {
                    line.Append((char)c);
                    if (line.Length == LongestKept && numbers.Contains(number))
                    {
                        lines[number] = line.ToString();
                    }

                    line.Length = Math.Min(line.Length, LongestKept + 1);
                }
                else if (c != '\n' || previous != '\r')
                {
                    if (numbers.Contains(number))
                    {
                        lines.TryAdd(number, line.ToString());
                    }

                    line.Clear();
                    number++;
                }
            }
        }
        catch (ExchangeException)
        {
            // The fault being reported matters more than the one that keeps us from quoting it.
        }

        return lines;
    }
}
