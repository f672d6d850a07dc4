using ShexExchange.Expressions;

namespace ShexExchange.Languages;

/// <summary>A parameter or the output of a function, known by the last part of its IRI.</summary>
/// <param name="Names">
/// Its description gives it a predicate and a name of its own, and mappings use either. The usual one is first.
/// </param>
internal sealed record FunctionPort(params string[] Names)
{
    public bool IsOptional { get; init; }

    /// <summary>Whether it may be given several times. The values are taken in the order written.</summary>
    public bool IsList { get; init; }

    public override string ToString() => Names[0];
}

/// <summary>A published set of functions.</summary>
/// <param name="Namespaces">The current one, then others that mappings use.</param>
internal sealed record FunctionLibrary(params string[] Namespaces);

/// <summary>A function that RML mappings call, and what it is as an expression.</summary>
internal record MappingFunction(
    FunctionLibrary Library,
    string Name,
    FunctionPort[] Parameters,
    FunctionPort Output,
    Func<FunctionInputs, Expression> Lower)
{
    /// <summary>Whether it has no value where an input has none, so that it can be applied to each piece.</summary>
    public bool IsStrict { get; init; }
}

/// <summary>
/// A function that passes on one of two inputs. Where it makes a term, each of those becomes a term of its own, so that
/// the checks see its template or constant.
/// </summary>
/// <param name="Tested">The parameters that <paramref name="Test"/> reads.</param>
/// <param name="Else">Null if it has no value where the test is not true.</param>
internal sealed record ChoosingFunction(
    FunctionLibrary Library,
    string Name,
    FunctionPort[] Tested,
    FunctionPort Then,
    FunctionPort? Else,
    FunctionPort Output,
    Func<FunctionInputs, Expression> Test)
    : MappingFunction(
        Library,
        Name,
        Else is null ? [.. Tested, Then] : [.. Tested, Then, Else],
        Output,
        inputs => Choice.Among([new Branch(Test(inputs), inputs[Then])], Else is null ? null : inputs.Find(Else)));
