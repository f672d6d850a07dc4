using ShexExchange.Relational;
using ShexExchange.Shex;

namespace ShexExchange.Languages;

/// <summary>What a user gives beside a setting's text.</summary>
internal sealed record SettingOptions
{
    /// <summary>What relative IRIs are resolved against, also those from the data.</summary>
    public string? BaseIri { get; init; }

    /// <summary>Takes the place of the setting's own shapes.</summary>
    public ShexSchema? Shapes { get; init; }

    /// <summary>The database's tables, with their types and keys.</summary>
    public RelationalSchema? Tables { get; init; }

    /// <summary>For R2RML: from a class or a triples map to a shape, as the user spelled them.</summary>
    public IReadOnlyList<(string Key, string Shape)> ShapeFor { get; init; } = [];
}
