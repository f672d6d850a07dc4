using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using ShexExchange.Chase;
using ShexExchange.Runtime;

namespace ShexExchange.Adapters.Engine;

/// <summary>Offers the plan's host functions to SQL, each registered when it is first named. Dispose it after the database.</summary>
internal sealed unsafe class HostFunctions : IDisposable
{
    private readonly Dictionary<HostFunction, string> _names = [];
    private readonly List<GCHandle> _handles = [];

    public string NameIn(DuckDatabase database, HostFunction function) =>
        _names.GetOrAdd(function, _ => Register(database, function));

    public void Dispose() => _handles.ForEach(handle => handle.Free());

    [UnmanagedCallersOnly]
    private static void Call(nint call, nint input, nint output)
    {
        var registration = (Registration)GCHandle.FromIntPtr(Native.FunctionState(call)).Target!;
        try
        {
            Apply(registration.Function, DuckChunk.ColumnsOf(input)[0], (int)Native.ChunkSize(input), output);
        }
        catch (Exception error)
        {
            registration.Database.HostFailure = ExceptionDispatchInfo.Capture(error);
            Native.FailFunction(call, "A host function failed.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply(HostFunction function, ResultColumn argument, int count, nint output)
    {
        using var results = new TextVector(output);
        var result = new ByteBuffer();
        for (var row = 0; row < count; row++)
        {
            result.Clear();
            if (!argument.IsNull(row) && function(argument.Text(row), result))
            {
                results.Assign(row, result.Span);
            }
            else
            {
                Native.SetNull(results.Handle, row);
            }
        }
    }

    private string Register(DuckDatabase database, HostFunction body)
    {
        using var connection = database.Connect();
        var name = $"host_{_handles.Count}";
        _handles.Add(GCHandle.Alloc(new Registration(body, database)));
        var (function, text) = (Native.CreateFunction(), Native.CreateType(isInteger: false));
        Native.SetFunctionName(function, name);
        Native.AddFunctionParameter(function, text);
        Native.SetFunctionReturnType(function, text);
        Native.SetFunctionHandlesNull(function);
        Native.SetFunctionState(function, GCHandle.ToIntPtr(_handles[^1]), null);
        Native.SetFunctionBody(function, &Call);
        var state = Native.RegisterFunction(connection.Handle, function);
        Native.DestroyType(ref text);
        Native.DestroyFunction(ref function);
        return state == 0 ? name : throw new DuckException($"DuckDB refused the function {name}.");
    }

    private sealed record Registration(HostFunction Function, DuckDatabase Database);
}
