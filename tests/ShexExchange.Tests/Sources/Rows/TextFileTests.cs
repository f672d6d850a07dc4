using System.IO.Compression;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

[Collection(nameof(Regions))]
public class TextFileTests
{
    private const string Columns = "id INT, title, price DECIMAL, due DATE";

    private const string Clean = """"
        id,title,price,due
        1,Café €,1234.5,2031-12-31
        2,"say ""hi"", twice¶or; not",0.25,2031-05-16
        3,C:\dir\,,

        """";

    private static readonly string[] Expected =
        ["1|Café €|1234.5|2031-12-31", "2|say \"hi\", twice\nor; not|0.25|2031-05-16", @"3|C:\dir\|∅|∅"];

    private static readonly Dictionary<string, Func<string, string>> Layouts = new()
    {
        ["clean"] = text => text,
        ["semicolons"] = text => Delimited(text, ";"),
        ["tabs"] = text => Delimited(text, "\t"),
        ["bars"] = text => Delimited(text, "|"),
        ["a space after each comma"] = text => Delimited(text, ", ").Replace("title", "\"title\""),
        ["sep line"] = text => "sep=;\n" + Delimited(text, ";"),
        ["sep line of another mark"] = text => "sep=^\n" + Delimited(text, "^"),
        ["type line"] = text => "#TYPE System.Data.DataRow\n" + text,
        ["titles"] = text => "\"Bugs\" of 2031; all, or most\n\nid,,,\n" + text,
        ["CRLF"] = text => text.Replace("\n", "\r\n"),
        ["CR"] = text => text.Replace("\n", "\r"),
        ["no final line end"] = text => text.TrimEnd(),
        ["empty lines"] = text => "\n" + text.Replace("\n", "\n\n  \n"),
        ["rows of separators"] = text => text.Replace("\n", "\n,,,\n") + ",,\n",
        ["sqlcmd"] = text =>
            text.Replace("due\n", "due\n--,-----,-----,---\n").Replace(",,", ",NULL,NULL") + "\n(3 rows affected)\n",
        ["header in other case"] = text => text.Replace("id,title,price,due", "ID, TITLE ,\"Price\",due"),
        ["other columns"] = text => "," + text.Replace("\n", ",x\n,").TrimEnd(','),
        ["spaces and null words"] =
            text => text.Replace(",0.25,", ", 0.25 ,").Replace("\n2,", "\n 2.0,").Replace(",,", @",\N, "),
        ["quoted empty cells"] = text => text.Replace(",,", ",\"\",\"\""),
        ["German"] = text => Delimited(text, ";")
            .Replace("1234.5", "1.234,50")
            .Replace("0.25", "0,25")
            .Replace("2031-12-31", "31.12.2031"),
        ["American"] = text => text.Replace("1234.5", "\"1,234.50\"").Replace("2031-05-16", "5/16/2031 12:00:00 AM"),
        ["end-of-file character"] = text => text + "\x1A",
    };

    public static TheoryData<string> LayoutNames => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void Each_layout_gives_the_clean_rows(string layout) => Regions.Each(() =>
    {
        var reading = Reading.OfFile(Saved(layout), Columns);

        Assert.Equal(Expected, reading.Rows);
        Assert.Empty(reading.Warnings);
        Assert.Equal(Expected.Select(row => row.Split('|')[1]), Reading.OfFile(Saved(layout), "title").Rows);
        Assert.Equal(3, Reading.OfFile(Saved(layout), "").Rows.Length);
    });

    [Theory]
    [MemberData(nameof(LayoutNames))]
    public void Each_layout_is_described_with_no_declaration(string layout)
    {
        using var folder = new ScratchFolder();
        var feed =
            new TextFileFeed(new QualifiedName("T"), folder.Write("T.csv", Saved(layout)), ReadingOptions.Default);

        Assert.Equal(
            ["ID", "TITLE", "PRICE", "DUE"],
            feed.Describe(Operation.Unattended).Columns.Take(4).Select(column => column.Name.ToUpperInvariant()));
    }

