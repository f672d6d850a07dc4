using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rules;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Analysis;

/// <summary>What is allowed, but is seldom meant.</summary>
internal sealed class LikelyMistakes(SettingIndex index)
{
    private readonly Phrasebook _phrases = new(index.Setting.Prefixes);

    private Facts Facts => index.Setting.Facts;

    private string HowToGiveShapes =>
        index.Setting.ShexSchema is null ? Phrasebook.NoSchemaHint
        : index.Setting.Parts.Language.TakesShapesFromClasses ? Phrasebook.MappedShapeHint
        : "Give a node its shape with AS or @.";

    public IEnumerable<Finding> All() =>
        [.. UnusedConstructors(), .. Facts.All.GroupBy(fact => fact.Rule).SelectMany(OfRule), .. Unchecked()];

    /// <summary>One if the setting has shapes, and no node can get one.</summary>
    public IEnumerable<Objection> NothingChecked()
    {
        const string Message = "No rule gives any node a shape, so nothing was checked. That is not a pass.";
        return index.Setting.ShexSchema is not null && index.Shapes.All.Count == 0 ? [Objection.Of(Error)] : [];

        Finding Error() => new(FindingKind.Suspicious, FindingSeverity.Error, default, Message, HowToGiveShapes);
    }

    private static Finding Warning(SourceLocation location, string message, string? hint) =>
        new(FindingKind.Suspicious, FindingSeverity.Warning, location, message, hint);

    private static Finding Warning(Fact fact, string message, string? hint, Topic? topic = null) =>
        new(FindingKind.Suspicious, FindingSeverity.Warning, fact.Location, message, hint)
        {
            Facts = [fact],
            Topic = topic,
        };

    /// <summary>
    /// The rows that no chain of conditions ties to the first. One that a key and constants pick out multiplies
    /// nothing.
    /// </summary>
    private static List<Atom> Unjoined(Body body)
    {
        var many = Enumerable.Range(0, body.Atoms.Count).Where(atom => !IsPickedOut(atom)).ToList();
        var links = body.Conditions.Select(each => each.Variables.Select(variable => variable.Atom).ToArray()).ToList();
        var joined = many.Take(1).ToHashSet();
        while (links.Find(joined.Overlaps) is { } link)
        {
            joined.UnionWith(link);
            links.Remove(link);
        }

        return [.. many.Except(joined).Select(atom => body.Atoms[atom])];

        bool IsPickedOut(int atom) =>
            body.Atoms[atom].IsPiece
            || body.Atoms[atom].Table.Keys.Any(key => key.Columns.All(column => IsFixed(new Variable(atom, column))));

        bool IsFixed(Variable variable) => body.Conditions.Any(each =>
            each is { Comparison: Comparison.Equal, Right: Constant } && each.Left == variable);
    }

    private IEnumerable<Finding> UnusedConstructors() =>
        from unused in index.Setting.Parts.Constructors.Except(index.Setting.Parts.UsedConstructors)
        select Warning(unused.Location, $"No rule uses the constructor {unused}.", "Use it, or remove it.");

    private IEnumerable<Finding> OfRule(IGrouping<Rule, Fact> facts)
    {
        var first = facts.First();
        var dead = facts.Where(fact => fact.Body.Conditions.Count + fact.Body.Absences.Count > 0 && NeverHolds(fact))
            .ToList();
        if (dead.Count == facts.Count())
        {
            const string Message =
                "This rule can never match: its conditions contradict one another, or the tables' keys and types.";
            return [Warning(first, Message, "Check its constants and conditions.")];
        }

        var never = dead.OfType<TripleFact>().Select(fact => Warning(
            fact,
            fact.OwnConditions.Any()
                ? $"This rule can never give {_phrases.Predicate(fact)} {_phrases.Term(fact.Object, fact.Body)}, "
                    + "since no row can reach that branch of its CASE."
                : $"This rule can never give {_phrases.Predicate(fact)}, "
                    + "since its conditions make a value that it needs NULL.",
            "Check its conditions."));
        var product = Unjoined(first.Body).Take(1).Select(atom => Warning(
            first,
            $"Nothing joins {atom.Table} to the rest of this rule, "
                + "so each of its rows is paired with each of the others.",
            "Repeat a variable, or add a condition with =."));
        return never.Concat(product).Concat(facts.OfType<TripleFact>().SelectMany(Unmentioned));
    }

    private bool NeverHolds(Fact fact) =>
        index.Empty.WithMatch(fact, out _) is not { } tableau || Refutation.Refutes(index, new Scenario(tableau, []));

    /// <summary>With several shapes on a node, each may describe some of its predicates.</summary>
    private IEnumerable<Finding> Unmentioned(TripleFact fact)
    {
        var shapes = new ShapeSet(index.ConstructorShapes.Of(fact.Subject.Constructor));
        if (fact.PredicateIri is not { } iri
            || shapes.Count == 0
            || shapes.Any(shape => shape.IsClosed || shape.Mentions(iri)))
        {
            return [];
        }

        var (name, first) = (_phrases.Predicate(iri), shapes.First());
        var mentioned = shapes.SelectMany(shape => shape.Properties).Select(each => _phrases.Predicate(each.Predicate));
        var hint = Wording.DidYouMean(name, mentioned)
            ?? Phrasebook.Hint("check its spelling", _phrases.AllowAny(first, iri));
        var verb = shapes.Count == 1 ? "does" : "do";
        var message = $"{shapes} {verb} not mention {name}, so the partner may ignore it.";
        return [Warning(fact, message, hint, _phrases.Topic(first, iri))];
    }

    /// <summary>A check with nothing to check passes, which must not be taken for a guarantee.</summary>
    private IEnumerable<Finding> Unchecked()
    {
        if (Facts.Shapes.Count == 0)
        {
            const string Message = "No rule gives any node a shape, so there is nothing to check.";
            return [Warning(default(SourceLocation), Message, HowToGiveShapes)];
        }

        return Facts.Triples.Where(fact => index.Shapes.Of(fact.Subject).Count == 0)
            .DistinctBy(fact => fact.Subject.Constructor)
            .Select(fact => Warning(
                fact,
                $"No shape reaches {_phrases.Term(fact.Subject, fact.Body)}, so its triples are not checked.",
                HowToGiveShapes));
    }
}
