using System.Globalization;
using System.Text;
using ShexExchange.Collections;
using ShexExchange.IO;
using ShexExchange.Relational;

namespace ShexExchange.Sources;

/// <summary>
/// Collects the values that an export leaves out, from any thread and however many they are. A value may be reported
/// several times, as when two rules use it. Sorting brings those together, so that each is given once, and in an order
/// that depends on the data alone.
/// </summary>
internal sealed class RejectLog(LineSorter sorter) : IDisposable
{
    // A value is sorted as a line of fields. UTF-8 has neither of these bytes.
    private const byte FieldEnd = 0xFE;
    private const byte LineEnd = 0xFF;

    private readonly Lock _lock = new();
    private readonly ByteBuffer _line = new();
    private readonly List<RejectSource> _sources = [];
    private readonly HashSet<int> _withdrawn = [];

    /// <summary>Begins a reading of a table, and gives it its number.</summary>
    public RejectSource Open(RejectSource source)
    {
        lock (_lock)
        {
            _sources.Add(source with { Number = _sources.Count });
            return _sources[^1];
        }
    }

    /// <summary>The reading that gave the rules a table's rows.</summary>
    public RejectSource SourceOf(Table table) => _sources.Last(each => each.Table == table && each.Query is null);

    /// <summary>Forgets the values of a reading, and begins it again.</summary>
    public RejectSource Restart(RejectSource source)
    {
        lock (_lock)
        {
            _withdrawn.Add(source.Number);
            return Open(source);
        }
    }

    public void Add(RejectedValue rejected)
    {
        lock (_lock)
        {
            _line.Clear();
            AppendField(rejected.Source.Name);

            // The shorter key comes first, so that numbers are in order.
            AppendField(rejected.GoesByKey ? Sortable(rejected.Key.Length) + rejected.Key : "");
            AppendField(Sortable(rejected.Position));
            AppendField(rejected.Column);
            AppendField(rejected.Value);
            var identityLength = _line.Length;
            AppendField(rejected.Key);
            AppendField(rejected.Reason);
            _line.Append(LineEnd);
            sorter.Add(_line.Span, new SortTags(rejected.Source.Number, identityLength));
        }
    }

    /// <summary>Gives each value once, by table and then by row. It is called once, when no more are added.</summary>
    public void Drain(Action<RejectedValue> take)
    {
        var last = new ByteBuffer();
        sorter.Drain(record =>
        {
            var (source, identityLength, _) = record.Tags;
            var identity = record.Line[..identityLength];
            if (!_withdrawn.Contains(source) && !identity.SequenceEqual(last.Span))
            {
                last.Clear();
                last.Append(identity);
                take(Parse(_sources[source], record.Line));
            }
        });
    }

    public void Dispose() => sorter.Dispose();

    /// <summary>The digits, after a letter that tells how many they are.</summary>
    private static string Sortable(long number)
    {
        var digits = number.ToString(CultureInfo.InvariantCulture);
        return (char)('A' + digits.Length) + digits;
    }

    private static RejectedValue Parse(RejectSource source, ReadOnlySpan<byte> line)
    {
        TakeField(ref line);
        TakeField(ref line);
        var position = long.Parse(TakeField(ref line).AsSpan(1), CultureInfo.InvariantCulture);
        var (column, value) = (TakeField(ref line), TakeField(ref line));
        var (key, reason) = (TakeField(ref line), TakeField(ref line));
        return new RejectedValue(source, position, key, column, value, reason);
    }

    private static string TakeField(ref ReadOnlySpan<byte> line)
    {
        var field = line[..line.IndexOf(FieldEnd)];
        line = line[(field.Length + 1)..];
        return Encoding.UTF8.GetString(field);
    }

    private void AppendField(string text)
    {
        _line.Append(text);
        _line.Append(FieldEnd);
    }
}
