namespace ShexExchange.Expressions;

/// <summary>Where an expression can be NULL, so that no needless test is made for that.</summary>
internal static class Nullness
{
    /// <summary>True when unsure.</summary>
    public static bool MayBeNull(this Expression value) => value switch
    {
        Constant or Compare { Right: null } => false,
        ColumnReference column => column.IsNullable,
        FunctionCall { Function: Junction } junction => junction.Arguments.Any(MayBeNull),
        Compound { IsStrict: true } call => Failures.CanFail(call) || call.Operands.Any(MayBeNull),
        FunctionCall { Function: Choice } choice => Choice.ValuesOf(choice.Arguments).Any(MayBeNull),
        _ => true,
    };

    /// <summary>The plainest values of which one is NULL exactly where this one is.</summary>
    public static IEnumerable<Expression> SourcesOf(Expression value) =>
        value is Compound { IsStrict: true } call && !Failures.CanFail(call)
            ? call.Operands.SelectMany(SourcesOf)
            : [value];
}
