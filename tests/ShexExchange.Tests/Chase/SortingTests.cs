using System.Text;
using ShexExchange.Algebra;
using ShexExchange.Execution;
using ShexExchange.Publishing;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Tests.Chase;

public class SortingTests
{
    /// <summary>
    /// One run in memory; runs that spill and are merged at once; and runs that are merged two at a time.
    /// </summary>
    [Theory]
    [InlineData(64 << 20)]
    [InlineData(4 << 20)]
    [InlineData(0)]
    public void Triples_come_out_whole_in_the_order_of_their_bytes(int memory)
    {
        using var folder = new ScratchFolder();
        var (triples, sorted) = (RandomTriples(), new Recorder());
        var options = new EngineOptions(1 << 28, folder.Path) { RowShare = memory / (double)(1 << 28) };
        using (var sink = new SortingSink(sorted, options, Operation.Unattended))
        {
            foreach (var some in triples.Chunk(700))
            {
                var batch = new TripleBatch();
                Array.ForEach(
                    some, terms => batch.Add(Bytes(terms.Subject), "<p>"u8, Bytes(terms.Value), Bytes(terms.Graph)));
                sink.Write(batch);
            }

            sink.Complete();
            Assert.Equal(memory < 64 << 20, Directory.GetDirectories(folder.Path).Length > 0);
        }

        var byBytes = Comparer<byte[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));
        var expected = triples.OrderBy(
            terms => Bytes($"{terms.Subject} <p> {terms.Value} {terms.Graph}".TrimEnd() + " ."), byBytes);
        Assert.Equal(expected, sorted.Triples);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>
    /// Terms begin one another, some lines are longer than a block, and UTF-16 would order the last two characters
    /// otherwise.
    /// </summary>
    private static (string Subject, string Value, string Graph)[] RandomTriples()
    {
        var random = new Random(1);
        string[] letters = ["a", "b", "\uFFFD", "\U0001F600"];
        return
        [
            .. Enumerable.Range(0, 30_000).Select(i => (
                $"_:b{random.Next(300)}",
                $"\"{new string('x', i % 1000 == 0 ? 70_000 : 0)}"
                    + $"{string.Concat(random.GetItems(letters, random.Next(9)))}\"",
                random.GetItems<string>(["", "<g>", "_:g"], 1)[0])).Distinct(),
        ];
    }

    private sealed class Recorder : ITripleSink
    {
        public List<(string, string, string)> Triples { get; } = [];

        public void Write(TripleBatch batch) => Triples.AddRange(Enumerable.Range(0, batch.Count).Select(i =>
            (Encoding.UTF8.GetString(batch.Subject(i)),
                Encoding.UTF8.GetString(batch.Object(i)), Encoding.UTF8.GetString(batch.Graph(i)))));

        public void Complete()
        {
        }
    }
}
