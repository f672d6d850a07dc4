using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>
/// The claim that one violation happens on no valid instance. A subclass lists, from the rules alone, each place where
/// a violation of its kind is conceivable. If all their obligations are proved, no data can break the shapes.
/// </summary>
/// <param name="facts">The facts that would be to blame, in the order written.</param>
internal abstract class ProofObligation(
    SettingIndex index, ViolationKind kind, TargetShape? shape, string? predicate, params Fact[] facts)
{
    public TargetShape? Shape => shape;

    public string? Predicate => predicate;

    public IReadOnlyList<Fact> Facts => facts;

    /// <summary>What would go wrong, whichever rules are to blame.</summary>
    public Violation GeneralViolation => new(kind, shape, predicate);

    /// <summary>What a counterexample must show.</summary>
    protected virtual Violation Violation =>
        GeneralViolation with { First = facts.ElementAtOrDefault(0)?.Rule, Second = facts.ElementAtOrDefault(1)?.Rule };

    protected SettingIndex Index => index;

    /// <summary>First by the rows alone; then by following the shapes back, for the scenarios that are left.</summary>
    public ProofAttempt TryProve()
    {
        index.Operation.ThrowIfStopped();
        Scenario[] possible = [.. Scenarios().Where(scenario => !Refutation.Refutes(index, scenario))];
        if (possible.Length == 0)
        {
            return new ProofAttempt(ProofResult.Proved, possible, Search: null);
        }

        var search = Search(possible);
        var result = !search.IsProof ? ProofResult.Unproved
            : possible.Any(HasShapeByConstructor) ? ProofResult.ProvedButNotKeyCovered
            : ProofResult.Proved;
        return new ProofAttempt(result, possible, search);
    }

    /// <summary>
    /// The ways in which the violation might come about. They must leave none out: a proof shows only that these are
    /// impossible.
    /// </summary>
    protected abstract IEnumerable<Scenario> Scenarios();

    protected DerivationSearch Search(IEnumerable<Scenario> scenarios) =>
        DerivationSearch.Run(index, Violation, scenarios, trustsForeignKeys: false);

    /// <summary>
    /// Whether the scenario's node has the shape if, as in the paper, every node of a constructor is taken to have each
    /// shape that reaches one of them.
    /// </summary>
    private bool HasShapeByConstructor(Scenario scenario) =>
        shape is not null
        && scenario is { Focus.Constructor: var constructor, LackingNodes: [] }
        && scenario.SameNodes.All(pair => pair.Second.Constructor == constructor)
        && index.ConstructorShapes.Of(constructor).Contains(shape);
}
