using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// The SQL in which a mapping's queries compute what a rule does. A value stands in the database's own type for its
/// kind. What is given here is standard SQL, and each dialect overrides what its database lacks or means otherwise. A
/// form is null where the database has nothing that comes close.
/// </summary>
internal abstract class MappingDialect
{
    /// <summary>Null for the embedded engine, which is written for where no database is known.</summary>
    public abstract DatabaseProvider? Provider { get; }

    /// <summary>As a message names it.</summary>
    public abstract string Product { get; }

    /// <summary>Whether a condition can stand as a value, and a truth value as a condition.</summary>
    public virtual bool HasTruthValues => true;

    public virtual string ConcatenationSign => "||";

    /// <summary>Stands between the rows of a <c>FROM</c> in which some read those before them.</summary>
    public virtual string LateralJoin => ", ";

    /// <summary>The test that a text is not the empty one.</summary>
    public virtual SqlForm IsNotEmpty => new("{0} <> ''");

    /// <summary>The date and time that a moment with an offset has in its own zone.</summary>
    public abstract SqlForm WithoutOffset { get; }

    /// <summary>A column as an operand, such that nothing about its type or collation changes the result.</summary>
    public virtual SqlForm Cell(ColumnType type) => SqlForm.Unchanged;

    public virtual string Literal(Constant constant)
    {
        var written = Provider is { } known ? SqlScript.Literal(constant.Text, constant.Kind, known) : Quote(constant);
        var isPlain = constant.Kind
            is ValueKind.Text or ValueKind.Integer or ValueKind.Decimal or ValueKind.Boolean or ValueKind.Binary;
        return isPlain || TypeOf(constant.Kind) is not { } type ? written : $"CAST({written} AS {type})";
    }

    /// <summary>The canonical text of a value. Texts, truth values and whole numbers are not asked for.</summary>
    public abstract SqlForm? TextOf(ValueKind kind);

    public virtual SqlForm TextOfWholeNumber => CastTo(ValueKind.Text);

    /// <summary>Whether a computed column has a type, by which a mapper writes its values canonically.</summary>
    public virtual bool KeepsTypeOf(ValueKind kind) => true;

    /// <summary>What is compared in place of a value, so that the comparison is the rule's.</summary>
    public virtual SqlForm Comparand(ValueKind kind, bool isOrdered) => SqlForm.Unchanged;

    /// <summary>An operand of exact arithmetic, with room for the result.</summary>
    public abstract SqlForm ExactOperand(Expression operand);

    /// <summary>The operand is no truth value and has no offset, and the result is no truth value.</summary>
    public virtual SqlForm? Conversion(Cast cast) =>
        cast.Size is not null ? new($"CAST({{0}} AS {cast.Option})")
        : TypeOf(cast.Result) is null ? null
        : CastTo(cast.Result);

    /// <summary>A function whose operands are all texts.</summary>
    public virtual SqlForm? Call(FunctionCall call) => call.Function switch
    {
        Trim => new("TRIM(BOTH ' ' FROM {0})"),
        CharacterCount => new("CHAR_LENGTH({0})"),
        Replace => new("REPLACE({0}, {1}, {2})"),
        _ => null,
    };

    public virtual SqlForm Part(DatePart part) =>
        new($"CAST(EXTRACT({part.Name.ToUpperInvariant()} FROM {{0}}) AS INTEGER)");

    /// <summary>The start is at least 1, and any length at least 0.</summary>
    public virtual SqlForm Substring(bool hasLength) =>
        new(hasLength ? "SUBSTRING({0} FROM {1} FOR {2})" : "SUBSTRING({0} FROM {1})");

    /// <summary>Its operands are the text, the pattern and any escape.</summary>
    public virtual SqlForm Match(bool hasEscape) => new(hasEscape ? "({0} LIKE {1} ESCAPE {2})" : "({0} LIKE {1})");

    /// <summary>Null if the patterns of <see cref="Match"/> are those of a rule.</summary>
    public virtual BracketPatterns? Patterns => null;

    /// <summary>A table of the pieces of a text, in its column <c>value</c>. Some may be empty.</summary>
    /// <returns>Its operands are the text, the separator and the table's alias.</returns>
    public abstract SqlForm? Pieces(string separator);

    /// <summary>The type to cast to. Null if there is none.</summary>
    protected abstract string? TypeOf(ValueKind kind);

    protected SqlForm CastTo(ValueKind kind) => new($"CAST({{0}} AS {TypeOf(kind)})");

    protected static string NameOf(ChangeCase change) => change.Name.ToUpperInvariant();

    private static string Quote(Constant constant) => constant.Kind switch
    {
        ValueKind.Integer or ValueKind.Decimal => constant.Text,
        ValueKind.Boolean => constant.Text.ToUpperInvariant(),
        ValueKind.Binary => $"unhex('{constant.Text}')",
        ValueKind.Text or ValueKind.Double or ValueKind.Uuid
            or ValueKind.Date or ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset =>
            SqlScript.Quoted(constant.Text),
    };
}
