using System.Text;

namespace ShexExchange.Shapes;

/// <summary>
/// A set of Unicode characters. XPath's classes hold whole characters, where those of .NET hold UTF-16 code units.
/// </summary>
internal sealed class CodePointSet
{
    private const int Last = 0x10FFFF;
    private const int FirstAstral = 0x10000;

    private static readonly Lazy<(int Code, int Other)[]> CasePairs = new(() =>
    [
        .. from code in Enumerable.Range(0, 0x1F000)
           where Rune.IsValid(code)
           let rune = new Rune(code)
           from other in new[] { Rune.ToLowerInvariant(rune).Value, Rune.ToUpperInvariant(rune).Value }
           where other != code
           select (code, other),
    ]);

    /// <summary>In order, and apart from each other.</summary>
    private readonly List<(int First, int Last)> _ranges = [];

    public CodePointSet(params IEnumerable<(int First, int Last)> ranges)
    {
        foreach (var range in ranges.Order())
        {
            if (_ranges.Count > 0 && range.First <= _ranges[^1].Last + 1)
            {
                _ranges[^1] = (_ranges[^1].First, Math.Max(range.Last, _ranges[^1].Last));
            }
            else
            {
                _ranges.Add(range);
            }
        }
    }

    public static CodePointSet Of(string characters) => new(characters.Select(c => ((int)c, (int)c)));

    public static CodePointSet Where(Func<int, bool> holds)
    {
        var set = new CodePointSet();
        for (var code = 0; code <= Last; code++)
        {
            var first = code;
            while (code <= Last && holds(code))
            {
                code++;
            }

            if (code > first)
            {
                set._ranges.Add((first, code - 1));
            }
        }

        return set;
    }

    public CodePointSet Union(CodePointSet other) => new(_ranges.Concat(other._ranges));

    public CodePointSet Except(CodePointSet other) => Complement().Union(other).Complement();

    public CodePointSet Complement()
    {
        var starts = _ranges.Select(range => range.Last + 1).Prepend(0);
        var ends = _ranges.Select(range => range.First - 1).Append(Last);
        return new(starts.Zip(ends).Where(gap => gap.First <= gap.Second));
    }

    public CodePointSet InEitherCase() => new(_ranges.Concat(
        from pair in CasePairs.Value
        where Contains(pair.Code) || Contains(pair.Other)
        from code in new[] { pair.Code, pair.Other }
        select (code, code)));

    /// <summary>A .NET expression that matches one character of the set.</summary>
    /// <param name="withAstral">Whether it must match those past U+FFFF too, which makes it far larger.</param>
    public string ToRegex(bool withAstral)
    {
        var inOneUnit = Within(0, 0xD7FF).Concat(Within(0xE000, 0xFFFF));
        var basic = string.Concat(inOneUnit.Select(range => Units(range.First, range.Last)));
        var single = basic.Length > 0 ? $"[{basic}]" : @"[^\u0000-\uFFFF]";
        var pairs = withAstral ? string.Concat(Within(FirstAstral, Last).SelectMany(SurrogatePairs)) : "";
        return pairs.Length > 0 ? $"(?:{single}{pairs})" : single;
    }

    private static string Units(int first, int last) => first == last ? $@"\u{first:X4}" : $@"\u{first:X4}-\u{last:X4}";

    private static IEnumerable<string> SurrogatePairs((int First, int Last) range)
    {
        const int Block = 0x400;
        for (var code = range.First; code <= range.Last;)
        {
            var wholeBlocks = code % Block == 0 ? (range.Last + 1 - code) / Block : 0;
            var end = wholeBlocks > 0 ? code + (wholeBlocks * Block) - 1 : Math.Min(range.Last, code | (Block - 1));
            var (from, to) = (char.ConvertFromUtf32(code), char.ConvertFromUtf32(end));
            yield return $"|[{Units(from[0], to[0])}][{Units(from[1], to[1])}]";
            code = end + 1;
        }
    }

    private bool Contains(int code)
    {
        var firstAfter = ~_ranges.BinarySearch((code, int.MaxValue));
        return firstAfter > 0 && _ranges[firstAfter - 1].Last >= code;
    }

    private IEnumerable<(int First, int Last)> Within(int first, int last) =>
        _ranges.Where(range => range.Last >= first && range.First <= last)
            .Select(range => (Math.Max(first, range.First), Math.Min(last, range.Last)));
}
