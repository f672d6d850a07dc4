using System.Data;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

[Collection(nameof(Regions))]
public sealed class InstanceTests : IDisposable
{
    private static readonly Table User = Reading.TableOf("uid INT, name", "User");
    private static readonly Table Email = Reading.TableOf("uid INT, email", "Email");
    private static readonly Table[] Declared = [User, Email, Reading.TableOf("uid INT, name, boss INT", "Staff")];

    private readonly ScratchFolder _folder = new();

    private ITableSource Folder => FileSource.At(_folder.Path, ReadingOptions.Default);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_DataRow_is_read_by_its_columns_and_keeps_empty_strings() => Regions.Each(() =>
    {
        var table =
            TableOf("T", ["Table", "RowState", "n"], ["", "x", 1.75m], [DBNull.Value, "gone", 1], ["NULL", null, 2]);
        table.AcceptChanges();
        table.Rows[1].Delete();

        var reading = Reading.Of(Reading.TableOf("Table, rowstate, N"), Piped(rows => rows.Add(table, () => { })));

        Assert.Equal(["|x|1.75", "NULL|∅|2"], reading.Rows);
        Assert.Empty(reading.Warnings);
    });

    [Fact]
    public void The_first_object_fixes_nothing() => Regions.Each(() =>
    {
        var source = Piped(
            rows =>
            {
                rows.Add(["uid"], [1]);
                rows.Add(["NAME", "uid"], ["", "2"]);
                rows.Add(["uid", "name", "other"], [3.0, 1.5m, new UnreadableValue("no")]);
            },
            "User");

        Assert.Equal(["1|∅", "2|∅", "3|1.5"], Reading.Of(Declared, User, source).Rows);
    });

    [Fact]
    public void Piped_text_follows_the_rules_of_files()
    {
        var source = Piped(
            rows => Array.ForEach(["1,234", "2,5", "NA"], value => rows.Add(["v", "w"], [value, ""])),
            options: new ReadingOptions(NullValues: ["NA"]));

        Assert.Equal(["1.234|", "2.5|", "∅|"], Reading.Of(Reading.TableOf("v DECIMAL, w"), source).Rows);
    }

    [Fact]
    public void A_row_is_copied_when_it_arrives()
    {
        var table = TableOf("T", ["a", "b"], [1, new byte[] { 1 }]);
        var source = Piped(rows => rows.Add(table.Rows[0]));
        table.Rows[0][0] = 2;
        ((byte[])table.Rows[0][1])[0] = 2;

        Assert.Equal(["1|01"], Reading.Of(Reading.TableOf("a, b"), source).Rows);
    }

    [Fact]
    public void A_data_reader_gives_every_result()
    {
        using var reader =
            new DataTableReader([TableOf("", ["uid", "name"], [1, ""]), TableOf("", ["uid", "email"], [1, "e"])]);
        var source = Piped(rows => rows.Add(reader, Operation.Unattended));

        Assert.Equal(
            ["1|", "1|e"], [.. Reading.Of(Declared, User, source).Rows, .. Reading.Of(Declared, Email, source).Rows]);
    }

    [Fact]
    public void A_needed_column_that_no_row_has_is_missing() =>
        Failure.Of(
            ErrorId.MissingColumn,
            () => Reading.Of(Declared, User, Piped(rows => rows.Add(["uid", "nme"], [1, "x"]), "User")),
            "`name`",
            "`nme`");

    [Fact]
    public void A_value_that_could_not_be_fetched_fails_its_column() =>
        Failure.Of(
            ErrorId.InvalidValue,
            () => Reading.Of(User, Piped(rows => rows.Add(["uid", "name"], [1, new UnreadableValue("Denied.")]))),
            "User row 1",
            "Denied.");

    [Fact]
    public void A_row_goes_to_its_TableName_and_else_to_the_best_fit()
    {
        var named = Piped(rows => rows.Add(TableOf("dbo.EMAIL", ["uid", "name", "email"], [1, "n", "e"]).Rows[0]));
        var unnamed = Piped(rows => rows.Add(TableOf("Result", ["uid", "name"], [1, "n"]).Rows[0]));

        Assert.Equal(["1|e"], Reading.Of(Declared, Email, named).Rows);
        Assert.Equal(["1|n"], Reading.Of(Declared, User, unnamed).Rows);
    }

    [Theory]
    [InlineData("uid", null, "fit User and Email equally well")]
    [InlineData("other", null, "fit no table")]
    [InlineData("uid", "Usr", "Did you mean `User`?")]
    public void Rows_with_no_one_table_are_an_error(string column, string? table, string phrase) =>
        Failure.Of(
            ErrorId.MissingTable,
            () => Reading.Of(Declared, User, Piped(rows => rows.Add([column], [1]), table)),
            phrase);

