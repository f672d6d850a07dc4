using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>
/// Each text column is taken as Unicode under a binary collation, which then holds for all that is computed from it.
/// </summary>
internal sealed class SqlServerMappingDialect : MappingDialect
{
    private const string Surrogates = "SQL Server counts a character beyond U+FFFF, such as an emoji, as two.";

    public override DatabaseProvider? Provider => DatabaseProvider.SqlServer;

    public override string Product => "SQL Server";

    public override bool HasTruthValues => false;

    public override string ConcatenationSign => "+";

    public override string LateralJoin => " CROSS APPLY ";

    public override SqlForm IsNotEmpty => new("DATALENGTH({0}) > 0");

    public override SqlForm WithoutOffset => new("CAST({0} AS DATETIME2)");

    public override BracketPatterns? Patterns { get; } = new('%', '_');

    public override SqlForm Cell(ColumnType type) => type.Kind == ValueKind.Text
        ? new("(CAST({0} AS NVARCHAR(MAX)) COLLATE Latin1_General_100_BIN2)")
        : SqlForm.Unchanged;

    public override string Literal(Constant constant) =>
        constant.Kind == ValueKind.Boolean ? $"CAST({base.Literal(constant)} AS BIT)" : base.Literal(constant);

    public override SqlForm? TextOf(ValueKind kind) => kind switch
    {
        ValueKind.Decimal => new($"FORMAT({{0}}, '0.{new string('#', 28)}', 'en-US')"),
        ValueKind.Date => new("CONVERT(NCHAR(10), {0}, 23)"),
        ValueKind.Time => new("FORMAT(CAST({0} AS DATETIME2), 'HH:mm:ss.FFFFFFF', 'en-US')"),
        ValueKind.DateTime => new("FORMAT({0}, 'yyyy-MM-ddTHH:mm:ss.FFFFFFF', 'en-US')"),
        ValueKind.Uuid => new("LOWER(CAST({0} AS NCHAR(36)))"),
        ValueKind.Binary => new("CONVERT(NVARCHAR(MAX), {0}, 2)"),
        ValueKind.DateTimeOffset or ValueKind.Double => null,
        ValueKind.Text or ValueKind.Boolean or ValueKind.Integer => null,
    };

    public override SqlForm Comparand(ValueKind kind, bool isOrdered) => (kind, isOrdered) switch
    {
        (ValueKind.Text, _) => new("{0}", "SQL Server ignores the spaces at the end of a text that it compares."),
        (ValueKind.DateTimeOffset, false) => new("{0}", "SQL Server finds one moment in two zones equal."),
        (ValueKind.Uuid, true) => TextOf(kind)!,
        _ => SqlForm.Unchanged,
    };

    public override SqlForm ExactOperand(Expression operand) => operand switch
    {
        Constant => SqlForm.Unchanged,
        { Kind: ValueKind.Integer } => new("CAST({0} AS DECIMAL(19,0))"),
        { IsWhole: true } => SqlForm.Unchanged,
        _ => new("{0}", "SQL Server rounds a fraction where the types of the operands allow more than 38 digits."),
    };

    public override SqlForm? Call(FunctionCall call) => call.Function switch
    {
        ChangeCase change =>
            new($"{NameOf(change)}({{0}})", "SQL Server does not know the case of every letter that Unicode has."),
        Trim => new("LTRIM(RTRIM({0}))"),
        CharacterCount => new("(DATALENGTH({0}) / 2)", Surrogates),
        _ => base.Call(call),
    };

    public override SqlForm Part(DatePart part) => new($"{part.Name.ToUpperInvariant()}({{0}})");

    public override SqlForm Substring(bool hasLength) =>
        new(hasLength ? "SUBSTRING({0}, {1}, {2})" : $"SUBSTRING({{0}}, {{1}}, {int.MaxValue})", Surrogates);

    public override SqlForm Match(bool hasEscape) => new("({0} LIKE {1})", Surrogates);

    public override SqlForm? Pieces(string separator) =>
        separator.Length == 1 ? new("STRING_SPLIT({0}, {1}) {2}") : null;

    protected override string? TypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Text => "NVARCHAR(MAX)",
        ValueKind.Integer => "BIGINT",
        ValueKind.Decimal => "DECIMAL(38,10)",
        ValueKind.Double => "FLOAT",
        ValueKind.Date => "DATE",
        ValueKind.Time => "TIME",
        ValueKind.DateTime => "DATETIME2",
        ValueKind.DateTimeOffset => "DATETIMEOFFSET",
        ValueKind.Uuid => "UNIQUEIDENTIFIER",
        ValueKind.Boolean or ValueKind.Binary => null,
    };
}
