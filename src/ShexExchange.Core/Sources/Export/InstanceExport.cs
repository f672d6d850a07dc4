using ShexExchange.Errors;
using ShexExchange.IO;
using ShexExchange.Relational;
using ShexExchange.Runtime;

namespace ShexExchange.Sources;

/// <summary>Saves every table of an instance, with the columns and types that its source gives it.</summary>
internal sealed class InstanceExport : IDisposable
{
    private readonly OpenInstance _instance;
    private readonly Operation _operation;

    private InstanceExport(OpenInstance instance, Operation operation) =>
        (_instance, _operation) = (instance, operation);

    private (Table Table, TableFeed Feed)[] Tables => field ??= Describe();

    public static InstanceExport Open(RelationalInstance instance, Operation operation) =>
        new(instance.Open(new RelationalSchema([]), operation), operation);

    public void Dispose() => _instance.Dispose();

    public void WriteSql(Stream output, DatabaseProvider provider) => Seekably(output, stream =>
    {
        foreach (var (table, feed) in ParentsFirst())
        {
            if (table.Query is not null || table.IsView)
            {
                var kind = table.IsView ? "view" : "query";
                _operation.Warn(Wording.Printable(
                    $"{table.Name} is a {kind}, so its INSERT statements need a table of that name."));
            }

            InsertSink.Write(table, feed, stream, provider, _operation);
        }
    });

    public void WriteCsv(Stream output)
    {
        var (table, feed) = Tables is [var only]
            ? only
            : throw new ExchangeException(
                ErrorId.WriteFailed,
                $"One CSV file holds one table, but the instance has {Wording.Count(Tables.Length, "table")}. "
                    + "Give a folder's path.");
        Seekably(output, stream => CsvSink.Write(table, feed, stream, _operation));
    }

    /// <summary>No file takes its name until all are written, so a failure leaves the folder as it was.</summary>
    public void WriteCsvFolder(string folder, Overwrite overwrite)
    {
        var (tables, isNew) = (Tables, CreateFolder(folder));
        try
        {
            using var files = new OutputBatch(overwrite, _operation);
            Array.ForEach(tables, entry => files.Check(PathOf(entry.Table)));
            foreach (var (table, feed) in tables)
            {
                files.Write(PathOf(table), stream => CsvSink.Write(table, feed, stream, _operation));
            }

            files.Commit();
        }
        catch when (isNew)
        {
            RemoveIfEmpty(folder);
            throw;
        }

        string PathOf(Table table) => Path.Combine(folder, TableFileName.Of(table.QualifiedName) + ".csv");
    }

    private static bool CreateFolder(string folder)
    {
        try
        {
            return !Directory.Exists(folder) && Directory.CreateDirectory(folder).Exists;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new ExchangeException(
                ErrorId.WriteFailed,
                $"Cannot make the folder {folder}. {(File.Exists(folder) ? "It is a file." : error.Message)}",
                folder,
                error);
        }
    }

    private static void RemoveIfEmpty(string folder)
    {
        try
        {
            Directory.Delete(folder);
        }
        catch (IOException)
        {
            // Another run is using it.
        }
    }

    /// <summary>A compressed stream cannot be rewound, so its content goes through a scratch file.</summary>
    private static void Seekably(Stream output, Action<Stream> write)
    {
        if (output.CanSeek)
        {
            write(output);
            return;
        }

        using var folder = ScratchDirectory.In(null);
        using var scratch = File.Create(Path.Combine(folder.Path, "rows"), 1 << 16);
        write(scratch);
        scratch.Position = 0;
        scratch.CopyTo(output);
    }

    private (Table, TableFeed)[] Describe()
    {
        // Some file systems ignore case.
        if (_instance.Feeds.GroupBy(feed => feed.Name.ToString(), StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(feeds => feeds.Count() > 1) is { } twice)
        {
            var origins = Wording.List(twice.Select(feed => feed.Origin));
            throw new ExchangeException(
                ErrorId.SourceFailed,
                Wording.Printable($"Table {twice.Key} has several sources: {origins}. Give only one."),
                twice.Key);
        }

        _instance.Hold(_instance.Feeds, _operation);
        var tables = _instance.Feeds.Select(feed => (Table: feed.Describe(_operation), feed)).ToArray();
        return Array.Find(tables, entry => entry.Table.Columns.Count == 0).Table is { } unknown
            ? throw new ExchangeException(
                ErrorId.MissingColumn,
                Wording.Printable(
                    $"The columns of table {unknown.Name} are not known. "
                    + "Give it as an empty DataTable, or leave it out."))
            : tables;
    }

    /// <summary>An order in which foreign keys hold after each statement, as far as there is one.</summary>
    private List<(Table Table, TableFeed Feed)> ParentsFirst()
    {
        var waiting = Tables.ToDictionary(entry => entry.Table.QualifiedName);
        var order = new List<(Table, TableFeed)>();
        Array.ForEach(Tables, entry => Place(entry.Table.QualifiedName));
        return order;

        void Place(QualifiedName name)
        {
            if (waiting.Remove(name, out var entry))
            {
                foreach (var foreignKey in entry.Table.ForeignKeys)
                {
                    Place(foreignKey.Parent);
                }

                order.Add(entry);
            }
        }
    }
}
