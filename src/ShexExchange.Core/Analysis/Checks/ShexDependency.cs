using ShexExchange.Shex;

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

    /// <summary>What each value must be: a shape, <c>Lit</c> for any literal, or another constraint. Only type propagation has one.</summary>
    public string? Target { get; }

    public string Formula { get; }

    public override string ToString() => Formula;

    internal static IEnumerable<ShexDependency> Of(TargetSchema schema) =>
        schema.Shapes.Where(shape => shape.Unsupported is null).SelectMany(shape => shape.Properties)
            .SelectMany(property => Of(property, new Phrasebook(schema.Prefixes)));

    private static IEnumerable<ShexDependency> Of(PropertyConstraint property, Phrasebook phrases)
    {
        var (shape, predicate) = (property.Owner.Name, phrases.Prefixes.ShortenPredicate(property.Predicate));
        var values = property.Values.Select(constraint => constraint.Text).Select(value => value == "LITERAL" ? "Lit" : value);
        string[] targets = [.. property.Targets.Select(target => target.Name), .. values];
        foreach (var target in property.IsExtra ? [] : targets)
        {
            yield return new(ShexDependencyKind.TypePropagation, shape, predicate, target, $"{shape}(x) ∧ {Value("y")} ⇒ {Holds(target, "y")}");
        }

        if (property.RequiresOne)
        {
            yield return new(ShexDependencyKind.AtLeastOne, shape, predicate, null, $"{shape}(x) ⇒ ∃y. {Value("y")}");
        }

        if (property.AllowsOnlyOne)
        {
            yield return new(ShexDependencyKind.AtMostOne, shape, predicate, null, $"{shape}(x) ∧ {Value("y")} ∧ {Value("z")} ⇒ y = z");
        }

        // Under EXTRA, only the values that match are counted.
        string Value(string variable) =>
            $"Triple(x, {predicate}, {variable})" + string.Concat(
                (property.IsExtra ? targets : []).Select(target => $" ∧ {Holds(target, variable)}"));

        static string Holds(string target, string variable) =>
            target.Contains(' ', StringComparison.Ordinal) ? $"({target})({variable})" : $"{target}({variable})";
    }
}
