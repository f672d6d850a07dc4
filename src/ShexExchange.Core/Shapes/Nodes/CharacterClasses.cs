using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using ShexExchange.Text;

namespace ShexExchange.Shapes;

/// <summary>
/// The named classes of XML Schema's regular expressions (part 2, appendix F.1.1). Each is worked out once.
/// </summary>
internal static class CharacterClasses
{
    /// <summary>In the order of <see cref="UnicodeCategory"/>.</summary>
    private static readonly string[] Categories =
        "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn".Split(' ');

    private static readonly ConcurrentDictionary<string, CodePointSet> Known = [];

    /// <summary>
    /// What <c>\s</c>, <c>\d</c>, <c>\w</c>, <c>\i</c> or <c>\c</c> stands for; null for any other letter.
    /// </summary>
    public static CodePointSet? OfEscape(char letter) => letter switch
    {
        's' => CodePointSet.Of(" \t\r\n"),
        'd' => OfProperty("Nd"),
        'w' => Known.GetOrAdd(@"\w", _ => InCategories(category => category[0] is not ('P' or 'Z' or 'C'))),
        'i' => Known.GetOrAdd(@"\i", _ => CodePointSet.Where(StartsName)),
        'c' => Known.GetOrAdd(@"\c", _ => CodePointSet.Where(ContinuesName)),
        _ => null,
    };

    /// <summary>What <c>\p{name}</c> stands for; null if there is no such category or block.</summary>
    public static CodePointSet? OfProperty(string name)
    {
        if (name.Length > 0 && Array.Exists(Categories, IsNamed))
        {
            return Known.GetOrAdd(name, _ => InCategories(IsNamed));
        }

        try
        {
            return name.StartsWith("Is", StringComparison.Ordinal) ? Known.GetOrAdd(name, InBlock) : null;
        }
        catch (RegexParseException)
        {
            return null;
        }

        bool IsNamed(string category) => category.StartsWith(name, StringComparison.Ordinal);
    }

    private static bool IsAstralName(int code) => code is >= 0x10000 and <= 0xEFFFF;

    private static CodePointSet InCategories(Func<string, bool> isWanted)
    {
        var wanted = Categories.Select(isWanted).ToArray();
        return CodePointSet.Where(code => wanted[(int)CharUnicodeInfo.GetUnicodeCategory(code)]);
    }

    private static CodePointSet InBlock(string name)
    {
        var block = new Regex($@"\p{{{name}}}");
        return CodePointSet.Where(code => code <= char.MaxValue && block.IsMatch([(char)code]));
    }

    private static bool StartsName(int code) => code is ':' or '_' || IsAstralName(code) || NameCharacters.IsBase(code);

    private static bool ContinuesName(int code) =>
        code is ':' or '.' || IsAstralName(code) || NameCharacters.IsPart(code);
}
