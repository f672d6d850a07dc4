using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Databases;
using ShexExchange.Text;

namespace ShexExchange.Tests.R2rml;

/// <summary>Where a mapping's meaning depends on how a database spells names and constants.</summary>
public sealed class NamesAndConstantsTests
{
    private const string Twins = """
        CREATE TABLE "T" ("Code" text, code text); INSERT INTO "T" VALUES ('T.Code', 'T.code');
        CREATE TABLE t ("Code" text, code text); INSERT INTO t VALUES ('t.Code', 't.code');
        """;

    [Theory]
    [InlineData(Twins, "t", "code", "T.Code T.code t.Code t.code")]
    [InlineData(Twins, "T", "Code", "T.Code T.code t.Code t.code")]
    [InlineData("CREATE TABLE \"T\" (code text); INSERT INTO \"T\" VALUES ('x')", "t", "CODE", "x x x x")]
    public void Names_that_differ_in_case_are_each_their_own_where_the_database_has_both(
        string script, string table, string column, string values)
    {
        using var server = TestServer.Create(DatabaseProvider.PostgreSql, script);
        var mapping = Mapping.Parse(Map("a", "\"T\"", column) + Map("b", table, column));

        Assert.All([mapping, mapping.WithSchema(server.ReadSchema())], setting => Assert.Equal(
            values.Split(' '),
            new Chased(setting, new RelationalInstance([server.Source()])).Quads
                .OrderBy(quad => quad[0].Value + quad[1].Value, StringComparer.Ordinal).Select(quad => quad[2].Value)));

        static string Map(string name, string table, string column) => $"""
            <#{name}> rr:logicalTable [ rr:tableName '{table}' ] ; rr:subject :{name} ;
              rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column '"Code"' ] ] ;
              rr:predicateObjectMap [ rr:predicate :q ; rr:objectMap [ rr:column '{column}' ] ] .
            """;
    }

    [Fact]
    public void A_conversion_warns_of_names_that_it_cannot_keep_apart()
    {
        var warnings = new List<string>();
        var mapping = Mapping.Parse("""
            <#M> rr:logicalTable [ rr:tableName "t" ] ; rr:subjectMap [ rr:template 's/{"Code"}' ] ;
              rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column "Code" ] ] .
            """);
        Mapping.Write(mapping, SettingFormat.Exchange, new Operation(warnings.Add, _ => { }, CancellationToken.None));

        Assert.Contains("'Code' both in quotes and without", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void One_row_gives_many_thousand_triples_and_past_the_limit_is_refused()
    {
        using var server = TestServer.Create(DatabaseProvider.Sqlite, "CREATE TABLE T (id); INSERT INTO T VALUES (1)");
        var many = new Chased(Mapping.Parse(Map(Pairing(1, 30_000))), new RelationalInstance([server.Source()]));

        Assert.Equal(30_000, many.Graph.TripleCount);
        Failure.Of(ErrorId.LimitExceeded, () => Mapping.Parse(Map(Pairing(1001, 1000))), "1,000,000 triples");
        Failure.Of(ErrorId.LimitExceeded, () => Mapping.Parse(Map(Pairing(1, 1) + Pairing(1000, 1000))), "triples map");

        static string Map(string pairings) => $"<#M> rr:logicalTable [ rr:tableName 'T' ] ; {pairings} rr:subject :s .";

        static string Pairing(int predicates, int objects) =>
            $"rr:predicateObjectMap [ rr:predicate {Names("p", predicates)} ; rr:object {Names("o", objects)} ] ; ";

        static string Names(string stem, int count) =>
            string.Join(", ", Enumerable.Range(0, count).Select(i => $":{stem}{i}"));
    }

    [Fact]
    public void A_check_does_not_take_them_for_one_column()
    {
        var mapping = Mapping.Parse(
            """
            <#M> rr:logicalTable [ rr:tableName "t" ] ; rr:subjectMap [ rr:template 's/{"Code"}' ] ;
              rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column "code" ] ] .
            """,
            shapes: ":S { :p . ? }",
            shapeFor: ("M", ":S"));

        Assert.False(StaticCheck.KeyCovered.Passes(mapping, Operation.Unattended));
    }

    [Theory]
    [InlineData("SqlServer", "varbinary(9)", "= 0x01", "= N'東京'", 0)]
    [InlineData("PostgreSql", "bytea", "= decode('01', 'hex')", "= '東京'", 0)]
    [InlineData("Sqlite", "BLOB", "= X'01'", "= '東京'", 0)]
    [InlineData(null, "BLOB", "= X'01'", "= '東京'", 2)]
    public void A_constant_gets_its_dialects_spelling_or_a_warning(
        string? dialect, string type, string bytes, string text, int doubts)
    {
        using var folder = new ScratchFolder();
        var script = folder.Write("schema.sql", $"-- dialect: {dialect}\nCREATE TABLE T (v {type}, n varchar(9));");
        var setting = Setting.Parse($"TABLE T (v {type}, n TEXT) T(\"01\", \"東京\") => {{ :s :p 1 }}");
        var warnings = new List<string>();
        var mapping = Mapping.Write(
            dialect is null ? setting : setting.WithSchema(DdlReader.Read(script, Operation.Unattended)),
            SettingFormat.R2RML,
            new Operation(warnings.Add, _ => { }, CancellationToken.None));

        Assert.All([bytes, text], spelling => Assert.Contains(spelling, mapping, StringComparison.Ordinal));
        Assert.Equal(
            doubts, warnings.Count(warning => warning.Contains("not written alike", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("m.yml", "prefixes:\n  ex: http://ex.org/\nmappings:\n  person:\n    s: ex:$(id)\n", "YARRRML")]
    [InlineData("m.ttl", "mappings:\r\n  person:\r\n", "YARRRML")]
    [InlineData("m.obda", "[PrefixDeclaration]\n: http://ex.org/\n[MappingDeclaration] @collection [[\n", "OBDA")]
    [InlineData("m.rdf", "<?xml version='1.0'?>\n<rdf:RDF/>", "must be in Turtle")]
    public void A_mapping_in_another_language_is_refused_by_name(string name, string text, string format)
    {
        using var folder = new ScratchFolder();
        var source = SourceText.FromFile(folder.Write(name, text));
        Failure.Of(ErrorId.SyntaxError, () => SettingFile.Read(source, new(), Operation.Unattended), format);
    }
}
