using ShexExchange.Rules;

namespace ShexExchange.Languages;

/// <summary>A column of a query's result.</summary>
/// <param name="Inputs">The cell that it is, or those that it is computed from.</param>
internal sealed record QueryOutput(string Name, IReadOnlyList<Variable> Inputs, bool IsComputed)
{
    /// <summary>
    /// Whether it also reads something that is no column, such as <c>rowid</c>, and may differ from row to row.
    /// </summary>
    public bool HasOtherInputs { get; init; }
}

/// <summary>A SQL query made of selection, projection and inner joins.</summary>
/// <param name="Body">Its tables, and those of its conditions that a rule can have.</param>
/// <param name="HasOtherConditions">Whether it keeps fewer rows than the body matches.</param>
internal sealed record SimpleQuery(Body Body, IReadOnlyList<QueryOutput> Outputs, bool HasOtherConditions)
{
    /// <summary>Whether the body says all that the query does.</summary>
    public bool IsExact => !HasOtherConditions && !Outputs.Any(output => output.IsComputed);

    public bool IsDistinct { get; init; }

    /// <summary>Whether a database may keep only one of <c>abc</c> and <c>ABC</c>, where the body gives both.</summary>
    public bool MayDropSpellings => IsDistinct && Outputs.SelectMany(output => output.Inputs)
        .Any(cell => cell.Column.ColumnType.Collation is { IsExact: false });
}
