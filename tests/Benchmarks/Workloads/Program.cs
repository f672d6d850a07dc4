using System.Globalization;
using ShexExchange.Workloads;

// Makes the benchmark's data, and compares its outputs. PowerShell is too slow for either.
switch (args)
{
    case ["digest", var file, .. var ignored]:
        Console.WriteLine(TripleDigest.Of(file, string.Concat(ignored)));
        return 0;
    case ["gtfs", var copies, var folder, var original]:
        Tables.Gtfs(int.Parse(copies, CultureInfo.InvariantCulture), folder, original);
        return 0;
    case [var name, var size, var folder] when Tables.ByName.TryGetValue(name, out var write):
        write(int.Parse(size, CultureInfo.InvariantCulture), folder);
        return 0;
    default:
        Console.Error.WriteLine(
            $"Usage: ({string.Join('|', Tables.ByName.Keys)}) ROWS FOLDER | gtfs COPIES FOLDER ORIGINAL | "
            + "digest FILE [IGNORED]");
        return 2;
}
