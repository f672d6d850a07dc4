using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Npgsql;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.Drivers;

/// <summary>
/// Reads rows in the binary format of <c>COPY</c> (PostgreSQL manual, COPY, "Binary Format"). Text stays UTF-8 from the
/// server to the engine, and no value becomes an object.
/// </summary>
internal sealed class PostgreSqlCopy(Stream copy, SourceRows rows)
{
    public const int BlockSize = 1 << 16;

    private const int SignatureAndFlags = 15;

    private readonly bool[] _isInteger = [.. rows.Columns.Select(column => column.Type.Kind == ValueKind.Integer)];
    private byte[] _buffer = new byte[BlockSize];
    private int _start;
    private int _end;

    public static void Read(DatabaseSession session, string sql, SourceRows rows)
    {
        var (connection, mark) = ((NpgsqlConnection)session.Connection, $"/* {Guid.NewGuid():N} */");
        session.Cancel = () => CancelByMark(connection, mark);
        var copy = connection.BeginRawBinaryCopy($"COPY {mark} ({sql}) TO STDOUT (FORMAT BINARY)");
        session.Cancel = copy.Cancel;
        new PostgreSqlCopy(copy, rows).ReadRows();

        // Not after a failure, since it would read to the end. The session then cancels the statement and closes the
        // connection.
        copy.Dispose();
        session.Cancel = null;
    }

    /// <summary>The driver can cancel a copy only once the first rows have come, which may take long.</summary>
    private static void CancelByMark(NpgsqlConnection connection, string mark)
    {
        using var other = (NpgsqlConnection)((ICloneable)connection).Clone();
        other.Open();
        using var cancel = new NpgsqlCommand(
            "SELECT pg_catalog.pg_cancel_backend(pid) FROM pg_catalog.pg_stat_activity "
                + $"WHERE query LIKE 'COPY {mark}%'",
            other);
        cancel.ExecuteNonQuery();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows()
    {
        Take(SignatureAndFlags);
        Take(BinaryPrimitives.ReadInt32BigEndian(Take(4)));
        for (int fields; (fields = BinaryPrimitives.ReadInt16BigEndian(Take(2))) >= 0; rows.EndRow())
        {
            for (var i = 0; i < fields; i++)
            {
                ReadField(i, BinaryPrimitives.ReadInt32BigEndian(Take(4)));
            }
        }

        // Only the end of the stream says that the server finished without an error.
        copy.CopyTo(Stream.Null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadField(int column, int length)
    {
        if (length < 0)
        {
            rows.Writer.AddNull(column);
            return;
        }

        var value = Take(length);
        if (column >= _isInteger.Length)
        {
            return;
        }

        if (_isInteger[column])
        {
            rows.Writer.AddInteger(column, length switch
            {
                2 => BinaryPrimitives.ReadInt16BigEndian(value),
                4 => BinaryPrimitives.ReadInt32BigEndian(value),
                _ => BinaryPrimitives.ReadInt64BigEndian(value),
            });
        }
        else
        {
            rows.AddText(column, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> Take(int count)
    {
        if (_end - _start < count)
        {
            Fill(count);
        }

        _start += count;
        return _buffer.AsSpan(_start - count, count);
    }

    private void Fill(int count)
    {
        var kept = _buffer.AsSpan(_start.._end);
        if (count > _buffer.Length)
        {
            RowWriter.CellLength.Check(count, "A value from PostgreSQL");
            _buffer = new byte[count];
        }

        kept.CopyTo(_buffer);
        (_start, _end) = (0, kept.Length + copy.ReadAtLeast(_buffer.AsSpan(kept.Length), count - kept.Length));
    }
}
