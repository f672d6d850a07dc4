using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Compiling;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Execution;

/// <summary>Finds why triples are in a chase's result, by running it again for all of them at once.</summary>
internal sealed class TripleTracer(RdfTriple[] triples)
{
    private static readonly Field Number = new("number", ValueKind.Integer);
    private static readonly Field Graph = TripleTemplate.Parts[3];

    private readonly List<TripleOrigin>[] _origins = Array.ConvertAll(triples, _ => new List<TripleOrigin>());

    private IEnumerable<int> Untraced => Enumerable.Range(0, triples.Length).Where(i => _origins[i].Count == 0);

    public static List<TripleOrigin> Trace(
        IEnumerable<RdfTriple> triples,
        ExchangeSetting setting,
        RelationalInstance instance,
        Operation operation,
        OnInvalid onInvalid = OnInvalid.Error)
    {
        // The graph may have been made with shared nulls or without. Sharing comes first, as it is never too large.
        RdfTriple[] asked = [.. triples.Distinct()];
        var tracer = new TripleTracer(asked);
        var shared = new CompileOptions { ShareNull = true, OnInvalid = onInvalid };
        return ChaseRun.With(setting, instance, new ChaseOptions { Program = shared }, operation, run =>
        {
            tracer.TraceRules(run);
            tracer.TraceAdditions(() => run);
            tracer.TraceAdditions(() => run.Under(shared with { ShareNull = false }));
            foreach (var i in tracer.Untraced)
            {
                operation.Warn($"This setting and this data do not give {Wording.Printable(asked[i].ToString())}");
            }

            return tracer._origins.SelectMany(origins => origins).ToList();
        });
    }

    private static string Spelled(RdfTerm term) => System.Text.Encoding.UTF8.GetString(TermSpelling.Of(term));

    private static string Explain(AddedValue value, Prefixes prefixes) =>
        $"{value.Cause.Owner} requires {prefixes.ShortenPredicate(value.Predicate)} ({value.Cause.Location}), "
        + "and no row gives one. "
        + (value.Constant is null ? "So the value is a placeholder." : "This is the only value that it allows.");

    /// <summary>Those of the spelled triples that are asked for, each with its number there.</summary>
    private static Row[] Find(Relation spelled, Relation asked, ProgramRunner data)
    {
        var found = new Select(
            [spelled, asked],
            [.. TripleTemplate.Parts.Take(3).Select(part => part.IsEqualTo(part.From(1)))],
            [Number.From(1), .. spelled.Fields.Skip(3)]);
        return [.. data.Read(new Ordered(found.Distinct()))];
    }

    private LiteralRows Asked(IEnumerable<int> numbers) => new(
        [.. TripleTemplate.Parts.Take(3), Number],
        [
            .. from i in numbers
               let terms = new[] { triples[i].Subject, triples[i].Predicate, triples[i].Object }
               select (ValueList<Constant>)[.. terms.Select(term => Constant.Of(Spelled(term))), Constant.Of(i)],
        ]);

    private void TraceRules(ChaseRun run)
    {
        var (rules, asked) = (run.Chase.Rules, Asked(Untraced));
        var predicates = triples.Select(triple => triple.Predicate.Value).ToHashSet();
        var facts = rules.Facts.Triples.Where(fact => fact.PredicateIri is not { } iri || predicates.Contains(iri));
        foreach (var fact in facts)
        {
            var matches = rules.MatchesOf(fact);
            var template = new TripleTemplate([.. fact.Terms.Select(matches.TemplateOf)], []);
            var rows = Find(matches.Trace([.. template.SpelledTerms, matches.RowIds]), asked, run.Runner);
            var places = matches.Locate(run.Runner, rows.Select(row => row.Text(Matches.RowIdsField)));
            foreach (var row in rows)
            {
                // A triple with no graph may come from a file that holds the union of all graphs.
                var (i, behind) = (row.Number(Number), places[row.Text(Matches.RowIdsField)]);
                if (triples[i].Graph is not { } graph || Spelled(graph) == row[Graph])
                {
                    var message = $"The rule at {fact.Location} made it from {Wording.List(behind)}.";
                    _origins[i].Add(new TripleOrigin(triples[i], message) { Rule = fact.Location, Rows = behind });
                }
            }
        }
    }

    private void TraceAdditions(Func<ChaseRun> start)
    {
        if (Untraced.Where(i => triples[i].Graph is null).ToArray() is not [_, ..] open)
        {
            return;
        }

        var (run, asked) = (start(), Asked(open));
        var predicates = open.Select(i => triples[i].Predicate.Value).ToHashSet();
        run.Runner.Run(run.Chase.Program, Phase.Triples, step =>
        {
            var origins =
                from template in step.Triples
                let value = template.Addition
                where value is not null && predicates.Contains(value.Predicate)
                from row in Find(template.Spelled(step.Rows), asked, run.Runner)
                select (Number: row.Number(Number), Value: value);
            foreach (var (i, value) in origins)
            {
                var message = Explain(value, run.Setting.Prefixes);
                _origins[i].Add(new TripleOrigin(triples[i], message) { Shape = value.Cause.Owner.Name });
            }
        });
    }
}
