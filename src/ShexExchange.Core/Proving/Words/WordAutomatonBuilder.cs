using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Analysis;

/// <summary>
/// The texts that a word can spell, as a position (Glushkov) automaton. It may accept too much, never too little: a slot that
/// occurs twice is two slots here, and any digits make a date.
/// </summary>
internal sealed class WordAutomaton
{
    /// <summary>A set of characters has one bit for each in ASCII. The last bit also stands for all that are beyond it.</summary>
    private const int Beyond = 127;
    private const string HexDigits = "0123456789ABCDEF";
    private const string Date = "####-[01]#-[0-3]#";
    private const string Time = "[0-2]#:[0-5]#:[0-6]#([.]#+)?";
    private const string Offset = "(Z|[-+][0-2]#:[0-5]#)";

    private readonly List<Position> _positions = [];
    private int _symbol = -1;
    private ArgumentEncoding _encoding;
    private string _pattern = "";
    private int _next;

    /// <param name="allowEmpty">Whether a value may be the empty string.</param>
    public WordAutomaton(Word word, Tableau tableau, bool allowEmpty)
    {
        var whole = Single(0);
        foreach (var symbol in word.Symbols)
        {
            (_symbol, _encoding, _next) = (_symbol + 1, symbol.Encoding, 0);
            _pattern = symbol.IsSlot ? PatternOf(tableau[symbol.Cell].Kind) : "";
            var part = symbol.IsSlot ? ReadChoice() : Single(SetOf(symbol.Character), symbol.Character);
            whole = Then(whole, allowEmpty ? part : part with { MayBeEmpty = false });
        }

        whole.Last.ForEach(position => position.IsFinal = true);
    }

    public Position Start => _positions[0];

    public int Count => _positions.Count;

    public static UInt128 SetOf(char character) => UInt128.One << Math.Min((int)character, Beyond);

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
        ValueKind.Uuid => "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx".Replace("x", "[0-9a-f]", StringComparison.Ordinal),
        _ => ".*",
    };

    private static UInt128 SetOf(ReadOnlySpan<char> ranges)
    {
        UInt128 set = 0;
        for (var i = 0; i < ranges.Length; i++)
        {
            var (from, to) = i + 2 < ranges.Length && ranges[i + 1] == '-' ? (ranges[i], ranges[i += 2]) : (ranges[i], ranges[i]);
            set |= (SetOf(to) << 1) - SetOf(from);
        }

        return set;
    }

    private static Fragment Then(Fragment a, Fragment b)
    {
        a.Last.ForEach(position => position.Next.AddRange(b.First));
        return new(a.MayBeEmpty ? [.. a.First, .. b.First] : a.First, b.MayBeEmpty ? [.. a.Last, .. b.Last] : b.Last, a.MayBeEmpty && b.MayBeEmpty);
    }

    private static Fragment Either(Fragment a, Fragment b) => new([.. a.First, .. b.First], [.. a.Last, .. b.Last], a.MayBeEmpty || b.MayBeEmpty);

    private Fragment Single(UInt128 characters, char? only = null)
    {
        _positions.Add(new Position(_positions.Count, _symbol, characters, only));
        return new Fragment([_positions[^1]], [_positions[^1]], false);
    }

    private bool Take(char expected) => _next < _pattern.Length && _pattern[_next] == expected && ++_next > 0;

    private Fragment ReadChoice()
    {
        var sequence = new Fragment([], [], true);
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
            case var character:
                return Encoded(character == '.' ? UInt128.MaxValue : character == '#' ? SetOf("0-9") : SetOf(character));
        }
    }

    /// <summary>One of these characters as the slot's encoding writes it: as it is, or as an escape and two hex digits.</summary>
    private Fragment Encoded(UInt128 characters)
    {
        var (kept, escapes) = (UInt128.Zero, new Fragment([], [], false));
        for (var high = 0; high < 8; high++)
        {
            UInt128 lows = 0;
            for (var code = (char)(16 * high); code < 16 * (high + 1); code++)
            {
                var member = characters & SetOf(code);
                var isKept = member != 0 && _encoding.Keeps(new Rune(code == Beyond ? 'é' : code));
                kept |= isKept ? member : 0;
                lows |= member != 0 && (!isKept || code == Beyond) ? SetOf(HexDigits[code % 16]) : 0;
            }

            escapes = lows == 0 || _encoding == ArgumentEncoding.None ? escapes : Either(escapes, Then(Single(SetOf(HexDigits[high])), Single(lows)));
        }

        if (escapes.First.Count == 0)
        {
            return Single(kept);
        }

        // Only text has characters beyond ASCII, and it repeats, so one byte at a time will do.
        escapes = characters == UInt128.MaxValue ? Either(escapes, Then(Single(SetOf("89A-F")), Single(SetOf("0-9A-F")))) : escapes;
        return Either(Single(kept), Then(Single(SetOf(Symbol.EscapeOf(_encoding))), escapes));
    }

    /// <summary>A state, entered by reading one of its characters.</summary>
    /// <param name="Symbol">Which of the word's symbols it belongs to; -1 for the start.</param>
    /// <param name="Only">The character, if the word fixes it.</param>
    internal sealed record Position(int Index, int Symbol, UInt128 Characters, char? Only)
    {
        public List<Position> Next { get; } = [];

        public bool IsFinal { get; set; }

        public bool Meets(Position other) => (Characters & other.Characters) != 0 && (Only is null || other.Only is null || Only == other.Only);
    }

    private sealed record Fragment(List<Position> First, List<Position> Last, bool MayBeEmpty);
}
