using System.Diagnostics;
using ShexExchange.Adapters.DotNetRdf;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;
using VDS.RDF;
using VDS.RDF.Parsing;
using VDS.RDF.Query;
using VDS.RDF.Query.Algebra;
using VDS.RDF.Query.Datasets;

namespace ShexExchange.Adapters.Sparql;

internal sealed class SparqlEngine : ISparqlEngine
{
    public object Answer(RdfGraph graph, SourceText query, bool certain, Operation operation) => Unstoppable.Run(
        () =>
        {
            // The library would keep every IRI for the life of the shell.
            UriFactory.InternUris = false;
            var text = new QueryText(query, graph.Prefixes.Over(Prefixes.Standard));
            var parsed = Diagnostics.Gather(_ => Parse(text.Prepare(), query));
            if (certain)
            {
                CertainQuery.Check(parsed);
            }

            operation.Report("Answering the query");
            var nodes = new SparqlNodes(graph);
            return Evaluate(parsed, new GraphDataset(graph, nodes, operation)) switch
            {
                SparqlResultSet { ResultsType: SparqlResultsType.Boolean } truth => truth.Result,
                SparqlResultSet results => TableOf(parsed, results, nodes, certain),
                IGraph triples => (object)GraphOf(triples, nodes, certain).Build(text.Prefixes),
                _ => throw new UnreachableException("A query gives a set of results or a graph."),
            };
        },
        operation);

    private static SparqlQuery Parse(string text, SourceText source)
    {
        try
        {
            var parser = new SparqlQueryParser(SparqlQuerySyntax.Sparql_1_1) { AllowUnknownFunctions = false };
            return parser.ParseFromString(text);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            var where = LibraryError.PlaceOf(error, source);
            throw DocumentTerms.Mistake(
                where, "This is not a SPARQL 1.1 query. " + LibraryError.ReasonOf(error), error);
        }
    }

    private static object Evaluate(SparqlQuery query, GraphDataset dataset)
    {
        try
        {
            dataset.SetDefaultGraph((IRefNode?)null);
            var options = new LeviathanQueryOptions { QueryExecutionTimeout = 0, UsePLinqEvaluation = false };
            return new OfflineProcessor(dataset, options).ProcessQuery(query);
        }
        catch (Exception error)
            when (error is not (OutOfMemoryException or OperationCanceledException or ExchangeException))
        {
            throw new ExchangeException(
                ErrorId.InvalidValue,
                "The query failed. " + Wording.Printable(LibraryError.ReasonOf(error)),
                cause: error);
        }
    }

    /// <summary>Certain answers are a set: how often one comes depends on the solution.</summary>
    private static AnswerTable TableOf(SparqlQuery query, SparqlResultSet results, SparqlNodes nodes, bool certain)
    {
        var variables = query.Variables.Where(variable => variable.IsResultVariable)
            .Select(variable => variable.Name)
            .Intersect(results.Variables)
            .Union(results.Variables).ToArray();
        var rows = results.Select(result => Array.ConvertAll(variables, name => ValueOf(result, name)));
        if (certain)
        {
            rows = rows.Where(row => !row.Any(term => term is { IsNull: true }))
                .DistinctBy(row => string.Join<RdfTerm?>('\n', row));
        }

        return new AnswerTable(variables, [.. rows]);

        RdfTerm? ValueOf(ISparqlResult result, string variable) =>
            result.TryGetBoundValue(variable, out var node) ? nodes.TermOf(node) : null;
    }

    private static GraphBuilder GraphOf(IGraph triples, SparqlNodes nodes, bool certain)
    {
        var builder = new GraphBuilder();
        foreach (var triple in triples.Triples)
        {
            // Section 16.2 of the specification leaves out what is not a legal triple.
            var subject = nodes.TermOf(triple.Subject);
            var predicate = nodes.TermOf(triple.Predicate);
            var value = nodes.TermOf(triple.Object);
            if (subject.Kind != RdfTermKind.Literal && predicate.Kind == RdfTermKind.Iri
                && !(certain && (subject.IsNull || predicate.IsNull || value.IsNull)))
            {
                builder.Add(subject, predicate, value);
            }
        }

        return builder;
    }

    /// <summary>
    /// SERVICE is the library's one way from a query to the network. FROM only names graphs of the dataset.
    /// </summary>
    private sealed class OfflineProcessor(ISparqlDataset dataset, LeviathanQueryOptions options)
        : LeviathanQueryProcessor(dataset, options)
    {
        public override BaseMultiset ProcessService(Service service, SparqlEvaluationContext context) =>
            throw new ExchangeException(
                ErrorId.InvalidValue,
                "SERVICE would send a part of the query to a server, and no query may reach the network.");
    }
}
