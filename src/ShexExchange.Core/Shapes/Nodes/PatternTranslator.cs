using System.Globalization;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Text;

namespace ShexExchange.Shapes;

/// <summary>
/// Rewrites an XPath regular expression (Functions and Operators 3.1, section 5.6) as one of .NET that means the same.
/// </summary>
/// <param name="withAstral">Whether the result must be right for texts with characters past U+FFFF.</param>
internal sealed class PatternTranslator(NodeConstraint constraint, bool withAstral)
{
    private const int End = -1;
    private const string Escapable = @"\|.?*+(){}$-[]^/";

    /// <summary>
    /// The engine keeps a record of each repetition, even an empty one, and does not watch its clock meanwhile.
    /// </summary>
    private static readonly Limit Repetitions =
        new(1_000_000, "parts in one pattern, with its minimum counts written out");

    private readonly int[] _pattern = [.. constraint.Pattern!.EnumerateRunes().Select(rune => rune.Value)];
    private readonly string _flags = constraint.Flags ?? "";
    private readonly HashSet<int> _closedGroups = [];
    private int _position;
    private int _groups;
    private int _depth;
    private int _classDepth;
    private long _parts;

    public string Translate()
    {
        if (_flags.Any(flag => flag is not ('s' or 'm' or 'i' or 'x' or 'q')))
        {
            throw Mistake($"its flags {Wording.Quote(_flags)} are not among s, m, i, x and q");
        }

        if (Has('q'))
        {
            return string.Concat(_pattern.Select(code => Range(code, code).ToRegex(withAstral)));
        }

        var translated = ReadBranches();
        return Peek() == End ? translated : throw Mistake("a ')' closes nothing");
    }

    private string ReadBranches()
    {
        Limit.Nesting.Check(++_depth, constraint.Location);
        var output = new StringBuilder();
        while (Peek() is not (End or ')'))
        {
            output.Append(Take('|') ? "|" : ReadPiece());
        }

        _depth--;
        return output.ToString();
    }

    private string ReadPiece()
    {
        var before = _parts++;
        var atom = ReadAtom();
        var (quantifier, min) = Peek() is '?' or '*' or '+' ? ($"{(char)Next()}", 1)
            : Take('{') ? ReadBounds()
            : ("", 1);
        _parts = before + ((_parts - before) * Math.Max(1, min));
        Repetitions.Check(_parts, constraint.Location);

        // A reluctant quantifier matches the same texts.
        _ = quantifier.Length > 0 && Take('?');
        return atom + quantifier;
    }

    private string ReadAtom() => Next() switch
    {
        '(' => ReadGroup(),
        '^' => Has('m') ? "(?m:^)" : @"(?:\A)",
        '$' => Has('m') ? "(?m:$)" : @"(?:\z)",
        '.' => CodePointSet.Of(Has('s') ? "" : "\r\n").Complement().ToRegex(withAstral),
        '[' => ReadClass().ToRegex(withAstral),
        '\\' when Peek() is >= '1' and <= '9' => ReadBackReference(),
        '\\' => (ReadNamedClass() ?? CodePointSet.Of($"{ReadEscaped()}")).ToRegex(withAstral),
        ('?' or '*' or '+' or '{') and var c => throw Mistake($"a '{(char)c}' has nothing to repeat"),
        (']' or '}') and var c => throw Mistake($"a '{(char)c}' closes nothing"),
        var code => Range(code, code).ToRegex(withAstral),
    };

    private string ReadGroup()
    {
        var captures = !Take('?');
        if (!captures && !Take(':'))
        {
            throw Mistake("XPath has no group that starts with '(?', other than '(?:'");
        }

        var number = captures ? ++_groups : 0;
        var inner = ReadBranches();
        _closedGroups.Add(number);
        return Take(')') ? $"({(captures ? "" : "?:")}{inner})" : throw Mistake("a '(' is never closed");
    }

    private string ReadBackReference()
    {
        var number = Next() - '0';
        while (Peek() is >= '0' and <= '9' && (10 * number) + Peek() - '0' <= _groups)
        {
            number = (10 * number) + Next() - '0';
        }

        // In XPath, a group that took no part in the match stands for the empty text.
        return _closedGroups.Contains(number)
            ? $@"(?({number})(?{(Has('i') ? "i" : "")}:\k<{number}>))"
            : throw Mistake($@"\{number} follows no such group");
    }

