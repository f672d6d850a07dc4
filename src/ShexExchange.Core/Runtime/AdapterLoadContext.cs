using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace ShexExchange.Runtime;

/// <summary>
/// Keeps our copies of SqlClient and the like apart from those of other modules. It probes by hand, because
/// <see cref="AssemblyDependencyResolver"/> is reported to throw under WinRM.
/// </summary>
internal sealed class AdapterLoadContext(string folder) : AssemblyLoadContext("ShexExchange")
{
    // The most specific folder comes first: a portable SqlClient is a stub that throws.
    private readonly string[] _folders =
    [
        Path.Combine(folder, "runtimes", $"{Platform}-{Processor}"),
        Path.Combine(folder, "runtimes", Platform),
        Path.Combine(folder, "runtimes", OperatingSystem.IsWindows() ? "win" : "unix"),
        folder,
    ];

    private static string Platform => OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";

    private static string Processor => RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "arm64" : "x64";

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        var core = typeof(AdapterLoadContext).Assembly;
        if (assemblyName.Name == core.GetName().Name)
        {
            return core;
        }

        return Find(assemblyName.Name + ".dll") is { } path ? LoadFromAssemblyPath(path) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        var extension = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";
        var path =
            Find(unmanagedDllName + extension) ?? Find($"lib{unmanagedDllName}{extension}") ?? Find(unmanagedDllName);
        return path is null ? 0 : LoadUnmanagedDllFromPath(path);
    }

    private string? Find(string fileName) =>
        _folders.Select(place => Path.Combine(place, fileName)).FirstOrDefault(File.Exists);
}
