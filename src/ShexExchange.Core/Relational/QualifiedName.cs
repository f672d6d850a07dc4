using ShexExchange.Text;

namespace ShexExchange.Relational;

/// <summary>A table's name, with the schema or database that qualifies it, if any.</summary>
internal sealed class QualifiedName(params IReadOnlyList<string> parts) : IEquatable<QualifiedName>
{
    public IReadOnlyList<string> Parts { get; } = parts;

    public string Last => Parts[^1];

    /// <summary>Reads <c>Sales.[Order]</c>, as a parameter or a file's name gives it. Any text is a name.</summary>
    public static QualifiedName Parse(string text)
    {
        var parts = new List<string> { "" };
        var inBrackets = false;
        for (var i = 0; i < text.Length; i++)
        {
            var opens = !inBrackets && text[i] == '[' && parts[^1].Length == 0;
            var closes = inBrackets && text[i] == ']' && !text.AsSpan(i).StartsWith("]]");
            if (opens || closes)
            {
                inBrackets = !inBrackets;
            }
            else if (text[i] == '.' && !inBrackets)
            {
                parts.Add("");
            }
            else
            {
                parts[^1] += text[i];
                i += inBrackets && text[i] == ']' ? 1 : 0;
            }
        }

        return inBrackets || parts.Contains("") ? new QualifiedName(text) : new QualifiedName(parts);
    }

    /// <summary>A name as a setting spells it: bare where it can be, else in brackets.</summary>
    public static string Spell(string name) =>
        MayStandBare(name) ? name : $"[{name.Replace("]", "]]", StringComparison.Ordinal)}]";

    /// <summary>
    /// What this name may mean: the exact matches, else those that differ only in case or by lacking a qualifier, the
    /// nearer kind first. Anything but one result is the caller's error to report.
    /// </summary>
    public IReadOnlyList<T> Resolve<T>(IEnumerable<T> candidates, Func<T, QualifiedName> nameOf)
    {
        var matches = candidates.GroupBy(candidate => DistanceTo(nameOf(candidate))).Where(group => group.Key >= 0);
        return matches.MinBy(group => group.Key)?.ToArray() ?? [];
    }

    public bool Equals(QualifiedName? other) => other is not null && Parts.SequenceEqual(other.Parts);

    public override bool Equals(object? obj) => Equals(obj as QualifiedName);

    public override int GetHashCode() => Last.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => string.Join('.', Parts.Select(Spell));

    private static bool MayStandBare(string name) =>
        name is not ("" or "_")
        && (name[0] == '_' || NameCharacters.IsBase(name[0]))
        && name.All(c => c != '-' && NameCharacters.IsPart(c))
        && name.ToUpperInvariant() is not ("TRUE" or "FALSE");

    /// <summary>0 for the same name, more for a looser match, and -1 for none.</summary>
    private int DistanceTo(QualifiedName other)
    {
        var distance = Parts.Count == other.Parts.Count ? 0 : 2;
        for (var i = 1; i <= Math.Min(Parts.Count, other.Parts.Count); i++)
        {
            if (!Parts[^i].Equals(other.Parts[^i], StringComparison.OrdinalIgnoreCase))
            {
                return -1;
            }

            distance |= Parts[^i] == other.Parts[^i] ? 0 : 1;
        }

        return distance;
    }
}
