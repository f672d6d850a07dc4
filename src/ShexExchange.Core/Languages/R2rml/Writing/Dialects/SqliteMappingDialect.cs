using ShexExchange.Expressions;
using ShexExchange.Relational;

namespace ShexExchange.Languages;

/// <summary>SQLite has only integers, doubles, texts and blobs. A moment is a text, in one of many spellings.</summary>
internal sealed class SqliteMappingDialect : MappingDialect
{
    private const string Milliseconds = "SQLite's functions round a time to milliseconds.";
    private const string NoDecimals = "SQLite has no decimals, so fractions are computed in floating point and written "
        + "with at most 10 places. So is a whole number beyond 64 bits.";

    public override DatabaseProvider? Provider => DatabaseProvider.Sqlite;

    public override string Product => "SQLite";

    public override SqlForm WithoutOffset => new("substr({0}, 1, 19)", "The fraction of a second is dropped.");

    /// <summary>SQLite's <c>LIKE</c> ignores case, and its <c>GLOB</c> does not.</summary>
    public override BracketPatterns? Patterns { get; } = new('*', '?');

    public override SqlForm Cell(ColumnType type) => type switch
    {
        { Kind: ValueKind.Text, Collation.IsExact: false } => new("({0} COLLATE BINARY)"),
        { Kind: ValueKind.Boolean } => SqlForm.IsWordForTrue,
        _ => SqlForm.Unchanged,
    };

    public override SqlForm? TextOf(ValueKind kind) => kind switch
    {
        ValueKind.Decimal => new(UnlessNull(WithoutZeros("printf('%.10f', {0})")), NoDecimals),
        ValueKind.Date => new("date({0})"),
        ValueKind.Time => new(WithoutZeros("strftime('%H:%M:%f', {0})"), Milliseconds),
        ValueKind.DateTime => new(WithoutZeros("strftime('%Y-%m-%dT%H:%M:%f', {0})"), Milliseconds),
        ValueKind.Uuid => new("lower(trim({0}, '{{}}'))"),
        ValueKind.Binary => new(UnlessNull("hex({0})")),
        ValueKind.DateTimeOffset or ValueKind.Double => null,
        ValueKind.Text or ValueKind.Boolean or ValueKind.Integer => null,
    };

    public override bool KeepsTypeOf(ValueKind kind) =>
        kind is ValueKind.Integer or ValueKind.Double or ValueKind.Text or ValueKind.Binary;

    public override SqlForm Comparand(ValueKind kind, bool isOrdered) => kind switch
    {
        ValueKind.Date or ValueKind.Uuid => TextOf(kind)!,
        ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset => new("julianday({0})", Milliseconds),
        ValueKind.Integer or ValueKind.Decimal or ValueKind.Double => SqlForm.Unchanged,
        ValueKind.Text or ValueKind.Boolean or ValueKind.Binary => SqlForm.Unchanged,
    };

    public override SqlForm ExactOperand(Expression operand) => new("{0}", NoDecimals);

    public override SqlForm? Conversion(Cast cast) => cast switch
    {
        { Size: { } size } => new($"round({{0}}, {size.Scale})", NoDecimals),
        { Result: ValueKind.Date } => new("date(substr({0}, 1, 10))"),
        { Result: ValueKind.Time or ValueKind.DateTime or ValueKind.Uuid } => TextOf(cast.Result),
        _ => base.Conversion(cast),
    };

    public override SqlForm? Call(FunctionCall call) => call.Function switch
    {
        ChangeCase change => new($"{NameOf(change)}({{0}})", "SQLite changes the case only of the letters A to Z."),
        Trim => new("trim({0})"),
        CharacterCount => new("length({0})"),

        // With nothing to look for, SQLite gives the text without a look at the third argument.
        Replace when call.Arguments[2] is not Constant =>
            new("CASE WHEN {2} IS NOT NULL THEN replace({0}, {1}, {2}) END"),
        _ => base.Call(call),
    };

    public override SqlForm Part(DatePart part) =>
        new($"CAST(substr({{0}}, {part.Start + 1}, {part.Digits}) AS INTEGER)");

    public override SqlForm Substring(bool hasLength) => new(hasLength ? "substr({0}, {1}, {2})" : "substr({0}, {1})");

    public override SqlForm Match(bool hasEscape) => new("({0} GLOB {1})");

    /// <summary>
    /// The text is made a JSON string, and then an array of strings. So the separator must be one that JSON neither
    /// escapes nor has within its escapes.
    /// </summary>
    public override SqlForm? Pieces(string separator) =>
        char.IsAsciiLetterOrDigit(separator[0]) || separator.Any(c => c is < ' ' or '"' or '\\')
            ? null
            : new("json_each('[' || replace(json_quote({0}), {1}, '\",\"') || ']') {2}");

    protected override string? TypeOf(ValueKind kind) => kind switch
    {
        ValueKind.Text => "TEXT",
        ValueKind.Integer => "INTEGER",
        ValueKind.Decimal => "NUMERIC",
        ValueKind.Double => "REAL",
        ValueKind.Date or ValueKind.Time or ValueKind.DateTime or ValueKind.DateTimeOffset => null,
        ValueKind.Boolean or ValueKind.Uuid or ValueKind.Binary => null,
    };

    private static string UnlessNull(string text) => $"CASE WHEN {{0}} IS NOT NULL THEN {text} END";

    private static string WithoutZeros(string text) => $"rtrim(rtrim({text}, '0'), '.')";
}
