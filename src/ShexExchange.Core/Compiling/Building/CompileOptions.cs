using ShexExchange.Relational;

namespace ShexExchange.Chase;

/// <summary>What to do where a shape requires a value that the data lacks.</summary>
public enum OnMissing
{
    /// <summary>Write a placeholder, and warn.</summary>
    Invent,

    /// <summary>Leave it out, and warn.</summary>
    Omit,
    Error,
}

/// <summary>What to do with a value that does not fit its column, its term or its shape.</summary>
public enum OnInvalid
{
    Error,

    /// <summary>Leave it out, and warn.</summary>
    Omit,
}

/// <summary>What a program depends on, beside its setting.</summary>
internal sealed record CompileOptions
{
    public OnMissing OnMissing { get; init; }

    /// <summary>Under <c>Omit</c>, the setting's tables must be those of <see cref="InvalidMarks"/>.</summary>
    public OnInvalid OnInvalid { get; init; }

    public bool ShareNull { get; init; }

    /// <summary>False to give the union of all graphs.</summary>
    public bool WithGraphs { get; init; } = true;

    /// <summary>
    /// Where several shapes bear on a missing property, each combination of them is a case. This many, in all, get
    /// their steps before any data is seen. One that was left out is compiled if the data turns out to have it. With 0,
    /// even the case of a single shape waits for that.
    /// </summary>
    public int MostCasesForeseen { get; init; } = 64;
}
