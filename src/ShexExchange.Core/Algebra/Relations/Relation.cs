using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Algebra;

/// <summary>
/// The small relational algebra in which a chase is written. Relations are bags of rows with named, typed columns, and
/// there may be no columns at all. They are plain data: two that are built alike are equal, and so are computed once.
/// </summary>
internal abstract record Relation
{
    public abstract ValueList<Field> Fields { get; }

    /// <summary>The relations that it is computed from.</summary>
    public abstract IReadOnlyList<Relation> Children { get; }

    /// <summary>The same operator on other inputs.</summary>
    public abstract Relation Map(Func<Relation, Relation> change);

    public int PlaceOf(string name)
    {
        var fields = Fields;
        for (var place = 0; place < fields.Count; place++)
        {
            if (fields[place].Name == name)
            {
                return place;
            }
        }

        throw new ArgumentException($"The relation has no column {name}.", nameof(name));
    }
}

internal abstract record Leaf(ValueList<Field> Columns) : Relation
{
    public sealed override ValueList<Field> Fields => Columns;

    public sealed override IReadOnlyList<Relation> Children => [];

    public sealed override Relation Map(Func<Relation, Relation> change) => this;
}

/// <summary>The rows of one of the setting's tables, as they were read.</summary>
/// <param name="Read">The table's column for each field, but for <see cref="RowId"/>.</param>
internal sealed record Source(Table Table, ValueList<Column> Read, ValueList<Field> Columns) : Leaf(Columns)
{
    /// <summary>
    /// A number by which a back end can find a row again, to name it in a message. No step of a program reads it: only
    /// the explanation of a fault does.
    /// </summary>
    public static Field RowId { get; } = new("#row", ValueKind.Integer);

    public bool HasRowIds => Columns.Count > Read.Count;

    public Field FieldOf(Column column) => Columns[Read.TakeWhile(each => each != column).Count()];

    public Source WithRowIds() => new(Table, Read, [.. Columns, RowId]);
}

/// <summary>What an earlier step of the program has defined.</summary>
internal sealed record Named(string Name, ValueList<Field> Columns) : Leaf(Columns);

/// <summary>Rows that a back end has computed and holds. No compiled program has one.</summary>
internal sealed record Stored(int Id, ValueList<Field> Columns) : Leaf(Columns);

/// <summary>Rows that are written out.</summary>
internal sealed record LiteralRows(ValueList<Field> Columns, ValueList<ValueList<Constant>> Rows) : Leaf(Columns)
{
    public static LiteralRows None(ValueList<Field> columns) => new(columns, []);
}

/// <summary>Join, selection and projection. With no input it is one row.</summary>
/// <param name="Filters">A row is kept where each is true, and not NULL.</param>
internal sealed record Select(ValueList<Relation> Inputs, ValueList<Expression> Filters, ValueList<Output> Outputs)
    : Relation
{
    public override ValueList<Field> Fields => [.. Outputs.Select(output => output.Field)];

    public override IReadOnlyList<Relation> Children => Inputs;

    public override Relation Map(Func<Relation, Relation> change) => this with { Inputs = [.. Inputs.Select(change)] };
}

/// <summary>All rows of two or more relations with the same columns.</summary>
/// <param name="MayDropRepeats">Whether it only matters which rows occur, and not how often.</param>
internal sealed record Union(ValueList<Relation> Inputs, bool MayDropRepeats) : Relation
{
    public override ValueList<Field> Fields => Inputs[0].Fields;

    public override IReadOnlyList<Relation> Children => Inputs;

    /// <summary>Each row of each part. There must be a part.</summary>
    public static Relation All(IEnumerable<Relation> parts) => Of([.. parts], mayDropRepeats: false);

    /// <summary>Each row of each part, at least once. There must be a part.</summary>
    public static Relation Any(IEnumerable<Relation> parts) =>
        Of([.. parts.SelectMany(PartsOf).Distinct()], mayDropRepeats: true);

    public static IReadOnlyList<Relation> PartsOf(Relation relation) =>
        relation is Union union ? union.Inputs : [relation];

    public override Relation Map(Func<Relation, Relation> change) => this with { Inputs = [.. Inputs.Select(change)] };

    private static Relation Of(ValueList<Relation> parts, bool mayDropRepeats) =>
        parts is [var only] ? only : new Union(parts, mayDropRepeats);
}
