using System.Globalization;
using ShexExchange.Errors;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Rows;

[Collection(nameof(Regions))]
public class NotationTests
{
    [Theory]
    [InlineData("DECIMAL", "1,5|1,234", "1.5|1.234")]
    [InlineData("DECIMAL", "1,234|1,234.50", "1234|1234.5")]
    [InlineData("DECIMAL", "1,234|2.5", "1234|2.5")]
    [InlineData("DECIMAL", "1.234|7|2,5", "1234|7|2.5")]
    [InlineData("DECIMAL", "1.234|5.678", "1.234|5.678")]
    [InlineData("DECIMAL", "0,125|1,234", "0.125|1.234")]
    [InlineData("DECIMAL", "1\u202F234,5|\u22121,5", "1234.5|-1.5")]
    [InlineData("DECIMAL", "1'234.5|12,34,567.5", "1234.5|1234567.5")]
    [InlineData("INT", "1,234|7", "1234|7")]
    [InlineData("INT", "1.000|1.234.567", "1000|1234567")]
    [InlineData("INT", "7,0|1 000", "7|1000")]
    [InlineData("FLOAT", "1,5E-05|NaN", "1.5E-5|NaN")]
    [InlineData("DATE", "01/02/2031|13/02/2031|2031-03-04", "2031-02-01|2031-02-13|2031-03-04")]
    [InlineData("DATE", "01/02/2031|2/13/2031", "2031-01-02|2031-02-13")]
    [InlineData("DATE", "01.02.2031|03/03/2031", "2031-02-01|2031-03-03")]
    [InlineData("DATE", "2031/5/6|6-May-2031|May 6, 2031|20310506", "2031-05-06|2031-05-06|2031-05-06|2031-05-06")]
    [InlineData("DATETIME", "5/16/2031 7:08:09 AM|5/6/2031 12:08\u202FAM", "2031-05-16T07:08:09|2031-05-06T00:08:00")]
    [InlineData("DATETIME", "May  6 2031  7:08PM", "2031-05-06T19:08:00")]
    [InlineData("DATETIMEOFFSET", "31.12.2031 07:08:09 +05:30", "2031-12-31T07:08:09+05:30")]
    [InlineData("TIME", "12:00:00 PM|7:08 pm", "12:00:00|19:08:00")]
    public void A_column_with_one_reading_is_read(string type, string values, string expected) =>
        Regions.Each(() => Assert.Equal(expected.Split('|'), Read(type, values).Rows));

    [Theory]
    [InlineData(
        "DATE",
        "01/02/2031|03/03/2031",
        "1 value",
        "'01/02/2031' is ambiguous",
        "2031-01-02 with -Culture en-US",
        "2031-02-01")]
    [InlineData("DECIMAL", "1,234|7", "'1,234' is ambiguous", "-Culture")]
    [InlineData("INT", "1,000", "'1,000' is ambiguous")]
    [InlineData("INT", "2.125|7", "'2.125' is ambiguous")]
    [InlineData("DECIMAL", "1,5|2,5|3.5", "T.csv:4", "not written like the other values")]
    [InlineData("DATE", "13/01/2031|01/13/2031", "not written like the other values")]
    [InlineData("DATE", "5/16/31", "year of four digits")]
    [InlineData("DATE", "31.02.2031|47983|6 Foo 2031", "3 values")]
    [InlineData("DECIMAL", "1,2,3|12,34.5|$5|5%|1,5|x", "5 values")]
    [InlineData("BIGINT", "1,23457E+11", "1 value")]
    [InlineData("TIME", "13:00 PM", "1 value")]
    public void Any_other_column_is_refused(string type, string values, params string[] phrases) =>
        Regions.Each(() => Failure.Of(ErrorId.InvalidValue, () => Read(type, values), phrases));

    [Theory]
    [InlineData("en-US", "DECIMAL", "1,234", "1234")]
    [InlineData("de-DE", "DECIMAL", "1,234", "1.234")]
    [InlineData("de-DE", "DECIMAL", "1.234", "1234")]
    [InlineData("de-DE", "DECIMAL", "1.234|2.5", "1.234|2.5")]
    [InlineData("en-US", "DATE", "01/02/2031", "2031-01-02")]
    [InlineData("en-GB", "DATE", "01/02/2031|2031-03-04", "2031-02-01|2031-03-04")]
    [InlineData("fr-FR", "DATE", "jeudi 6 février 2031", "2031-02-06")]
    public void The_culture_settles_it(string culture, string type, string values, string expected) =>
        Regions.Each(() => Assert.Equal(expected.Split('|'), Read(type, values, culture).Rows));

    [Fact]
    public void A_value_against_the_given_culture_is_refused() =>
        Failure.Of(
            ErrorId.InvalidValue,
            () => Read("DATE", "01/02/2031|13/02/2031", "en-US"),
            "'13/02/2031' is not written as -Culture en-US");

    [Fact]
    public void What_a_culture_writes_is_read_with_its_name()
    {
        var moment = new DateTime(2031, 5, 6, 19, 8, 9, DateTimeKind.Unspecified);
        const string Names = "en-US en-GB en-IN de-DE de-CH tr-TR fr-FR fr-CA sv-SE fi-FI nl-NL pt-BR es-MX ru-RU "
            + "hu-HU bg-BG ja-JP ko-KR zh-TW th-TH";
        foreach (var name in Names.Split(' '))
        {
            var culture = CultureInfo.GetCultureInfo(name);
            Assert.Equal(
                (name, "2031-05-06T19:08:09"), (name, Read("DATETIME", moment.ToString(culture), name).Rows[0]));
            Assert.Equal(
                (name, "-1234567.5"), (name, Read("DECIMAL", (-1234567.5m).ToString("N2", culture), name).Rows[0]));
        }
    }

    [Fact]
    public void A_point_that_may_set_off_thousands_is_never_read_in_silence()
    {
        Failure.Of(
            ErrorId.InvalidValue,
            () => Reading.OfFile("a;b\n1.234;2,5\n", "a DECIMAL, b DECIMAL"),
            "'1.234' is ambiguous");
        Assert.Contains("-Culture", Assert.Single(Reading.OfFile("a;b\n1.234;x\n", "a DECIMAL, b").Warnings));
    }

    [Fact]
    public void Plain_values_are_read_once_and_a_late_regional_one_restarts_the_file()
    {
        var plain = string.Join('|', Enumerable.Repeat("1.234", 5000));

        Assert.Equal(0, Read("DECIMAL", plain).Restarts);
        Assert.Equal([.. Enumerable.Repeat("1234", 5000), "2.5"], Read("DECIMAL", plain + "|2,5").Rows);
    }

    [Fact]
    public void A_slip_is_found_long_after_the_notation_is_plain_to_see() => Failure.Of(
        ErrorId.InvalidValue,
        () => Read("DECIMAL", string.Join('|', [.. Enumerable.Repeat("1,5", 500), "1,234.5", "x"])),
        "2 values",
        "T.csv:502",
        "T.csv:503");

    private static Reading Read(string type, string values, string? culture = null) => Reading.OfFile(
        "v\n" + string.Join('\n', values.Split('|').Select(value => $"\"{value}\"")),
        $"v {type}",
        new ReadingOptions(Culture: culture is null ? null : CultureInfo.GetCultureInfo(culture)));
}
