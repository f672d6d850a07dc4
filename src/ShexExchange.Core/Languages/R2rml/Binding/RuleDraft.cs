using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Makes the terms of one rule, and gives its body what they need: a <c>SPLIT</c> for each split.</summary>
internal sealed class RuleDraft(Body start, MappedConstructors constructors)
{
    /// <summary>The very object that it started with, until something is added.</summary>
    public Body Body { get; private set; } = start;

    /// <param name="map">One of the <see cref="TermMap.Cases"/> of a term map.</param>
    public Term TermOf(TermMap map, TriplesMap owner, MappedRows rows) =>
        Unconditional(map, owner, rows) with { When = [.. new MappedValues(rows).When(map)] };

    /// <summary>Makes the term's conditions the whole rule's.</summary>
    public Term Requiring(Term term)
    {
        Require(term.When);
        return term with { When = [] };
    }

    public void Require(IEnumerable<Condition> conditions) =>
        Body = conditions.ToArray() is [_, ..] more ? Body.With([.. Body.Conditions, .. more]) : Body;

    /// <summary>The same value, with the cell of a new <c>SPLIT</c> in the place of each split.</summary>
    public Expression WithSplits(Expression value, SourceLocation location)
    {
        // A function that reads its input twice must see the same piece both times.
        var cells = new Dictionary<SplitValues, Variable>();
        return Placed(value);

        Expression Placed(Expression part) =>
            part.Substitute(cell => cell is SplitValues pieces ? cells.GetOrAdd(pieces, Add) : cell);

        Variable Add(SplitValues pieces)
        {
            var text = Placed(pieces.Text);
            Body = Body.WithPieceOf(text, pieces.Separator, alias: null, location);
            return new Variable(Body.Atoms.Count - 1, Split.PieceColumn);
        }
    }

    private Term Unconditional(TermMap map, TriplesMap owner, MappedRows rows)
    {
        if (map.IsNewForEachRow)
        {
            return constructors.NodeOfRow(map, owner, [.. rows.Key]);
        }

        var arguments = new MappedValues(rows).ArgumentsOf(map).Select(value => WithSplits(value, map.Location));
        var term = constructors.TermOf(map, [.. arguments], owner.BaseIri);
        return map.Annotation is null ? term : Term.Annotated(term, Unconditional(map.Annotation, owner, rows));
    }
}
