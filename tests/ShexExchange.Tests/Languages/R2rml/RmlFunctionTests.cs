using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Rdf;
using ShexExchange.Settings;
using static ShexExchange.Tests.R2rml.Calls;

namespace ShexExchange.Tests.R2rml;

/// <summary>What each function of GREL and IDLab gives, and what is refused.</summary>
public sealed class RmlFunctionTests
{
    /// <summary>In rows 3 to 5, one or both are NULL.</summary>
    private const string Rows = "T: id,a,b,n | 1, A_é😀 ,_,5 | 2,x;y,x;y,10 | 3,TRUE,,2.5 | 4,,y, | 5,,,";

    private static readonly string A = Column("a"), B = Column("b"), N = Column("n");

    /// <summary>A function, its values on the five rows with a dash for none, and its inputs.</summary>
    private static readonly (string Function, string Values, string[] Inputs)[] Examples =
    [
        ("grel:toUpperCase", " A_É😀 |X;Y|TRUE|-|-", ["valueParameter", A]),
        ("grel:toLowerCase", " a_é😀 |x;y|true|-|-", ["valueParam", A]),
        ("grel:toLowerCase", "_ 1|x;y 2|-|y 4|-", ["valueParam", "rml:template '{b} {id}'"]),
        ("grel:toLowerCase", "e:_|e:x%3by|-|e:y|-", ["valueParam", "rml:template 'E:{b}'"]),
        ("grel:string_trim", "A_é😀|x;y|TRUE|-|-", ["valueParameter", A]),
        ("grel:string_length", "6|3|4|-|-", ["valueParameter", A]),
        ("grel:string_toString", "5|10|2.5|-|-", ["p_any_e", N]),
        ("grel:string_chomp", " A_é😀 |x|TRUE|-|-", ["valueParameter", A, "p_string_sep", Fixed(";y")]),
        ("grel:string_substring", "😀 |-||-|-", ["valueParameter", A, "param_int_i_from", Fixed("4")]),
        ("grel:string_substring", "A_é|-|RUE|-|-",
            ["valueParameter", A, "p_int_i_from", "rml:constant 1", "param_int_i_opt_to", Fixed("4")]),
        ("grel:string_replace", " A.é😀 |.|-|-|-",
            ["valueParameter", A, "p_string_find", B, "p_string_replace", Fixed(".")]),
        ("grel:string_replace", "5|10|2,5|-|-",
            ["valueParameter", N, "param_find", Fixed(@"/\\./"), "param_replace", Fixed(",")]),
        ("grel:string_replaceChars", " A_ee |x,y|TRUE|-|-",
            ["valueParameter", A, "p_string_find", Fixed(";😀é"), "p_string_replace", Fixed(",ée")]),
        ("grel:escape", "%20A_%C3%A9%F0%9F%98%80%20(!)|x%3By(!)|TRUE(!)|-|-",
            ["valueParameter", "rml:template '{a}(!)'", "modeParameter", Fixed("url")]),
        ("grel:escape", "&lt;&amp;&apos;&quot;_|&lt;&amp;&apos;&quot;x;y|-|&lt;&amp;&apos;&quot;y|-",
            ["valueParameter", "rml:template '<&\\'\"{b}'", "modeParameter", Fixed("XML")]),
        ("grel:string_split", "_|x+y|-|y|-", ["valueParameter", B, "p_string_sep", Fixed("[;]")]),
        ("grel:string_split", "5|10|2+5|-|-", ["valueParameter", N, "p_string_sep", Fixed(@"\\.")]),
        ("grel:string_split", "5|10|2+5|-|-", ["valueParameter", N, "p_string_sep", Fixed(".")]),
        ("grel:array_join", "_, 5|x;y, 10|2.5|y|-", ["p_array_a", B, "p_array_a", N, "p_string_sep", Fixed(", ")]),
        ("grel:array_join", "_/=/5|x;y/=/10|=/2.5|y/=|=",
            ["p_array_a", B, "p_array_a", Fixed("="), "p_array_a", N, "p_string_sep", Fixed("/")]),
        ("grel:other_coalesce", "_|x;y|2.5|y|-", ["p_any_rep_e", B, "p_any_rep_e", N]),
        ("idlab:concat", "_ 5|x;y 10|-|-|-", ["str", B, "otherStr", N, "delimiter", Fixed(" ")]),
        ("grel:string_contains", "true|true|-|-|-", ["valueParameter", A, "string_sub", B]),
        ("grel:string_contains", "true|false|false|-|-", ["valueParameter", A, "string_sub", Fixed("_")]),
        ("grel:string_startsWith", "false|true|-|-|-", ["valueParameter", A, "string_sub", B]),
        ("grel:string_endsWith", "false|true|false|-|-", ["valueParameter", A, "string_sub", Fixed("y")]),
        ("idlab:stringContainsOtherString", "false|true|-|true|-",
            ["str", B, "otherStr", Fixed("y"), "delimiter", Fixed(";")]),
        ("idlab:listContainsElement", "false|false|false|true|false", ["list", Split(Fixed("x;y")), "str", B]),
        ("idlab:listContainsElement", "true|true|false|false|false", ["list", A, "list", Fixed("_"), "str", B]),
        ("idlab:equal", "false|true|false|false|false", ["valueParameter", A, "valueParameter2", B]),
        ("idlab:notEqual", "true|true|true|false|true", ["valueParameter", B, "valueParameter2", Fixed("y")]),
        ("idlab:notEqual", "true|true|false|true|false", ["valueParameter", B, "valueParameter2", Fixed("")]),
        ("idlab:isNull", "false|false|false|true|true", ["str", A]),
        ("idlab:inRange", "true|false|false|false|false", ["p_test", N, "p_from", Fixed("5"), "p_to", Fixed("10")]),
        ("idlab:trueCondition", "-|-|2.5|-|-", ["strBoolean", A, "str", N]),
        ("idlab:decide", "-|-|-|yes|-", ["str", B, "expectedStr", Fixed("y"), "result", Fixed("yes")]),
        ("grel:controls_if", "_|x;y|2.5|y|-", ["bool_b", A, "any_true", N, "any_false", B]),
        ("grel:toUpperCase", "_|X;Y|2.5|Y|-", ["valueParameter", If(A, N, B)]),
        ("grel:boolean_not", "true|false|true|true|true", ["bool_b", Equal(A, B)]),
        ("grel:boolean_and", "false|false|false|false|true", ["param_rep_b", IsNull(A), "param_rep_b", IsNull(B)]),
        ("grel:boolean_or", "false|false|true|true|true", ["param_rep_b", IsNull(A), "param_rep_b", IsNull(B)]),
        ("grel:boolean_xor", "false|false|true|true|false", ["param_rep_b", IsNull(A), "param_rep_b", IsNull(B)]),
    ];

