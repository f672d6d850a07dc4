using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Shapes;

/// <summary>
/// The shapes that an export must meet. One that the model cannot express is marked, and refused only if it is used.
/// </summary>
/// <param name="shapes">The labelled shapes, then the inline ones.</param>
internal sealed class TargetSchema(IReadOnlyList<TargetShape> shapes, Prefixes prefixes)
{
    private readonly Dictionary<RdfTerm, TargetShape> _byLabel =
        shapes.Where(shape => shape.Label is not null).ToDictionary(shape => shape.Label!);

    public IReadOnlyList<TargetShape> Shapes => shapes;

    /// <summary>Those with which its names and texts are spelled.</summary>
    public Prefixes Prefixes => prefixes;

    /// <summary>Adds an <c>UnsupportedShape</c> mistake for each of these that the model cannot express.</summary>
    public static void RefuseUnsupported(IEnumerable<TargetShape> shapes, Diagnostics diagnostics)
    {
        foreach (var shape in shapes)
        {
            if (shape.Unsupported is { } construct)
            {
                diagnostics.Add(
                    ErrorId.UnsupportedShape,
                    construct.Location,
                    $"{shape} has {construct.Name}, which the checks and the export do not support.",
                    "Give the setting a simpler shape; Test-ShexGraph can still validate the result against this one.");
            }
        }
    }

    public TargetShape? Find(RdfTerm label) => _byLabel.GetValueOrDefault(label);
}
