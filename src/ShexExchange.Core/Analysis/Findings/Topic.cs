using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>What a finding is about.</summary>
/// <param name="Predicate">As the schema spells it.</param>
internal sealed record Topic(TargetShape? Shape, string? Predicate);
