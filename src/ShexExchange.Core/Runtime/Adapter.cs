using System.Reflection;

namespace ShexExchange.Runtime;

/// <summary>Names the class in the adapters' assembly that implements an interface of the core.</summary>
[AttributeUsage(AttributeTargets.Interface)]
internal sealed class ImplementedByAttribute(string typeName) : Attribute
{
    /// <summary>The name below <c>ShexExchange.Adapters</c>, such as <c>Engine.DuckDbProvider</c>.</summary>
    public string TypeName { get; } = typeName;
}

/// <summary>The one way from the core to third-party code, which is loaded on first use.</summary>
internal static class Adapter
{
    private const string AssemblyName = "ShexExchange.Adapters";

    private static readonly Lazy<Assembly> Adapters = new(LoadAssembly);

    public static T Load<T>()
        where T : class
    {
        var name = typeof(T).GetCustomAttribute<ImplementedByAttribute>()!.TypeName;
        return (T)Activator.CreateInstance(Adapters.Value.GetType($"{AssemblyName}.{name}", throwOnError: true)!)!;
    }

    /// <summary>
    /// The module keeps the adapters in a folder of their own. A program that references them has them already.
    /// </summary>
    private static Assembly LoadAssembly()
    {
        var folder = Path.Combine(Path.GetDirectoryName(typeof(Adapter).Assembly.Location)!, "adapters");
        return Directory.Exists(folder)
            ? new AdapterLoadContext(folder).LoadFromAssemblyName(new AssemblyName(AssemblyName))
            : Assembly.Load(AssemblyName);
    }
}
