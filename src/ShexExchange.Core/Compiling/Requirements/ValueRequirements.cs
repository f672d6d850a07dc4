using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Compiling;

/// <summary>Texts that the rules make from some columns of one table, wherever they do so.</summary>
/// <param name="Rows">The texts, in the column <see cref="Value"/>.</param>
/// <param name="Traced">The same, each with the id of its row and the number of its <see cref="Use"/>.</param>
/// <param name="Uses">Where in the setting each use stands.</param>
internal sealed record MadeTexts(
    Table Table, string Columns, Relation Rows, Relation Traced, IReadOnlyList<SourceLocation> Uses)
{
    public static Field Value { get; } = new("value", ValueKind.Text);

    /// <summary>A further column, where each text has its own datatype.</summary>
    public static Field Datatype { get; } = new("datatype", ValueKind.Text);

    public static Field Use { get; } = new("use", ValueKind.Integer);

    public override string ToString() => $"{Table} ({Columns})";
}

/// <summary>Each text must pass a test, or it would give a term that is not well formed.</summary>
/// <param name="suspects">Those of the texts that may fail it, in the column <see cref="MadeTexts.Value"/>.</param>
/// <param name="tested">What is tested and shown, as an expression over that column.</param>
/// <param name="isUsable">Null if the texts are only those that fail.</param>
internal abstract class UsableTexts(MadeTexts texts, Relation suspects, Expression tested, Expression? isUsable)
    : Requirement(Failing(suspects, isUsable))
{
    protected MadeTexts Texts => texts;

    /// <summary>Each row's bad text, for each use that makes it.</summary>
    private Select BadUses => Failing(texts.Traced, isUsable).Project(
        [MadeTexts.Use, Source.RowId, new Output(MadeTexts.Value.Name, tested), .. texts.Rows.Fields.Skip(1)]);

    /// <summary>Each row's bad text once, with the first use that makes it.</summary>
    private Earliest Faults => new(BadUses, MadeTexts.Use);

    /// <summary>The step that lists the bad texts, where they are left out and so are no error.</summary>
    public Reject AsReject(IReadOnlyDictionary<Table, InputTable> tables) =>
        new(new RejectedTexts(Description, Violations, tables[texts.Table].Source, texts.Columns, BadUses, ReasonFor)
        {
            CountsFirst = suspects is Named,
        });

    public sealed override bool IsMetByOmitting(IRowReader data) => true;

    public sealed override long CountFaults(IRowReader data) => data.Count(Faults);

    public sealed override IEnumerable<object> Explain(IRowReader data, int most)
    {
        var rows = data.Read(new Ordered(Faults, most)).ToArray();
        var places = data.Locate(texts.Table, rows.Select(row => row.Text(Source.RowId)));
        return rows.Select(row =>
            new DataFault(places[row.Text(Source.RowId)], texts.Columns, row.Text(MadeTexts.Value), ReasonFor(row)));
    }

    public sealed override ExchangeException Error(IReadOnlyList<object> listed, long total) =>
        ExchangeException.Listing(
            ErrorId.InvalidValue,
            $"The data has {Wording.Count(total, "value")} that the rules cannot use.",
            listed.Cast<DataFault>(),
            total);

    protected abstract string Reason(Row fault, SourceLocation rule);

    private static Relation Failing(Relation rows, Expression? isUsable) =>
        isUsable is null ? rows : rows.Where(isUsable.Not());

    private string ReasonFor(Row fault) => Reason(fault, texts.Uses[fault.Number(MadeTexts.Use)]);
}

internal sealed class UsableIris(IrisFromData iris)
    : UsableTexts(iris.Texts, iris.Irregular, iris.Resolved, new IsWritableIri().Of(iris.Resolved))
{
    public override string Description => $"{Texts} gives IRIs";

    protected override string Reason(Row fault, SourceLocation rule) => IriText.IsAbsolute(fault[MadeTexts.Value])
        ? "is not an IRI: it has a space or one of < > \" { } | ^ ` \\. A template would encode those."
        : "is not an absolute IRI. Start it with a scheme such as http://, or declare BASE <...>.";
}

internal sealed class UsableLiterals(MadeTexts texts, string datatype, Prefixes prefixes)
    : UsableTexts(texts, texts.Rows, MadeTexts.Value, new IsValidLiteral(datatype).Of(MadeTexts.Value))
{
    public override string Description => $"{Texts} gives a valid {prefixes.Shorten(datatype)}";

    protected override string Reason(Row fault, SourceLocation rule) => datatype == Xsd.Language
        ? $"is not a language tag, such as en or pt-BR, as the rule at {rule} needs."
        : $"is not a valid {prefixes.Shorten(datatype)}, as the rule at {rule} needs.";
}

/// <summary>The texts of <c>STRDT</c>.</summary>
internal sealed class UsableDatatypes(MadeTexts texts, Prefixes prefixes)
    : UsableTexts(texts, texts.Rows, MadeTexts.Value, new SuitsDatatype().Of(MadeTexts.Value, MadeTexts.Datatype))
{
    public override string Description => $"{Texts} gives texts that suit their datatypes";

    protected override string Reason(Row fault, SourceLocation rule) => fault.Text(MadeTexts.Datatype) switch
    {
        RdfVocabulary.LangString => $"gets the datatype rdf:langString by the rule at {rule}, but has no language.",
        var datatype => $"is not a valid {prefixes.Shorten(datatype)}, the datatype that the rule at {rule} gives it.",
    };
}

/// <param name="texts">Those on which a <c>CAST</c> fails, or arithmetic overflows.</param>
internal sealed class ComputableValues(MadeTexts texts, string complaint)
    : UsableTexts(texts, texts.Rows, MadeTexts.Value, isUsable: null)
{
    public override string Description => $"{Texts} gives nothing that {complaint}";

    protected override string Reason(Row fault, SourceLocation rule) => $"{complaint}, in the rule at {rule}.";
}

/// <summary>IRIs that come from the data.</summary>
/// <param name="Irregular">Those that are anything but absolute IRIs by RFC 3987. Mostly there are none.</param>
internal sealed record IrisFromData(MadeTexts Texts, string? BaseIri, Relation Irregular)
{
    public Expression Resolved => ResolveIri.Against(BaseIri, MadeTexts.Value);

    /// <summary>Without those that cannot be written.</summary>
    public IrisFromData Writable
    {
        get
        {
            var test = new IsWritableIri().Of(Resolved);
            return new(Texts with { Traced = Texts.Traced.Where(test) }, BaseIri, Irregular.Where(test));
        }
    }
}
