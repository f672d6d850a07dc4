using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Text;

/// <summary>Reads a whole JSON text into a <see cref="JsonTree"/>, counting lines and columns as it goes.</summary>
internal sealed class JsonParser(SourceText source, ReadOnlyMemory<byte> text, Limit nesting, Operation operation)
{
    private static readonly Limit Size = new(2_000_000_000, "bytes in one JSON text");

    private int _offset;
    private int _line = 1;
    private int _column = 1;

    public static ReadOnlyMemory<byte> BytesOf(SourceText source, Operation operation) =>
        source.ReadBytes(Size, source.Name, operation);

    /// <param name="isLenient">Whether comments and trailing commas are let through.</param>
    public JsonTree Parse(bool isLenient)
    {
        CheckUtf8();
        var reader = new Utf8JsonReader(text.Span, new JsonReaderOptions
        {
            MaxDepth = int.MaxValue,
            AllowTrailingCommas = isLenient,
            CommentHandling = isLenient ? JsonCommentHandling.Skip : JsonCommentHandling.Disallow,
        });
        try
        {
            reader.Read();
            var root = ReadValue(ref reader);
            reader.Read();
            return root;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            string[] adviceForProgrammers =
                [" LineNumber:", " Change the reader options", " Expected the input to"];
            var reason = error.Message.Split(adviceForProgrammers, StringSplitOptions.None)[0];
            throw Diagnostics.SyntaxError(
                error is JsonException fault ? PlaceOf(fault) : MoveTo(reader.TokenStartIndex),
                $"This is not valid JSON. {Wording.Printable(reason)}");
        }
    }

    private void CheckUtf8()
    {
        if (!Utf8.IsValid(text.Span))
        {
            var valid = 0;
            while (Rune.DecodeFromUtf8(text.Span[valid..], out _, out var length) == OperationStatus.Done)
            {
                valid += length;
            }

            var place = MoveTo(valid);
            throw Utf8Text.NotUtf8($"{place}:{place.Column}", source);
        }
    }

    private JsonTree ReadValue(ref Utf8JsonReader reader)
    {
        operation.ThrowIfStopped();
        var (kind, place) = (reader.TokenType, MoveTo(reader.TokenStartIndex));
        if (kind is JsonTokenType.StartArray or JsonTokenType.StartObject && reader.CurrentDepth >= nesting.Most)
        {
            throw nesting.Exceeded(place);
        }

        return new JsonTree(kind, place, kind switch
        {
            JsonTokenType.StartArray => ReadItems(ref reader),
            JsonTokenType.StartObject => ReadMembers(ref reader),
            _ => ReadText(ref reader, place),
        });
    }

    private List<JsonTree> ReadItems(ref Utf8JsonReader reader)
    {
        var items = new List<JsonTree>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(ReadValue(ref reader));
        }

        return items;
    }

    private OrderedDictionary<string, JsonTree> ReadMembers(ref Utf8JsonReader reader)
    {
        var members = new OrderedDictionary<string, JsonTree>();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
        {
            var place = MoveTo(reader.TokenStartIndex);
            var name = ReadText(ref reader, place);
            reader.Read();
            members[name] = members.ContainsKey(name)
                ? throw Diagnostics.SyntaxError(place, $"This object has {Wording.Quote(name)} already.")
                : ReadValue(ref reader);
        }

        return members;
    }

    private static string ReadText(ref Utf8JsonReader reader, SourceLocation place)
    {
        // No character takes more bytes than an escape, so a longer text is refused before it is decoded.
        const int LongestCharacter = 6;
        CharacterWindow.CheckTokenLength(reader.ValueSpan.Length / LongestCharacter, place);
        var text = reader.TokenType is JsonTokenType.String or JsonTokenType.PropertyName
            ? reader.GetString()!
            : Encoding.UTF8.GetString(reader.ValueSpan);
        CharacterWindow.CheckTokenLength(text.Length, place);
        return text;
    }

    /// <summary>Turns offsets, which only grow, into lines and columns.</summary>
    private SourceLocation MoveTo(long offset)
    {
        var bytes = text.Span;
        for (; _offset < Math.Min(offset, bytes.Length); _offset++)
        {
            var current = bytes[_offset];
            if (current == '\n' || (current == '\r' && !bytes[(_offset + 1)..].StartsWith((byte)'\n')))
            {
                (_line, _column) = (_line + 1, 1);
            }
            else if (!Utf8Text.IsContinuation(current))
            {
                _column++;
            }
        }

        return new SourceLocation(source, _line, _column);
    }

    /// <summary>The reader counts only line feeds, and bytes.</summary>
    private SourceLocation PlaceOf(JsonException error)
    {
        var lineStart = 0;
        for (var line = 0; line < error.LineNumber; line++)
        {
            lineStart += text.Span[lineStart..].IndexOf((byte)'\n') + 1;
        }

        return MoveTo(lineStart + (error.BytePositionInLine ?? 0));
    }
}