    [Theory]
    [InlineData("utf-8", "t.CSV")]
    [InlineData("utf-16", "T.txt")]
    [InlineData("utf-16BE", "T.tsv.gz")]
    [InlineData("utf-8", "T.csv.gz")]
    public void Marked_and_compressed_files_give_the_clean_rows(string encodingName, string name) => Regions.Each(() =>
    {
        var encoding = Encoding.GetEncoding(encodingName);
        byte[] content = [.. encoding.Preamble, .. encoding.GetBytes(Saved("clean"))];

        Assert.Equal(
            Expected,
            Reading.OfFile(InputFile.IsCompressed(name) ? Compressed(content) : content, Columns, name: name).Rows);
    });

    [Fact]
    public void Windows_1252_is_assumed_with_a_warning() => Regions.Each(() =>
    {
        var reading = Reading.OfFile(Legacy(1252).GetBytes(Saved("German")), Columns);

        Assert.Equal(Expected, reading.Rows);
        Assert.Contains("Windows-1252 was assumed", Assert.Single(reading.Warnings));
        Assert.Equal(["1|é"], Reading.OfFile(Legacy(1252).GetBytes("id,Größe\n1,é\n"), "id, Größe").Rows);
    });

    [Fact]
    public void A_late_byte_that_is_not_UTF8_restarts_the_file()
    {
        var reading = Reading.OfFile(
            Legacy(1252).GetBytes($"id,name\n{string.Concat(Enumerable.Repeat("1,abcdefgh\n", 20_000))}2,é"),
            "id INT, name");

        Assert.Equal((20_001, "2|é", 1), (reading.Rows.Length, reading.Rows[^1], reading.Restarts));
    }

    [Fact]
    public void Damaged_UTF8_is_not_taken_for_another_encoding()
    {
        byte[] content = [.. "id,name,note\n1,é,ü\n2,b,"u8, 0xE9, .. "\n"u8];

        Failure.Of(ErrorId.MalformedFile, () => Reading.OfFile(content, "name, note"), "T.csv:3", "-Encoding");
        Assert.Equal(["1|é", "2|b"], Reading.OfFile(content, "id, name").Rows);
    }

    [Fact]
    public void Options_override_what_would_be_found()
    {
        var reading =
            Reading.OfFile(Legacy(1250).GetBytes("a,b~c\nŁódź,x~y\n"), "a,b", new ReadingOptions(Legacy(1250), '~'));

        Assert.Equal(["Łódź,x"], reading.Rows);
        Assert.Empty(reading.Warnings);
    }

    [Theory]
    [InlineData(
        "a,b\n1,2\n3\n4,5,6\n", "2 malformed rows", "T.csv:3: the row has 1 cell", "T.csv:4: the row has 3 cells")]
    [InlineData("a,b\r\n1,\"x\r\ny\rz\"\r\n3\r\n", "T.csv:5")]
    [InlineData("a,b\n1,\"open\n2,x\n", "T.csv:2", "never closed")]
    [InlineData("a,b\n1,\"3\" wide\"\n", "T.csv:2", "must be doubled")]
    [InlineData("a,b\n1,2\n(1 row affected)\n3,4\n", "T.csv:3")]
    [InlineData("a,b,a\n1,2,3\n", "2 columns that could be `a`")]
    [InlineData("\n\n", "no header")]
    [InlineData("a\0,\0b\0\n\0", "-Encoding")]
    public void A_malformed_file_names_the_line_and_the_cause(string text, params string[] phrases) =>
        Failure.Of(ErrorId.MalformedFile, () => Reading.OfFile(text, "a, b"), phrases);

