using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

// Without this, a call into DuckDB needs a stub that is compiled on first use, even in precompiled code.
[assembly: DisableRuntimeMarshalling]

namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// The part of DuckDB's C interface (<c>duckdb.h</c>) that we use, none of which it marks as deprecated. A function
/// that can fail returns 0 for success.
/// </summary>
internal static unsafe partial class Native
{
    private const int BigIntType = 5;
    private const int VarcharType = 17;
    private const int AnyType = 34;
    private const string Library = "duckdb";

    /// <summary><c>duckdb_pending_state</c></summary>
    internal enum Progress
    {
        Done = 0,
        MoreToDo = 1,
        Failed = 2,

        /// <summary>Other threads have all the tasks that can run now.</summary>
        NothingToDo = 3,
    }

    [LibraryImport(Library, EntryPoint = "duckdb_create_config")]
    public static partial int CreateConfig(out nint config);

    [LibraryImport(Library, EntryPoint = "duckdb_set_config", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetConfig(nint config, string name, string value);

    [LibraryImport(Library, EntryPoint = "duckdb_destroy_config")]
    public static partial void DestroyConfig(ref nint config);

    [LibraryImport(Library, EntryPoint = "duckdb_open_ext")]
    public static partial int Open(nint path, out nint database, nint config, out nint error);

    [LibraryImport(Library, EntryPoint = "duckdb_close")]
    public static partial void Close(ref nint database);

    [LibraryImport(Library, EntryPoint = "duckdb_connect")]
    public static partial int Connect(nint database, out nint connection);

    [LibraryImport(Library, EntryPoint = "duckdb_disconnect")]
    public static partial void Disconnect(ref nint connection);

    [LibraryImport(Library, EntryPoint = "duckdb_interrupt")]
    public static partial void Interrupt(nint connection);

    [LibraryImport(Library, EntryPoint = "duckdb_prepare", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Prepare(nint connection, string sql, out nint statement);

    [LibraryImport(Library, EntryPoint = "duckdb_prepare_error")]
    public static partial nint PrepareError(nint statement);

    [LibraryImport(Library, EntryPoint = "duckdb_destroy_prepare")]
    public static partial void DestroyPrepared(ref nint statement);

    [LibraryImport(Library, EntryPoint = "duckdb_pending_prepared")]
    public static partial int StartPrepared(nint statement, out nint pending);

    [LibraryImport(Library, EntryPoint = "duckdb_pending_execute_task")]
    public static partial Progress ExecuteTask(nint pending);

    [LibraryImport(Library, EntryPoint = "duckdb_execute_pending")]
    public static partial int ExecutePending(nint pending, out Result result);

    [LibraryImport(Library, EntryPoint = "duckdb_pending_error")]
    public static partial nint PendingError(nint pending);

    [LibraryImport(Library, EntryPoint = "duckdb_destroy_pending")]
    public static partial void DestroyPending(ref nint pending);

    [LibraryImport(Library, EntryPoint = "duckdb_result_error")]
    public static partial nint ResultError(ref Result result);

    [LibraryImport(Library, EntryPoint = "duckdb_fetch_chunk")]
    public static partial nint FetchChunk(Result result);

    [LibraryImport(Library, EntryPoint = "duckdb_destroy_result")]
    public static partial void DestroyResult(ref Result result);

    [LibraryImport(Library, EntryPoint = "duckdb_create_logical_type")]
    private static partial nint CreateType(int type);

    [LibraryImport(Library, EntryPoint = "duckdb_destroy_logical_type")]
    public static partial void DestroyType(ref nint type);

    [LibraryImport(Library, EntryPoint = "duckdb_destroy_data_chunk")]
    public static partial void DestroyChunk(ref nint chunk);

    [LibraryImport(Library, EntryPoint = "duckdb_data_chunk_get_size")]
    public static partial long ChunkSize(nint chunk);

    [LibraryImport(Library, EntryPoint = "duckdb_data_chunk_set_size")]
    public static partial void SetChunkSize(nint chunk, long size);

    [LibraryImport(Library, EntryPoint = "duckdb_data_chunk_get_column_count")]
    public static partial long ChunkWidth(nint chunk);

    [LibraryImport(Library, EntryPoint = "duckdb_data_chunk_get_vector")]
    public static partial nint Vector(nint chunk, long column);

    [LibraryImport(Library, EntryPoint = "duckdb_vector_get_column_type")]
    private static partial nint VectorType(nint vector);

    [LibraryImport(Library, EntryPoint = "duckdb_get_type_id")]
    private static partial int TypeId(nint type);

    [LibraryImport(Library, EntryPoint = "duckdb_vector_get_data")]
    public static partial void* VectorData(nint vector);

    [LibraryImport(Library, EntryPoint = "duckdb_vector_get_validity")]
    public static partial ulong* VectorValidity(nint vector);

    [LibraryImport(Library, EntryPoint = "duckdb_vector_ensure_validity_writable")]
    public static partial void MakeValidityWritable(nint vector);

    [LibraryImport(Library, EntryPoint = "duckdb_create_vector")]
    public static partial nint CreateVector(nint type, long capacity);

    [LibraryImport(Library, EntryPoint = "duckdb_vector_reference_vector")]
    public static partial void ShareVector(nint target, nint source);

    [LibraryImport(Library, EntryPoint = "duckdb_destroy_vector")]
    public static partial void DestroyVector(ref nint vector);

    /// <summary>Only for a <see cref="TextVector"/>.</summary>
    [LibraryImport(Library, EntryPoint = "duckdb_unsafe_vector_assign_string_element_len")]
    public static partial void AssignText(nint vector, long row, ReadOnlySpan<byte> text, long length);

    public static nint CreateType(bool isInteger) => CreateType(isInteger ? BigIntType : VarcharType);

    public static nint CreateAnyType() => CreateType(AnyType);

    /// <summary>True for VARCHAR, and false for BIGINT. We read no other type.</summary>
    public static bool HoldsText(nint vector)
    {
        var type = VectorType(vector);
        var id = TypeId(type);
        DestroyType(ref type);
        return id switch
        {
            VarcharType => true,
            BigIntType => false,
            _ => throw new InvalidOperationException($"A column of a result has DuckDB's type number {id}."),
        };
    }

    public static string TextAt(nint text) => Marshal.PtrToStringUTF8(text) ?? "";

    public static void SetNull(nint vector, int row)
    {
        MakeValidityWritable(vector);
        VectorValidity(vector)[row >> 6] &= ~(1UL << row);
    }

    /// <summary><c>duckdb_result</c>, whose six fields are not ours to read.</summary>
    [InlineArray(6)]
    internal struct Result
    {
        private nint _field;
    }
}
