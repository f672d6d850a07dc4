using System.Management.Automation;
using ShexExchange.Chase;
using ShexExchange.Errors;

namespace ShexExchange.Cmdlets;

/// <summary>Turns paths, given as strings or file objects, into full paths of the file system.</summary>
internal static class PathArgument
{
    /// <summary>
    /// The object inside PowerShell's wrapper. A <c>[pscustomobject]</c> has none, and stays as it is.
    /// </summary>
    public static object? Unwrap(object? argument) =>
        argument is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : argument;

    public static string CurrentFolder(this PSCmdlet cmdlet) =>
        cmdlet.SessionState.Path.CurrentFileSystemLocation.ProviderPath;

    /// <summary>The path of something that may be given as itself or by its path.</summary>
    /// <param name="expected">What the thing is, such as "a setting".</param>
    public static string PathOf(this PSCmdlet cmdlet, object? argument, string expected) => Unwrap(argument) switch
    {
        string path => cmdlet.LiteralPathOf(path),
        FileSystemInfo file => file.FullName,
        PathInfo path => path.ProviderPath,
        ChaseSummary written => written.Path,
        object[] => throw new ExchangeException(
            ErrorId.SourceFailed, $"Expected {expected} or its path, but got a list. To give several, pipe them in."),
        var other => throw new ExchangeException(
            ErrorId.SourceFailed,
            $"Expected {expected} or its path, "
                + $"but got {(other is null ? "nothing" : "an object of type " + other.GetType().Name)}."),
    };

    /// <summary>Resolves drives such as <c>TestDrive:</c> and the current location. The file need not exist.</summary>
    public static string LiteralPathOf(this PSCmdlet cmdlet, string path, ErrorId failure = ErrorId.SourceFailed)
    {
        try
        {
            var resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem" && path.Length > 0
                ? Path.GetFullPath(resolved)
                : throw new ExchangeException(
                    failure, $"{Wording.Quote(path)} is not a path in the file system.", path);
        }
        catch (Exception error) when (
            error is SessionStateException or ProviderInvocationException or ArgumentException or NotSupportedException)
        {
            throw new ExchangeException(
                failure, $"Cannot use the path {Wording.Quote(path)}. {error.Message}", path, error);
        }
    }

    /// <summary>
    /// The files that a <c>-Path</c> names. One that exists as it is written is not taken for a wildcard.
    /// </summary>
    public static IEnumerable<string> PathsMatching(this PSCmdlet cmdlet, string path)
    {
        var literal = cmdlet.LiteralPathOf(path);
        if (Path.Exists(literal) || !WildcardPattern.ContainsWildcardCharacters(path))
        {
            return [literal];
        }

        try
        {
            return cmdlet.GetResolvedProviderPathFromPSPath(path, out _) is { Count: > 0 } matches
                ? matches.Order(StringComparer.Ordinal)
                : [literal];
        }
        catch (Exception error)
            when (error is ItemNotFoundException or WildcardPatternException or ProviderInvocationException)
        {
            return [literal];
        }
    }
}