    [Theory]
    [InlineData("a\nx,y\n", "a", null)]
    [InlineData("a\nx;y\nz;a\n\n(2 rows)\nlast\n", "a", "x;y/z;a/(2 rows)/last")]
    [InlineData("id,name\n-,-\n", "id, name", "-|-")]
    [InlineData("a,b\n\"\",\"\"\n", "a, b", "∅|∅")]
    [InlineData("a,b\n3\" wide, x \n", "a, b", "3\" wide| x ")]
    [InlineData("a,A\n1,2\n", "A, a", "2|1")]
    [InlineData("id  ,name  \n----,------\n   1, Jo   \n\n(1 rows affected)\n", "id INT, name", "1| Jo")]
    [InlineData("a,b\n", "a, b", "")]
    [InlineData("a,b\n1,twelve\n", "a INT", "1")]
    public void No_row_is_mistaken_for_something_else(string text, string columns, string? rows)
    {
        if (rows is null)
        {
            Failure.Of(ErrorId.MalformedFile, () => Reading.OfFile(text, columns), "must be in quotes");
        }
        else
        {
            Assert.Equal(rows, string.Join('/', Reading.OfFile(text, columns).Rows));
        }
    }

    [Theory]
    [InlineData("1,2\na,b\n3,4\n", "line 1 looks like a row")]
    [InlineData("a,b\n1,2\n(5 rows affected)\n", "but the file has 1 row")]
    [InlineData("a,b\n-,-\n", "only dashes")]
    [InlineData("a,b\n---,---\n1,2\n", "only dashes")]
    [InlineData("a,b,id\n-,-,--\n1,2,3\n", "line 2 holds only dashes")]
    [InlineData("a,b\n1,NULL\n", "-NullValue")]
    public void What_may_be_a_loss_is_a_warning(string text, string phrase) =>
        Assert.Contains(phrase, Assert.Single(Reading.OfFile(text, "a, b").Warnings));

    [Theory]
    [InlineData("id,v\n--,-\n1,2\n\n(1 rows affected)\n")]
    [InlineData("id,name\n--,----\n1,2\n")]
    [InlineData("id ,v  \n---,---\n1  ,2  \n")]
    public void Dashes_that_are_surely_sqlcmds_need_no_warning(string text)
    {
        var reading = Reading.OfFile(text, "id");
        Assert.Equal(["1"], reading.Rows.Concat(reading.Warnings));
    }

    [Theory]
    [InlineData(null, "∅|∅/NULL|∅/NA|1")]
    [InlineData("", "|∅/NULL|∅/NA|1")]
    [InlineData("NA NULL 1", "|∅/∅|∅/∅|∅")]
    public void NullValue_replaces_the_strings_that_are_NULL(string? words, string rows)
    {
        var options = new ReadingOptions(NullValues: words?.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal(
            rows, string.Join('/', Reading.OfFile("a,b,c\n,,x\nNULL,NULL,x\nNA,1,x\n", "a, b INT", options).Rows));
    }

    [Fact]
    public void A_missing_column_lists_those_that_are_there() =>
        Failure.Of(
            ErrorId.MissingColumn,
            () => Reading.OfFile("bid;desc\n1;x\n", "bid, descr"),
            "no column `descr`",
            "'bid', 'desc'",
            "Did you mean `desc`?");

    [Fact]
    public void An_invalid_value_names_file_line_column_and_value() =>
        Failure.Of(
            ErrorId.InvalidValue,
            () => Reading.OfFile("a,b\n\"x\ny\",1\nz,2.5\n", "a, b INT"),
            "T.csv:4, column b: '2.5' does not fit INT");

    internal static byte[] Compressed(byte[] content)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return bytes.ToArray();
    }

    internal static string Saved(string layout) => Layouts[layout](Clean.ReplaceLineEndings("\n")).Replace('¶', '\n');

    private static string Delimited(string text, string delimiter) =>
        text.Replace(",", delimiter).Replace($"{delimiter} twice", ", twice");

    private static Encoding Legacy(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage);
}
