using ShexExchange.Relational;

namespace ShexExchange.Expressions;

/// <summary>
/// A value that is computed from a row. Rules and the chase's algebra share this one tree, and differ only in their
/// <see cref="ColumnReference"/>s. Every value is NULL or the canonical text of its <see cref="Kind"/>.
/// </summary>
internal abstract record Expression
{
    public abstract ValueKind Kind { get; }

    /// <summary>Whether it is a number with no fraction. Arithmetic makes such ones of the kind decimal.</summary>
    public virtual bool IsWhole => Kind == ValueKind.Integer;

    /// <summary>The columns that it reads, from left to right.</summary>
    public abstract IEnumerable<ColumnReference> References { get; }

    /// <summary>The same expression over other columns.</summary>
    public abstract Expression Substitute(Func<ColumnReference, Expression> replacement);

    /// <summary>Its value on one row. This is the meaning that every back end must agree with.</summary>
    public abstract string? Evaluate(Func<ColumnReference, string?> row);
}

internal abstract record ColumnReference : Expression
{
    public virtual bool IsNullable => true;

    public sealed override IEnumerable<ColumnReference> References => [this];

    public sealed override Expression Substitute(Func<ColumnReference, Expression> replacement) => replacement(this);

    public sealed override string? Evaluate(Func<ColumnReference, string?> row) => row(this);
}

/// <summary>Its text is canonical for its kind, except in a rule that has not yet been split into facts.</summary>
internal sealed record Constant(string Text, ValueKind ValueKind) : Expression
{
    public static Constant True { get; } = new("true", ValueKind.Boolean);

    public static Constant False { get; } = new("false", ValueKind.Boolean);

    public override ValueKind Kind => ValueKind;

    public override IEnumerable<ColumnReference> References => [];

    public static Constant Of(string text) => new(text, ValueKind.Text);

    public static Constant Of(long number) =>
        new(number.ToString(System.Globalization.CultureInfo.InvariantCulture), ValueKind.Integer);

    public static Constant Of(bool truth) => truth ? True : False;

    public override Expression Substitute(Func<ColumnReference, Expression> replacement) => this;

    public override string? Evaluate(Func<ColumnReference, string?> row) => Text;

    /// <summary>Null if its text is no value of that kind.</summary>
    public Constant? As(ValueKind kind) => CanonicalValue.Of(Text, kind) is { } text ? new(text, kind) : null;
}

/// <summary>SQL's <c>NULL</c>, as in <c>THEN NULL</c>.</summary>
internal sealed record NullValue(ValueKind ValueKind) : Expression
{
    public override ValueKind Kind => ValueKind;

    public override IEnumerable<ColumnReference> References => [];

    public override Expression Substitute(Func<ColumnReference, Expression> replacement) => this;

    public override string? Evaluate(Func<ColumnReference, string?> row) => null;
}
