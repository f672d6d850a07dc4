using System.Text;
using Microsoft.Data.Sqlite;
using Microsoft.SqlServer.TransactSql.ScriptDom;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Sql;
using ColumnType = ShexExchange.Relational.ColumnType;

namespace ShexExchange.Tests.Rows;

public sealed class InstanceExportTests : IDisposable
{
    private static readonly string[] Pieces =
    [
        "a", "é", "😀", "'", "\"", ",", ";", "\t", "|", "\n", "\r", " ", "\\", "=1+1", "@x", "-",
        "NULL", "(1 rows)", "\nGO\n", "$(x)", "]", "\uFEFF", "\x1A", "sep=", "#TYPE ",
    ];

    private static readonly TableRows Typed = new(
        Reading.TableOf("i INT, d DECIMAL, f FLOAT, b BIT, t DATETIMEOFFSET, x BLOB", "Typed"),
        [
            ["-1", "1.234", "-INF", "true", "2031-05-06T07:00:00.5+05:30", ""],
            ["2", "-0.5", "1.5E-7", "false", null, "00FF"],
            new string[6],
        ]);

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("A.csv")]
    [InlineData("C.csv")]
    [InlineData("D.csv")]
    public void A_file_that_cannot_be_replaced_leaves_the_folder_as_it_was(string blocked)
    {
        Array.ForEach(["A.csv", "C.csv", "D.csv"], name => _folder.Write(name, "old"));
        TableRows[] tables = [.. "ABCD".Select(name => new TableRows(Reading.TableOf("v", $"{name}"), [["new"]]))];
        var operation = new Operation(_ => { }, BlockAtTheLastMoment, CancellationToken.None);
        using var export = InstanceExport.Open(RelationalInstance.Of(tables), operation);

        Failure.Of(ErrorId.WriteFailed, () => export.WriteCsvFolder(_folder.Path, Overwrite.UnlessReadOnly), blocked);
        Assert.Equal(["old", "old"], Directory.GetFiles(_folder.Path).Select(File.ReadAllText));

        void BlockAtTheLastMoment(string status)
        {
            if (status == "Writing D")
            {
                File.Delete(_folder.PathOf(blocked));
                Directory.CreateDirectory(_folder.PathOf(blocked));
            }
        }
    }

    [Fact]
    public void A_CSV_folder_reads_back_the_same()
    {
        var random = new Random(1);
        string[] names = ["../up", "a.b", "CON", "100%2F", "~$x", "[x]", "a:b*?", ".."];
        TableRows[] tables =
        [
            Typed,
            .. Enumerable.Range(0, 200)
                .Select(i => RandomTable(random, i < names.Length ? names[i] : $"T{i}", oddNames: true)),
        ];

        SaveCsv(RelationalInstance.Of(tables), _folder.PathOf("out"));

        Assert.Equal([_folder.PathOf("out")], Directory.GetFileSystemEntries(_folder.Path));
        Assert.All(
            tables,
            table => Assert.Equal(
                table.Cells,
                Reading.Of(table.Table, FileSource.At(_folder.PathOf("out"), ReadingOptions.Default)).Cells));
    }

    [Theory]
    [InlineData("+1 (555) 12-34", "v\n+1 (555) 12-34\n", 0)]
    [InlineData("=HYPERLINK(A1)", $"{ExactText.Marker}\nv\n'=HYPERLINK(A1)\n", 1)]
    [InlineData("", $"{ExactText.Marker}\nv\n'\n", 1)]
    public void Only_a_file_that_needs_it_has_guarded_cells(string value, string expected, int warnings)
    {
        var reading = SaveCsv(RelationalInstance.Of([new(Reading.TableOf("v"), [[value]])]), _folder.Path);

        Assert.Equal((expected, warnings), (File.ReadAllText(_folder.PathOf("T.csv")), reading.Warnings.Count));
    }

    [Fact]
    public void A_failure_in_one_table_changes_no_file()
    {
        _folder.Write("in/A.csv", "a\nnew\n");
        _folder.Write("in/B.csv", "a,b\n1\n");
        var old = _folder.Write("out/A.csv", "old");
        var instance = new RelationalInstance([FileSource.At(_folder.PathOf("in"), ReadingOptions.Default)]);

        Failure.Of(ErrorId.MalformedFile, () => SaveCsv(instance, _folder.PathOf("out")));
        Failure.Of(ErrorId.MalformedFile, () => SaveCsv(instance, _folder.PathOf("new")));

        Assert.Equal("old", File.ReadAllText(old));
        Assert.Equal([old], Directory.GetFileSystemEntries(_folder.PathOf("out")));
        Assert.False(Directory.Exists(_folder.PathOf("new")));
    }

    [Fact]
    public void SQLite_gets_the_same_text_from_the_statements()
    {
        var table = RandomTable(new Random(2), "a\"; DROP TABLE b", rows: 2500);
        using var database = new SqliteConnection("Data Source=:memory:");
        database.Open();
        using var command = database.CreateCommand();
        var name = SqlScript.Name(table.Table.QualifiedName.Last, DatabaseProvider.Sqlite);
        command.CommandText =
            $"CREATE TABLE {name} ({string.Join(", ", table.Table.Columns)}); "
            + $"{SqlOf(DatabaseProvider.Sqlite, table)} SELECT * FROM {name}";

        using var reader = command.ExecuteReader();

        Assert.Equal(
            table.Cells, reader.Cast<System.Data.IDataRecord>()
                .Select(row => table.Table.Columns.Select(column => row[column.Index] as string).ToArray()));
    }

    [Fact]
    public void PostgreSQL_gets_the_same_values_from_the_statements()
    {
        var text = RandomTable(new Random(4), "a\"; DROP TABLE b", rows: 1500);
        var name = SqlScript.Name(text.Table.QualifiedName.Last, DatabaseProvider.PostgreSql);
        var database = TestDatabase.PostgreSql($"""
            CREATE TABLE {name} ({string.Join(", ", text.Table.Columns.Select(column => $"{column} text"))});
            CREATE TABLE "Typed" (i int, d numeric, f float8, b boolean, t timestamptz, x bytea);
            {SqlOf(DatabaseProvider.PostgreSql, text, Typed)}
            """);

        Assert.Equal(text.Cells, Reading.Of(text.Table, database.Source()).Cells);
        Assert.Equal(
            ["-1|1.234|-INF|true|2031-05-06T01:30:00.5Z|", "2|-0.5|1.5E-7|false|∅|00FF", "∅|∅|∅|∅|∅|∅"],
            Reading.Of(Typed.Table, database.Source()).Rows);
    }

    [Fact]
    public void SQL_Server_parses_the_statements_to_the_same_text()
    {
        var table = RandomTable(new Random(3), "a]; DROP TABLE b", rows: 1500);
        var sql = SqlOf(DatabaseProvider.SqlServer, table);

        var script = (TSqlScript)new TSql160Parser(true).Parse(new StringReader(sql), out var errors);

        Assert.Empty(errors);
        Assert.DoesNotContain("$(", sql);
        var rows = Assert.Single(script.Batches).Statements
            .SelectMany(
                insert => ((ValuesInsertSource)((InsertStatement)insert).InsertSpecification.InsertSource).RowValues);
        Assert.Equal(table.Cells, rows.Select(row => row.ColumnValues.Select(value => value switch
        {
            ConvertCall { Parameter: BinaryLiteral bytes } =>
                Encoding.Unicode.GetString(Convert.FromHexString(bytes.Value[2..])),
            _ => (value as StringLiteral)?.Value,
        }).ToArray()));
    }

    [Theory]
    [InlineData(DatabaseProvider.SqlServer, "(2, -0.5, 1.5E-7, 0, NULL, 0x00FF)")]
    [InlineData(
        DatabaseProvider.PostgreSql,
        "(-1, 1.234, '-Infinity', TRUE, '2031-05-06T07:00:00.5+05:30', decode('', 'hex'))")]
    [InlineData(DatabaseProvider.Sqlite, "(-1, 1.234, -9E999, 1, '2031-05-06T07:00:00.5+05:30', X'')")]
    public void Typed_values_are_spelled_for_the_server(DatabaseProvider provider, string row) =>
        Assert.Contains(row, SqlOf(provider, Typed));

    [Fact]
    public void Parents_are_inserted_first()
    {
        var columns = Reading.TableOf("a").Columns;
        var child = new Table(
            new QualifiedName("Child"),
            columns,
            foreignKeys: [new ForeignKey(columns, new QualifiedName("Parent"), ["a"])]);

        Assert.Equal(
            "INSERT INTO [Parent] ([a]) VALUES\n    (N'it''s');\nINSERT INTO [Child] ([a]) VALUES\n    (N'it''s');\n",
            SqlOf(
                DatabaseProvider.SqlServer,
                new TableRows(child, [["it's"]]),
                new TableRows(Reading.TableOf("a", "Parent"), [["it's"]])));
    }

    [Fact]
    public void A_name_that_a_script_runner_would_act_on_is_refused() =>
        Failure.Of(
            ErrorId.WriteFailed,
            () => SqlOf(DatabaseProvider.SqlServer, RandomTable(new Random(1), "a\nGO\nb")),
            @"a\nGO\nb");

    private static TableRows RandomTable(Random random, string name, int? rows = null, bool oddNames = false)
    {
        var columns = Enumerable.Range(0, random.Next(1, 4))
            .Select(i => new Column(i, $"{(oddNames ? Text() : "")}c{i}", ColumnType.Text, isNullable: true)).ToArray();
        return new TableRows(
            new Table(new QualifiedName(name), columns),
            [
                .. Enumerable.Range(0, rows ?? random.Next(5))
                    .Select(_ => Array.ConvertAll(columns, _ => random.Next(6) == 0 ? null : Text())),
            ]);

        string Text() => string.Concat(random.GetItems(Pieces, random.Next(4)));
    }

    private static Reading SaveCsv(RelationalInstance instance, string folder)
    {
        var reading = new Reading();
        using var export = InstanceExport.Open(instance, reading.Operation);
        export.WriteCsvFolder(folder, Overwrite.UnlessReadOnly);
        return reading;
    }

    private static string SqlOf(DatabaseProvider provider, params TableRows[] tables)
    {
        using var text = new MemoryStream();
        using var export = InstanceExport.Open(RelationalInstance.Of(tables), Operation.Unattended);
        export.WriteSql(text, provider);
        return Encoding.UTF8.GetString(text.ToArray());
    }
}
