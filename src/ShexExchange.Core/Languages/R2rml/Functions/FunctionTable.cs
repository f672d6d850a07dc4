using ShexExchange.Expressions;
using static ShexExchange.Languages.TestLowering;
using static ShexExchange.Languages.TextLowering;

namespace ShexExchange.Languages;

/// <summary>
/// The functions of GREL and IDLab that a mapping may call. Their ports are those of the published descriptions, and
/// their meanings those of FnOio's grel-functions-java and idlab-functions-java, but as <c>docs/r2rml.md</c> says.
/// </summary>
internal static class FunctionTable
{
    private static readonly FunctionLibrary Grel = new(
        "http://users.ugent.be/~bjdmeest/function/grel.ttl#", "https://users.ugent.be/~bjdmeest/function/grel.ttl#");

    private static readonly FunctionLibrary Idlab =
        new("https://w3id.org/imec/idlab/function#", "http://example.com/idlab/function/");

    private static readonly FunctionPort
        Value = new("valueParameter", "valueParam"),
        Value2 = new("valueParameter2", "valueParam2"),
        Anything = new("p_any_e", "param_any_e"),
        Sub = new("string_sub", "param_string_sub"),
        Sep = new("p_string_sep", "param_string_sep"),
        JoinSep = Sep with { IsOptional = true },
        Sought = new("p_string_find", "param_find"),
        Replacement = new("p_string_replace", "param_replace"),
        Mode = new("modeParameter", "modeParam"),
        Start = new("param_int_i_from", "p_int_i_from"),
        End = new("param_int_i_opt_to", "p_int_i_opt_to") { IsOptional = true },
        Bool = new("bool_b", "param_b"),
        IfTrue = new("any_true", "param_true"),
        IfFalse = new("any_false", "param_false") { IsOptional = true },
        Bools = new("param_rep_b", "bool_array_b") { IsList = true },
        Items = new("p_array_a", "param_a") { IsList = true },
        Candidates = new("p_any_rep_e", "param_any_rep_e") { IsList = true },
        Str = new("str", "_str"),
        OtherStr = new("otherStr", "_otherStr"),
        StrBoolean = new("strBoolean", "_strBoolean"),
        Expected = new("expectedStr", "_expectedStr"),
        Result = new("result", "_result"),
        Delimiter = new("delimiter", "_delimiter") { IsOptional = true },
        List = new("list", "_list") { IsList = true },
        Number = new("p_test", "_test"),
        Least = new("p_from", "_from") { IsOptional = true },
        Beyond = new("p_to", "_to") { IsOptional = true };

    private static readonly FunctionPort
        TextOut = new("stringOut", "stringOutput", "_stringOut"),
        BoolOut = new("output_bool", "o_bool", "_boolOut", "o_boolOut"),
        NumberOut = new("output_number", "o_number"),
        ArrayOut = new("output_array", "o_array"),
        AnyOut = new("output_any", "o_any");

    /// <summary>What <c>rml:condition</c> is short for.</summary>
    public static ChoosingFunction TrueCondition { get; } =
        new(Idlab, "trueCondition", [StrBoolean], Str, null, TextOut, x => x.Test(StrBoolean));