    private (string Quantifier, int Min) ReadBounds()
    {
        var min = ReadCount();
        var max = Take(',') ? ReadCount() : min;
        return min is not null && !(max < min) && Take('}')
            ? ($"{{{min},{max}}}", min.Value)
            : throw Mistake("a count must look like {2}, {2,} or {2,5}");
    }

    private int? ReadCount()
    {
        var digits = ReadWhile(code => code is >= '0' and <= '9');
        return digits.Length == 0 ? null
            : digits.Length < 10 ? int.Parse(digits, CultureInfo.InvariantCulture)
            : throw Mistake("a count is too large");
    }

    private CodePointSet ReadClass()
    {
        Limit.Nesting.Check(++_classDepth, constraint.Location);
        var isNegated = Take('^');
        var set = ReadClassMember();
        while (Peek() != ']' && (Peek(), PeekSecond()) != ('-', '['))
        {
            set = set.Union(ReadClassMember());
        }

        set = isNegated ? set.Complement() : set;
        set = Take('-') && Take('[') ? set.Except(ReadClass()) : set;
        set = Take(']') ? set : throw Mistake("a '[' is never closed");
        _classDepth--;
        return set;
    }

    private CodePointSet ReadClassMember()
    {
        var isEscape = Take('\\');
        if (isEscape && ReadNamedClass() is { } named)
        {
            return named;
        }

        var first = isEscape ? ReadEscaped() : ReadClassCharacter();
        var last = PeekSecond() is '[' or ']' || !Take('-') ? first : Take('\\') ? ReadEscaped() : ReadClassCharacter();
        return first <= last ? Range(first, last) : throw Mistake("a range runs backwards");
    }

    private int ReadClassCharacter() => Next() switch
    {
        End => throw Mistake("a '[' is never closed"),
        '[' or ']' => throw Mistake("a bracket inside a class needs a backslash"),
        var code => code,
    };

    private CodePointSet? ReadNamedClass()
    {
        var letter = Peek() is >= 0 and < 0x80 ? (char)Peek() : ' ';
        var set = CharacterClasses.OfEscape(char.ToLowerInvariant(letter));
        if (set is null && letter is not ('p' or 'P'))
        {
            return null;
        }

        Next();
        set ??= ReadProperty();
        return char.IsAsciiLetterUpper(letter) ? set.Complement() : set;
    }

    private CodePointSet ReadProperty()
    {
        var name = Take('{') ? ReadWhile(IsInName) : "";
        return (Take('}') ? CharacterClasses.OfProperty(name) : null)
            ?? throw Mistake($"{Wording.Quote(name)} is not a known Unicode category or block");

        static bool IsInName(int code) =>
            code is >= 0 and < 0x80 && (code == '-' || char.IsAsciiLetterOrDigit((char)code));
    }

    private char ReadEscaped() => Next() switch
    {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        >= 0 and < 0x80 and var code when Escapable.Contains((char)code, StringComparison.Ordinal) => (char)code,
        _ => throw Mistake("a backslash starts no escape that XPath knows"),
    };

    private CodePointSet Range(int first, int last) =>
        Has('i') ? new CodePointSet((first, last)).InEitherCase() : new CodePointSet((first, last));

    private bool Has(char flag) => _flags.Contains(flag, StringComparison.Ordinal);

    private string ReadWhile(Func<int, bool> holds)
    {
        var text = new StringBuilder();
        while (holds(Peek()))
        {
            text.Append((char)Next());
        }

        return text.ToString();
    }

    private int Peek()
    {
        var skipsSpace = _classDepth == 0 && Has('x');
        while (skipsSpace && _position < _pattern.Length && _pattern[_position] is ' ' or '\t' or '\r' or '\n')
        {
            _position++;
        }

        return _position < _pattern.Length ? _pattern[_position] : End;
    }

    private int PeekSecond() => _position + 1 < _pattern.Length ? _pattern[_position + 1] : End;

    private int Next() => Peek() == End ? End : _pattern[_position++];

    private bool Take(char expected) => Peek() == expected && Next() == expected;

    private ExchangeException Mistake(string reason) =>
        Diagnostics.Error(
            ErrorId.InvalidSchema,
            constraint.Location,
            $"The pattern {Wording.Quote(constraint.Pattern!)} is not valid: {reason}.");
}
