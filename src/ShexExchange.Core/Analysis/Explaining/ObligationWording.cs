using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Analysis;

/// <summary>What a finding says of a violation.</summary>
/// <param name="Remedy">
/// Finds a change to the tables or the rules that keeps it from happening. That may be slow.
/// </param>
/// <param name="Relaxation">A change to the shapes that makes it no fault.</param>
internal sealed record ViolationText(FindingKind Kind, string Message, Func<string?> Remedy, string? Relaxation);

/// <summary>The words for each kind of obligation, when it fails.</summary>
internal sealed class ObligationWording(SettingIndex index)
{
    private readonly Phrasebook _phrases = new(index.Setting.Prefixes);

    public ViolationText For(ProofObligation obligation, ProofAttempt attempt) => obligation switch
    {
        ContentiousPair pair => For(pair, attempt.Possible),
        ForbiddenValue value => For(value),
        ForbiddenPredicate predicate => For(predicate),
        ForbiddenNode node => For(node),
        BlockedValue blocked => For(blocked.Addition),
        UnusableValue unusable => For(unusable),
        _ => throw new UnreachableException(),
    };

    private static FindingKind KindOf(Fit ruledOut) =>
        ruledOut == Fit.WrongKind ? FindingKind.NodeKind : FindingKind.ValueConstraint;

    private ViolationText For(ContentiousPair pair, IReadOnlyList<Scenario> possible)
    {
        var (property, first, second) = (pair.Property, pair.Facts[0], pair.Facts[1]);
        var cause = first.Rule == second.Rule
            ? "this rule can give it two"
            : $"this rule and {Phrasebook.Other(second)} can give it different ones";
        return new ViolationText(
            FindingKind.Cardinality,
            $"A {property.Owner} may have one {_phrases.Predicate(property.Predicate)}, but {cause}.",
            AddKeys,
            _phrases.Allow(property, property.Multiplicity with { Max = Multiplicity.Unbounded }));

        string? AddKeys() => KeyProposal.For(index, possible) is [_, ..] keys
            ? Wording.List(keys.Select(key => key.ToString()))
            : null;
    }

    private ViolationText For(ForbiddenValue forbidden)
    {
        var (property, value) = (forbidden.Property, forbidden.Value);
        var given = value.Kind switch
        {
            RdfTermKind.Iri => "IRI",
            RdfTermKind.BlankNode => "BNODE",
            RdfTermKind.Literal => value.Datatype is { } datatype ? _phrases.Prefixes.Shorten(datatype) : "LITERAL",
        };
        return new ViolationText(
            KindOf(property.FitOf(value.Range)),
            _phrases.Mismatch(property, value),
            () => "change the rule",
            _phrases.Allow(property.Owner, property.Predicate, given, property.Multiplicity));
    }

    private ViolationText For(ForbiddenPredicate forbidden)
    {
        var (shape, name) = (forbidden.Shape!, _phrases.Predicate(forbidden.Fact));
        var listed = shape.Properties.Select(property => _phrases.Predicate(property.Predicate));
        return new ViolationText(
            FindingKind.ClosedShape,
            $"{shape} is CLOSED and does not allow {name}, but this rule can give it to a {shape}.",
            () => Wording.Nearest(name, listed) is { } near
                ? $"write {near} if you meant that"
                : "take it out of the rule",
            forbidden.Predicate is { } iri ? _phrases.AllowAny(shape, iri) : $"remove CLOSED from {shape}");
    }

    private ViolationText For(ForbiddenNode forbidden)
    {
        var (shape, node) = (forbidden.Shape!, forbidden.Node);
        var expected = Phrasebook.Self(shape);
        return new ViolationText(
            KindOf(node.Range.FitTo(shape.Self)),
            $"A {shape} must be {expected}, but this rule gives the shape to {_phrases.Sort(node)}, which is not.",
            () => "change the rule",
            $"remove {expected} from {shape}");
    }

    private ViolationText For(BlockedAddition addition)
    {
        var kind = addition.Obstacle.Kind switch
        {
            ObstacleKind.Cardinality => FindingKind.Cardinality,
            ObstacleKind.NodeKind => FindingKind.NodeKind,
            ObstacleKind.ValueConstraint => FindingKind.ValueConstraint,
            ObstacleKind.ClosedShape => FindingKind.ClosedShape,
        };
        var node = addition.Shapes.Count == 1 ? $"{addition.Shapes}" : $"node that is {addition.Shapes}";
        var where = addition.IsBelow ? "below the invented node, " : "";
        return new ViolationText(
            kind,
            $"A {node} can lack {_phrases.Predicate(addition.Cause.Predicate)}, and the export cannot make one up: "
                + $"{where}{addition.Obstacle.Describe(_phrases.Prefixes)}.",
            () => null,
            _phrases.AllowNone(addition.Cause));
    }

    private ViolationText For(UnusableValue unusable)
    {
        var (fact, term) = (unusable.Fact, unusable.Term);
        var (name, form) = (_phrases.Term(term, fact.Body), _phrases.FormOf(term));
        var variable = term.Variables.FirstOrDefault();
        var bareColumn = term.Constructor == Constructor.Value ? variable?.Column : null;
        var message = index.FixedIn(fact, term).ConstantValue is { } only
            ? $"In this rule {name} is always {Wording.Quote(only.Value)}, which is not a valid {form}."
            : $"{fact.Body.NameOf(variable!)} is {variable!.Column.Type}, so {(bareColumn is null ? name : "it")} "
                + $"cannot be a valid {form}. Any value in it stops the export.";
        var remedy = term.Kind == RdfTermKind.Iri ? "make the IRI with a template"
            : bareColumn is null ? "change the template or its datatype"
            : "convert the column with CAST";
        var ownType = fact.Terms.Contains(term) ? bareColumn?.ColumnType.Datatype : null;
        return new ViolationText(
            FindingKind.ValueConstraint,
            message,
            () => remedy,
            ownType is null ? null : $"ask for {_phrases.Prefixes.Shorten(ownType)}");
    }
}
