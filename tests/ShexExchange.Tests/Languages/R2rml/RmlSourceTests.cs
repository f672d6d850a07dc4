using System.Text;
using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Settings;
using ShexExchange.Sources;
using ShexExchange.Tests.Chase;

namespace ShexExchange.Tests.R2rml;

/// <summary>What an RML source says of its file.</summary>
public sealed class RmlSourceTests
{
    [Theory]
    [InlineData("csvw:delimiter '!'", "id!v | 1!a,b", "a,b")]
    [InlineData("csvw:delimiter '\\\\t'", "id\tv | 1\ta;b", "a;b")]
    [InlineData("csvw:quoteChar \"'\"", "id,v | 1,'a,''b''c'", "a,'b'c")]
    [InlineData("csvw:quoteChar '' ", "id,v | 1,\"a", "\"a")]
    [InlineData("csvw:trim true", "id,v |  1 ,\t a b  ", "a b")]
    [InlineData("csvw:trim true", "id,v | 1, \"a,b\"", "a,b")]
    [InlineData("csvw:trim 'end'", "id,v | 1, a ", " a")]
    [InlineData("csvw:skipInitialSpace true", "id,v | 1,  a ", "a ")]
    [InlineData("csvw:trim false", "id, v | 1, a", " a")]
    [InlineData("csvw:skipRows 2", "id,v | 0,\"open | id,v | 1,a", "a")]
    [InlineData("csvw:commentPrefix '//'", "//id,v | id,v | //2,\"b | 1,a | //", "a")]
    [InlineData("csvw:headerRowCount 2", "id,v | unit,kg | 1,a", "a")]
    [InlineData("csvw:skipColumns 1", "v,id,v | x,1,a", "a")]
    [InlineData("csvw:doubleQuote true ; csvw:lineTerminators '\\n' ; csvw:skipBlankRows true", "id,v |  | 1,a", "a")]
    public void A_dialect_is_applied(string dialect, string file, string value)
    {
        var triple = Assert.Single(Rml.Run(Rml.Parse(Map($"csvw:dialect [ {dialect} ]")), "T: " + file).Quads);
        Assert.Equal((Setting.Ns + "1", value), (triple[0].Value, triple[2].Value));
    }

    [Fact]
    public void With_no_header_columns_go_by_number_and_the_first_line_is_a_row()
    {
        var setting = Rml.Parse(Map("csvw:dialect [ csvw:header false ]")
            .Replace("{id}", "{_col.1}", StringComparison.Ordinal)
            .Replace("'v'", "'_col.2'", StringComparison.Ordinal));
        Assert.Equal([":1 :p \"a\"", ":2 :p \"b\""], Rml.Run(setting, "T: 1;a | 2;b").Triples);
        Failure.Of(ErrorId.MissingColumn, () => Rml.Run(setting, "T: title | 1,a | 2,b"), "_col.2");
    }

    [Fact]
    public void Comments_are_passed_wherever_a_buffer_ends_and_keep_their_line_numbers()
    {
        var setting = Rml.Parse(Map("csvw:dialect [ csvw:commentPrefix '###' ]"));
        var file = "T: id,v\r\n" + string.Concat(Enumerable.Repeat("###,\"\r\n1,a\r\n#,b\r\n", 30_000));
        Assert.Equal(2, Rml.Run(setting, file).Triples.Length);
        Failure.Of(ErrorId.MalformedFile, () => Rml.Run(setting, file + "1,2,3"), "T.csv:90002");
    }

    [Theory]
    [InlineData("rml:encoding rml:UTF-16", "utf-16")]
    [InlineData("csvw:dialect [ csvw:encoding 'ISO-8859-2' ]", "iso-8859-2")]
    public void An_encoding_is_applied(string source, string encoding)
    {
        using var folder = new ScratchFolder();
        folder.Write("T.csv", ReadingOptions.EncodingOf(encoding).GetBytes("id,v\n1,Łódź"));
        Assert.Equal([":1 :p \"Łódź\""], new Chased(Rml.Parse(Map(source)), Chased.Folder(folder.Path)).Triples);
    }

    [Fact]
    public void Words_for_null_hold_for_their_own_file_and_in_typed_columns()
    {
        var setting = Rml.Parse(
            Map("rml:null 'n/a' ; csvw:null '-'") + Rml.Map("rml:reference 'v'", name: "U"),
            "TABLE T (id, v INT) TABLE U (id, v)");
        Assert.Equal(
            [":4 :p \"7\"^^xsd:integer", ":5 :p \"n/a\""],
            Rml.Run(setting, "T: id,v | 1,n/a | 2,- | 3, | 4,7", "U: id,v | 5,n/a").Triples);
    }

    [Fact]
    public void Each_option_of_the_cmdlet_wins_over_the_mappings()
    {
        var setting = Rml.Parse(Map("rml:null 'a' ; csvw:dialect [ csvw:delimiter '!' ; csvw:trim true ]"));
        var options = new ReadingOptions(Encoding.UTF8, '/', NullValues: ["b"]);
        Assert.Equal([":1 :p \"a\""], Rml.Run(setting, options, "T: id/v | 1/ a | 2/b").Triples);
    }

    [Theory]
    [InlineData("csvw:doubleQuote false", "csvw:doubleQuote 'false' is not supported")]
    [InlineData("csvw:delimiter '||'", "csvw:delimiter '||' is not supported")]
    [InlineData("csvw:lineTerminators ';'", "csvw:lineTerminators ';' is not supported")]
    [InlineData("csvw:quoteChar '«'", "csvw:quoteChar")]
    [InlineData("csvw:encoding 'klingon'", "klingon")]
    [InlineData("csvw:skipRows -1", "whole number")]
    [InlineData("csvw:header 'no'", "true or false")]
    [InlineData("csvw:delimeter ';'", "Did you mean `delimiter`?")]
    public void What_cannot_be_applied_is_a_warning_on_its_line(string dialect, string phrase)
    {
        var warnings = new List<string>();
        var setting = Rml.Parse(Map($"csvw:dialect [\n{dialect} ]"), warnings: warnings);

        Assert.StartsWith("<text>:2:", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Contains(phrase, warnings[0], StringComparison.Ordinal);
        Assert.Empty(((R2rmlMapping)setting.Parts.Language).FilesWithOptions);
    }

    [Fact]
    public void One_file_has_one_form()
    {
        Assert.Equal(2, Rml.Parse(Map("rml:null 'a', 'b'") + Second("rml:null 'b', 'a'")).RuleCount);
        var warnings = new List<string>();
        var setting = Rml.Parse(Map("rml:null 'a'") + Second("rml:null 'b'"), warnings: warnings);
        Assert.Contains("different ways", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Empty(((R2rmlMapping)setting.Parts.Language).FilesWithOptions);

        static string Second(string source) => Map(source).Replace("<#T>", "<#U>", StringComparison.Ordinal);
    }

    [Fact]
    public void Converting_warns_that_the_form_is_lost()
    {
        var warnings = new List<string>();
        Mapping.Write(Rml.Parse(Map("rml:null 'a'")), SettingFormat.Exchange, Rml.Collecting(warnings));
        Assert.Contains("-NullValue", Assert.Single(warnings), StringComparison.Ordinal);
    }

    private static string Map(string source) =>
        Rml.Map("rml:reference 'v'").Replace("'T.csv'", $"'T.csv' ; {source}", StringComparison.Ordinal);
}
