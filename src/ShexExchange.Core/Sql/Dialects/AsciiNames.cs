namespace ShexExchange.Sql;

/// <summary>Compares names as SQLite does, which knows the case of ASCII letters only.</summary>
internal sealed class AsciiNames : StringComparer
{
    public static AsciiNames Instance { get; } = new();

    public static string Fold(string name) => string.Create(name.Length, name, static (folded, name) =>
    {
        for (var i = 0; i < name.Length; i++)
        {
            folded[i] = char.IsAsciiLetterUpper(name[i]) ? char.ToLowerInvariant(name[i]) : name[i];
        }
    });

    public override int Compare(string? x, string? y) =>
        string.CompareOrdinal(x is null ? null : Fold(x), y is null ? null : Fold(y));

    public override bool Equals(string? x, string? y) => x?.Length == y?.Length && Compare(x, y) == 0;

    public override int GetHashCode(string obj) => OrdinalIgnoreCase.GetHashCode(obj);
}
