using ShexExchange.Runtime;

namespace ShexExchange.Adapters.DuckDb;

/// <summary>
/// Opens empty databases. That takes as long as a whole small chase, so a shell that has asked twice gets the next one
/// opened in advance. No database is ever used twice, and a waiting one has no thread and no file.
/// </summary>
internal static class BlankDatabase
{
    /// <summary>Enough that the run which goes on beside the opening does not take the last.</summary>
    private const int HandlesToPrepare = 32;

    private static nint _spare;
    private static int _taken;

    public static nint Take()
    {
        Interlocked.Increment(ref _taken);
        return Interlocked.Exchange(ref _spare, 0) is not 0 and var spare ? spare : Open();
    }

    /// <summary>
    /// The caller must wait for this before its cmdlet returns, as the process may then exit under it.
    /// </summary>
    public static Task PrepareNext() =>
        _taken >= 2 && Shortage.HasSpareHandles(HandlesToPrepare) ? Task.Run(Prepare) : Task.CompletedTask;

    private static void Prepare()
    {
        var surplus = Interlocked.Exchange(ref _spare, Open());
        Native.Close(ref surplus);
    }

    public static nint Open()
    {
        // DuckDB reads the machine's limits from files, and aborts the process if it cannot open one.
        Shortage.RequireSpareHandles();
        _ = Native.CreateConfig(out var config);
        try
        {
            Set("autoinstall_known_extensions", "false");
            Set("autoload_known_extensions", "false");
            Set("allow_community_extensions", "false");
            Set("threads", "1");

            // In DuckDB 1.5 this can give a wrong result where a query reads other columns of one join twice.
            Set("disabled_optimizers", "common_subplan");
            return Native.Open(0, out var database, config, out var error) == 0
                ? database
                : throw new DuckException(Native.TextAt(error));
        }
        finally
        {
            Native.DestroyConfig(ref config);
        }

        void Set(string name, string value)
        {
            if (Native.SetConfig(config, name, value) != 0)
            {
                throw new DuckException($"DuckDB refused the setting {name}.");
            }
        }
    }
}
