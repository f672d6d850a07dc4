using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>A column, as a script or a catalog has it so far.</summary>
/// <param name="type">Its name, or an alias type's; empty where it is not stated.</param>
internal sealed class DraftColumn(string name, string type)
{
    public string Name { get; set; } = name;

    public string Type { get; set; } = type;

    /// <summary>
    /// Null where the column does not say. It then takes the default of its alias type, which a later script may
    /// define.
    /// </summary>
    public bool? IsNotNull { get; set; }

    /// <summary>The name of its NOT NULL, which PostgreSQL 18 lets a script drop like any constraint.</summary>
    public string? NotNullName { get; set; }

    /// <summary>Null where the column does not say, and so has that of its alias type or of the database.</summary>
    public Collation? Collation { get; set; }

    public bool IsMasked { get; set; }

    public bool IsEncrypted { get; set; }

    public bool IsHidden { get; set; }

    /// <summary>A column that an expression gives, of which at most the type is known.</summary>
    public static DraftColumn Computed(string name, string type = "") =>
        new(name, type) { Collation = Collation.Unknown };

    /// <summary>A column with the same values, as a view or a query has it.</summary>
    public DraftColumn Selected(string name) =>
        new(name, Type) { Collation = Collation, IsMasked = IsMasked, IsEncrypted = IsEncrypted };
}
