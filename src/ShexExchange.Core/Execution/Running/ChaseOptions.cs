using ShexExchange.Chase;

namespace ShexExchange.Execution;

internal sealed record ChaseOptions
{
    public CompileOptions Program { get; init; } = new();

    public EngineOptions Engine { get; init; } = new();
}
