using System.Globalization;
using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Rules;

namespace ShexExchange.Proving;

/// <summary>One fixed character, or a slot that holds the encoded value of a cell.</summary>
internal readonly record struct Symbol(char Character, int Cell = -1, ArgumentEncoding Encoding = ArgumentEncoding.None)
{
    public bool IsSlot => Cell >= 0;

    /// <summary>The value that fills this slot with exactly this text, if there is one.</summary>
    public string? Decode(string text)
    {
        if (Encoding.Escape() is not { } escape)
        {
            return text;
        }

        var (spelled, length) = (System.Text.Encoding.UTF8.GetBytes(text), 0);
        for (var i = 0; i < spelled.Length; i++)
        {
            var next = spelled[i];
            if (next == escape && i + 2 < spelled.Length)
            {
                var digits = spelled.AsSpan(i + 1, 2);
                _ = byte.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out next);
                i += 2;
            }

            spelled[length++] = next;
        }

        var value = System.Text.Encoding.UTF8.GetString(spelled, 0, length);
        return Encoding.Encode(value) == text ? value : null;
    }
}

/// <summary>The text of a term, as far as it is known: fixed characters, and slots for values that are not.</summary>
internal sealed class Word(Symbol[] symbols)
{
    public Symbol[] Symbols => symbols;

    public int Length => symbols.Length;

    /// <summary>Null if it has a slot.</summary>
    public string? FixedText
    {
        get
        {
            var text = new StringBuilder();
            foreach (var symbol in symbols)
            {
                if (symbol.IsSlot)
                {
                    return null;
                }

                text.Append(symbol.Character);
            }

            return text.ToString();
        }
    }

    /// <param name="cells">One for each of the template's arguments.</param>
    public static Word Of(Template template, int[] cells)
    {
        var spelled = new List<Symbol>();
        for (var i = 0; i < template.Parts.Count; i++)
        {
            AddText(spelled, template.Parts[i]);
            if (i < template.Slots.Count)
            {
                spelled.Add(new Symbol('\0', cells[template.Slots[i].Argument], template.Slots[i].Encoding));
            }
        }

        return new Word([.. spelled]);
    }

    public Word Slice(int start, int length) => new(symbols.AsSpan(start, length).ToArray());

    /// <summary>With what is known: constants are spelled out, and cells that are equal are one.</summary>
    public Word In(ICellValues cells)
    {
        var known = new List<Symbol>(symbols.Length);
        foreach (var symbol in symbols)
        {
            if (symbol.IsSlot && cells.ConstantOf(symbol.Cell) is { } constant)
            {
                var isPlain = symbol.Encoding == ArgumentEncoding.None;
                AddText(known, isPlain ? constant : symbol.Encoding.Encode(constant));
            }
            else
            {
                known.Add(symbol.IsSlot ? symbol with { Cell = cells.Find(symbol.Cell) } : symbol);
            }
        }

        return new Word([.. known]);
    }

    private static void AddText(List<Symbol> word, string text)
    {
        foreach (var character in text)
        {
            word.Add(new Symbol(character));
        }
    }
}

/// <summary>Two words that spell one text.</summary>
internal sealed record WordEquation(Word Left, Word Right)
{
    public bool IsTrivial => Left.Length + Right.Length == 0;

    /// <summary>With what is known, and without the beginning and the end that its sides share.</summary>
    public WordEquation In(ICellValues cells)
    {
        var (left, right) = (Left.In(cells), Right.In(cells));
        var (shortest, start, end) = (Math.Min(left.Length, right.Length), 0, 0);
        while (start < shortest && left.Symbols[start] == right.Symbols[start])
        {
            start++;
        }

        while (start + end < shortest && left.Symbols[^(end + 1)] == right.Symbols[^(end + 1)])
        {
            end++;
        }

        (left, right) = (left[start..^end], right[start..^end]);

        // A side with no slot stands on the right.
        return left.FixedText is null ? new WordEquation(left, right) : new WordEquation(right, left);
    }
}
