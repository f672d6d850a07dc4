using ShexExchange.Errors;
using VDS.RDF.Query;
using VDS.RDF.Query.Expressions;
using VDS.RDF.Query.Expressions.Comparison;
using VDS.RDF.Query.Expressions.Conditional;
using VDS.RDF.Query.Expressions.Functions.Sparql.Boolean;
using VDS.RDF.Query.Expressions.Primary;
using VDS.RDF.Query.Patterns;

namespace ShexExchange.Adapters.Sparql;

/// <summary>
/// Refuses a query unless it is preserved by homomorphisms. For one that is, an answer with no null on a universal
/// solution is an answer on every solution.
/// </summary>
internal sealed class CertainQuery
{
    private const string Absence = "depends on a triple being absent, and another solution may have that triple";

    /// <summary>
    /// An answer is dropped if one of these holds a null, so any expression over them sees only real values.
    /// </summary>
    private readonly HashSet<string> _selected;

    private CertainQuery(IEnumerable<string> selected) => _selected = [.. selected];

    public static void Check(SparqlQuery query)
    {
        RefuseIf(
            query.QueryType is SparqlQueryType.Describe or SparqlQueryType.DescribeAll,
            "DESCRIBE",
            "asks for whatever this one solution holds");
        RefuseIf(
            query.IsAggregate || query.GroupBy is not null || query.Having is not null,
            "an aggregate or GROUP BY",
            "comes out differently in a solution with more triples");
        RefuseIf(
            query.Limit >= 0 || query.Offset > 0,
            "LIMIT or OFFSET",
            "picks other rows in a solution with more triples. Pipe the answers to Select-Object");
        var isSelect = SparqlSpecsHelper.IsSelectQuery(query.QueryType);
        var selected = query.Variables.Where(variable => isSelect && variable.IsResultVariable).ToArray();
        var check = new CertainQuery(selected.Select(variable => variable.Name));
        foreach (var computed in selected.Where(variable => variable.IsProjection))
        {
            check.CheckValue(computed.Projection);
        }

        check.CheckPattern(query.RootGraphPattern);
    }

    private static void RefuseIf(bool unsound, string construct, string reason)
    {
        if (unsound)
        {
            throw new ExchangeException(
                ErrorId.InvalidValue, $"-Certain cannot answer a query with {construct}: it {reason}.");
        }
    }

    private static bool IsPlainEquality(ISparqlExpression condition) =>
        condition is EqualsExpression or SameTermFunction
        && condition.Arguments.All(side => side is VariableTerm or ConstantTerm);

    private static IEnumerable<ISparqlExpression> PartsOf(ISparqlExpression expression)
    {
        var waiting = new Stack<ISparqlExpression>([expression]);
        while (waiting.TryPop(out var part))
        {
            yield return part;
            foreach (var argument in part.Arguments)
            {
                waiting.Push(argument);
            }
        }
    }

    private void CheckPattern(GraphPattern pattern)
    {
        RefuseIf(pattern.IsOptional, "OPTIONAL", Absence);
        RefuseIf(pattern.IsMinus, "MINUS", Absence);
        RefuseIf(pattern.IsNotExists, "NOT EXISTS", Absence);
        RefuseIf(
            pattern.TriplePatterns.OfType<ISubQueryPattern>().Any(),
            "an inner SELECT",
            "hides variables that may hold nulls. Write it as one SELECT");
        var filters = pattern.TriplePatterns.OfType<IFilterPattern>().Select(filter => filter.Filter)
            .Concat(pattern.UnplacedFilters).Append(pattern.Filter);
        foreach (var filter in filters.Where(filter => filter is not null))
        {
            CheckCondition(filter.Expression);
        }

        var assignments = pattern.TriplePatterns.OfType<IAssignmentPattern>().Concat(pattern.UnplacedAssignments);
        foreach (var assignment in assignments)
        {
            CheckValue(assignment.AssignExpression);
        }

        pattern.ChildGraphPatterns.ForEach(CheckPattern);
    }

    /// <summary>What is equal stays equal, and what exists still does, whatever the nulls turn out to be.</summary>
    private void CheckCondition(ISparqlExpression condition)
    {
        if (condition is AndExpression or OrExpression)
        {
            condition.Arguments.ToList().ForEach(CheckCondition);
        }
        else if (condition is ExistsFunction { MustExist: true } exists)
        {
            // What the inner pattern binds is in no answer, whatever its name.
            new CertainQuery([]).CheckPattern(exists.Pattern);
        }
        else if (!IsPlainEquality(condition))
        {
            CheckValue(condition);
        }
    }

    private void CheckValue(ISparqlExpression expression)
    {
        RefuseIf(
            PartsOf(expression).Any(part => part is ExistsFunction),
            "NOT EXISTS, or EXISTS inside an expression",
            Absence);
        var hidden = expression.Variables.FirstOrDefault(name => !_selected.Contains(name));
        RefuseIf(
            hidden is not null,
            $"an expression over ?{hidden}",
            $"may test a null, whose real value is unknown. Select ?{hidden}, and test it outside any EXISTS");
    }
}
