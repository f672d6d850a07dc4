using System.Data;
using System.Data.Common;
using System.Runtime.InteropServices;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>The properties that a script has added to an object. They hide its own of the same names.</summary>
internal delegate IReadOnlyList<KeyValuePair<string, object?>> AddedProperties(object row);

/// <summary>
/// Copies rows as they arrive, since a script may change or reuse an object once it has passed it on.
/// </summary>
internal sealed class RowCollector(AddedProperties? addedTo = null)
{
    private readonly OrderedDictionary<RowShape, RowGroup> _groups = [];
    private readonly Dictionary<string, long> _counts = [];
    private readonly RecordFields _fields = new();

    /// <summary>The groups that rows have left, because properties were added to them.</summary>
    private readonly HashSet<RowGroup> _left = [];
    private (DataTable? Table, RowGroup Group) _lastTable;
    private RowGroup? _lastRecord;

    /// <summary>One with no rows stands for an empty table, which a group that all its rows left is not.</summary>
    public IReadOnlyList<RowGroup> Groups =>
        [.. _groups.Values.Where(group => group.Rows.Count > 0 || !_left.Contains(group))];

    public void Add(DataRow row)
    {
        // A deleted row is no longer part of its table, and has no values.
        if (row.RowState != DataRowState.Deleted)
        {
            Add(row, GroupOfRowIn(row.Table), ValuesOf(row));
        }
    }

    /// <summary>A view may show a row as it was before a change, or one that has been deleted.</summary>
    public void Add(DataRowView view)
    {
        var row = view.Row;
        if (row.RowState != DataRowState.Deleted || view.DataView.RowStateFilter.HasFlag(DataViewRowState.Deleted))
        {
            var values = view.RowVersion == DataRowVersion.Original ? OriginalValuesOf(row) : ValuesOf(row);
            Add(view, GroupOfRowIn(row.Table), values);
        }
    }

    /// <param name="throwIfStopped">Is called for each row.</param>
    public void Add(DataTable table, Action throwIfStopped, bool goesByName = false)
    {
        GroupOf(table, goesByName);
        foreach (DataRow row in table.Rows)
        {
            throwIfStopped();
            Add(row);
        }
    }

    public void Add(DataSet tables, Action throwIfStopped)
    {
        foreach (DataTable table in tables.Tables)
        {
            // A data adapter calls its results Table, Table1 and so on, which says nothing.
            Add(table, throwIfStopped, goesByName: table.TableName.AsSpan().TrimEnd("0123456789") is not "Table");
        }
    }

    /// <summary>Reads every result to its end.</summary>
    public void Add(DbDataReader reader, Operation operation)
    {
        try
        {
            do
            {
                var group = reader.FieldCount > 0 ? GroupOf(_fields.ShapeOf(reader)) : null;
                while (group is not null && reader.Read())
                {
                    operation.ThrowIfStopped();
                    Add(group, RecordFields.ValuesOf(reader, group.Shape));
                }
            }
            while (reader.NextResult());
        }
        catch (Exception error) when (error is DbException or InvalidOperationException or IOException)
        {
            throw new ExchangeException(
                ErrorId.SourceFailed,
                $"The data reader failed after {Wording.Count(_counts.GetValueOrDefault(""), "row")}. {error.Message}",
                cause: error);
        }
    }

    /// <summary>Adds the current row of a reader that PowerShell is enumerating.</summary>
    public void Add(IDataRecord record)
    {
        var group = GroupOf(_fields.ShapeOf(record));
        Add(record, group, RecordFields.ValuesOf(record, group.Shape));
    }

    /// <summary>Adds a dictionary's entries, as they have been taken from it.</summary>
    public void Add(object dictionary, List<string> names, object?[] values) =>
        Add(dictionary, GroupOf(names, emptyIsNull: true), values);

    /// <summary>Adds an object's properties. The values become the collector's.</summary>
    public void Add(List<string> names, object?[] values, bool emptyIsNull = true)
    {
        var group = GroupOf(names, emptyIsNull);
        if (emptyIsNull && IsOnlySeparators(values))
        {
            NextNumberIn(group);
        }
        else
        {
            Add(group, values);
        }
    }

    /// <summary>Whether it is what <c>Import-Csv</c> makes of a line such as <c>,,,</c>, which is no row.</summary>
    private static bool IsOnlySeparators(object?[] values) =>
        values is ["", _, ..] && Array.TrueForAll(values, value => value is null or "");

    private static object?[] ValuesOf(DataRow row)
    {
        try
        {
            return row.ItemArray;
        }
        catch (RowNotInTableException error)
        {
            throw new ExchangeException(
                ErrorId.SourceFailed,
                "A DataRow was removed from its table, and has no values any more.",
                cause: error);
        }
    }

    private static object?[] OriginalValuesOf(DataRow row) =>
        [.. row.Table.Columns.Cast<DataColumn>().Select(column => row[column, DataRowVersion.Original])];

    /// <summary>Adds a row with its own values, but for those that added properties hide, and then those.</summary>
    private void Add(object row, RowGroup group, object?[] values)
    {
        if (addedTo?.Invoke(row) is not [_, ..] added)
        {
            Add(group, values);
            return;
        }

        _left.Add(group);
        var shape = group.Shape;
        var hidden = added.Select(property => property.Key).ToHashSet(StringComparer.OrdinalIgnoreCase);
        int[] kept = [.. Enumerable.Range(0, values.Length).Where(i => !hidden.Contains(shape.Names[i]))];
        var extended = shape with
        {
            Names = [.. kept.Select(i => shape.Names[i]), .. added.Select(property => property.Key)],
            Kinds = shape.Kinds is { } kinds ? [.. kept.Select(i => kinds[i]), .. new ValueKind?[added.Count]] : null,
        };
        Add(GroupOf(extended), [.. kept.Select(i => values[i]), .. added.Select(property => property.Value)]);
    }

    private void Add(RowGroup group, object?[] values)
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (values[i]?.GetType() == typeof(byte[]))
            {
                values[i] = ((byte[])values[i]!).Clone();
            }
        }

        group.Rows.Add((values, NextNumberIn(group)));
    }

    private long NextNumberIn(RowGroup group) =>
        ++CollectionsMarshal.GetValueRefOrAddDefault(_counts, group.Shape.TableName ?? "", out _);

    private RowGroup GroupOfRowIn(DataTable table) =>
        table == _lastTable.Table && table.Columns.Count == _lastTable.Group.Shape.Names.Length
            ? _lastTable.Group
            : GroupOf(table);

    private RowGroup GroupOf(DataTable table, bool goesByName = false)
    {
        var columns = table.Columns.Cast<DataColumn>().ToArray();
        var kinds = Array.ConvertAll(columns, column => ColumnKinds.Of(column.DataType));
        var shape = new RowShape(Array.ConvertAll(columns, column => column.ColumnName), kinds)
        {
            TableName = table.TableName is "" ? null : table.TableName,
            GoesByName = goesByName,
        };
        _lastTable = (table, GroupOf(shape));
        return _lastTable.Group;
    }

    private RowGroup GroupOf(List<string> names, bool emptyIsNull)
    {
        if (_lastRecord?.Shape.EmptyIsNull != emptyIsNull
            || !CollectionsMarshal.AsSpan(names).SequenceEqual(_lastRecord.Shape.Names))
        {
            _lastRecord = GroupOf(new RowShape([.. names]) { EmptyIsNull = emptyIsNull });
        }

        return _lastRecord;
    }

    private RowGroup GroupOf(RowShape shape) =>
        _groups.TryGetValue(shape, out var group) ? group : _groups[shape] = new RowGroup(shape);
}
