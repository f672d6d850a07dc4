using System.Runtime.CompilerServices;
using ShexExchange.Errors;
using ShexExchange.Execution;
using ShexExchange.IO;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Publishing;

/// <summary>Holds triples back, and hands them on in the order of their lines of N-Quads.</summary>
internal sealed class SortingSink(ITripleSink next, EngineOptions options, Operation operation)
    : ITripleSink, IDisposable
{
    private readonly LineSorter _sorter = new(options.WorkMemory, options.TempPath, operation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(TripleBatch batch)
    {
        for (var i = 0; i < batch.Count; i++)
        {
            var lengths = new SortTags(batch.Subject(i).Length, batch.Predicate(i).Length, batch.Object(i).Length);
            _sorter.Add(batch.Line(i), lengths);
        }
    }

    public void Complete()
    {
        operation.Report("Sorting");
        var (batch, count) = (new TripleBatch(), 0L);
        _sorter.Drain([MethodImpl(MethodImplOptions.AggressiveOptimization)] (record) =>
        {
            var (subject, predicate, value) = record.Tags;
            batch.AddLine(record.Line, subject, predicate, value);
            if (batch.IsFull)
            {
                next.Write(batch);
                operation.Report($"Sorted {Wording.Count(count += batch.Count, "triple")}");
                batch.Clear();
            }
        });
        next.Write(batch);
        next.Complete();
    }

    public void Dispose() => _sorter.Dispose();
}
