using System.Diagnostics;

namespace ShexExchange.Shex;

/// <summary>
/// No code in a schema is ever run. The one action that is known is the specification's own Test extension, in which
/// <c>fail(...)</c> fails and <c>print(...)</c> passes.
/// </summary>
internal static class SemanticActions
{
    private const string TestExtension = "http://shex.io/extensions/Test/";

    public static bool Fail(IReadOnlyList<SemanticAction> actions) =>
        actions.Any(
            action => IsKnown(action) && action.Code.AsSpan().TrimStart().StartsWith("fail", StringComparison.Ordinal));

    /// <summary>The names of the schema's actions that validation ignores.</summary>
    public static IEnumerable<string> Unknown(ShexSchema schema) => schema.Parts()
        .SelectMany(ActionsOf)
        .Concat(schema.StartActions)
        .Where(action => !IsKnown(action))
        .Select(action => action.Name)
        .Distinct();

    private static IReadOnlyList<SemanticAction> ActionsOf(object part) => part switch
    {
        ShapeExpression shape => shape.Actions,
        TripleExpression triples => triples.Actions,
        _ => throw new UnreachableException(),
    };

    private static bool IsKnown(SemanticAction action) =>
        action.Name.StartsWith(TestExtension, StringComparison.Ordinal);
}
