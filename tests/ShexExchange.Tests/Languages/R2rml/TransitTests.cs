using ShexExchange.Chase;
using ShexExchange.Relational;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.R2rml;

/// <summary>GTFS-Madrid-Bench at scale 1.</summary>
public sealed class TransitTests
{
    private const int TripleCount = 395_953;

    [Fact]
    public void Both_mappings_give_the_same_triples_from_the_files()
    {
        var files = Chased.Folder(Repository.Suite("gtfs/data"));
        var (rml, r2rml) = (Run("gtfs-csv.rml.ttl", files), Run("gtfs-rdb.r2rml.ttl", files));

        Assert.Equal(TripleCount, rml.TripleCount);
        Rdf.Graphs.AssertSame(rml, r2rml);
    }

    [Fact]
    public void The_r2rml_mapping_gives_as_many_from_postgresql()
    {
        var script = File.ReadAllText(Repository.Suite("gtfs/postgresql.sql"))
            .Replace("COPY ", @"\copy ", StringComparison.Ordinal)
            .Replace("'/data/", $"'{Repository.Suite("gtfs/data")}/", StringComparison.Ordinal);

        Assert.Equal(
            TripleCount,
            Run("gtfs-rdb.r2rml.ttl", new RelationalInstance([TestDatabase.PostgreSql(script).Source()])).TripleCount);
    }

    private static ChasedGraph Run(string mapping, RelationalInstance instance) =>
        new Chased(Mapping.FromFile(Repository.Suite("gtfs/" + mapping)), instance).Graph;
}
