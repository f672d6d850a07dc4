using System.Management.Automation;
using System.Reflection;

namespace ShexExchange.Cmdlets;

/// <summary>Finds the properties that <c>Add-Member</c> and <c>Update-TypeData</c> have given to objects.</summary>
internal sealed class ExtendedMembers
{
    /// <summary>
    /// Listing an object's extended members takes many times as long as all else that we do with a row, and most rows
    /// have none. PowerShell's own quick tests for that are not public. Should they go, every row is listed.
    /// </summary>
    private static readonly MethodInvoker? HasMembers = Find("HasInstanceMembers");
    private static readonly MethodInvoker? HasTypeName = Find("HasInstanceTypeName");

    /// <summary>The types that have proved to give their objects no extended properties.</summary>
    private readonly HashSet<Type> _plainTypes = [];

    public PSPropertyInfo[] Of(object value)
    {
        var type = PathArgument.Unwrap(value)!.GetType();
        var isOrdinary = Denies(HasMembers, value) && Denies(HasTypeName, value);
        if (isOrdinary && _plainTypes.Contains(type))
        {
            return [];
        }

        var extended = (PSMemberSet)PSObject.AsPSObject(value).Members[PSObject.ExtendedMemberSetName];
        PSPropertyInfo[] properties = [.. extended.Properties];
        if (isOrdinary && properties.Length == 0)
        {
            _plainTypes.Add(type);
        }

        return properties;
    }

    private static bool Denies(MethodInvoker? test, object value) => test?.Invoke(null, value, null) is false;

    private static MethodInvoker? Find(string name) =>
        typeof(PSObject).GetMember(name, BindingFlags.NonPublic | BindingFlags.Static) is [MethodInfo method]
        && method.GetParameters() is [var subject, { IsOut: true }] && subject.ParameterType == typeof(object)
            ? MethodInvoker.Create(method)
            : null;
}
