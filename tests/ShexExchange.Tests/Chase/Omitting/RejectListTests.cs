using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.Publishing;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Databases;
using ShexExchange.Tests.Rows;

namespace ShexExchange.Tests.Chase;

/// <summary>The list of rejected values, from each kind of source.</summary>
public sealed class RejectListTests : IDisposable
{
    private const string Numbers = "TABLE T (id INT PRIMARY KEY, n INT) T(_, n) => { :s :p n }";

    private const string Old = "Table,Row,Key,Column,Value,Reason\nold\n";

    private readonly ScratchFolder _folder = new();

    [Theory]
    [MemberData(nameof(TestServer.All), MemberType = typeof(TestServer))]
    public void A_databases_rows_go_by_their_keys_in_order(DatabaseProvider provider)
    {
        using var server = TestServer.Create(provider, """
            CREATE TABLE T (id INTEGER PRIMARY KEY, n VARCHAR(20));
            INSERT INTO T VALUES (10, 'y'), (9, '7'), (2, 'x');
            """);
        var setting = Setting.Parse("TABLE T (id INT, n INT) T(i, n) => { :s :p n ; :q i^^xsd:negativeInteger }");

        var result = Exported.From(setting, new RelationalInstance([server.Source()]));

        Assert.Equal([":s :p 7"], result.Lines);
        Assert.Equal(
            ["T,,id = 2,id,2", "T,,id = 2,n,x", "T,,id = 9,id,9", "T,,id = 10,id,10", "T,,id = 10,n,y"], result.Places);
    }

    [Fact]
    public void The_list_replaces_an_earlier_list_but_not_an_input()
    {
        var (input, list) = (_folder.Write("data/T.csv", "id,n\n1,x\n"), _folder.PathOf("rejects.csv"));

        Assert.Equal([1, 1], new[] { list, list }.Select(RejectedWith));
        Failure.Of(ErrorId.WriteFailed, () => RejectedWith(input), "is not a list of rejects");
        Assert.Equal("id,n\n1,x\n", File.ReadAllText(input));

        long RejectedWith(string path) => new Chased(
            Setting.Parse(Numbers),
            Chased.Folder(_folder.PathOf("data")),
            new ChaseOptions { Program = Exported.Omit, RejectPath = path }).Graph.RejectedCount;
    }

    [Fact]
    public void A_row_of_one_of_several_files_goes_by_its_file()
    {
        string[] files = [_folder.Write("a.csv", "id,n\n1,1\n"), _folder.Write("b.csv", "id,n\n2,x\n")];
        var instance = new RelationalInstance(FileSeries.At(files, ReadingOptions.Default, new QualifiedName("T")));

        Assert.Equal(["T,b.csv:2,id = 2,n,x"], Exported.From(Setting.Parse(Numbers), instance).Places);
    }

    [Fact]
    public void A_join_on_the_server_lists_each_value_in_its_own_table_alone()
    {
        var path = TestDatabase.Sqlite(_folder, """
            CREATE TABLE A (v TEXT COLLATE NOCASE); INSERT INTO A VALUES ('x'), ('2031-01-02');
            CREATE TABLE B (v TEXT COLLATE NOCASE); INSERT INTO B VALUES ('X'), ('2031-01-02');
            """);
        var setting = Setting.Parse("TABLE A (v DATE) TABLE B (v DATE) A(a), B(b), a = b ON SERVER => { :s :p a }");

        var result = Exported.From(setting, new RelationalInstance([DatabaseSource.SqliteFile(path)]));

        Assert.Equal([":s :p 2031-01-02"], result.Lines);
        Assert.Equal(["A,1,,v,x", "B,1,,v,X"], result.Places);
    }

    [Fact]
    public void The_parts_of_a_parquet_table_are_numbered_through()
    {
        _folder.Write("T.parquet/part-0.parquet", ParquetTests.Parquet("FROM (VALUES ('1', 1.5), ('x', 2)) v(id, n)"));
        _folder.Write("T.parquet/part-1.parquet", ParquetTests.Parquet("FROM (VALUES (3, 'y'), (4, '4')) v(id, n)"));

        var result = Exported.From(Setting.Parse(Numbers), Chased.Folder(_folder.Path));

        Assert.Equal([":s :p 4"], result.Lines);
        Assert.Equal(["T,1,id = 1,n,1.5", "T,2,id = 'x',id,x", "T,3,id = 3,n,y"], result.Places);
    }

    [Fact]
    public void Piped_values_of_any_type_can_be_left_out()
    {
        var rows = new RowCollector();
        foreach (var (id, value) in new object[] { 1, "x", 2.5, Guid.Empty }.Index())
        {
            rows.Add(["id", "n"], [id, value]);
        }

        var piped = new MemorySource(rows.Groups, new QualifiedName("T"), IsPiped: true, ReadingOptions.Default);
        var result = Exported.From(Setting.Parse(Numbers), new RelationalInstance([piped]));

        Assert.Equal([":s :p 1"], result.Lines);
        Assert.Equal(["T,2,id = 1,n,x", "T,3,id = 2,n,2.5E0", $"T,4,id = 3,n,{Guid.Empty}"], result.Places);
    }

