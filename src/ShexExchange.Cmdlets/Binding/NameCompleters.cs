using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Relational;
using ShexExchange.Settings;
using ShexExchange.Shex;

namespace ShexExchange.Cmdlets;

/// <summary>Completes a name from what another parameter of the same command holds, or names by its path.</summary>
internal abstract class NameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters)
    {
        var typed = wordToComplete.Trim('\'', '"');
        return Names(fakeBoundParameters)
            .Where(name =>
                name.StartsWith(typed, StringComparison.OrdinalIgnoreCase)
                    || name.TrimStart(':', '[').StartsWith(typed, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(Quote(name), name, CompletionResultType.ParameterValue, name));
    }

    protected abstract IEnumerable<string> Names(IDictionary arguments);

    /// <summary>
    /// The argument itself, or what the command reads from it if it is a path. Null if that fails: the line is still
    /// being typed.
    /// </summary>
    protected static object? Read(object? argument, string command)
    {
        if (PathArgument.Unwrap(argument) is not string path)
        {
            return PathArgument.Unwrap(argument);
        }

        try
        {
            using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
            return shell.AddCommand($@"ShexExchange\{command}")
                .AddParameter("Path", path)
                .Invoke()
                .FirstOrDefault()?.BaseObject;
        }
        catch (RuntimeException)
        {
            return null;
        }
    }

    private static string Quote(string name) =>
        name.All(c => char.IsLetterOrDigit(c) || c is '_' or '.' or ':')
            ? name
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";
}

internal sealed class TableCompleter : NameCompleter
{
    protected override IEnumerable<string> Names(IDictionary arguments)
    {
        var setting = Read(arguments["Setting"], "Import-ExchangeSetting") as ExchangeSetting;
        var tables = setting?.RelationalSchema.Tables
            ?? (Read(arguments["Path"], "Get-RelationalSchema") as RelationalSchema)?.TablesAndViews;
        return tables?.Select(table => table.Name) ?? [];
    }
}

internal sealed class ShapeCompleter : NameCompleter
{
    /// <summary>When the graph is piped in, the schema stands in its position.</summary>
    protected override IEnumerable<string> Names(IDictionary arguments) =>
        Read(arguments["ShexSchema"] ?? arguments["Graph"], "Import-ShexSchema") switch
        {
            ShexSchema schema => schema.Shapes,
            ExchangeSetting setting => setting.ShexSchema?.Shapes ?? [],
            ChasedGraph graph => graph.ShexSchema?.Shapes ?? [],
            _ => [],
        };
}
