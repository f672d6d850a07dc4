using System.Globalization;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using ShexExchange.Collections;
using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>
/// <c>UPPER</c> or <c>LOWER</c>, by Unicode's simple mapping. One character gives one, so <c>ß</c> stays as it is.
/// </summary>
internal sealed record ChangeCase(bool ToUpper) : NormalizingFunction(ToUpper ? "upper" : "lower")
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result)
    {
        var room = result.Reserve(text.Length);
        _ = ToUpper ? Ascii.ToUpper(text, room, out var plain) : Ascii.ToLower(text, room, out plain);
        result.Length += plain;
        for (text = text[plain..]; !text.IsEmpty;)
        {
            Rune.DecodeFromUtf8(text, out var character, out var length);
            var written = Map(character).EncodeToUtf8(result.Reserve(4));
            result.Length += written;
            text = text[length..];
        }
    }

    /// <summary>.NET leaves out the three mappings that lead into ASCII from outside it.</summary>
    private Rune Map(Rune character) => (character.Value, ToUpper) switch
    {
        ('ı', true) => new Rune('I'),
        ('ſ', true) => new Rune('S'),
        ('İ', false) => new Rune('i'),
        (_, true) => Rune.ToUpperInvariant(character),
        (_, false) => Rune.ToLowerInvariant(character),
    };
}

/// <summary>Without the spaces at either end. Tabs and other white space stay.</summary>
internal sealed record Trim() : NormalizingFunction("trim")
{
    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) => result.Append(text.Trim((byte)' '));
}

/// <summary>The number of code points.</summary>
internal sealed record CharacterCount() : Function("length", ValueKind.Integer, IsInjective: false)
{
    public override (long Least, long Most)? Bounds => (0, int.MaxValue);

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        var count = 0;
        for (var text = operands[0]; !text.IsEmpty; text = CodePoints.Skip(text, 1))
        {
            count++;
        }

        result.AppendInteger(count);
        return true;
    }
}

/// <summary>
/// The code points from a position, which counts from 1, and at most so many. As in standard SQL, positions before the
/// first count toward the length.
/// </summary>
internal sealed record Substring() : Function("substring", ValueKind.Text, IsInjective: false)
{
    public override Expression Typed(IReadOnlyList<Expression> arguments) =>
        Of(
            [
                arguments[0],
                .. arguments.Skip(1).Select(each => each.IsWhole ? each : each.ConvertedTo(ValueKind.Integer)),
            ]);

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        var start = Int128.Parse(operands[1], CultureInfo.InvariantCulture);
        var first = Int128.Max(start, 1);
        var rest = CodePoints.Skip(operands[0], int.CreateSaturating(first - 1));
        var count = operands.Count > 2 ? Int128.Parse(operands[2], CultureInfo.InvariantCulture) : (Int128?)null;
        var taken = count is null ? int.MaxValue : int.CreateSaturating(Int128.Max(count.Value, 0) - (first - start));
        result.Append(rest[..^CodePoints.Skip(rest, taken).Length]);
        return true;
    }
}

/// <summary>With each occurrence of the second text replaced by the third. The empty text occurs nowhere.</summary>
internal sealed record Replace() : Function("replace", ValueKind.Text, IsInjective: false)
{
    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        var rest = operands[0];
        var sought = operands[1];
        while (!sought.IsEmpty && rest.IndexOf(sought) is >= 0 and var place)
        {
            result.Append(rest[..place]);
            result.Append(operands[2]);
            rest = rest[(place + sought.Length)..];
        }

        result.Append(rest);
        return true;
    }
}

/// <summary>
/// The SHA-256 of a text's UTF-8, in lower-case hexadecimal. No two texts are known to share one, but that is no proof.
/// </summary>
internal sealed record Sha256() : TextFunction("sha256", IsInjective: false)
{
    public override bool CanGive(string result) =>
        result.Length == 2 * SHA256.HashSizeInBytes && result.All(char.IsAsciiHexDigitLower);

    protected override void Evaluate(ReadOnlySpan<byte> text, ByteBuffer result) =>
        result.Append(Convert.ToHexStringLower(SHA256.HashData(text)));
}

/// <summary>SQL's <c>LIKE</c>, in which case and trailing spaces count, and <c>_</c> is one code point.</summary>
/// <param name="Escape">Makes the character after it plain. It is in ASCII.</param>
internal sealed record Like(char? Escape = null) : Function("like", ValueKind.Boolean, IsInjective: false)
{
    public override string? Option => Escape?.ToString();

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        result.Append(Matches(operands[0], operands[1]) ? "true"u8 : "false"u8);
        return true;
    }

    /// <summary>After a mismatch only the last <c>%</c> takes more, so no pattern takes exponential time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Matches(ReadOnlySpan<byte> text, ReadOnlySpan<byte> pattern)
    {
        ReadOnlySpan<byte> textAtWildcard = [], afterWildcard = [];
        while (!text.IsEmpty || !pattern.IsEmpty)
        {
            var isEscaped = pattern.Length > 1 && pattern[0] == Escape;
            pattern = isEscaped ? pattern[1..] : pattern;
            if (!isEscaped && pattern is [(byte)'%', ..])
            {
                afterWildcard = pattern = pattern[1..];
                textAtWildcard = text;
            }
            else if (!text.IsEmpty && !isEscaped && pattern is [(byte)'_', ..])
            {
                text = CodePoints.Skip(text, 1);
                pattern = pattern[1..];
            }
            else if (!text.IsEmpty && pattern.StartsWith(text[0]))
            {
                text = text[1..];
                pattern = pattern[1..];
            }
            else if (textAtWildcard.IsEmpty)
            {
                return false;
            }
            else
            {
                text = textAtWildcard = CodePoints.Skip(textAtWildcard, 1);
                pattern = afterWildcard;
            }
        }

        return true;
    }
}

/// <summary>Whether the first text is one of the pieces into which <c>SPLIT</c> cuts the second.</summary>
/// <param name="Separator">It is not empty.</param>
internal sealed record IsPieceOf(string Separator) : Function("is_piece_of", ValueKind.Boolean, IsInjective: false)
{
    public override string Option => Separator;

    public IEnumerable<string> PiecesOf(string text) =>
        text.Split(Separator, StringSplitOptions.RemoveEmptyEntries).Distinct();

    protected override bool TryEvaluate(Operands operands, ByteBuffer result)
    {
        var isPiece = PiecesOf(Encoding.UTF8.GetString(operands[1])).Contains(Encoding.UTF8.GetString(operands[0]));
        result.Append(isPiece ? "true"u8 : "false"u8);
        return true;
    }
}

file static class CodePoints
{
    /// <summary>What follows the first so many code points of a text in UTF-8.</summary>
    public static ReadOnlySpan<byte> Skip(ReadOnlySpan<byte> text, int count)
    {
        for (; count > 0 && !text.IsEmpty; count--)
        {
            Rune.DecodeFromUtf8(text, out _, out var length);
            text = text[length..];
        }

        return text;
    }
}
