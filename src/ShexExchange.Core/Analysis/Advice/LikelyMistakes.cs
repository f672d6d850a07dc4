using ShexExchange.Expressions;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Analysis;

/// <summary>What is allowed, but is seldom meant.</summary>
internal sealed class Slips(SettingAnalysis analysis)
{
    private Facts Facts => analysis.Setting.Facts;

    public IEnumerable<Finding> All() => [.. UnusedConstructors(), .. Facts.All.GroupBy(fact => fact.Rule).SelectMany(OfRule), .. Unchecked()];

    /// <summary>An error if the setting has shapes, and no node can get one.</summary>
    public static IEnumerable<Finding> NothingChecked(SettingAnalysis analysis)
    {
        const string Message = "No rule gives any node a shape, so nothing was checked. That is not a pass.";
        return analysis.Setting.ShexSchema is not null && analysis.Shapes.All.Count == 0
            ? [new Finding(FindingKind.Suspicious, FindingSeverity.Error, default, Message, HowToGiveShapes(analysis))]
            : [];
    }

    private static string HowToGiveShapes(SettingAnalysis analysis) =>
        analysis.Setting.ShexSchema is null ? Phrasebook.NoSchemaHint
        : !analysis.Setting.Parts.Language.TakesShapesFromClasses ? "Give a node its shape with AS or @."
        : Phrasebook.MappedShapeHint;

    private static Finding Warning(Fact fact, string message, string? hint, Topic? topic = null) =>
        new(FindingKind.Suspicious, FindingSeverity.Warning, fact.Location, message, hint) { Facts = [fact], Topic = topic };

    /// <summary>The rows that no chain of conditions ties to the first. A row that a key and constants pick out multiplies nothing.</summary>
    private static List<Atom> Unjoined(Body body)
    {
        var many = Enumerable.Range(0, body.Atoms.Count)
            .Where(atom => !body.Atoms[atom].Table.Keys.Any(key => key.Columns.All(column => IsFixed(new Variable(atom, column))))).ToList();
        var links = body.Conditions.Select(condition => condition.Variables.Select(variable => variable.Atom).ToArray()).ToList();
        var joined = many.Take(1).ToHashSet();
        while (links.Find(joined.Overlaps) is { } link)
        {
            joined.UnionWith(link);
            links.Remove(link);
        }

        return [.. many.Except(joined).Select(atom => body.Atoms[atom])];

        bool IsFixed(Variable variable) =>
            body.Conditions.Any(each => each is { Comparison: Comparison.Equal, Right: Constant } && each.Left == variable);
    }

    private IEnumerable<Finding> UnusedConstructors() =>
        analysis.Setting.Parts.Constructors.Except(analysis.Setting.Parts.UsedConstructors).Select(unused =>
            new Finding(
                FindingKind.Suspicious, FindingSeverity.Warning, unused.Location, $"No rule uses the constructor {unused}.", "Use it, or remove it."));

    private IEnumerable<Finding> OfRule(IGrouping<Rule, Fact> facts)
    {
        var (first, body) = (facts.First(), facts.First().Body);
        var dead = facts.Where(fact => body.Conditions.Count > 0 && IsDead(fact)).ToList();
        if (dead.Count == facts.Count())
        {
            const string Message = "This rule can never match: its conditions contradict one another, or the tables' keys and types.";
            return [Warning(first, Message, "Check its constants and conditions.")];
        }

        var never = dead.OfType<TripleFact>().Select(fact => Warning(
            fact,
            $"This rule can never give {analysis.Phrases.Predicate(fact)}, since its conditions make a value that it needs NULL.",
            "Check its conditions."));
        var product = Unjoined(body).Take(1).Select(atom => Warning(
            first,
            $"Nothing joins {atom.Table} to the rest of this rule, so each of its rows is paired with each of the others.",
            "Repeat a variable, or add a condition with =."));
        return never.Concat(product).Concat(facts.OfType<TripleFact>().SelectMany(Unmentioned));
    }

    private bool IsDead(Fact fact) =>
        analysis.Empty.WithMatch(fact, out _) is not { } tableau || new Refutation(analysis, new Lead(tableau, [])).Holds(trustReferences: false);

    /// <summary>With several shapes on a node, each may describe some of its predicates.</summary>
    private IEnumerable<Finding> Unmentioned(TripleFact fact)
    {
        var shapes = new ShapeSet(analysis.ConstructorShapes.Of(fact.Subject.Constructor));
        if (fact.PredicateIri is not { } iri || shapes.Count == 0 || shapes.Any(shape => shape.IsClosed || shape.Mentions(iri)))
        {
            return [];
        }

        var (name, first) = (analysis.Phrases.Predicate(iri), shapes.First());
        var mentioned = shapes.SelectMany(shape => shape.Properties).Select(property => analysis.Phrases.Predicate(property.Predicate));
        var hint = Wording.DidYouMean(name, mentioned)
            ?? Phrasebook.Hint("check its spelling", analysis.Phrases.Allow(first, iri, ".", Multiplicity.Many));
        var message = $"{shapes} {(shapes.Count == 1 ? "does" : "do")} not mention {name}, so the partner may ignore it.";
        return [Warning(fact, message, hint, analysis.Phrases.Topic(first, iri))];
    }

    /// <summary>A check with nothing to check passes, which must not be taken for a guarantee.</summary>
    private IEnumerable<Finding> Unchecked()
    {
        var hint = HowToGiveShapes(analysis);
        if (Facts.Shapes.Count == 0)
        {
            const string Message = "No rule gives any node a shape, so there is nothing to check.";
            return [new Finding(FindingKind.Suspicious, FindingSeverity.Warning, default, Message, hint)];
        }

        return Facts.Triples.Where(fact => analysis.Shapes.Of(fact.Subject).Count == 0).DistinctBy(fact => fact.Subject.Constructor).Select(fact =>
            Warning(fact, $"No shape reaches {analysis.Phrases.Term(fact.Subject, fact.Body)}, so its triples are not checked.", hint));
    }
}
