using System.Runtime.CompilerServices;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>
/// A template such as <c>{a}-{b}</c> can give two rows one IRI, but only if a value holds the hyphen. Where the data has none,
/// it is injective for this run, and its nodes can stay as arguments.
/// </summary>
internal sealed class SeparatorSurvey(IEngine engine, IEnumerable<LoadedTable> tables)
{
    private readonly Dictionary<Relation, bool[]> _bytesSeen = [];

    /// <summary>Whether these terms have one template, which on this data makes different IRIs from different arguments.</summary>
    public bool ShowsInjective(IReadOnlyList<Term> terms)
    {
        var model = terms[0].Constructor;
        return model is { Encoding: ArgumentEncoding.IriSafe, Spelling: { } spelling }
            && spelling.Slots.Distinct().Count() == model.Parameters.Count
            && terms.All(term =>
                term.Constructor == model
                    && spelling.Slots.SkipLast(1).Select((slot, i) => EndsBefore(term.Arguments[slot], spelling.Parts[i + 1])).All(ends => ends));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Mark(ResultChunk chunk, bool[] seen)
    {
        for (var row = 0; row < chunk.Count; row++)
        {
            foreach (var b in chunk.Columns[0].IsNull(row) ? [] : chunk.Columns[0].Text(row))
            {
                seen[b] = true;
            }
        }
    }

    /// <summary>Encoding adds only <c>%</c> and hexadecimal digits, so any other punctuation is in the IRI only if it is in the value.</summary>
    private bool EndsBefore(Expression argument, string separator) =>
        separator is [var first, ..] && char.IsAscii(first) && first != '%' && !char.IsAsciiLetterOrDigit(first)
        && !(argument is Variable variable ? BytesIn(variable.Column)[first] : ((Constant)argument).Text.Contains(first, StringComparison.Ordinal));

    private bool[] BytesIn(Column column)
    {
        var table = tables.First(table => table.Has(column));
        var values = table.Project([], [table.Cell(column).AsText]);
        if (_bytesSeen.TryAdd(values, new bool[256]))
        {
            foreach (var chunk in engine.Chunks(values))
            {
                Mark(chunk, _bytesSeen[values]);
            }
        }

        return _bytesSeen[values];
    }
}
