using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>What a schema must meet beyond its grammar (section 5.7 of the ShEx specification).</summary>
internal sealed class SchemaRequirements(ShexSchema schema, Diagnostics diagnostics, Operation operation)
{
    /// <param name="declarations">All that were read, with those that repeat a label.</param>
    public void Check(IReadOnlyList<ShapeDeclaration> declarations)
    {
        var (parts, knownMistakes) = (schema.Parts().ToList(), diagnostics.Count);
        CheckDeclarations(declarations);
        CheckReferences(parts.OfType<ShapeReference>());
        CheckInclusions(parts);

        // Compiling finds the cycles. It needs every label to mean one thing.
        if (diagnostics.Count == knownMistakes)
        {
            diagnostics.Try(() => SchemaCompiler.Compile(schema, operation));
        }

        var constraints = parts.OfType<NodeConstraintExpression>().Select(node => node.Constraint);
        foreach (var constraint in constraints.Where(constraint => constraint.Pattern is not null))
        {
            operation.ThrowIfStopped();
            diagnostics.Try(() => XPathPattern.Check(constraint));
        }
    }

    private void CheckDeclarations(IReadOnlyList<ShapeDeclaration> declarations)
    {
        foreach (var declaration in declarations.Where(declaration => declaration.Expression is not ShapeExternal))
        {
            if (schema.Find(declaration.Label) is { } first && !ReferenceEquals(first, declaration))
            {
                Report(
                    declaration.Location,
                    $"The shape {Name(declaration.Label)} is declared already, at {first.Location}.");
            }
        }
    }

    private void CheckReferences(IEnumerable<ShapeReference> references)
    {
        var names = new Lazy<IReadOnlyList<string>>(() => schema.Shapes);
        foreach (var reference in references.Where(reference => schema.Find(reference.Label) is null))
        {
            var hint =
                diagnostics.Count < Wording.MostListed ? Wording.DidYouMean(Name(reference.Label), names.Value) : null;
            Report(reference.Location, $"There is no shape {Name(reference.Label)}.", hint);
        }
    }

    private void CheckInclusions(List<object> parts)
    {
        var labels = new HashSet<RdfTerm>();
        foreach (var expression in parts.OfType<TripleExpression>())
        {
            if (expression.Label is { } label && (!labels.Add(label) || schema.Find(label) is not null))
            {
                Report(expression.Location, $"The label {Name(label)} is taken already.");
            }
        }

        foreach (var inclusion in parts.OfType<Inclusion>().Where(inclusion => !labels.Contains(inclusion.Target)))
        {
            var name = Name(inclusion.Target);
            var hint = schema.Find(inclusion.Target) is null
                ? null
                : $"That is a shape. To build on it, write EXTENDS @{name} before the braces.";
            Report(inclusion.Location, $"No triple expression has the label ${name}.", hint);
        }
    }

    private string Name(RdfTerm label) => schema.Prefixes.Shorten(label);

    private void Report(SourceLocation location, string message, string? hint = null) =>
        diagnostics.Add(ErrorId.InvalidSchema, location, message, hint);
}
