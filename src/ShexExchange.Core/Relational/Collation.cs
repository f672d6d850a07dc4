namespace ShexExchange.Relational;

/// <summary>
/// How a database compares a column's text. Two columns compare alike when their collations are equal.
/// </summary>
/// <param name="IsExact">Whether two values are equal only when they are the same characters.</param>
internal sealed record Collation(string Name, bool IsExact)
{
    /// <summary>That of a view's column, where neither the view's text nor the catalog shows it.</summary>
    public static Collation Unknown { get; } = new("unknown", IsExact: false);

    private bool IsStated => this != Unknown && Name is not ("default" or "citext");

    /// <summary>Even a binary one ignores trailing spaces.</summary>
    public static Collation OfSqlServer(string name) => new(name, IsExact: false);

    public static Collation OfSqlite(string name) =>
        new(name.ToUpperInvariant(), IsExact: name.Equals("BINARY", StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a server that must choose between the two refuses to. A default gives way.</summary>
    public bool ConflictsWith(Collation? other) =>
        other is not null && Name != other.Name && IsStated && other.IsStated;

    public override string ToString() => Name;
}
