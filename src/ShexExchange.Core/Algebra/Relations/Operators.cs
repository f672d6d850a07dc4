using ShexExchange.Expressions;

namespace ShexExchange.Algebra;

/// <summary>An operator that gives some of its input's rows, with the same columns.</summary>
internal abstract record Unary(Relation Input) : Relation
{
    public override ValueList<Field> Fields => Input.Fields;

    public override IReadOnlyList<Relation> Children => [Input];

    public override Relation Map(Func<Relation, Relation> change) => this with { Input = change(Input) };
}

/// <summary>Each row once. Here, as in the other operators that group rows, two NULLs are the same.</summary>
/// <param name="LikelyKey">
/// Columns that will often tell the result's rows apart. It is only a hint, which a back end may test.
/// </param>
internal sealed record Distinct(Relation Input, ValueList<Field>? LikelyKey = null) : Unary(Input);

/// <summary>Each row that occurs more than once, once.</summary>
internal sealed record Repeated(Relation Input) : Unary(Input);

/// <summary>Of the rows that differ only in one column, the one with the least value there.</summary>
internal sealed record Earliest(Relation Input, Field By) : Unary(Input);

/// <summary>The rows in order of their columns, text by its bytes. With a limit, only the first.</summary>
internal sealed record Ordered(Relation Input, int? Limit = null) : Unary(Input);

/// <summary>
/// A table in which identical rows that repeat a key count as one. It is cheaper than <see cref="Distinct"/>, since
/// only the rows whose key repeats are compared. They are mostly few, and comparing wide rows takes much memory.
/// </summary>
internal sealed record MergedCopies(Relation Input, ValueList<ValueList<Field>> Keys) : Unary(Input)
{
    /// <summary>For each key, its value in each row that has a whole one.</summary>
    public IEnumerable<Relation> KeyValues => Keys.Select(key => Input.Having(key).Project(key));

    /// <summary>The same rows, by the other operators.</summary>
    /// <param name="repeatedKeys">For each key that may repeat, the values that do.</param>
    public Relation Expand(IReadOnlyList<Relation> repeatedKeys)
    {
        var copies = Union.Any(repeatedKeys.Select(Input.Among));
        Relation merged = Fields.Contains(Source.RowId) ? new Earliest(copies, Source.RowId) : new Distinct(copies);
        return Union.All([repeatedKeys.Aggregate(Input, RelationBuilding.NotAmong), merged]);
    }
}

/// <summary>An operator that seeks each row in <paramref name="Keys"/>, by the names of its columns.</summary>
/// <param name="Keys">It has no NULL, so a row with a NULL in those columns is never found.</param>
internal abstract record Search(Relation Input, Relation Keys) : Unary(Input)
{
    public sealed override IReadOnlyList<Relation> Children => [Input, Keys];

    public sealed override Relation Map(Func<Relation, Relation> change) =>
        this with { Input = change(Input), Keys = change(Keys) };
}

/// <summary>The rows that are found or, if <paramref name="IsAnti"/>, those that are not.</summary>
internal sealed record Semijoin(Relation Input, Relation Keys, bool IsAnti) : Search(Input, Keys);

/// <summary>Every row, with one more column: 1 where the row is found, else 0.</summary>
internal sealed record Marked(Relation Input, Relation Keys, Field Mark) : Search(Input, Keys)
{
    public override ValueList<Field> Fields => [.. Input.Fields, Mark];
}

/// <summary>Every row, with one more column that numbers them from 0.</summary>
internal sealed record Numbered(Relation Input, Field Number) : Unary(Input)
{
    public override ValueList<Field> Fields => [.. Input.Fields, Number];
}

/// <summary>Each row once for each piece of a text that is not empty, with that piece as one more column.</summary>
internal sealed record Pieces(Relation Input, Field Text, string Separator, Field Piece) : Unary(Input)
{
    public override ValueList<Field> Fields => [.. Input.Fields, Piece];
}
