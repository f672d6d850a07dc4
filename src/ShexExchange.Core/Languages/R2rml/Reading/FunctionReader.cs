using ShexExchange.Errors;
using ShexExchange.Rdf;

namespace ShexExchange.Languages;

/// <summary>
/// Reads the calls in a term map. FnO writes one as a triples map, whose predicates are <c>fno:executes</c> and the
/// parameters. FNML writes <c>rml:function</c> and an <c>rml:input</c> for each parameter.
/// </summary>
/// <param name="readValue">Reads a constant or a term map that is given to a function.</param>
internal sealed class FunctionReader(Func<MappingNode, TermMap> readValue)
{
    /// <summary>The properties that give a term map a call.</summary>
    public static readonly string[] Properties = ["functionValue", "functionExecution", "execution"];

    private static readonly string[] Executes =
    [
        "https://w3id.org/function/ontology#executes",
        "http://w3id.org/function/ontology#executes",
        "http://semweb.datasciencelab.be/ns/function#executes",
    ];

    private static readonly Limit Depth = new(50, "functions and conditions within one another");

    /// <summary>A named call can be given twice to the next, so a short text can describe very many.</summary>
    private static readonly Limit Calls = new(1_000, "calls of functions in one term map");

    /// <summary>The calls that are being read, from the outermost.</summary>
    private readonly Stack<RdfTerm> _open = [];
    private int _count;

    /// <param name="call">The value of one of the <see cref="Properties"/>.</param>
    public FunctionUse Read(MappingNode termMap, MappingNode call) => Within(call, () =>
    {
        var (name, inputs) = call.Property.Name == "functionValue" ? InFnO(call) : InFnml(call);
        var function = FunctionTable.Find(IriOf(name)) ?? throw Unknown(name);
        if (termMap.Optional("return", "returnMap") is { } output)
        {
            PortAmong([function.Output], ConstantOf(output), $"an output of {Spelling(name)}");
        }

        var given = inputs.ConvertAll(input =>
            (Parameter: PortAmong(function.Parameters, input.Name, $"a parameter of {Spelling(name)}"), input.Value));
        foreach (var parameter in function.Parameters)
        {
            CheckCount(parameter, [.. given.Where(each => each.Parameter == parameter).Select(x => x.Value)], name);
        }

        var values = given.ConvertAll(input => (input.Parameter, readValue(input.Value)));
        return new FunctionUse(function, Spelling(name), values, name.Location);
    });

    /// <summary>The term map under an <c>rml:condition</c>, which is short for a call.</summary>
    public TermMap Under(MappingNode condition, TermMap map) => map.Calling(Within(condition, () =>
    {
        var choice = FunctionTable.TrueCondition;
        (FunctionPort, TermMap)[] inputs = [(choice.Tested[0], readValue(condition)), (choice.Then, map)];
        return new FunctionUse(choice, condition.Property.ToString(), inputs, condition.Location);
    }));

    private static (MappingNode Name, List<Input> Inputs) InFnO(MappingNode call)
    {
        var pairs = call.All("predicateObjectMap")
            .SelectMany(pairing =>
                from name in pairing.All("predicate", "predicateMap")
                from value in pairing.All("object", "objectMap")
                select new Input(ConstantOf(name), value))
            .ToLookup(input => Executes.Contains(input.Name.Term.Value));
        return pairs[true].ToArray() is [var executed]
            ? (ConstantOf(executed.Value), [.. pairs[false]])
            : throw call.Mistake("This call must name exactly one function, with the predicate fno:executes.");
    }

    private static (MappingNode Name, List<Input> Inputs) InFnml(MappingNode call) => (
        ConstantOf(call.Required("function execution", "function", "functionMap")),
        call.All("input").ConvertAll(input => new Input(
            ConstantOf(input.Required("input", "parameter", "parameterMap")),
            input.Optional("value", "valueMap") ?? input.Required("input", "inputValue", "inputValueMap"))));

    /// <summary>What a shortcut or a constant term map gives.</summary>
    private static MappingNode ConstantOf(MappingNode node) => node.IsShortcut
        ? node
        : node.Optional("constant")
            ?? throw node.Mistake("The name of a function, a parameter or an output must be a constant.");

    /// <summary>Tools that generate RML write an IRI as a string.</summary>
    private static string IriOf(MappingNode name) => name.Term.Kind == RdfTermKind.Literal ? name.Text : name.Iri;

    private static string Spelling(MappingNode name) => name.Property.Document.Prefixes.Shorten(IriOf(name));

    private static ExchangeException Unknown(MappingNode name)
    {
        var local = MappingVocabulary.LocalName(IriOf(name));
        var hint = FunctionTable.All.FirstOrDefault(function => function.Name == local) is { } namesake
            ? $"Did you mean <{namesake.Library.Namespaces[0]}{local}>?"
            : Wording.DidYouMean(local, FunctionTable.All.Select(function => function.Name));
        return name.Mistake(
            Wording.Printable($"The function {Spelling(name)} is not supported."),
            hint ?? "Compute the value in a SQL query, and name its column.");
    }

    private static FunctionPort PortAmong(FunctionPort[] ports, MappingNode name, string role) =>
        Array.Find(ports, port => port.Names.Contains(MappingVocabulary.LocalName(IriOf(name))))
        ?? throw name.Mistake(
            Wording.Printable($"{Spelling(name)} is not {role}."),
            $"It has {Wording.List(ports.Select(port => $"`{port}`"))}.");

    private static void CheckCount(FunctionPort parameter, MappingNode[] values, MappingNode function)
    {
        if (values is [] && !parameter.IsOptional)
        {
            throw function.Mistake($"{Spelling(function)} needs a value for `{parameter}`.");
        }

        if (values is [_, var second, ..] && !parameter.IsList)
        {
            throw second.Mistake($"{Spelling(function)} takes only one value for `{parameter}`.");
        }
    }

    private FunctionUse Within(MappingNode call, Func<FunctionUse> read)
    {
        if (_open.Contains(call.Term))
        {
            throw call.Mistake("This call is given its own result.");
        }

        _count = _open.Count == 0 ? 1 : _count + 1;
        Calls.Check(_count, call.Location);
        Depth.Check(_open.Count + 1, call.Location);
        _open.Push(call.Term);
        try
        {
            return read();
        }
        finally
        {
            _open.Pop();
        }
    }

    private sealed record Input(MappingNode Name, MappingNode Value);
}
