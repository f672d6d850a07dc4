using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>Defines what each lookup gives, and requires that it is as sound as a template is.</summary>
internal static class ResolveLookups
{
    /// <returns>The rules, joined with their lookups.</returns>
    public static MatchedRules AddTo(ProgramBuilder program, MatchedRules rules)
    {
        var declared = rules.Facts.All.SelectMany(fact => fact.Terms)
            .Where(term => term is { Kind: RdfTermKind.Iri, Constructor.Role: ConstructorRole.Declared })
            .DistinctBy(TermForm.Of)
            .ToLookup(term => term.Constructor);
        var (resolved, earlier) = (new Dictionary<Constructor, Named>(), new List<LookupEntries>());
        var requirements = new List<Requirement>();
        foreach (var constructor in declared.Select(calls => calls.Key).Where(each => each.Lookup is not null))
        {
            var entries = Define(program, rules, constructor);
            var all = entries.FromElse is null ? entries.FromRows : program.Define($"{constructor} all", entries.All);
            requirements.Add(new EntriesDiffer(entries, all, entries.Keys, "gives one node several IRIs"));
            requirements.Add(new EntriesDiffer(entries, all, [LookupEntries.Iri], "gives several nodes one IRI"));
            requirements.AddRange(
                from calls in declared
                where calls.Key != constructor && calls.Key.Spelling is not null
                let fits = new FitsTemplate([.. calls]).Of(LookupEntries.Iri)
                select new RangesDiffer(entries, entries.FromRows.Where(fits), calls.Key));
            requirements.AddRange(
                from other in earlier
                let shared = entries.FromRows.Among(other.FromRows.Project([LookupEntries.Iri]))
                select new RangesDiffer(entries, shared, other.Constructor));
            resolved[constructor] = all;
            earlier.Add(entries);
        }

        program.Require(requirements);
        return rules.With(resolved);
    }

    private static LookupEntries Define(ProgramBuilder program, MatchedRules rules, Constructor constructor)
    {
        LookupCall[] calls =
        [
            .. from matches in rules.All
               from term in matches.Fact.Terms
               where term.Constructor == constructor
               select new LookupCall(matches, term),
        ];
        var table = rules.Tables[constructor.Lookup!.Table];
        var kinds = constructor.Lookup.Keys.Select((key, place) =>
            TermLayout.CommonKind(calls.Select(call => call.Term.Arguments[place].Kind).Append(key.Kind)));
        ValueList<Field> keys = [.. TermLayout.Name("key", [.. kinds])];
        var rows = new Distinct(LookupEntries.Read(constructor, table, keys, traced: false), keys);
        var entries = new LookupEntries(constructor, table, keys, program.Define($"{constructor} rows", rows), null);
        if (constructor.Spelling is not { } otherwise)
        {
            // A match is joined with its lookups, and so has no triple for an argument that has no IRI.
            var isTotal = new LookupIsTotal(entries, calls);
            foreach (var step in table.OmitsInvalid ? isTotal.AsRejects() : [new Require([isTotal])])
            {
                program.Add(step);
            }

            return entries;
        }

        var made = new TermTemplate(TermTemplate.TypeOf(calls[0].Term), otherwise, [.. keys]);
        var iri = new Output(LookupEntries.Iri.Name, made.Text);
        return entries with { FromElse = entries.Unknown(calls).Project([.. keys, iri]) };
    }
}
