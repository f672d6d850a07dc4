using System.Text;
using ShexExchange.Rdf;

namespace ShexExchange.Tests.Rdf;

public class XsdLexicalTests
{
    [Theory]
    [InlineData("integer", "0|-1|+007|123456789012345678901234567890123456789012", "|+|1.0| 1|1e3|٣")]
    [InlineData("byte", "-128|+127|0000000000000000000000000000000000000000001", "128|-129|")]
    [InlineData("unsignedLong", "18446744073709551615|-0", "18446744073709551616|-1")]
    [InlineData("positiveInteger", "1|+01", "0|-0|-1")]
    [InlineData("nonPositiveInteger", "+0|-5", "1")]
    [InlineData("decimal", "1|1.|.5|-0.50", ".|-.|1,5|1.2.3|1e3|NaN")]
    [InlineData("double", "1|1.E0|-.5e-3|INF|-INF|NaN", "e3|1e|1e1.5|inf|+INF|Infinity")]
    [InlineData("boolean", "true|false|0|1", "True|2|")]
    [InlineData(
        "date",
        "2024-02-29|2000-02-29Z|-0044-03-15|12345-01-01+14:00",
        "2023-02-29|1900-02-29|2023-13-01|2023-1-01|023-01-01|01234-01-01|2023-01-01+14:01|2023-01-01T")]
    [InlineData(
        "time", "00:00:00|24:00:00.0|23:59:59.1234567-05:30", "24:00:01|24:00:00.1|12:60:00|12:00|12:00:00.|12:00:00z")]
    [InlineData("dateTime", "2031-05-06T07:08:09.5|2031-05-06T07:00:00Z", "2031-05-06 07:08:09|2031-05-06")]
    [InlineData("dateTimeStamp", "2031-05-06T07:00:00Z", "2031-05-06T07:00:00")]
    [InlineData("gYear", "2031|2031-05:00", "31")]
    [InlineData("gYearMonth", "2031-05", "2031-00")]
    [InlineData("gMonthDay", "--02-29", "--02-30|-02-01")]
    [InlineData("gMonth", "--12", "--13")]
    [InlineData("gDay", "---31", "---32")]
    [InlineData("duration", "P1Y|-P1Y2M3DT4H5M6.5S|PT0S", "P|PT|P1YT|P1M1Y|P1.5Y|1Y")]
    [InlineData("yearMonthDuration", "P1Y2M", "P1D|PT1M")]
    [InlineData("dayTimeDuration", "P1DT2M", "P1M")]
    [InlineData("hexBinary", "|00ff1A", "0|0x00")]
    [InlineData("base64Binary", "|QQ==|QU JD", "Q|QQ=|Q*==")]
    [InlineData("language", "en|de-CH-1996", "|1a|en-|abcdefghi")]
    public void Each_datatype_has_its_values(string name, string valid, string invalid)
    {
        Assert.All(valid.Split('|'), text =>
            Assert.True(XsdLexical.IsValid(Xsd.Namespace + name, Encoding.UTF8.GetBytes(text))));
        Assert.All(invalid.Split('|'), text =>
            Assert.False(XsdLexical.IsValid(Xsd.Namespace + name, Encoding.UTF8.GetBytes(text))));
    }

    [Theory]
    [InlineData(Xsd.String)]
    [InlineData("http://ex.org/integer")]
    public void Any_other_datatype_takes_any_text(string datatype) =>
        Assert.Equal((false, true), (XsdLexical.IsChecked(datatype), XsdLexical.IsValid(datatype, "\0?"u8)));
}
