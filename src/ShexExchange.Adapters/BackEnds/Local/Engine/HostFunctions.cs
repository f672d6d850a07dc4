using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Collections;
using ShexExchange.Expressions;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Offers functions' evaluators to SQL, each registered when it is first named. Dispose it after the database.
/// </summary>
internal sealed unsafe class HostFunctions : IDisposable
{
    private readonly Dictionary<Signature, string> _names = [];
    private readonly List<GCHandle> _handles = [];

    public string NameIn(DuckDatabase database, Function function, int arity) =>
        _names.GetOrAdd(new Signature(function, arity), signature => Register(database, signature));

    public void Dispose() => _handles.ForEach(handle => handle.Free());

    [UnmanagedCallersOnly]
    private static void Call(nint call, nint input, nint output)
    {
        var registration = (Registration)GCHandle.FromIntPtr(Native.FunctionState(call)).Target!;
        try
        {
            Apply(registration.Function, DuckChunk.ColumnsOf(input), (int)Native.ChunkSize(input), output);
        }
        catch (Exception error)
        {
            registration.Database.HostFailure = ExceptionDispatchInfo.Capture(error);
            Native.FailFunction(call, "A host function failed.");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Apply(Function function, ResultColumn[] arguments, int count, nint output)
    {
        using var results = new TextVector(output);
        var (operands, result) = (new Operands(), new ByteBuffer());
        for (var row = 0; row < count; row++)
        {
            result.Clear();
            operands.Clear();
            foreach (var argument in arguments)
            {
                var isNull = argument.IsNull(row);
                operands.Add(isNull ? [] : argument.Text(row), isNull);
            }

            if (function.TryApply(operands, result))
            {
                results.Assign(row, result.Span);
            }
            else
            {
                Native.SetNull(results.Handle, row);
            }
        }
    }

    private string Register(DuckDatabase database, Signature signature)
    {
        using var connection = database.Connect();
        var name = $"{signature.Function.Name}_{_handles.Count}";
        _handles.Add(GCHandle.Alloc(new Registration(signature.Function, database)));
        var (function, text) = (Native.CreateFunction(), Native.CreateType(isInteger: false));
        Native.SetFunctionName(function, name);
        for (var i = 0; i < signature.Arity; i++)
        {
            Native.AddFunctionParameter(function, text);
        }

        Native.SetFunctionReturnType(function, text);
        Native.SetFunctionHandlesNull(function);
        Native.SetFunctionState(function, GCHandle.ToIntPtr(_handles[^1]), null);
        Native.SetFunctionBody(function, &Call);
        var state = Native.RegisterFunction(connection.Handle, function);
        Native.DestroyType(ref text);
        Native.DestroyFunction(ref function);
        return state == 0 ? name : throw new DuckException($"DuckDB refused the function {name}.");
    }

    private sealed record Signature(Function Function, int Arity);

    private sealed record Registration(Function Function, DuckDatabase Database);
}
