using System.Collections;
using System.Data;
using System.Data.Common;
using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Cmdlets;

/// <summary>Turns whatever <c>-Instance</c> takes into an instance.</summary>
internal static class InstanceArgument
{
    /// <summary>
    /// Takes an instance, a path, a <c>DataSet</c>, a dictionary from table name to rows or path, or a list of these.
    /// </summary>
    public static RelationalInstance InstanceOf(
        this ExchangeCmdlet cmdlet, object? argument, ReadingOptions? options = null) =>
        new([.. cmdlet.SourcesOf(argument, options ?? ReadingOptions.Default, depth: 0)]);

    private static IEnumerable<ITableSource> SourcesOf(
        this ExchangeCmdlet cmdlet, object? argument, ReadingOptions options, int depth)
    {
        Limit.Nesting.Check(depth, "-Instance");
        return PathArgument.Unwrap(argument) switch
        {
            null when depth == 0 => [],
            RelationalInstance instance => instance.Parts.Select(part => part.WithDefaults(options)),
            string path => cmdlet.PathsMatching(path).Select(match => FileSource.At(match, options)),
            DataSet or DataTable or DbDataReader => [cmdlet.RowsOf(argument, null, options)],
            IDictionary tables =>
                tables.Keys.Cast<object>()
                    .SelectMany(name =>
                        cmdlet.TableOf(LanguagePrimitives.ConvertTo<string>(name), tables[name], options)),
            IEnumerable parts => parts.Cast<object?>().SelectMany(part => cmdlet.SourcesOf(part, options, depth + 1)),
            PSObject or DataRow => throw new ExchangeException(
                ErrorId.SourceFailed,
                "-Instance was given rows, but not their table. Give @{ TableName = $rows }, or pipe the rows in."),
            _ => [FileSource.At(cmdlet.PathOf(argument, "an instance"), options)],
        };
    }

    private static IReadOnlyList<ITableSource> TableOf(
        this ExchangeCmdlet cmdlet, string table, object? rows, ReadingOptions options) =>
        PathArgument.Unwrap(rows) switch
        {
            string path => FileSeries.At(cmdlet.PathsMatching(path), options, QualifiedName.Parse(table)),
            object[] { Length: > 0 } paths when paths.All(path => PathArgument.Unwrap(path) is string) => FileSeries.At(
                paths.SelectMany(path => cmdlet.PathsMatching(path.ToString()!)), options, QualifiedName.Parse(table)),
            FileSystemInfo or PathInfo =>
                [FileSource.At(cmdlet.PathOf(rows, "a table"), options, QualifiedName.Parse(table))],
            null => throw new ExchangeException(
                ErrorId.MissingTable,
                $"Table {Wording.Printable(table)} was given $null. If it may be empty, give @($rows) or @().",
                table),
            _ => [cmdlet.RowsOf(rows, table, options)],
        };

    private static MemorySource RowsOf(this ExchangeCmdlet cmdlet, object? input, string? table, ReadingOptions options)
    {
        var rows = new RowArgument(cmdlet);
        rows.Add(input);
        return rows.ToSource(table, isPiped: false, options);
    }
}