    public static IReadOnlyList<MappingFunction> All { get; } =
    [
        TrueCondition,
        new ChoosingFunction(Grel, "controls_if", [Bool], IfTrue, IfFalse, AnyOut, x => x.Test(Bool)),
        new ChoosingFunction(Idlab, "decide", [Str, Expected], Result, null, TextOut, x => Equal(x[Str], x[Expected])),
        new(Grel, "other_coalesce", [Candidates], AnyOut, x => FirstOf(x.All(Candidates))),

        new(Idlab, "equal", [Value, Value2], BoolOut, x => Equal(x[Value], x[Value2])),
        new(Idlab, "notEqual", [Value, Value2], BoolOut, x => Not(Equal(x[Value], x[Value2]))),
        new(Idlab, "isNull", [Str], BoolOut, x => x[Str].Is(Comparison.IsNull)),
        new(Idlab, "inRange", [Number, Least, Beyond], BoolOut, x => InRange(x[Number], x.Find(Least), x.Find(Beyond))),
        new(Idlab, "listContainsElement", [List, Str], BoolOut, x => IsAmong(x[Str], x.All(List))),
        new(Grel, "boolean_and", [Bools], BoolOut, x => Junction.And.Over(x.Tests(Bools))),
        new(Grel, "boolean_or", [Bools], BoolOut, x => Junction.Or.Over(x.Tests(Bools))),
        new(Grel, "boolean_xor", [Bools], BoolOut, x => ExactlyOne(x.Tests(Bools))),
        new(Grel, "boolean_not", [Bool], BoolOut, x => Not(x.Test(Bool))),
        Strict(Grel, "string_contains", [Value, Sub], BoolOut, x => Contains(x[Value], x[Sub])),
        Strict(Grel, "string_startsWith", [Value, Sub], BoolOut, x => StartsWith(x[Value], x[Sub])),
        Strict(Grel, "string_endsWith", [Value, Sub], BoolOut, x => EndsWith(x[Value], x[Sub])),
        Strict(Idlab, "stringContainsOtherString", [Str, OtherStr, Delimiter], BoolOut, x =>
            IsPiece(x[OtherStr], new SplitValues(x[Str], x.Separator(Delimiter)))),

        Strict(Grel, "toUpperCase", [Value], TextOut, x => new ChangeCase(ToUpper: true).Of(x[Value])),
        Strict(Grel, "toLowerCase", [Value], TextOut, x => new ChangeCase(ToUpper: false).Of(x[Value])),
        Strict(Grel, "string_trim", [Value], TextOut, x => new Trim().Of(x[Value])),
        Strict(Grel, "string_chomp", [Value, Sep], TextOut, x => Chomp(x[Value], x[Sep])),
        Strict(Grel, "string_length", [Value], NumberOut, x => new CharacterCount().Of(x[Value])),
        Strict(Grel, "string_toString", [Anything], TextOut, x => TextOf(x[Anything])),
        Strict(Grel, "string_substring", [Value, Start, End], TextOut, SubstringOf),
        Strict(Grel, "string_replace", [Value, Sought, Replacement], TextOut, ReplaceText),
        Strict(Grel, "string_replaceChars", [Value, Sought, Replacement], TextOut, ReplaceCharacters),
        Strict(Grel, "escape", [Value, Mode], TextOut, Escape),
        Strict(Grel, "string_split", [Value, Sep], ArrayOut, x => new SplitValues(x[Value], x.Separator(Sep))),
        Strict(Idlab, "concat", [Str, OtherStr, Delimiter], TextOut, x =>
            Concat(x[Str], x.Find(Delimiter) ?? Constant.Of(""), x[OtherStr])),
        new(Grel, "array_join", [Items, JoinSep], TextOut, x => Join(x.All(Items), x.Fixed(JoinSep))),
    ];

    public static MappingFunction? Find(string iri) =>
        All.FirstOrDefault(function => function.Library.Namespaces.Any(start => start + function.Name == iri));

    private static MappingFunction Strict(
        FunctionLibrary library,
        string name,
        FunctionPort[] parameters,
        FunctionPort output,
        Func<FunctionInputs, Expression> lower) =>
        new(library, name, parameters, output, lower) { IsStrict = true };

    /// <summary>Positions count from 0, and the end is left out. One beyond the length gives no value.</summary>
    private static FunctionCall SubstringOf(FunctionInputs inputs)
    {
        var (text, start) = (inputs[Value], inputs.Position(Start));
        var end = inputs.Find(End) is null ? (int?)null : inputs.Position(End);
        if (end < start)
        {
            throw inputs.Mistake(End, $"cannot be less than `{Start}`.");
        }

        var first = Constant.Of(start + 1L);
        var part = end is null
            ? new Substring().Of(text, first)
            : new Substring().Of(text, first, Constant.Of(end.Value - start));
        var fits = new Compare(new CharacterCount().Of(text), Comparison.AtLeast, Constant.Of(end ?? start));
        return (end ?? start) == 0 ? part : Choice.Among([new Branch(fits, part)]);
    }

    /// <summary>What is sought is plain text, unless it stands between slashes.</summary>
    private static FunctionCall ReplaceText(FunctionInputs inputs)
    {
        var (sought, replacement) = (inputs[Sought], inputs[Replacement]);
        if (sought is not Constant { Text: ['/', .. var pattern, '/'] })
        {
            return new Replace().Of(inputs[Value], sought, replacement);
        }

        var text = Constant.Of(inputs.TextMatching(pattern, Sought));
        return inputs.Fixed(Replacement).AsSpan().ContainsAny('$', '\\')
            ? throw inputs.Mistake(Replacement, "cannot hold $ or \\ where a regular expression is sought.")
            : new Replace().Of(inputs[Value], text, replacement);
    }

    private static Expression ReplaceCharacters(FunctionInputs inputs)
    {
        const int MostCharacters = 100;
        var (old, fresh) = (CharactersOf(Sought), CharactersOf(Replacement));
        return old.Length == fresh.Length && old.Length <= MostCharacters
            ? ReplaceEach(inputs[Value], old.Zip(fresh))
            : throw inputs.Mistake(
                Replacement, $"must have as many characters as `{Sought}`, and at most {MostCharacters}.");

        string[] CharactersOf(FunctionPort parameter) =>
            [.. inputs.Fixed(parameter).EnumerateRunes().Select(character => character.ToString())];
    }

    private static Expression Escape(FunctionInputs inputs) => inputs.Fixed(Mode).ToUpperInvariant() switch
    {
        "HTML" => EscapeMarkup(inputs[Value]),
        "XML" => ReplaceEach(EscapeMarkup(inputs[Value]), [("'", "&apos;")]),
        "URL" => EscapeUrl(inputs[Value]),
        _ => throw inputs.Mistake(Mode, "must be html, xml or url. No other mode is supported."),
    };
}
