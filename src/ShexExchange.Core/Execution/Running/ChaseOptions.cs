using ShexExchange.Chase;

namespace ShexExchange.Execution;

internal sealed record ChaseOptions
{
    public CompileOptions Program { get; init; } = new();

    public EngineOptions Engine { get; init; } = new();

    /// <summary>The file that lists the values which <see cref="OnInvalid.Omit"/> leaves out, if any.</summary>
    public string? RejectPath { get; init; }
}
