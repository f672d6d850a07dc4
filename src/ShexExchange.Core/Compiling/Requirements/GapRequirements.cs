using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>What nodes of the data lack for one constraint.</summary>
/// <param name="First">The first gap that has some of those nodes.</param>
internal sealed record Shortfall(MissingValues Missing, Gap First)
{
    /// <summary>A constant is what the shape says, and so no missing value.</summary>
    public static IEnumerable<Shortfall> In(IEnumerable<Gap> gaps, IRowReader data, Prefixes prefixes) =>
        from gap in gaps
        from value in gap.Completion.Values
        where value.Constant is null && data.Count(gap.Nodes) > 0
        group gap by value.Cause into alike
        let count = alike.Sum(gap => data.Count(gap.Nodes))
        let missing = new MissingValues(alike.Key.Owner.Name, prefixes.ShortenPredicate(alike.Key.Predicate), count)
        select new Shortfall(missing, alike.First());

    public static string Total(long count) =>
        Wording.Count(count, "required value is", "required values are") + " missing";
}

/// <summary><c>-OnMissing Error</c>.</summary>
/// <param name="gaps">Those that would need a null.</param>
internal sealed class NothingIsMissing(IReadOnlyList<Gap> gaps, Prefixes prefixes)
    : Requirement(Union.All(gaps.Select(gap => gap.Nodes.WithoutColumns())))
{
    private const int MostExamples = 3;

    public override string Description => "no node lacks a required value";

    public override long CountFaults(IRowReader data) =>
        Shortfall.In(gaps, data, prefixes).Sum(each => each.Missing.Count);

    /// <summary>The error's details are all the shortfalls, though only the first get examples and a line.</summary>
    public override IEnumerable<object> Explain(IRowReader data, int most) => Shortfall.In(gaps, data, prefixes)
        .Select((each, i) => new Listed(each.Missing, i < most ? Examples(each.First, data) : null));

    public override ExchangeException Error(IReadOnlyList<object> listed, long total)
    {
        var shortfalls = listed.Cast<Listed>().ToArray();
        var lines = shortfalls.Where(each => each.Examples is not null)
            .Select(each => $"\n  {each.Missing}, such as {each.Examples}");
        return new ExchangeException(
            ErrorId.MissingValue,
            $"{Shortfall.Total(total)}. Supply the rows, or make the property optional.{string.Concat(lines)}",
            Array.ConvertAll(shortfalls, each => each.Missing));
    }

    private string Examples(Gap gap, IRowReader data) => Wording.List(
        data.Read(new Ordered(gap.Nodes, MostExamples))
            .Select(row => prefixes.Shorten(gap.Family.Layout.Template.On(row))));

    private sealed record Listed(MissingValues Missing, string? Examples);
}

/// <summary>No node lacks a value that would take more nulls than the limit allows.</summary>
internal sealed class NullsAreFew(Gap gap, AddedValue value, Prefixes prefixes) : Requirement(gap.Nodes)
{
    public override string Description => $"no node lacks the {What}, which would take too many placeholders";

    private string What => $"{prefixes.ShortenPredicate(value.Predicate)} of {value.Cause.Owner}";

    public override IEnumerable<object> Explain(IRowReader data, int most) => [];

    public override ExchangeException Error(IReadOnlyList<object> listed, long total) =>
        Invention.NullsForOneValue.Exceeded($"{value.Cause.Location} ({What})");
}