    public static TheoryData<string, string> Refused => new()
    {
        { Fnml("grel:toUppercase"), "grel:toUppercase is not supported. Did you mean `toUpperCase`?" },
        { FnO("idlab:random"), "The function idlab:random is not supported" },
        { FnO("grel:equal"), "Did you mean <https://w3id.org/imec/idlab/function#equal>?" },
        { FnO("grel:toUpperCase"), "needs a value for `valueParameter`" },
        { FnO("grel:toUpperCase", "valueParameter", A, "valueParam", B), "only one value" },
        { "rml:functionExecution [ rml:functionMap [ rml:reference 'a' ] ]", "must be a constant" },
        { If("rml:template '{a} == 1'", A, B), "can never be `true`" },
        { Split(A, ", *"), "is the regular expression ', *'" },
        { Split(A, ""), "cannot be empty" },
        { FnO("grel:string_substring", "valueParameter", A, "param_int_i_from", Fixed("-1")), "0 or more" },
        { FnO("grel:string_substring", "valueParameter", A, "param_int_i_from", B), "must be a constant" },
        { FnO("grel:escape", "valueParameter", A, "modeParameter", Fixed("csv")), "html, xml or url" },
        { FnO("grel:array_join", "p_array_a", Split(A)), "grel:array_join cannot be given the pieces" },
        { Upper(If(A, Split(A), B)), "grel:controls_if cannot be given the pieces" },
        { Upper("old:parentTermMap [ rml:reference 'a' ]"), "Only in a join condition" },
        { Upper("rml:termType rml:BlankNode"), "no value" },
        { $"rml:parentTriplesMap <#T> ; rml:condition [ {A} ]", "rml:condition cannot stand here" },
    };

    [Fact]
    public void Every_function_has_an_example() =>
        Assert.Empty(FunctionTable.All.Select(function => function.Name)
            .Except(Examples.Select(example => example.Function.Split(':')[1])));

