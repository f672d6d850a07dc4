namespace ShexExchange.Tests.R2rml;

/// <summary>Writes calls of functions in either of their spellings. Each value is the inside of a term map.</summary>
internal static class Calls
{
    public static string Column(string name) => $"rml:reference '{name}'";

    public static string Fixed(string turtle) => $"rml:constant \"{turtle}\"";

    /// <param name="inputs">Each parameter's name in the function's own namespace, and then its value.</param>
    public static string Fnml(string function, params string[] inputs) =>
        $"rml:functionExecution [ rml:function {function} "
        + string.Concat(Pairs(function, inputs).Select(input =>
            $"; rml:input [ rml:parameter {input.Name} ; rml:inputValueMap [ {input.Value} ] ] "))
        + "]";

    /// <inheritdoc cref="Fnml"/>
    public static string FnO(string function, params string[] inputs) =>
        $"fnml:functionValue [ rr:predicateObjectMap [ rr:predicate fno:executes ; rr:object {function} ] "
        + string.Concat(Pairs(function, inputs).Select(input =>
            $", [ rr:predicateMap [ rr:constant {input.Name} ] ; rr:objectMap [ {input.Value} ] ] "))
        + "]";

    public static string Equal(string left, string right) =>
        FnO("idlab:equal", "valueParameter", left, "valueParameter2", right);

    public static string If(string test, string then, string otherwise) =>
        Fnml("grel:controls_if", "bool_b", test, "any_true", then, "any_false", otherwise);

    public static string Split(string value, string separator = ";") =>
        FnO("grel:string_split", "valueParameter", value, "p_string_sep", Fixed(separator));

    public static string Upper(string value) => Fnml("grel:toUpperCase", "valueParam", value);

    private static IEnumerable<(string Name, string Value)> Pairs(string function, string[] inputs) =>
        inputs.Chunk(2).Select(pair =>
            ((function.StartsWith("idlab:", StringComparison.Ordinal) && !pair[0].StartsWith('v') ? "idlab:" : "grel:")
                + pair[0],
                pair[1]));
}
