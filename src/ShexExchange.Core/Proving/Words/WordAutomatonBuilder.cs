using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Proving;

/// <summary>
/// Makes a word's automaton. Each slot stands for the canonical texts of its kind of value, which are given as a small
/// regular expression, as the slot's encoding writes them.
/// </summary>
internal sealed class WordAutomatonBuilder
{
    private const string HexDigits = "0123456789ABCDEF";
    private const string Date = "####-[01]#-[0-3]#";
    private const string Time = "[0-2]#:[0-5]#:[0-6]#([.]#+)?";
    private const string Offset = "(Z|[-+][0-2]#:[0-5]#)";

    private readonly List<WordPosition> _positions = [];

    // The symbol that is being added, and how far its pattern has been read.
    private int _symbol = -1;
    private ArgumentEncoding _encoding;
    private string _pattern = "";
    private int _next;

    private WordAutomatonBuilder()
    {
    }

    /// <param name="allowEmpty">Whether a value may be the empty string.</param>
    public static WordAutomaton Build(Word word, ICellValues cells, bool allowEmpty)
    {
        var builder = new WordAutomatonBuilder();
        var whole = builder.Single(characters: 0);
        foreach (var symbol in word.Symbols)
        {
            var part = builder.Add(symbol, cells);
            whole = Then(whole, allowEmpty ? part : part with { MayBeEmpty = false });
        }

        whole.Last.ForEach(position => position.IsFinal = true);
        return new WordAutomaton(builder._positions[0], builder._positions.Count);
    }

    /// <summary>The canonical texts of a kind. <c>#</c> is a digit; the rest is as in any regular expression.</summary>
    private static string PatternOf(ValueKind kind) => kind switch
    {
        ValueKind.Integer => "0|-?[1-9]#*",
        ValueKind.Decimal => "-?(0|[1-9]#*)([.]#*[1-9])?",
        ValueKind.Double => "-?#[.]#+E-?#+|-?INF|NaN",
        ValueKind.Boolean => "true|false",
        ValueKind.Date => Date,
        ValueKind.Time => $"{Time}{Offset}?",
        ValueKind.DateTime => $"{Date}T{Time}",
        ValueKind.DateTimeOffset => $"{Date}T{Time}{Offset}",
        ValueKind.Binary => "([0-9A-F][0-9A-F])*",
        ValueKind.Uuid =>
            "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx".Replace("x", "[0-9a-f]", StringComparison.Ordinal),
        ValueKind.Text => ".*",
    };

    private static UInt128 SetOf(char character) => WordPosition.SetOf(character);

    /// <param name="ranges">What stands between square brackets, such as <c>0-9A-F</c>.</param>
    private static UInt128 SetOf(ReadOnlySpan<char> ranges)
    {
        UInt128 set = 0;
        for (var i = 0; i < ranges.Length; i++)
        {
            var from = ranges[i];
            if (i + 2 < ranges.Length && ranges[i + 1] == '-')
            {
                i += 2;
            }

            set |= (SetOf(ranges[i]) << 1) - SetOf(from);
        }

        return set;
    }

    private static Fragment Then(Fragment a, Fragment b)
    {
        a.Last.ForEach(position => position.Next.AddRange(b.First));
        return new Fragment(
            a.MayBeEmpty ? [.. a.First, .. b.First] : a.First,
            b.MayBeEmpty ? [.. a.Last, .. b.Last] : b.Last,
            a.MayBeEmpty && b.MayBeEmpty);
    }

    private static Fragment Either(Fragment a, Fragment b) =>
        new([.. a.First, .. b.First], [.. a.Last, .. b.Last], a.MayBeEmpty || b.MayBeEmpty);

    private Fragment Add(Symbol symbol, ICellValues cells)
    {
        _symbol++;
        if (!symbol.IsSlot)
        {
            return Single(SetOf(symbol.Character), symbol.Character);
        }

        (_encoding, _pattern, _next) = (symbol.Encoding, PatternOf(cells.KindOf(symbol.Cell)), 0);
        return ReadChoice();
    }

    private Fragment Single(UInt128 characters, char? only = null)
    {
        _positions.Add(new WordPosition(_positions.Count, _symbol, characters, only));
        return new Fragment([_positions[^1]], [_positions[^1]], MayBeEmpty: false);
    }

    private bool Take(char expected)
    {
        var isThere = _next < _pattern.Length && _pattern[_next] == expected;
        _next += isThere ? 1 : 0;
        return isThere;
    }

    private Fragment ReadChoice()
    {
        var sequence = new Fragment([], [], MayBeEmpty: true);
        while (_next < _pattern.Length && _pattern[_next] is not ('|' or ')'))
        {
            sequence = Then(sequence, ReadRepetition());
        }

        return Take('|') ? Either(sequence, ReadChoice()) : sequence;
    }

    private Fragment ReadRepetition()
    {
        var part = ReadUnit();
        var isStar = Take('*');
        if (isStar || Take('+'))
        {
            Then(part, part);
        }

        return isStar || Take('?') ? part with { MayBeEmpty = true } : part;
    }

    private Fragment ReadUnit()
    {
        switch (_pattern[_next++])
        {
            case '(':
                var group = ReadChoice();
                _next++;
                return group;
            case '[':
                var start = _next;
                _next = _pattern.IndexOf(']', start) + 1;
                return Encoded(SetOf(_pattern.AsSpan(start, _next - 1 - start)));
            case '.':
                return Encoded(UInt128.MaxValue);
            case '#':
                return Encoded(SetOf("0-9"));
            case var character:
                return Encoded(SetOf(character));
        }
    }

    /// <summary>One of these characters as the slot's encoding writes it: as it is, or escaped in hex.</summary>
    private Fragment Encoded(UInt128 characters)
    {
        if (_encoding.Escape() is not { } escape)
        {
            return Single(characters);
        }

        var (kept, hexPairs) = (UInt128.Zero, new Fragment([], [], MayBeEmpty: false));
        for (var high = 0; high < 8; high++)
        {
            UInt128 lowDigits = 0;
            for (var code = (char)(16 * high); code < 16 * (high + 1); code++)
            {
                if ((characters & SetOf(code)) == 0)
                {
                    continue;
                }

                // The last bit stands for many characters, of which some may be kept and others are not.
                var isBeyond = code == WordPosition.Beyond;
                var isKept = _encoding.Keeps(isBeyond ? WordPosition.SampleBeyond : code);
                kept |= isKept ? SetOf(code) : 0;
                lowDigits |= !isKept || isBeyond ? SetOf(HexDigits[code % 16]) : 0;
            }

            if (lowDigits != 0)
            {
                hexPairs = Either(hexPairs, Then(Single(SetOf(HexDigits[high])), Single(lowDigits)));
            }
        }

        if (hexPairs.First.Count == 0)
        {
            return Single(kept);
        }

        // Only text has characters beyond ASCII, and it repeats, so one byte at a time will do.
        if (characters == UInt128.MaxValue)
        {
            hexPairs = Either(hexPairs, Then(Single(SetOf("89A-F")), Single(SetOf("0-9A-F"))));
        }

        return Either(Single(kept), Then(Single(SetOf(escape)), hexPairs));
    }

    /// <summary>A part of the automaton: the positions at which its texts can begin and end.</summary>
    private sealed record Fragment(List<WordPosition> First, List<WordPosition> Last, bool MayBeEmpty);
}
