using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

public enum ShexDependencyKind
{
    /// <summary>The paper's <c>tc(T, S, p)</c>.</summary>
    TypePropagation,

    /// <summary>The paper's <c>mult≥1(T, p)</c>.</summary>
    AtLeastOne,

    /// <summary>The paper's <c>mult≤1(T, p)</c>.</summary>
    AtMostOne,
}

/// <summary>One of the logical rules that a ShEx schema comes down to (section 3).</summary>
public sealed class ShexDependency
{
    private ShexDependency(ShexDependencyKind kind, string shape, string predicate, string? target, string formula) =>
        (Kind, Shape, Predicate, Target, Formula) = (kind, shape, predicate, target, formula);

    public ShexDependencyKind Kind { get; }

    public string Shape { get; }

    public string Predicate { get; }

    /// <summary>
    /// What each value must be: a shape, <c>Lit</c> for any literal, or another constraint. Only type propagation has
    /// one.
    /// </summary>
    public string? Target { get; }

    public string Formula { get; }

    public override string ToString() => Formula;

    internal static IEnumerable<ShexDependency> Of(TargetSchema schema) =>
        from shape in schema.Shapes
        where shape.Unsupported is null
        from property in shape.Properties
        from dependency in Of(property, schema.Prefixes.ShortenPredicate(property.Predicate))
        select dependency;

    private static IEnumerable<ShexDependency> Of(PropertyConstraint property, string predicate)
    {
        var shape = property.Owner.Name;
        string[] targets =
        [
            .. property.Targets.Select(target => target.Name),
            .. property.Values.Select(value => value.Text == "LITERAL" ? "Lit" : value.Text),
        ];
        foreach (var target in property.IsExtra ? [] : targets)
        {
            var formula = $"{shape}(x) ∧ {Value("y")} ⇒ {Holds(target, "y")}";
            yield return new(ShexDependencyKind.TypePropagation, shape, predicate, target, formula);
        }

        if (property.RequiresOne)
        {
            var formula = $"{shape}(x) ⇒ ∃y. {Value("y")}";
            yield return new(ShexDependencyKind.AtLeastOne, shape, predicate, target: null, formula);
        }

        if (property.AllowsOnlyOne)
        {
            var formula = $"{shape}(x) ∧ {Value("y")} ∧ {Value("z")} ⇒ y = z";
            yield return new(ShexDependencyKind.AtMostOne, shape, predicate, target: null, formula);
        }

        // Under EXTRA, only the values that match are counted.
        string Value(string variable) => $"Triple(x, {predicate}, {variable})"
            + string.Concat((property.IsExtra ? targets : []).Select(target => $" ∧ {Holds(target, variable)}"));

        static string Holds(string target, string variable) =>
            target.Contains(' ', StringComparison.Ordinal) ? $"({target})({variable})" : $"{target}({variable})";
    }
}