    [Fact]
    public void Each_function_gives_its_values_in_both_spellings_and_after_conversion()
    {
        var (fno, fnml) = (Rml.Parse(MapOfAll(FnO)), Rml.Parse(MapOfAll(Fnml)));
        var converted = Mapping.Write(fno, SettingFormat.Exchange);
        Assert.Equal(converted, Mapping.Write(fnml, SettingFormat.Exchange));
        Assert.All([fno, Setting.Parse(converted)], setting =>
        {
            var values = Rml.Run(setting, Rows).Quads.ToLookup(quad => (quad[0].Value, quad[1].Value), quad => quad[2]);
            Assert.All(Examples.Index(), example => Assert.Equal(
                example.Item.Values,
                string.Join('|', Enumerable.Range(1, 5).Select(row =>
                    Shown(values[($"{Setting.Ns}{row}", $"{Setting.Ns}p{example.Index}")])))));
        });

        static string Shown(IEnumerable<RdfTerm> terms) =>
            string.Join('+', terms.Select(term => term.Value).Order(StringComparer.Ordinal).DefaultIfEmpty("-"));
    }

    [Theory]
    [MemberData(nameof(Refused))]
    public void What_cannot_be_lowered_is_refused_on_its_line(string objectMap, string phrase) =>
        Failure.Of(ErrorId.InvalidSetting, () => Rml.Parse(Rml.Map("\n" + objectMap)), "<text>:2:", phrase);

    [Fact]
    public void A_call_may_use_older_namespaces_and_repeat_its_source()
    {
        var call = FnO("<http://example.com/idlab/function/isNull>", "str", A)
            .Replace("fno:executes", "<http://w3id.org/function/ontology#executes>", StringComparison.Ordinal)
            .Replace("functionValue [", "functionValue [ old:logicalSource :own ; ", StringComparison.Ordinal);
        var setting = Rml.Parse(Rml.Map(call) + ":own old:source 'T.csv' .");
        Assert.Equal([":1 :p \"true\"^^xsd:boolean"], Rml.Run(setting, "T: id,a | 1,").Triples);
        Failure.Of(ErrorId.InvalidSetting, () => Rml.Parse(Rml.Map(call) + ":own old:source 'U.csv' ."), "other rows");
    }

    [Fact]
    public void Calls_that_go_round_or_multiply_end_soon()
    {
        const string Start = "rml:functionExecution :c0";
        Failure.Of(ErrorId.InvalidSetting, () => Rml.Parse(Rml.Map(Start) + Named(0, Upper(Start))), "its own result");
        Failure.Of(ErrorId.LimitExceeded, () => Chain(60, Upper), "within one another");
        Failure.Of(ErrorId.LimitExceeded, () => Chain(20, next => Equal(next, next)), "calls of functions");
        Failure.Of(
            ErrorId.LimitExceeded,
            () => Chain(20, next => Fnml("grel:string_chomp", "valueParam", next, "p_string_sep", B)),
            "operations");

        static void Chain(int length, Func<string, string> call) => Rml.Parse(
            Rml.Map(Start) + Named(length, Upper(A)) + string.Concat(Enumerable.Range(0, length).Select(i =>
                Named(i, Upper(call($"rml:functionExecution :c{i + 1}"))))));

        static string Named(int number, string call) => $":c{number} {call["rml:functionExecution [".Length..^1]} . ";
    }

    [Fact]
    public void A_damaged_call_is_read_or_refused()
    {
        var part = FnO("grel:string_substring", "valueParameter", Split(A), "param_int_i_from", Fixed("2"));
        string[] samples =
        [
            Rml.Map($"{If(Equal(A, B), part, N)} ; rml:languageMap [ {Upper(B)} ]", "rml:termType rml:BlankNode"),
            Rml.Map($"rml:parentTriplesMap <#T> ; rml:joinCondition [ {Equal(A, $"old:parentTermMap [ {B} ]")} ]"),
        ];
        Mutations.AreReadOrRefused(samples, bytes => Rml.Parse(System.Text.Encoding.UTF8.GetString(bytes)));
    }

    private static string IsNull(string value) => FnO("idlab:isNull", "str", value);

    private static string MapOfAll(Func<string, string[], string> spell) =>
        "<#T> rml:logicalSource [ rml:source 'T.csv' ] ; rml:subjectMap [ rml:template '{id}' ] "
        + string.Concat(Examples.Select((example, i) => $";\n rml:predicateObjectMap [ rml:predicate :p{i} ; "
            + $"rml:objectMap [ {spell(example.Function, example.Inputs)} ] ]"))
        + " .";
}
