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

    public static Field Use { get; } = new("use", ValueKind.Integer);

    public override string ToString() => $"{Table} ({Columns})";
}

/// <summary>Each text must pass a test, or it would give a term that is not well formed.</summary>
/// <param name="suspects">Those of the texts that may fail it, in the column <see cref="MadeTexts.Value"/>.</param>
/// <param name="tested">What is tested and shown, as an expression over that column.</param>
internal abstract class UsableTexts(MadeTexts texts, Relation suspects, Expression tested, Function test)
    : Requirement(suspects.Where(test.Of(tested).Not()))
{
    protected MadeTexts Texts => texts;

    /// <summary>Each row's bad text once, with the first use that makes it.</summary>
    private Earliest Faults => new(
        texts.Traced.Where(test.Of(tested).Not())
            .Project([MadeTexts.Use, Source.RowId, new Output(MadeTexts.Value.Name, tested)]),
        MadeTexts.Use);

    public sealed override long CountFaults(IRowReader data) => data.Count(Faults);

    public sealed override IEnumerable<object> Explain(IRowReader data, int most)
    {
        var rows = data.Read(new Ordered(Faults, most)).ToArray();
        var places = data.Locate(texts.Table, rows.Select(row => row.Text(Source.RowId)));
        return from row in rows
               let text = row.Text(MadeTexts.Value)
               let reason = Reason(text, texts.Uses[row.Number(MadeTexts.Use)])
               select new DataFault(places[row.Text(Source.RowId)], texts.Columns, text, reason);
    }

    public sealed override ExchangeException Error(IReadOnlyList<object> listed, long total) =>
        ExchangeException.Listing(
            ErrorId.InvalidValue,
            $"The data has {Wording.Count(total, "value")} that the rules cannot use.",
            listed.Cast<DataFault>(),
            total);

    protected abstract string Reason(string text, SourceLocation rule);
}

internal sealed class UsableIris(IrisFromData iris)
    : UsableTexts(iris.Texts, iris.Irregular, iris.Resolved, new IsWritableIri())
{
    public override string Description => $"{Texts} gives IRIs";

    protected override string Reason(string text, SourceLocation rule) => IriText.IsAbsolute(text)
        ? "is not an IRI: it has a space or one of < > \" { } | ^ ` \\. A template would encode those."
        : "is not an absolute IRI. Start it with a scheme such as http://, or declare BASE <...>.";
}

internal sealed class UsableLiterals(MadeTexts texts, string datatype, Prefixes prefixes)
    : UsableTexts(texts, texts.Rows, MadeTexts.Value, new IsValidLiteral(datatype))
{
    public override string Description => $"{Texts} gives a valid {prefixes.Shorten(datatype)}";

    protected override string Reason(string text, SourceLocation rule) =>
        $"is not a valid {prefixes.Shorten(datatype)}, as the rule at {rule} needs.";
}

/// <summary>IRIs that come from the data.</summary>
/// <param name="Irregular">Those that are anything but absolute IRIs by RFC 3987. Mostly there are none.</param>
internal sealed record IrisFromData(MadeTexts Texts, string? BaseIri, Relation Irregular)
{
    public Expression Resolved => ResolveIri.Against(BaseIri, MadeTexts.Value);
}
