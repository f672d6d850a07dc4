using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>
/// For the engine that runs a mapping's queries on files. There, a UUID and a moment with an offset are canonical text.
/// </summary>
internal sealed class EmbeddedMappingDialect : MappingDialect
{
    public override DatabaseProvider? Provider => null;

    public override string Product => "the embedded engine";

    public override SqlForm WithoutOffset => new("CAST(regexp_replace({0}, '(Z|[+-]..:..)$', '') AS TIMESTAMP)");

    /// <summary>A mapping declares no types, so a column of a text file comes as text.</summary>
    public override SqlForm Cell(ColumnType type) => type.Kind switch
    {
        ValueKind.Integer or ValueKind.Double or ValueKind.Boolean or ValueKind.Date => CastTo(type.Kind),
        ValueKind.Decimal => CastTo(type.Kind) with { Difference = "It rounds the number to 10 places." },
        ValueKind.Time or ValueKind.DateTime =>
            CastTo(type.Kind) with { Difference = "It keeps no offset, and no digit after the microseconds." },
        ValueKind.Text => type.IsAuto ? CastTo(type.Kind) : SqlForm.Unchanged,
        ValueKind.DateTimeOffset or ValueKind.Uuid or ValueKind.Binary => SqlForm.Unchanged,
    };

    public override SqlForm? TextOf(ValueKind kind) => kind switch
    {
        ValueKind.Decimal => new(@"regexp_replace(CAST({0} AS VARCHAR), '([.][0-9]*[1-9])0+$|[.]0+$', '\1')"),
        ValueKind.Date or ValueKind.Time => new("CAST({0} AS VARCHAR)"),
        ValueKind.DateTime => new("REPLACE(CAST({0} AS VARCHAR), ' ', 'T')"),
        ValueKind.DateTimeOffset or ValueKind.Uuid => SqlForm.Unchanged,
        ValueKind.Binary => new("hex({0})"),
        ValueKind.Double or ValueKind.Text or ValueKind.Boolean or ValueKind.Integer => null,
    };

    public override SqlForm Comparand(ValueKind kind, bool isOrdered) =>
        kind == ValueKind.DateTimeOffset && isOrdered ? new("CAST({0} AS TIMESTAMPTZ)") : SqlForm.Unchanged;

    public override SqlForm ExactOperand(Expression operand) =>
        operand is { Kind: ValueKind.Integer } and not Constant ? new("CAST({0} AS DECIMAL(38,0))") : SqlForm.Unchanged;

    public override SqlForm? Call(FunctionCall call) => call.Function switch
    {
        ChangeCase { ToUpper: true } => new("UPPER({0})", "The embedded engine makes ẞ of ß, which the rule keeps."),
        ChangeCase => new("LOWER({0})"),
        Sha256 => new("sha256({0})"),
        Encode { Encoding: ArgumentEncoding.UriSafe } => new("url_encode({0})"),
        _ => base.Call(call),
    };

    public override SqlForm? Pieces(string separator) => new("UNNEST(string_split({0}, {1})) {2}(\"value\")");

    protected override string? TypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Text => "VARCHAR",
        ValueKind.Integer => "BIGINT",
        ValueKind.Decimal => "DECIMAL(38,10)",
        ValueKind.Double => "DOUBLE PRECISION",
        ValueKind.Date => "DATE",
        ValueKind.Time => "TIME",
        ValueKind.DateTime => "TIMESTAMP",
        ValueKind.Boolean => "BOOLEAN",
        ValueKind.DateTimeOffset or ValueKind.Uuid or ValueKind.Binary => null,
    };
}
