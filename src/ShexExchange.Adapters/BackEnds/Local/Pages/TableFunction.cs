using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Sources;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>Offers a paged table to SQL, as a function of the table's name. Dispose it after the database.</summary>
internal sealed unsafe class TableFunction : IDisposable
{
    private const int RowsForAThread = 16 * RowBatch.Capacity;

    private readonly PagedTable _rows;
    private readonly DuckDatabase _database;
    private GCHandle _handle;

    private TableFunction(PagedTable rows, DuckDatabase database) => (_rows, _database) = (rows, database);

    /// <summary>What stands for the table after <c>FROM</c>.</summary>
    public string Call => Name + "()";

    private string Name => $"relation_{_rows.Table.Id}";

    public static TableFunction Register(PagedTable rows, DuckDatabase database)
    {
        using var connection = database.Connect();
        var offered = new TableFunction(rows, database);
        offered._handle = GCHandle.Alloc(offered);
        var function = Native.CreateTableFunction();
        Native.SetTableFunctionName(function, offered.Name);
        Native.SetTableFunctionState(function, GCHandle.ToIntPtr(offered._handle), 0);
        Native.SetTableFunctionBind(function, &Bind);
        Native.SetTableFunctionInit(function, &Start);
        Native.SetTableFunctionBody(function, &Produce);
        Native.SetTableFunctionProjects(function, 1);
        var state = Native.RegisterTableFunction(connection.Handle, function);
        Native.DestroyTableFunction(ref function);
        if (state != 0)
        {
            offered.Dispose();
            throw new DuckException($"DuckDB refused the table function {offered.Call}.");
        }

        return offered;
    }

    public void Dispose() => _handle.Free();

    private static T Target<T>(nint handle) => (T)GCHandle.FromIntPtr(handle).Target!;

    [UnmanagedCallersOnly]
    private static void Bind(nint bind)
    {
        var rows = Target<TableFunction>(Native.BindState(bind))._rows;
        foreach (var (place, field) in rows.Table.Fields.DefaultIfEmpty(Source.RowId).Index())
        {
            var type = Native.CreateType(field.IsInteger);
            Native.AddResultColumn(bind, $"c{place}", type);
            Native.DestroyType(ref type);
        }

        Native.SetCardinality(bind, rows.RowCount, isExact: 1);
    }

    [UnmanagedCallersOnly]
    private static void Start(nint init)
    {
        var function = Target<TableFunction>(Native.InitState(init));
        var columns = new int[Native.ProjectedWidth(init)];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = (int)Native.ProjectedColumn(init, i);
        }

        Native.SetMostThreads(init, 1 + (function._rows.RowCount / RowsForAThread));
        var scan = new Scan(function._rows.Scan(columns), function._database);
        Native.SetScanState(init, GCHandle.ToIntPtr(GCHandle.Alloc(scan)), &End);
    }

    [UnmanagedCallersOnly]
    private static void Produce(nint call, nint chunk)
    {
        var scan = Target<Scan>(Native.ScanState(call));
        try
        {
            scan.Pages.NextInto(chunk);
        }
        catch (Exception error)
        {
            scan.Database.HostFailure = ExceptionDispatchInfo.Capture(error);
            Native.FailScan(call, "A table could not be read.");
        }
    }

    [UnmanagedCallersOnly]
    private static void End(nint state) => GCHandle.FromIntPtr(state).Free();

    private sealed record Scan(PageStream Pages, DuckDatabase Database);
}
