using ShexExchange.Rdf;
using ShexExchange.Relational;

namespace ShexExchange.Chase;

/// <summary>Holds triples back in the engine, which can spill to disk, and hands them on in the order of their spellings.</summary>
internal sealed class SortingSink(IEngine engine, ITripleSink next) : ITripleSink
{
    private const int Terms = 4;

    private readonly ITableLoad _load = engine.Load(new bool[Terms]);
    private readonly RowBatch _rows = RowBatch.OfText(Terms);

    public void Write(TripleBatch batch)
    {
        for (var i = 0; i < batch.Count; i++)
        {
            _rows.Columns[0].AddText(batch.Subject(i));
            _rows.Columns[1].AddText(batch.Predicate(i));
            _rows.Columns[2].AddText(batch.Object(i));
            _rows.Columns[3].AddText(batch.Graph(i));
            _rows.EndRow(0);
            if (_rows.IsFull)
            {
                _load.Add(_rows);
                _rows.Clear();
            }
        }
    }

    public void Complete()
    {
        _load.Add(_rows);
        var batch = new TripleBatch();
        foreach (var chunk in engine.Chunks(new Ordered(_load.Complete().Leading(Terms))))
        {
            batch.Clear();
            for (var row = 0; row < chunk.Count; row++)
            {
                batch.Add(chunk.Columns[0].Text(row), chunk.Columns[1].Text(row), chunk.Columns[2].Text(row), chunk.Columns[3].Text(row));
            }

            next.Write(batch);
        }

        next.Complete();
    }
}
