using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>One of the files that hold a table's rows.</summary>
/// <param name="Locate">As <see cref="TableFeed.Locate"/>, for a position within this file.</param>
internal sealed record TablePart(Action<IRowSink, Operation> Read, Func<long, string> Locate);

/// <summary>
/// The rows of several files, one file after the other. Their positions are numbered through, since a position must
/// tell one row of the table.
/// </summary>
/// <param name="origin">What a warning calls the whole.</param>
internal sealed class JoinedRows(string origin, IReadOnlyList<TablePart> parts)
{
    /// <summary>For each part, what is added to its own positions.</summary>
    private readonly long[] _offsets = new long[parts.Count];

    /// <summary>For each part, how often it starts again before it gives the rows that count.</summary>
    private readonly int[] _falseStarts = new int[parts.Count];

    public string Locate(long position)
    {
        var part = Array.FindLastIndex(_offsets, offset => offset < position);
        return parts[part].Locate(position - _offsets[part]);
    }

    /// <summary>
    /// A text file may take back its rows, to read them in another encoding or notation, but a sink can only forget
    /// all files at once. The first pass then just learns each file's false starts, and a second passes over them.
    /// </summary>
    public void Read(IRowSink sink, Operation operation)
    {
        var warnings = new List<string>[parts.Count];
        var isSound = Pass(
            sink, part => new Operation((warnings[part] = []).Add, operation.Report, operation.Cancellation));
        if (!isSound)
        {
            sink.Clear();
            if (!Pass(sink, _ => operation.WithoutWarnings()))
            {
                throw UnchangingFeed.Changed(origin);
            }
        }

        WarnOfFirst([.. warnings.Where(each => each.Count > 0)], operation);
    }

    /// <returns>False if the sink was given rows that a part then took back.</returns>
    private bool Pass(IRowSink sink, Func<int, Operation> operationOf)
    {
        var rows = new Renumbering(sink);
        for (var part = 0; part < parts.Count; part++)
        {
            _offsets[part] = rows.BeginPart(_falseStarts[part]);
            parts[part].Read(rows, operationOf(part));
            _falseStarts[part] = rows.Restarts;
        }

        return rows.IsSound;
    }

    /// <summary>Parts are mostly alike, and hundreds of them would give the same warnings.</summary>
    private void WarnOfFirst(List<string>[] warningsByPart, Operation operation)
    {
        warningsByPart.FirstOrDefault([]).ForEach(operation.Warn);
        if (warningsByPart.Length > 1)
        {
            operation.Warn($"{origin} has warnings for {Wording.Count(warningsByPart.Length - 1, "more part")}. "
                + "Read a part alone to see its own.");
        }
    }

    private sealed class Renumbering(IRowSink sink) : IRowSink
    {
        private long _offset;
        private long _lastPosition;
        private int _falseStarts;

        /// <summary>How often the current part has started again.</summary>
        public int Restarts { get; private set; }

        public bool IsSound { get; private set; } = true;

        public bool TakesInvalidCells => sink.TakesInvalidCells;

        /// <returns>What will be added to its positions.</returns>
        public long BeginPart(int falseStarts)
        {
            (_falseStarts, Restarts) = (falseStarts, 0);
            return _offset = _lastPosition;
        }

        public void Add(RowBatch batch)
        {
            if (!IsSound || Restarts < _falseStarts)
            {
                return;
            }

            foreach (ref var position in batch.Positions.AsSpan(0, batch.Count))
            {
                _lastPosition = position += _offset;
            }

            sink.Add(batch);
        }

        public void Clear()
        {
            Restarts++;
            IsSound &= _lastPosition == _offset;
        }
    }
}
