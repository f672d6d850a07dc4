using ShexExchange.Expressions;

namespace ShexExchange.Chase;

/// <summary>The small relational algebra in which the chase is planned. It knows no SQL dialect. Relations are bags, with columns by position.</summary>
internal abstract record Relation
{
    /// <summary>Its columns, as the only input of a <see cref="Select"/> offers them.</summary>
    public abstract IReadOnlyList<Field> Fields { get; }

    public int Width => Fields.Count;

    public static Relation Union(IEnumerable<Relation> relations) => relations.Distinct().ToArray() switch
    {
        [var only] => only,
        var several => new Union([.. several]),
    };

    public Relation Project(IEnumerable<Scalar> outputs) => new Select([this], [], [.. outputs]);

    public Relation Leading(int width) => width == Width ? this : Project(Fields.Take(width));

    public Relation Where(IEnumerable<Filter> filters) => new Select([this], [.. filters], [.. Fields]);

    public Relation Distinct() => this as Distinct ?? new Distinct(this);

    /// <summary>The rows whose leading columns are a row of <paramref name="keys"/>.</summary>
    public Relation Among(Relation keys) => new Semijoin(this, keys, IsAnti: false);

    public Relation NotAmong(Relation keys) => new Semijoin(this, keys, IsAnti: true);

    protected static Field[] FieldsOf(IEnumerable<Scalar> values) => [.. values.Select((value, i) => new Field(0, i, value.IsInteger))];
}

/// <summary>A table in the engine.</summary>
internal sealed record Stored(int Id, ValueList<Field> Columns) : Relation
{
    public override IReadOnlyList<Field> Fields => Columns;
}

/// <summary>Selection, projection and join. With no input it is one row.</summary>
internal sealed record Select(ValueList<Relation> Inputs, ValueList<Filter> Filters, ValueList<Scalar> Outputs) : Relation
{
    public override IReadOnlyList<Field> Fields => FieldsOf(Outputs);
}

/// <summary>All rows of one or more relations with the same types.</summary>
internal sealed record Union(ValueList<Relation> Inputs) : Relation
{
    public override IReadOnlyList<Field> Fields => Inputs[0].Fields;
}

internal abstract record Unary(Relation Input) : Relation
{
    public override IReadOnlyList<Field> Fields => Input.Fields;
}

/// <summary>Here two NULLs are the same.</summary>
internal sealed record Distinct(Relation Input) : Unary(Input);

/// <summary>Each row that occurs more than once, once.</summary>
internal sealed record Repeated(Relation Input) : Unary(Input);

/// <summary>Of the rows that differ only in the last column, the one with the least value there.</summary>
internal sealed record Earliest(Relation Input) : Unary(Input);

/// <summary>The rows in order of their columns, text by its bytes; with a limit, only the first.</summary>
internal sealed record Ordered(Relation Input, int? Limit = null) : Unary(Input);

internal sealed record Semijoin(Relation Input, Relation Keys, bool IsAnti) : Unary(Input);

/// <summary>Adds a column: 1 where the row's leading columns are a row of <see cref="Keys"/>, else 0.</summary>
internal sealed record Marked(Relation Input, Relation Keys) : Unary(Input)
{
    public override IReadOnlyList<Field> Fields => [.. Input.Fields, new Field(0, Input.Width, true)];
}

/// <summary>Adds a column that numbers the rows from 0.</summary>
internal sealed record Numbered(Relation Input) : Unary(Input)
{
    public override IReadOnlyList<Field> Fields => [.. Input.Fields, new Field(0, Input.Width, true)];
}
