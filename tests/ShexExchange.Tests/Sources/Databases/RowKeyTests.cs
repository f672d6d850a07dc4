using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Rows;

namespace ShexExchange.Tests.Databases;

/// <summary>A database's rows come in no fixed order, so messages name them by key.</summary>
public sealed class RowKeyTests : IDisposable
{
    private const string Bugs = """
        CREATE TABLE Bug (n VARCHAR(20), bid INT PRIMARY KEY, code VARCHAR(20));
        INSERT INTO Bug VALUES ('1', 5, 'a'), ('x', 17, 'b'), (NULL, 23, 'b');
        """;

    private const string Node = """ IRI f(x) = "http://ex.org/f/{x}" """;

    private readonly ScratchFolder _folder = new();

    [Theory]
    [MemberData(nameof(TestServer.All), MemberType = typeof(TestServer))]
    public void A_bad_value_is_named_by_a_key_that_comes_after_it(DatabaseProvider provider)
    {
        using var server = TestServer.Create(provider, Bugs);
        var setting = Setting.Parse("TABLE Bug (n INT, bid INT PRIMARY KEY) Bug(n, _) => { :s :p n }");
        var error = Failure.Of(
            ErrorId.InvalidValue,
            () => _ = new Chased(setting, new RelationalInstance([server.Source()])),
            " (bid = 17), column n: 'x' does not fit INT");
        var fault = Assert.Single((DataFault[])error.Details);
        Assert.Equal([new("bid", "17")], fault.Key);
        Assert.Equal((2, "n", "x"), (fault.Row, fault.Column, fault.Value));
    }

    [Theory]
    [InlineData("n INT, bid INT, code, PRIMARY KEY (code, bid)", "Bug (code = 'b', bid = 17), column n")]
    [InlineData("n INT, bid INT NOT NULL UNIQUE, code UNIQUE", "Bug (bid = 17), column n")]
    [InlineData("n INT PRIMARY KEY, bid, code", "Bug (n = 'x'), column n")]
    public void The_best_declared_key_is_taken_even_if_its_own_value_is_bad(string columns, string place) =>
        Failure.Of(ErrorId.InvalidValue, () => Chase($"TABLE Bug ({columns}) Bug(n, _, _) => {{ :s :p n }}"), place);

    [Fact]
    public void A_query_goes_by_its_declared_key() => Failure.Of(
        ErrorId.InvalidValue,
        () => Chase("TABLE Q (n INT, bid INT PRIMARY KEY) AS \"SELECT * FROM Bug\" Q(n, _) => { :s :p n }"),
        "Q (bid = 17), column n");

    [Theory]
    [InlineData("n NOT NULL", "Bug(n, _, _) => { :s :p n }", "KeyViolation", "Bug (bid = 23): Bug.n is NOT NULL")]
    [InlineData("n, UNIQUE (code)", "Bug(n, _, _) => { :s :p n }", "KeyViolation", "Bug (bid = 17) and Bug (bid = 23)")]
    [InlineData("n", "Bug(n, _, _) => { :s :p IRI(n) }", "InvalidValue", "Bug (bid = 17), column n: 'x' is not an")]
    [InlineData(
        "n",
        "SHAPES { :S { :p . } } Bug(_, b, c) => { f(c)@:S :p b }",
        "NoSolution",
        "from Bug (bid = 23), by the rule")]
    [InlineData(
        "n",
        "BASE <http://ex.org/> IRI k(x) = LOOKUP Bug(bid, code) Bug(_, b, _) => { k(b) :p 1 }",
        "ConstructorCollision",
        "k(17) is <http://ex.org/b> (Bug (bid = 17))")]
    [InlineData(
        "n",
        "BASE <http://ex.org/> IRI k(x) = LOOKUP Bug(bid, code) Bug(n, _, _) => { k(n) :p 1 }",
        "InvalidValue",
        "Bug (bid = 17), column n: 'x' has no IRI")]
    public void Faults_in_loaded_rows_are_named_by_key(string first, string rules, string id, string phrase) =>
        Failure.Of(
            Enum.Parse<ErrorId>(id), () => Chase($"TABLE Bug ({first}, bid INT PRIMARY KEY, code) {rules}"), phrase);

    [Fact]
    public void Rows_that_repeat_their_key_go_by_position() => Failure.Of(
        ErrorId.KeyViolation,
        () => Chase("TABLE Bug (bid, code PRIMARY KEY) Bug(b, _) => { :s :p b }"),
        "have code = 'b': Bug row 2 and Bug row 3");

    [Fact]
    public void A_trace_names_each_joined_row_by_key_in_a_table_of_many_pages()
    {
        var instance = Instance("""
            CREATE TABLE T (id INT, next INT);
            WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 5000)
            INSERT INTO T SELECT 10 * i, 10 FROM n;
            """);
        var setting = Setting.Parse("TABLE T (id INT PRIMARY KEY, next INT) T(a, b), T(b, c) => { f(a) :p c }" + Node);
        var graph = new Chased(setting, instance).Graph;
        var triple = graph.Quads().Select(quad => new RdfTriple(graph, quad))
            .Single(each => each.Subject.Value.EndsWith("/49000", StringComparison.Ordinal));
        var origin = Assert.Single(TripleTracer.Trace([triple], setting, instance, Operation.Unattended));
        Assert.Equal(["T (id = 49000)", "T (id = 10)"], origin.Rows);
    }

    [Theory]
    [InlineData("n INT, BID INT", "PRIMARY KEY", "Bug (BID = 17), column n")]
    [InlineData("n INT", "PRIMARY KEY", "Bug (bid = 17), column n")]
    [InlineData("n INT", "UNIQUE", "Bug row 2, column n")]
    public void The_databases_own_key_serves_where_none_is_declared(string columns, string key, string place)
    {
        var script = $"CREATE TABLE Bug (n, bid INTEGER {key}); INSERT INTO Bug VALUES (1, 5), ('x', 17)";
        var source = DatabaseSource.SqliteFile(TestDatabase.Sqlite(_folder, script));
        Failure.Of(ErrorId.InvalidValue, () => Reading.Of(Reading.TableOf(columns, "Bug"), source), place);
    }

    public void Dispose() => _folder.Dispose();

    private RelationalInstance Instance(string script) =>
        new([DatabaseSource.SqliteFile(TestDatabase.Sqlite(_folder, script))]);

    private Chased Chase(string setting) => new(Setting.Parse(setting + Node), Instance(Bugs));
}
