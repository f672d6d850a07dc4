using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// A SQL function that puts its arguments in a <see cref="ChunkQueue"/>, which is how a large result leaves DuckDB.
/// </summary>
/// <remarks>
/// DuckDB has marked its streaming results for removal, and holds any other result whole, outside its memory limit.
/// A format for <c>COPY ... TO</c> could take the rows too, but is fed by one thread, which would then also do the
/// second half of every <c>DISTINCT</c> alone.
/// </remarks>
internal sealed unsafe class ResultSink(DuckDatabase database)
{
    /// <summary>A user's query cannot know this name, and so cannot add rows of its own making.</summary>
    private readonly string _name = $"sink_{Guid.NewGuid():N}";

    /// <summary>Where the rows of the running statement go.</summary>
    public ChunkQueue? Queue { get; set; }

    public static ResultSink Register(DuckConnection connection)
    {
        var sink = new ResultSink(connection.Database);
        var function = Native.CreateFunction();
        var (any, integer) = (Native.CreateAnyType(), Native.CreateType(isInteger: true));
        Native.SetFunctionName(function, sink._name);
        Native.SetFunctionRestParameter(function, any);
        Native.SetFunctionReturnType(function, integer);
        Native.SetFunctionHandlesNull(function);
        Native.SetFunctionVolatile(function);
        Native.SetFunctionState(function, GCHandle.ToIntPtr(GCHandle.Alloc(sink)), &Release);
        Native.SetFunctionBody(function, &Call);
        var state = Native.RegisterFunction(connection.Handle, function);
        Native.DestroyType(ref any);
        Native.DestroyType(ref integer);
        Native.DestroyFunction(ref function);
        return state == 0 ? sink : throw new DuckException($"DuckDB refused the function {sink._name}.");
    }

    /// <summary>A statement that passes each row of the query to the function, and keeps none.</summary>
    /// <remarks>
    /// Where the order of a query's rows counts, DuckDB either makes them on one thread, or makes numbered batches on
    /// several and sorts those afterwards. The function sees no such numbers. DuckDB takes the second way only if every
    /// branch of the statement can number its batches, and the branch after <c>UNION ALL</c> cannot.
    /// </remarks>
    public string StatementFor(string query) =>
        $"FROM (SELECT {_name}(*COLUMNS(*)) AS kept FROM ({query})) WHERE kept <> 0 UNION ALL SELECT 0";

    [UnmanagedCallersOnly]
    private static void Call(nint call, nint input, nint output)
    {
        var sink = (ResultSink)GCHandle.FromIntPtr(Native.FunctionState(call)).Target!;
        if (!sink.TryTake(input, output))
        {
            Native.FailFunction(call, "The rows could not be handed over.");
        }
    }

    [UnmanagedCallersOnly]
    private static void Release(nint state) => GCHandle.FromIntPtr(state).Free();

    private bool TryTake(nint input, nint output)
    {
        try
        {
            new Span<long>(Native.VectorData(output), (int)Native.ChunkSize(input)).Clear();
            return Queue!.TryAdd(CopiedChunk.Of(input));
        }
        catch (Exception error)
        {
            database.HostFailure = ExceptionDispatchInfo.Capture(error);
            return false;
        }
    }
}
