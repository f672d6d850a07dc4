using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>
/// Leaves out each triple whose literal fails a pattern, a length, a bound or a value set of one of its subject's
/// shapes. A literal carries no shape, so the classes stay as they are. The gaps are found after this, and so a
/// required value that is left out is missing.
/// </summary>
internal sealed class OmitUnfitLiterals(ProgramBuilder program, ClassRelations classes, Prefixes prefixes)
{
    private static readonly Field HasShape = new("has_shape", ValueKind.Integer);

    private readonly List<Reject> _listings = [];

    /// <summary>The steps that list those literals. They are to run once the classes have settled.</summary>
    public IReadOnlyList<Reject> Listings => _listings;

    /// <summary>
    /// Whether a value of the term that fails the constraint is left out. One of the wrong kind or datatype is not:
    /// that is a fault of the rule, and not of one value.
    /// </summary>
    public static bool Covers(PropertyConstraint constraint, Term value) =>
        constraint is { IsExtra: false, Targets: [] }
        && value.Kind == RdfTermKind.Literal
        && value.Range.FitTo(constraint.Values) is Fit.Depends or Fit.Never
        && (value.Datatype is not { } own || constraint.Values.All(test => (test.Datatype ?? own) == own));

    /// <returns>The rules, with the matches whose literals fit.</returns>
    public MatchedRules Apply(MatchedRules rules)
    {
        var demands =
            from nodes in classes.All
            from fact in nodes.Family.Outgoing
            from constraint in nodes.Shape.Properties
            where (fact.PredicateIri ?? constraint.Predicate) == constraint.Predicate && Covers(constraint, fact.Object)
            group new Demand(nodes, constraint) by fact;
        var narrowed = demands.ToDictionary(
            each => (Fact)each.Key,
            each => each.Aggregate(rules.MatchesOf(each.Key), (sofar, next) => Narrow(sofar, rules, next)));
        return rules.Narrowed(matches => narrowed.GetValueOrDefault(matches.Fact, matches));
    }

    private Matches Narrow(Matches matches, MatchedRules rules, Demand demand)
    {
        var (fact, (nodes, constraint)) = ((TripleFact)matches.Fact, demand);
        var failure = new List<Expression>();
        if (fact.PredicateIri is null)
        {
            failure.Add(matches.TemplateOf(fact.Predicate).Text.IsEqualTo(Constant.Of(constraint.Predicate)));
        }

        // Unless the plans show that every subject has the shape, each is marked with whether it does.
        var subject = matches.Columns(fact.Subject, nodes.Family.Layout).ToArray();
        var subjects = rules.MatchesOf(fact).Project(subject);
        if (!classes.SourcesOf(nodes).Any(subjects.IsWithin))
        {
            var marked = new Marked(subjects.Distinct(), classes[nodes], HasShape);
            failure.Add(HasShape.From(matches.Body.Inputs.Count).IsEqualTo(Constant.Of(1)));
            matches = matches.Joined(program.Define($"{nodes.Family.Name} maybe {nodes.Shape}", marked), subject);
        }

        var fits = MeetsConstraints.Test(matches.TemplateOf(fact.Object), fact.Object.Range, constraint.Values);
        failure.Add(fits.Not());
        _listings.Add(Listing(matches.Where(failure), fact.Object, demand));
        return matches.Guarding(fact.Object, failure.Count == 1 ? fits : Junction.And.Over(failure).Not());
    }

    private Reject Listing(Matches unfit, Term literal, Demand demand)
    {
        var (shape, wanted) = (demand.Nodes.Shape, demand.Constraint.ValueText);
        var predicate = prefixes.ShortenPredicate(demand.Constraint.Predicate);
        var source = ValueSource.Of(literal.Variables, unfit.Fact.Body);
        var text = new Output(MadeTexts.Value.Name, unfit.TemplateOf(literal).Text);
        var reason = $"does not fit {shape}, whose {predicate} must be {wanted}.";
        return new Reject(new RejectedTexts(
            $"the {predicate} of each {shape} is {wanted}",
            unfit.Project([text]),
            unfit.TableOf(source.Atom).Source,
            source.Columns,
            unfit.Trace([source.RowId, text]),
            _ => reason));
    }

    private sealed record Demand(NodeClass Nodes, PropertyConstraint Constraint);
}
