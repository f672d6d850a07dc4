using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>A term that is made from one value, with what the shapes ask of that term.</summary>
internal sealed record ValueUse(Term Term, IReadOnlyList<NodeConstraint> Constraints)
{
    /// <summary>
    /// The uses in a term. A literal whose language or datatype comes from the data has one for each half: the first is
    /// to be one that the constraints name, and the text is to suit that.
    /// </summary>
    public static ValueUse[] In(Term term, IReadOnlyList<NodeConstraint> constraints)
    {
        if (!term.IsAnnotated)
        {
            return [new(term, constraints)];
        }

        var wanted =
            term.Range.HasOpenLanguage ? SampleValues.Languages(constraints) : SampleValues.Datatypes(constraints);
        if (wanted is not [var first, ..])
        {
            return [new(term.AnnotationHalf, []), new(term.TextHalf, constraints)];
        }

        var listed = new NodeConstraint { Values = [.. wanted.Select(each => new ObjectValue(each))] };
        return [new(term.AnnotationHalf, [listed]), new(Term.Annotated(term.TextHalf, Term.Of(first)), constraints)];
    }

    public bool IsWellFormedWith(string value) => Make(value) is { } term && WellFormedness.Holds(term);

    public bool IsMetBy(string value) => Make(value) is { } term && Constraints.All(each => each.Accepts(term));

    /// <summary>Values that the constraints suggest, taken out of the term's template.</summary>
    public IEnumerable<string> Suggestions(int first) =>
        Constraints.SelectMany(constraint => SampleValues.SuggestedBy(constraint, first))
            .Select(ValueIn)
            .OfType<string>();

    /// <summary>
    /// The value that fills the template to this text; the text itself if it does not look like that.
    /// </summary>
    private string? ValueIn(string text)
    {
        var (parts, slots) = Term.Constructor.Spelling!;
        var (before, after) = (parts[0], parts[^1]);
        var fitsTemplate = text.StartsWith(before, StringComparison.Ordinal)
            && text[before.Length..].EndsWith(after, StringComparison.Ordinal);
        var slot = new Symbol('\0', Cell: 0, slots is [var first, ..] ? first.Encoding : default);
        return fitsTemplate ? slot.Decode(text[before.Length..^after.Length]) : text;
    }

    /// <summary>Null where an expression gives NULL.</summary>
    private RdfTerm? Make(string value)
    {
        string[] arguments = [.. Term.Arguments.Select(argument => argument.Evaluate(_ => value)).OfType<string>()];
        return arguments.Length < Term.Arguments.Count ? null : Term.Make(arguments);
    }
}
