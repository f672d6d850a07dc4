using System.Globalization;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>Finds why triples are in a chase's result, by running it again for all of them at once.</summary>
internal sealed class TripleTracer
{
    private readonly RdfTriple[] _triples;
    private readonly List<TripleOrigin>[] _origins;

    private TripleTracer(RdfTriple[] triples) => (_triples, _origins) = (triples, Array.ConvertAll(triples, _ => new List<TripleOrigin>()));

    private IEnumerable<int> Untraced => Enumerable.Range(0, _triples.Length).Where(i => _origins[i].Count == 0);

    public static List<TripleOrigin> Trace(IEnumerable<RdfTriple> triples, ExchangeSetting setting, RelationalInstance instance, Operation operation)
    {
        // The graph may have been made with shared nulls or without. Sharing comes first, as it is never too large.
        var tracer = new TripleTracer([.. triples.Distinct()]);
        return ChaseRun.With(setting, instance, new ChaseOptions { ShareNull = true }, operation, run =>
        {
            tracer.TraceRules(run.Plan);
            tracer.TraceAdditions(run.Plan, () => run.Invention);
            tracer.TraceAdditions(run.Plan, () => new Invention(run.Plan, new ChaseOptions()));
            foreach (var i in tracer.Untraced)
            {
                operation.Warn($"This setting and this data do not give {Wording.Printable(tracer._triples[i].ToString())}");
            }

            return tracer._origins.SelectMany(origins => origins).ToList();
        });
    }

    private static RdfTerm[] TermsOf(RdfTriple triple) => [triple.Subject, triple.Predicate, triple.Object];

    private void TraceRules(ChasePlan plan)
    {
        var asked = LoadTexts(plan.Engine);
        foreach (var fact in plan.Triples.Where(fact => fact.PredicateIri is null || _triples.Any(triple => triple.Predicate.Value == fact.PredicateIri)))
        {
            var (matches, terms) = (plan.MatchesOf(fact), fact.Terms.ToArray());
            var made = matches.Project([.. terms.Select(matches.Text), matches.Positions]);
            var found = new Select(
                [made, asked],
                [.. asked.Fields.Take(3).Select(field => Filter.Equal(field, field with { Input = 1 }))],
                [asked.Fields[3] with { Input = 1 }, .. made.Fields]);
            var candidates = plan.Engine.Rows(new Ordered(found.Distinct())).ToArray();
            var places = plan.Engine.Locate(matches, candidates.Select(row => row[^1]!));
            foreach (var row in candidates)
            {
                // The engine compared texts. Kinds, datatypes and the graph are compared here.
                var i = int.Parse(row[0]!, CultureInfo.InvariantCulture);
                RdfTerm[] wanted = [.. TermsOf(_triples[i]), .. _triples[i].Graph is { } graph ? [graph] : Array.Empty<RdfTerm>()];
                if (terms.Select((term, place) => term.WithText(row[1 + place]!)).Take(wanted.Length).SequenceEqual(wanted))
                {
                    var (rule, rows) = (fact.Location, places[row[^1]!]);
                    _origins[i].Add(
                        new TripleOrigin(_triples[i], $"The rule at {rule} made it from {Wording.List(rows)}.") { Rule = rule, Rows = rows });
                }
            }
        }
    }

    /// <summary>Each triple's three texts, then its number.</summary>
    private Stored LoadTexts(IEngine engine)
    {
        var load = engine.Load(new bool[3]);
        var batch = RowBatch.OfText(3);
        foreach (var (i, triple) in _triples.Index())
        {
            foreach (var (term, cells) in TermsOf(triple).Zip(batch.Columns))
            {
                cells.Text.Append(term.Value);
                cells.EndText();
            }

            batch.EndRow(i);
            if (batch.IsFull || i == _triples.Length - 1)
            {
                load.Add(batch);
                batch.Clear();
            }
        }

        return load.Complete();
    }

    private void TraceAdditions(ChasePlan plan, Func<Invention> invention)
    {
        var open = Untraced.Where(i => _triples[i].Graph is null)
            .ToDictionary(i => (_triples[i].Subject, _triples[i].Predicate.Value, _triples[i].Object));
        if (open.Count == 0)
        {
            return;
        }

        using var additions = new NullWriter(invention(), plan.Engine, _ => plan.Operation.ThrowIfStopped(), (subject, value, term, _) =>
        {
            if (open.TryGetValue((TermSpelling.Parse(subject), value.Predicate, TermSpelling.Parse(term)), out var i))
            {
                _origins[i].Add(new TripleOrigin(_triples[i], Explain(value, plan.Setting.Prefixes)) { Shape = value.Cause.Owner.Name });
            }
        });
        additions.WriteAll();
    }

    private static string Explain(AddedValue value, Prefixes prefixes) =>
        $"{value.Cause.Owner} requires {prefixes.ShortenPredicate(value.Predicate)} ({value.Cause.Location}), and no row gives one. "
        + (value.Constant is null ? "So the value is a placeholder." : "This is the only value that it allows.");
}
