using System.Globalization;
using ShexExchange.Runtime;

namespace ShexExchange.Chase;

/// <summary>Where IRIs come from the data.</summary>
/// <param name="Values">Each row's position, and its text as it is before any base is put in front.</param>
internal sealed record IriSource(LoadedTable Table, string Column, Relation Values, string? BaseIri);

/// <summary>
/// Counts the IRIs from data that can be written, but are unlikely to be what their owner means: <c>n/a</c> behind the
/// base, and <c>http://x.org/100%</c>.
/// </summary>
internal sealed class IrregularIris(IEngine engine)
{
    private readonly Dictionary<Relation, bool> _hasAny = [];
    private readonly List<IriSource> _sources = [];

    /// <summary>
    /// False if each value is an absolute IRI by RFC 3987, so that there is nothing more to look for.
    /// </summary>
    public bool AreAmong(IriSource source) => _hasAny.GetOrAdd(source.Values, values =>
    {
        var irregular = values.Where([IriFunctions.IsIrregular(values.Fields[1])]);
        var hasAny = engine.Count(irregular) > 0;
        _sources.AddRange(hasAny ? [source with { Values = irregular }] : []);
        return hasAny;
    });

    public void Warn(Operation operation)
    {
        if (Find((text, _) => IriFunctions.IsRelative(text)) is var (relative, example))
        {
            operation.Warn(
                $"{Wording.Count(relative, "value is no absolute IRI, and was", "values are no absolute IRIs, and were")} "
                + $"put behind the base IRI, such as {example}.");
        }

        if (Find((text, source) => IriFunctions.IsIrregular(IriFunctions.Resolve(text, source.BaseIri))) is var (lax, first))
        {
            operation.Warn(
                $"{Wording.Count(lax, "IRI from the data is", "IRIs from the data are")} not valid by RFC 3987, such as "
                + $"{first}. A stray % or bracket, or a second #, is written as it is, but a strict reader refuses it.");
        }
    }

    /// <summary>How many values meet the test, and the first of them with its place. Null if none does.</summary>
    private (long Count, string Example)? Find(Func<Scalar, IriSource, Filter> test)
    {
        if (_sources.Count == 0)
        {
            return null;
        }

        // Several rules may read one column, and its values count once.
        var found = Relation.Union(_sources.Select(source =>
        {
            var column = _sources.FindIndex(other => other.Table == source.Table && other.Column == source.Column);
            var values = source.Values;
            return values.Where([test(values.Fields[1], source)]).Project([new IntegerValue(column), .. values.Fields]);
        })).Distinct();
        if (engine.Rows(new Ordered(found, 1)).FirstOrDefault() is not [{ } number, { } position, { } text])
        {
            return null;
        }

        var origin = _sources[int.Parse(number, CultureInfo.InvariantCulture)];
        var place = engine.Locate(origin.Table, [position])[position].Name;
        return (engine.Count(found), Wording.Printable($"{Wording.Quote(text)} in {place}, column {origin.Column}"));
    }
}
