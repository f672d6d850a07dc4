using System.Globalization;
using System.Text;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>
/// Verifies of each lookup what Theorem 1 assumes of a constructor: that it is a function, that it is injective, and that it
/// stays out of the others' ranges.
/// </summary>
internal sealed class LookupCheck(ChasePlan plan, IReadOnlyDictionary<Table, LoadedTable> tables, IReadOnlyList<Matches> facts)
{
    private const int MostRowsListed = 5;
    private const string Headline = "A lookup must give each node one IRI, which is no other node's. Mend its rows.";

    private readonly IEngine _engine = plan.Engine;
    private readonly List<string> _listed = [];
    private long _total;

    /// <summary>Each lookup's <see cref="LookupTable.Entries"/>, once all are found sound.</summary>
    public Dictionary<Constructor, Relation> Resolve()
    {
        var declared = facts.SelectMany(matches => matches.Fact.Terms)
            .Where(term => term is { Kind: RdfTermKind.Iri, Constructor.Role: ConstructorRole.Declared })
            .DistinctBy(TermForm.Of).ToLookup(term => term.Constructor);
        var lookups = new Dictionary<Constructor, Relation>();
        foreach (var constructor in declared.Select(forms => forms.Key).Where(each => each.Lookup is not null))
        {
            var entries = new LookupTable(constructor, tables[constructor.Lookup!.Table], facts).Entries(_engine);
            ReportRepeats(constructor, entries, [.. entries.Fields.SkipLast(2)], "gives one node several IRIs");
            ReportRepeats(constructor, entries, [entries.Fields[^2]], "gives several nodes one IRI");
            foreach (var forms in declared.Where(forms => forms.Key != constructor && forms.Key.Spelling is not null))
            {
                ReportShared(constructor, InRange(LookedUp(entries), forms), forms.Key);
            }

            foreach (var (other, theirs) in lookups)
            {
                ReportShared(constructor, LookedUp(entries).Among(LookedUp(theirs).Leading(1)), other);
            }

            lookups[constructor] = entries;
        }

        return _total == 0 ? lookups : throw ExchangeException.Listing(ErrorId.ConstructorCollision, Headline, _listed, _total);
    }

    /// <summary>The IRIs that come from rows, with the rows' positions.</summary>
    private static Select LookedUp(Relation entries) =>
        new([entries], [Filter.Equal(entries.Fields[^1], new IntegerValue(LookupTable.NoRow), holds: false)], [.. entries.Fields.TakeLast(2)]);

    private Relation InRange(Relation iris, IGrouping<Constructor, Term> forms)
    {
        var start = Encoding.UTF8.GetBytes(forms.Key.Spelling!.Parts[0]);
        return iris.Where([new Presence(new HostCall(CanBeMade, iris.Fields[0]), true)]);

        bool CanBeMade(ReadOnlySpan<byte> iri, ByteBuffer _)
        {
            if (!iri.StartsWith(start))
            {
                return false;
            }

            var text = Encoding.UTF8.GetString(iri);
            lock (plan.Proofs)
            {
                return forms.Any(term => plan.Proofs.CanMake(term, text));
            }
        }
    }

    /// <summary>Reports the entries that agree on the given columns.</summary>
    private void ReportRepeats(Constructor constructor, Relation entries, Field[] shared, string fault)
    {
        var repeated = new Repeated(entries.Project(shared));
        if (!_engine.ShowsUnique(repeated.Input) && _engine.Count(repeated) is > 0 and var count)
        {
            var first = entries.Project([.. shared, .. entries.Fields]).Among(new Ordered(repeated, Wording.MostListed));
            var runs = RowRun.Of(_engine.Rows(new Ordered(first)), shared.Length, MostRowsListed);
            var placeOf = Locate(constructor, runs.SelectMany(run => run.Rows));
            var lists = runs.Select(run => run.Abridge(run.Rows.Select(row => $"{Describe(row)} ({placeOf(row)})")));
            _listed.AddRange(lists.Select(list => $"{constructor} {fault}: {Wording.Printable(list)}."));
            _total += count;
        }

        string Describe(string?[] row) => $"{constructor}({string.Join(", ", row[shared.Length..^2])}) is <{row[^2]}>";
    }

    /// <param name="iris">IRIs with their rows' positions.</param>
    private void ReportShared(Constructor constructor, Relation iris, Constructor other)
    {
        if (_engine.Count(iris) is > 0 and var count)
        {
            var first = _engine.Rows(new Ordered(iris, Wording.MostListed)).ToArray();
            var placeOf = Locate(constructor, first);
            _listed.AddRange(first.Select(row =>
                $"{placeOf(row)}: {constructor} gives <{Wording.Printable(row[0]!)}>, "
                + $"which is one of {other}'s IRIs."));
            _total += count;
        }
    }

    /// <summary>Says where each of these entries came from. An entry ends in its row's position.</summary>
    private Func<string?[], string> Locate(Constructor constructor, IEnumerable<string?[]> entries)
    {
        var noRow = LookupTable.NoRow.ToString(CultureInfo.InvariantCulture);
        var positions = entries.Select(entry => entry[^1]!).Except([noRow]);
        var places = _engine.Locate(tables[constructor.Lookup!.Table], positions);
        return entry => entry[^1] == noRow ? "from ELSE" : places[entry[^1]!].Name;
    }
}
