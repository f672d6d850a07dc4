using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Compiling;

/// <summary>IRIs from data that can be written, but are unlikely to be what their owner means.</summary>
/// <param name="tests">For each source, the test of its <see cref="MadeTexts.Value"/> that such IRIs meet.</param>
internal abstract class IriNotice(IReadOnlyList<IrisFromData> sources, IReadOnlyList<Expression> tests)
    : Notice(Union.Any(sources.Zip(tests, (source, test) => source.Irregular.Where(test))))
{
    private static readonly Field SourceNumber = new("source", ValueKind.Integer);

    public sealed override void Tell(IRowReader data, Operation operation)
    {
        var found = Union.All(sources.Select((source, i) => source.Texts.Traced.Where(tests[i])
            .Project([new Output(SourceNumber.Name, Constant.Of(i)), Source.RowId, MadeTexts.Value]))).Distinct();
        var first = data.Read(new Ordered(found, 1)).Single();
        var (texts, id) = (sources[first.Number(SourceNumber)].Texts, first.Text(Source.RowId));
        var place = data.Locate(texts.Table, [id])[id].Name;
        var example = $"{Wording.Quote(first.Text(MadeTexts.Value))} in {place}, column {texts.Columns}";
        operation.Warn(Warning(data.Count(found), Wording.Printable(example)));
    }

    protected abstract string Warning(long count, string example);
}

/// <summary>Such as <c>n/a</c>, which ends up behind the base.</summary>
internal sealed class RelativeIris(IReadOnlyList<IrisFromData> sources)
    : IriNotice(sources, [.. sources.Select(_ => new HasScheme().Of(MadeTexts.Value).Not())])
{
    public override string Description => "a value is put behind the base IRI";

    protected override string Warning(long count, string example) =>
        $"{Wording.Count(count, "value is no absolute IRI, and was", "values are no absolute IRIs, and were")} "
        + $"put behind the base IRI, such as {example}.";
}

/// <summary>Such as <c>http://x.org/100%</c>.</summary>
internal sealed class LaxIris(IReadOnlyList<IrisFromData> sources)
    : IriNotice(sources, [.. sources.Select(source => new IsStrictIri().Of(source.Resolved).Not())])
{
    public override string Description => "an IRI is not valid by RFC 3987";

    protected override string Warning(long count, string example) =>
        $"{Wording.Count(count, "IRI from the data is", "IRIs from the data are")} not valid by RFC 3987, such as "
        + $"{example}. A stray % or bracket, or a second #, is written as it is, but a strict reader refuses it.";
}
