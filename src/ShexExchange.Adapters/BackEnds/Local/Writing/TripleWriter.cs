using System.Runtime.CompilerServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Rdf;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Where the row's last subject stands in the batch, so that the next triple about it need not spell it again.
/// </summary>
internal readonly record struct WrittenSubject(TermWriter? Writer, int Start, int Length);

/// <summary>Spells a <see cref="TripleTemplate"/> for each row.</summary>
/// <param name="guards">The places of its guards among the columns.</param>
internal sealed class TripleWriter(TermWriter[] terms, int[] guards)
{
    public static TripleWriter[] For(IEnumerable<TripleTemplate> triples, Relation rows)
    {
        var places = rows.Fields.Index().ToDictionary(each => each.Item.Name, each => each.Index);

        // Triples with the same subject share its writer, by which they know that it is spelled already.
        var writers = new Dictionary<TermTemplate, TermWriter>();
        return
        [
            .. triples.Select(triple => new TripleWriter(
                [.. triple.Terms.Select(term => writers.GetOrAdd(term, _ => TermWriter.For(term, places)))],
                [.. triple.Guards.Select(guard => places[guard.Name])])),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ResultColumn[] columns, int row, TripleBatch batch, ref WrittenSubject last)
    {
        foreach (var guard in guards)
        {
            if (columns[guard].IsNull(row))
            {
                return;
            }
        }

        var start = batch.Text.Length;
        if (last.Writer == terms[0])
        {
            batch.Text.Repeat(last.Start, last.Length);
        }
        else
        {
            terms[0].Write(columns, row, batch.Text);
            last = new WrittenSubject(terms[0], start, batch.Text.Length - start);
        }

        batch.EndTerm();
        terms[1].Write(columns, row, batch.Text);
        batch.EndTerm();
        terms[2].Write(columns, row, batch.Text);
        batch.EndTerm();
        if (terms.Length > 3)
        {
            terms[3].Write(columns, row, batch.Text);
        }

        batch.EndLine();
    }
}
