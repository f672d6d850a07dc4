using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Rdf;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>Hands on triples that SQL has spelled, in the columns of <see cref="TripleTemplate.Parts"/>.</summary>
internal static class SpelledTriples
{
    public static void Write(IResultStream result, Action<TripleBatch> write)
    {
        var batch = new TripleBatch();
        foreach (var chunk in result.Chunks())
        {
            var terms = chunk.Columns;
            for (var row = 0; row < chunk.Count; row++)
            {
                batch.Add(terms[0].Text(row), terms[1].Text(row), terms[2].Text(row), terms[3].Text(row));
                if (batch.IsFull || row == chunk.Count - 1)
                {
                    write(batch);
                    batch.Clear();
                }
            }
        }
    }
}
