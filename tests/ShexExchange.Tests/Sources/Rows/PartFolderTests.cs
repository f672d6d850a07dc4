using ShexExchange.Errors;
using ShexExchange.Runtime;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.Rows;

public sealed class PartFolderTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("", null)]
    [InlineData("T.parquet", null)]
    [InlineData("T.parquet/", "T")]
    public void A_folder_of_parts_is_one_table(string path, string? table)
    {
        Part("part-00001.snappy.parquet", "SELECT 2 id");
        Part("part-00000.snappy.parquet", "SELECT 1 id");
        Part("part-00002.snappy.parquet", "SELECT 3 id WHERE false");
        Array.ForEach(["_SUCCESS", "._SUCCESS.crc", "_metadata"], name => _folder.Write($"T.parquet/{name}", "x"));
        var source = FileSource.At(_folder.PathOf(path), ReadingOptions.Default, table is null ? null : new(table));

        var reading = Reading.Of(Reading.TableOf("id INT"), source);

        Assert.Equal(["1", "2"], reading.Rows.Concat(reading.Warnings));
    }

    [Fact]
    public void A_file_of_the_table_comes_first()
    {
        Part("part-0.parquet", "SELECT 1 id");
        _folder.Write("t.csv", "id\n7\n");

        Assert.Equal(["7"], Read("id").Rows);
    }

    [Fact]
    public void A_folder_of_tables_may_still_be_named_like_a_file()
    {
        Part("Bug.parquet", "SELECT 1 id");
        var source = FileSource.At(_folder.PathOf("T.parquet"), ReadingOptions.Default);

        Assert.Equal(["1"], Reading.Of(Reading.TableOf("id", "Bug"), source).Rows);
    }

    [Fact]
    public void Parts_may_differ_in_their_columns_and_types()
    {
        Part("part-0.parquet", "SELECT 9007199254740993 id");
        Part("part-1.parquet", "SELECT 'x' added, 2.0::DOUBLE ID");

        var reading = Read("id BIGINT, added");

        Assert.Equal(["9007199254740993|∅", "2|x"], reading.Rows);
        Assert.Contains("added is missing from 1 of 2 parts, such as part-0.parquet", Assert.Single(reading.Warnings));
        Failure.Of(ErrorId.MissingColumn, () => Read("id, aded"), "Did you mean `added`?");
    }

    [Fact]
    public void Partition_folders_are_columns()
    {
        Part("year=2031/zip=01/city=a%2Fb's/part-0.parquet", "SELECT 1 id");
        Part("year=__HIVE_DEFAULT_PARTITION__/zip=2/city=c/000000_0", "SELECT 2 id");
        var feed = FileSource.At(_folder.Path, ReadingOptions.Default).Open(Operation.Unattended).Tables[0];

        Assert.Equal(["1|2031|01|a/b's", "2|∅|2|c"], Read("id INT, YEAR INT, zip, city").Rows);
        Assert.Equal(
            ["id Integer", "year Integer", "zip Text", "city Text"],
            feed.Describe(Operation.Unattended).Columns.Select(column => $"{column.Name} {column.Kind}"));
    }

    [Fact]
    public void A_row_is_named_by_its_part()
    {
        Part("part-0.parquet", "SELECT range id FROM range(3)");
        Part("part-1.parquet", "SELECT 1 id WHERE false");
        Part("part-2.parquet", "SELECT NULL::INT id");
        var setting = Setting.Parse("TABLE T (id INT NOT NULL) T(i) => { :s :p i }");

        Failure.Of(
            ErrorId.KeyViolation,
            () => _ = new Chased(setting, Chased.Folder(_folder.Path)),
            $"{Path.Combine("T.parquet", "part-2.parquet")} row 1:");
    }

    [Fact]
    public void Like_parts_do_not_each_warn()
    {
        Array.ForEach([0, 1, 2], i => Part($"part-{i}.parquet", "SELECT 17::DOUBLE id"));

        Assert.Collection(
            Read("id").Warnings,
            warning => Assert.Contains("part-0.parquet: column id holds a whole number", warning),
            warning => Assert.Contains("2 more parts", warning));
    }

    [Theory]
    [InlineData("_temporary/0/part-1.parquet", "has not finished")]
    [InlineData("_delta_log/0.json", "which of its files still count")]
    [InlineData("part-1.json", "part-1.json cannot be read as Parquet")]
    public void A_folder_whose_parts_may_not_be_the_table_is_refused(string other, string phrase)
    {
        Part("part-0.parquet", "SELECT 1 id");
        _folder.Write($"T.parquet/{other}", "{}");

        Failure.Of(ErrorId.MalformedFile, () => Read("id"), phrase);
    }

    [Fact]
    public void A_folder_with_no_part_is_no_empty_table()
    {
        _folder.Write("T.parquet/_SUCCESS", "");
        Failure.Of(ErrorId.MalformedFile, () => Read("id"), "holds no Parquet file");
    }

    private void Part(string name, string query) => _folder.Write($"T.parquet/{name}", ParquetTests.Parquet(query));

    private Reading Read(string columns) =>
        Reading.Of(Reading.TableOf(columns), FileSource.At(_folder.Path, ReadingOptions.Default));
}
