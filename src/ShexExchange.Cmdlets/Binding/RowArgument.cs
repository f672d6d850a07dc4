using System.Collections;
using System.Data;
using System.Data.Common;
using System.Management.Automation;
using System.Management.Automation.Internal;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Sources;

namespace ShexExchange.Cmdlets;

/// <summary>
/// Collects the rows in whatever a script gives: data rows, tables, sets and readers, dictionaries and other objects.
/// </summary>
internal sealed class RowArgument(ExchangeCmdlet cmdlet)
{
    private const string Serialized = "Deserialized.";

    private readonly ExtendedMembers _extended = new();
    private readonly List<string> _names = [];
    private readonly List<object?> _values = [];

    /// <summary>The wrapper of the latest input. It may keep added members to itself, away from the object.</summary>
    private PSObject? _wrapper;

    public bool IsEmpty => Rows.Groups.Count == 0;

    private RowCollector Rows => field ??= new RowCollector(AddedTo);

    public void Add(object? input) => Add(input, depth: 0);

    /// <summary>
    /// Piped rows, which replace other sources of their tables. With <c>-Table</c> they do so even if none arrived.
    /// </summary>
    public RelationalInstance ToPipedInstance(string? table, ReadingOptions options) =>
        new(IsEmpty && table is null ? [] : [ToSource(table, isPiped: true, options)]);

    /// <summary>
    /// A command that fails pipes no rows, just as an empty table does, and only the user can tell which it was.
    /// </summary>
    public void WarnIfNoneCame(string? table)
    {
        if (Rows.Groups.All(group => group.Rows.Count == 0) && (table is not null || IsEmpty))
        {
            var effect = table is null ? "only the other sources are read" : $"table {table} is taken to be empty";
            cmdlet.WriteWarning(Wording.Printable(
                $"No row came through the pipeline, so {effect}. Check whether the command that sends the rows failed. "
                + $"If the table is meant to be empty, give @{{ '{table ?? "Name"}' = @() }} as -Instance."));
        }
    }

    public MemorySource ToSource(string? table, bool isPiped, ReadingOptions options) =>
        new(Rows.Groups, table is null ? null : QualifiedName.Parse(table), isPiped, options);

    /// <summary>
    /// Whether it is what <c>Invoke-Command</c>, a job or <c>Import-Clixml</c> leaves of an object of this type.
    /// </summary>
    private static bool WasSerialized(PSObject value, string type) =>
        value.TypeNames is [var name, ..] && name.StartsWith(Serialized, StringComparison.Ordinal)
            && name.AsSpan(Serialized.Length).SequenceEqual(type);

    private static object? ValueOf(PSPropertyInfo property)
    {
        return CellOf(property is PSNoteProperty ? property.Value : Fetch(property));

        static object? Fetch(PSPropertyInfo property) => UnreadableValue.Catch(() => property.Value);
    }

    private static object? CellOf(object? value) => PathArgument.Unwrap(value) switch
    {
        PSObject nothing when nothing == AutomationNull.Value || WasSerialized(nothing, "System.DBNull") => null,
        PSObject => new UnreadableValue("It is an object, not one value."),
        var plain => plain,
    };

    private KeyValuePair<string, object?>[] AddedTo(object row) =>
        _extended.Of(ReferenceEquals(_wrapper?.BaseObject, row) ? _wrapper : row) is [_, ..] added
            ? Array.ConvertAll(added, property => KeyValuePair.Create(property.Name, ValueOf(property)))
            : [];

    private void Add(object? input, int depth)
    {
        _wrapper = input as PSObject;
        switch (PathArgument.Unwrap(input))
        {
            case DataRow row:
                Rows.Add(row);
                break;
            case PSObject record:
                AddProperties(record);
                break;
            case null:
                break;
            case DataRowView view:
                Rows.Add(view);
                break;
            case DataTable table:
                Rows.Add(table, ThrowIfStopping);
                break;
            case DataSet tables:
                Rows.Add(tables, ThrowIfStopping);
                break;
            case DbDataReader reader:
                cmdlet.Run(operation => Rows.Add(reader, operation));
                break;
            case IDataRecord record:
                Rows.Add(record);
                break;
            case IDictionary entries:
                AddEntries(entries, entries.Keys.Cast<object>().Select(key =>
                    KeyValuePair.Create(LanguagePrimitives.ConvertTo<string>(key), entries[key])));
                break;
            case IEnumerable<KeyValuePair<string, object?>> entries:
                AddEntries(entries, entries);
                break;
            case IConvertible value:
                throw new ExchangeException(
                    ErrorId.InvalidValue,
                    "Expected a row, such as a DataRow or an object with properties, "
                        + $"but got {Wording.Quote(TypedValue.Show(value))}.",
                    value);
            case IEnumerable rows when LanguagePrimitives.GetEnumerable(rows) is not null:
                // An XML element has children, but PowerShell takes it for one object.
                AddList(rows, depth);
                break;
            default:
                AddProperties(PSObject.AsPSObject(input));
                break;
        }
    }

    private void AddList(IEnumerable rows, int depth)
    {
        Limit.Nesting.Check(depth, "A list of rows");
        foreach (var row in rows)
        {
            ThrowIfStopping();
            Add(row, depth + 1);
        }
    }

    private void AddProperties(PSObject record)
    {
        _names.Clear();
        _values.Clear();
        foreach (var property in record.Properties)
        {
            _names.Add(property.Name);
            _values.Add(ValueOf(property));
        }

        Rows.Add(_names, [.. _values], emptyIsNull: !WasSerialized(record, "System.Data.DataRow"));
    }

    private void AddEntries(object dictionary, IEnumerable<KeyValuePair<string, object?>> entries)
    {
        _names.Clear();
        _values.Clear();
        foreach (var (name, value) in entries)
        {
            _names.Add(name);
            _values.Add(CellOf(value));
        }

        Rows.Add(dictionary, _names, [.. _values]);
    }

    private void ThrowIfStopping()
    {
        if (cmdlet.Stopping)
        {
            throw new PipelineStoppedException();
        }
    }
}
