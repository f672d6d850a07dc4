using System.Diagnostics;

namespace ShexExchange.Rdf;

/// <summary>A part of a JSON-LD document in expanded form: every name is a full IRI, and no context is left.</summary>
internal abstract class JsonLdItem
{
    /// <summary>The members of a set, or else the item alone. Null stands for what expands to nothing.</summary>
    public static IReadOnlyList<JsonLdItem> Each(JsonLdItem? item) => item switch
    {
        null => [],
        JsonLdSet set => set.Items,
        JsonLdNode or JsonLdList or JsonLdValue => [item],
        _ => throw new UnreachableException(),
    };
}

/// <summary>Several items. None of them is a set.</summary>
internal sealed class JsonLdSet(IReadOnlyList<JsonLdItem> items) : JsonLdItem
{
    public IReadOnlyList<JsonLdItem> Items => items;
}

internal sealed class JsonLdList(IReadOnlyList<JsonLdItem> items) : JsonLdItem
{
    public IReadOnlyList<JsonLdItem> Items => items;
}

internal sealed class JsonLdValue(RdfTerm literal) : JsonLdItem
{
    public RdfTerm Literal => literal;
}

internal sealed class JsonLdNode : JsonLdItem
{
    /// <summary>An IRI, or a label after <c>_:</c>.</summary>
    public string? Id { get; set; }

    /// <summary>Its types are among these, as <c>rdf:type</c>.</summary>
    public List<(string Predicate, JsonLdItem Value, bool IsReverse)> Properties { get; } = [];

    /// <summary>The nodes of the graph that it names, if it names one.</summary>
    public JsonLdItem? Graph { get; set; }

    public JsonLdItem? Included { get; set; }

    /// <summary>Whether it has any member but <c>@id</c>, <c>@index</c> and <c>@graph</c>, even an empty one.</summary>
    public bool IsDescribed { get; set; }

    public bool IsGraphObject => Graph is not null && !IsDescribed;
}