    [Fact]
    public void A_DataSet_may_hold_tables_that_nobody_needs()
    {
        using var tables = new DataSet();
        tables.Tables.AddRange(
            [TableOf("Audit", ["uid", "name"], [9, "x"]), TableOf("Table1", ["uid", "name"], [1, "n"])]);

        Assert.Equal(["1|n"], Reading.Of(Declared, User, Piped(rows => rows.Add(tables, () => { }))).Rows);
    }

    [Fact]
    public void Piped_rows_replace_a_file()
    {
        _folder.Write("user.csv", "uid,name\n9,stale\n");

        var none = Reading.Of(Declared, User, Folder, Piped(_ => { }, "user"));
        var routed = Reading.Of(Declared, User, Folder, Piped(rows => rows.Add(["uid", "name"], [1, "n"])));

        Assert.Empty(none.Rows.Concat(none.Warnings));
        Assert.Equal(["1|n"], routed.Rows);
        Assert.Contains("user.csv", Assert.Single(routed.Warnings));
    }

    [Fact]
    public void Any_other_second_source_is_an_error()
    {
        _folder.Write("User.csv", "uid,name\n");
        Failure.Of(
            ErrorId.SourceFailed,
            () => Reading.Of(User, Folder, Piped(_ => { }, "User") with { IsPiped = false }),
            "2 sources",
            "User.csv");

        _folder.Write("user.tsv", "uid\tname\n");
        Failure.Of(ErrorId.SourceFailed, () => Reading.Of(User, Folder), "User.csv", "user.tsv");
    }

    [Fact]
    public void A_table_with_no_source_is_missing_and_never_empty()
    {
        _folder.Write("Emails.csv", "uid,email\n");

        Failure.Of(
            ErrorId.MissingTable,
            () => Reading.Of(Email, Folder),
            "No source has table Email",
            "Emails.csv meant for Email?",
            "@{ 'Email' = @() }");
    }

    [Fact]
    public void A_file_is_never_taken_for_two_tables()
    {
        Table[] tables =
            [
                Reading.TableOf("a", "Sales.Order"),
                Reading.TableOf("a", "Stock.Order"),
                Reading.TableOf("a", "[v1.2]"),
                Reading.TableOf("a", "dbo.Item"),
            ];
        Array.ForEach(["Order", "sales.order", "v1.2", "Item"], name => _folder.Write(name + ".csv", $"a\n{name}\n"));

        Assert.Equal(
            ["sales.order", "v1.2", "Item"],
            new[] { 0, 2, 3 }.Select(i => Reading.Of(tables, tables[i], Folder).Rows[0]));
        Failure.Of(ErrorId.MissingTable, () => Reading.Of(tables, tables[1], Folder), "Stock.Order");
    }

    [Fact]
    public void A_query_has_rows_under_its_name_unless_they_are_its_input()
    {
        var filter = Reading.TableOf("a", "Bug", "SELECT a FROM bug WHERE a > 1");
        var other = Reading.TableOf("a", "Bug", "SELECT a FROM Bugs");
        _folder.Write("Bug.csv", "a\n1\n");
        using var files = new RelationalInstance([Folder]).Open(new RelationalSchema([filter]), Operation.Unattended);

        Assert.Null(files.Find(filter));
        Assert.Equal(["1"], Reading.Of(other, Folder).Rows);
        Assert.Equal([""], Reading.Of(filter, new TableRowsFeed(new TableRows(filter, [[""]]))).Rows);
    }

    [Fact]
    public void Rows_in_memory_describe_their_types()
    {
        var source = Piped(
            rows => Array.ForEach<object[]>([[1, 1.5m, 1], [2L, null, "x"]], row => rows.Add(["a", "b", "c"], row)),
            "T");

        Assert.Equal(
            ["BIGINT", "DECIMAL", "TEXT"],
            source.Open(Operation.Unattended).Tables[0]
                .Describe(Operation.Unattended).Columns
                .Select(column => column.Type));
    }

    [Fact]
    public void A_witness_shows_its_tables_side_by_side()
    {
        var witness = RelationalInstance.Of(
            [new(User, [["1", "name1"]]), new(Declared[2], []), new(Email, [["1", ""], ["1", null]])]);

        Assert.Equal(
            """
            User   uid  name         Email   uid  email
                   1    name1                1    ''
                                             1    NULL
            """.ReplaceLineEndings("\n"),
            witness.ToString());
        Assert.Equal("name1", witness.Tables[0].Rows[0]["name"]);
    }

    private static MemorySource Piped(Action<RowCollector> pipe, string? table = null, ReadingOptions? options = null)
    {
        var rows = new RowCollector();
        pipe(rows);
        return new MemorySource(
            rows.Groups,
            table is null ? null : QualifiedName.Parse(table),
            IsPiped: true,
            options ?? ReadingOptions.Default);
    }

    private static DataTable TableOf(string name, string[] columns, params object[][] rows)
    {
        var table = new DataTable(name);
        table.Columns.AddRange([.. columns.Select(column => new DataColumn(column, typeof(object)))]);
        Array.ForEach(rows, row => table.Rows.Add(row));
        return table;
    }
}
