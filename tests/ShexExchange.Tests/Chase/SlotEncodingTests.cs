using System.Text;
using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Rules;
using ShexExchange.Settings;
using ShexExchange.Tests.Analysis;
using ShexExchange.Tests.R2rml;

namespace ShexExchange.Tests.Chase;

/// <summary>The marks of <c>{+x}</c>, <c>{%x}</c> and <c>{=x}</c>, from the setting's text to the graph.</summary>
public sealed class SlotEncodingTests
{
    [Fact]
    public void Each_slot_has_its_own_encoding()
    {
        var chased = Chased.From(
            """
            TABLE T (id INT PRIMARY KEY, v, w)
            IRI f(n, v, w) = "urn:{+n}:{v}:{+v}:{%v}:{=w}"
            T(n, v, w) => { :s :p f(n, v, w) }
            """,
            "T: id,v,w | -1,é/a@b %41,%41/é");

        Assert.Equal(
            [":s :p <urn:-1:é%2Fa%40b%20%2541:é/a@b%20%2541:%C3%A9%2Fa%40b%20%2541:%41/é>"], chased.Triples);
    }

    [Fact]
    public void The_search_for_plain_text_agrees_with_what_each_encoding_keeps()
    {
        foreach (var encoding in Enum.GetValues<ArgumentEncoding>())
        {
            Assert.All(Enumerable.Range(0, 0x200).Select(code => new Rune(code)), character =>
            {
                var text = new string('a', 20) + character;
                Assert.Equal(encoding.Keeps(character), encoding.Encode(text) == text);
            });
        }

        var ascii = string.Concat(Enumerable.Range(0, 128).Select(code => (char)code));
        var reserved = ascii.Where(c => ArgumentEncoding.Reserved.Keeps(c) && !ArgumentEncoding.IriSafe.Keeps(c));
        Assert.Equal("!#$&'()*+,/:;=?@[]", string.Concat(reserved));
    }

    [Fact]
    public void A_parameter_whose_name_begins_with_a_mark_keeps_its_meaning()
    {
        var setting = Setting.Parse("""TABLE T (a) IRI f([+x], x) = "urn:{+X}:{[+x]}:{+[x]}:{++x}" """);

        TemplateSlot[] expected =
        [
            new(0, ArgumentEncoding.IriSafe), new(0, ArgumentEncoding.IriSafe),
            new(1, ArgumentEncoding.Reserved), new(0, ArgumentEncoding.Reserved),
        ];
        Assert.Equal(expected, setting.Parts.Constructors[0].Template.Slots);
        Assert.Equal(expected, Mapping.Converted(setting, SettingFormat.Exchange).Parts.Constructors[0].Template.Slots);
    }

    [Theory]
    [InlineData("""LITERAL f(x) = "{+x}" """, "only the template of an IRI")]
    [InlineData("""BLANK f(x) = "{=x}" """, "Write {x}.")]
    [InlineData("""IRI f(x) = "a/{+x}" """, "relative IRIs")]
    [InlineData("""IRI f(x) = "urn:{+y}" """, "no parameter `y`")]
    [InlineData("""IRI f(x) = LOOKUP T(a, b) ELSE "urn:{=x}" """, "after ELSE")]
    public void A_mark_in_the_wrong_place_is_a_mistake(string text, string phrase) =>
        Failure.Of(ErrorId.InvalidSetting, () => Setting.Parse($"TABLE T (a, b) {text}"), phrase);

    [Theory]
    [InlineData("urn:{=x}", "a b", "is not an IRI")]
    [InlineData("{+x}", "a/b", "is not an absolute IRI")]
    public void What_may_be_no_IRI_is_tested(string template, string value, string phrase) => Failure.Of(
        ErrorId.InvalidValue,
        () => Chased.From($$"""TABLE T (x) IRI f(x) = "{{template}}" T(x) => { :s :p f(x) }""", $"T: x | {value}"),
        phrase);

    [Fact]
    public void A_value_that_gives_no_scheme_goes_behind_the_base()
    {
        var setting = """BASE <urn:base:> TABLE T (x) IRI f(x) = "{+x}/z" T(x) => { :s :p f(x) }""";

        Assert.Equal(
            [":s :p <urn:base:a%20b/z>", ":s :p <urn:c/z>"],
            Chased.From(setting, "T: x | a b | urn:base:a b | urn:c").Triples);
        Assert.Contains("BASE <urn:base:>", Mapping.Write(Setting.Parse(setting), SettingFormat.Exchange));
    }

    [Theory]
    [InlineData("{+a}/{+b}", "TEXT", false)]
    [InlineData("{+a}/{b}", "TEXT", true)]
    [InlineData("{a}/{+b}", "TEXT", true)]
    [InlineData("{+a}/{+b}", "INT", true)]
    [InlineData("{+a}%2F{+b}", "TEXT", true)]
    [InlineData("{=a}%2F{=b}", "TEXT", false)]
    [InlineData("{%a}é{%b}", "TEXT", true)]
    [InlineData("{%a}%C3%A9{%b}", "TEXT", false)]
    public void Injectivity_depends_on_the_encodings(string template, string type, bool isInjective)
    {
        var setting = Setting.Parse(
            $$"""TABLE T (a {{type}}, b TEXT) IRI f(a, b) = "urn:{{template}}" T(a, b) => { f(a, b) :p 1 }""");
        var term = setting.Facts.Triples[0].Subject;

        Assert.Equal(isInjective, new ChaseProofs(setting).EqualOnlyByArguments(term, term));
    }

    [Fact]
    public void Two_rows_that_give_one_node_are_found_by_the_checks_and_the_chase()
    {
        const string Text = """
            TABLE T (a TEXT, b TEXT, v TEXT, PRIMARY KEY (a, b)) SHAPES { :S { :p LITERAL ? } }
            IRI path(a, b) = "urn:{+a}/{+b}" AS :S
            T(a, b, v) => { path(a, b) :p v }
            """;

        Checked.Fails(StaticCheck.KeyCovered, Text, FindingKind.ConstructorCollision, "\"urn:{a}/{+b}\"");
        Failure.Of(ErrorId.NoSolution, () => Chased.From(Text, "T: a,b,v | x/y,z,1 | x,y/z,2"), "<urn:x/y/z>");
        Assert.Equal(["<urn:x/y/z> :p \"1\""], Chased.From(Text, "T: a,b,v | x/y,z,1 | x,y/z,1").Triples);
    }

    [Theory]
    [InlineData("{+x}", true)]
    [InlineData("{%x}", true)]
    [InlineData("{=x}", false)]
    public void Percent_encodings_give_one_text_only_from_one_value(string slot, bool isCovered)
    {
        var text = $$"""
            TABLE T (id TEXT PRIMARY KEY, v TEXT) SHAPES { :S { :p LITERAL ? } }
            IRI other(x) = "{{Setting.Ns}}f/{{slot}}"
            T(id, v) => { f(id)@:S :p v . other(id) :p v }
            """;

        Assert.Equal(isCovered, StaticCheck.KeyCovered.On(text).Of(FindingSeverity.Error) is []);
    }
}