    [Fact]
    public void A_query_on_files_never_takes_an_invalid_value_for_null_and_may_give_one_itself()
    {
        var result = Exported.From(
            Numbers + """
             TABLE Q (id INT PRIMARY KEY, s DATE) AS "SELECT id, 'soon' AS s FROM T WHERE n IS NULL"
            Q(i, s) => { :s :without i ; :day s }
            """,
            "T: id,n | 1,x | 2, | 3,3");

        Assert.Equal([":s :p 3", ":s :without 2"], result.Lines);
        Assert.Equal(["Q,,id = 2,s,soon", "T,2,id = 1,n,x"], result.Places);
        Assert.EndsWith("The query of Q is not given this row.", result.Rejects[1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_is_read_again_lists_only_what_the_last_reading_rejects()
    {
        // The column proves to have decimal commas only after a whole batch has been handed on.
        var rows = Enumerable.Range(2, 3000).Select(id => $"{id};{(id > 2900 ? "1,5" : "1")}").Prepend("1;x");
        _folder.Write("T.csv", string.Join('\n', rows.Prepend("id;n")));
        var setting = Setting.Parse(Numbers.Replace("n INT", "n DECIMAL", StringComparison.Ordinal));

        var result = Exported.From(setting, Chased.Folder(_folder.Path));

        Assert.Equal([":s :p 1", ":s :p 1.5"], result.Lines);
        Assert.Equal(["T,2,id = 1,n,x"], result.Places);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-2+3", "'-2+3")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("  =A1", "'  =A1")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("=f(\"a\",1)", "\"'=f(\"\"a\"\",1)\"")]
    [InlineData("-2.5", "-2.5")]
    public void No_cell_is_a_formula(string value, string cell)
    {
        var result = Exported.From(
            "TABLE [=T] ([@n] TEXT) [=T](n) => { :s :p n^^xsd:date }",
            $"=T: @n | \"{value.Replace("\"", "\"\"", StringComparison.Ordinal)}\"");

        Assert.Contains($",2,,'@n,{cell},", Assert.Single(result.Rejects), StringComparison.Ordinal);
        Assert.DoesNotMatch("^\"?=", result.Rejects[0]);
    }

    [Fact]
    public void More_rejects_than_fit_in_memory_come_in_order()
    {
        const int Rows = 25_000;
        var rows = Enumerable.Range(2, Rows).Select(id => id % 3 == 0 ? $"x{id},1" : $"{id},x{id}");
        _folder.Write("T.csv", string.Join('\n', rows.Prepend("id,n")));
        var engine = new EngineOptions(EngineOptions.LeastMemory);

        var result = Exported.From(Setting.Parse(Numbers), Chased.Folder(_folder.Path), engine: engine);

        Assert.Empty(result.Lines);
        Assert.Equal(
            Enumerable.Range(2, Rows).Select(id => $"T,{id},id = {(id % 3 == 0 ? $"'x{id}',id" : $"{id},n")},x{id}"),
            result.Places);
    }

    [Theory]
    [InlineData("1,x\n1,2", "graph.nt", "KeyViolation")]
    [InlineData("1,x", "rejects.csv", "WriteFailed")]
    [InlineData("1,x", "no/graph.nt", "WriteFailed")]
    public void A_failed_export_leaves_the_old_list(string rows, string graph, string id)
    {
        var data = Path.GetDirectoryName(_folder.Write("data/T.csv", $"id,n\n{rows}"));
        var options = new ChaseOptions { Program = Exported.Omit, RejectPath = _folder.Write("rejects.csv", Old) };
        var export = new FileExport(_folder.PathOf(graph), RdfFormat.NTriples, Sort: false);

        Failure.Of(
            Enum.Parse<ErrorId>(id),
            () => export.Run(Setting.Parse(Numbers), Chased.Folder(data), options, Operation.Unattended));

        Assert.Equal(Old, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Path))));
    }

    [Fact]
    public void Clean_data_replaces_the_old_list_with_a_header_also_for_a_graph_in_memory()
    {
        var data = Path.GetDirectoryName(_folder.Write("data/T.csv", "id,n\n1,1"));
        var options = new ChaseOptions { Program = Exported.Omit, RejectPath = _folder.Write("rejects.csv", Old) };

        var result = new Chased(Setting.Parse(Numbers), Chased.Folder(data), options);

        Assert.Equal("Table,Row,Key,Column,Value,Reason\n", File.ReadAllText(options.RejectPath));
        Assert.Equal(0, result.Graph.RejectedCount);
        Assert.Empty(result.Warnings);
    }

    public void Dispose() => _folder.Dispose();
}
