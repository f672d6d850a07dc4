using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

internal sealed class PostgreSqlMappingDialect : MappingDialect
{
    public override DatabaseProvider? Provider => DatabaseProvider.PostgreSql;

    public override string Product => "PostgreSQL";

    /// <summary>PostgreSQL keeps no offset, and its moments are read in UTC.</summary>
    public override SqlForm WithoutOffset => new("({0} AT TIME ZONE 'UTC')");

    /// <summary>
    /// Unlike a cast, <c>concat</c> gives a value as it is printed, with its padding. A <c>REAL</c> counts as the
    /// number that it is printed as, too.
    /// </summary>
    public override SqlForm Cell(ColumnType type) => type switch
    {
        { Kind: ValueKind.Text } and ({ IsPadded: true } or { IsOpaque: true } or { Collation.IsExact: false }) =>
            new("(CASE WHEN {0} IS NOT NULL THEN concat({0}) END COLLATE \"default\")"),
        { Kind: ValueKind.Double } => new("CAST(CAST({0} AS TEXT) AS DOUBLE PRECISION)"),
        _ => SqlForm.Unchanged,
    };

    public override SqlForm? TextOf(ValueKind kind) => kind switch
    {
        ValueKind.Decimal => new("CAST(trim_scale({0}) AS TEXT)"),
        ValueKind.Date => new("to_char({0}, 'YYYY-MM-DD')"),
        ValueKind.Time => new("rtrim(rtrim(to_char({0}, 'HH24:MI:SS.US'), '0'), '.')"),
        ValueKind.DateTime => new(MomentText("{0}")),
        ValueKind.DateTimeOffset => new($"({MomentText(WithoutOffset.Pattern)} || 'Z')"),
        ValueKind.Uuid => new("CAST({0} AS TEXT)"),
        ValueKind.Binary => new("upper(encode({0}, 'hex'))"),
        ValueKind.Double or ValueKind.Text or ValueKind.Boolean or ValueKind.Integer => null,
    };

    public override SqlForm Comparand(ValueKind kind, bool isOrdered) =>
        kind == ValueKind.Text && isOrdered ? new("({0} COLLATE \"C\")") : SqlForm.Unchanged;

    public override SqlForm ExactOperand(Expression operand) =>
        operand is { Kind: ValueKind.Integer } and not Constant ? new("CAST({0} AS NUMERIC)") : SqlForm.Unchanged;

    public override SqlForm? Call(FunctionCall call) => call.Function switch
    {
        ChangeCase change => new($"{NameOf(change)}({{0}})", "PostgreSQL changes the case of letters by its locale."),
        Sha256 => new("encode(sha256(convert_to({0}, 'UTF8')), 'hex')"),
        _ => base.Call(call),
    };

    /// <summary>Unless it is told otherwise, PostgreSQL takes a backslash for the escape.</summary>
    public override SqlForm Match(bool hasEscape) =>
        hasEscape ? base.Match(hasEscape) : new("({0} LIKE {1} ESCAPE '')");

    public override SqlForm? Pieces(string separator) => new("UNNEST(string_to_array({0}, {1})) {2}(\"value\")");

    protected override string? TypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Text => "TEXT",
        ValueKind.Integer => "BIGINT",
        ValueKind.Decimal => "NUMERIC",
        ValueKind.Double => "DOUBLE PRECISION",
        ValueKind.Date => "DATE",
        ValueKind.Time => "TIME",
        ValueKind.DateTime => "TIMESTAMP",
        ValueKind.DateTimeOffset => "TIMESTAMPTZ",
        ValueKind.Uuid => "UUID",
        ValueKind.Boolean or ValueKind.Binary => null,
    };

    private static string MomentText(string moment) =>
        $"rtrim(rtrim(to_char({moment}, 'YYYY-MM-DD\"T\"HH24:MI:SS.US'), '0'), '.')";
}
