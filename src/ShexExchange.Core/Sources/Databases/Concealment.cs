using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sql;

namespace ShexExchange.Sources;

/// <summary>
/// What a server may keep from a reader without a word: rows, by row-level security, and values, by a mask or by
/// encryption. The result looks whole, so only the catalog can tell.
/// </summary>
/// <param name="Tables">The tables and views that are read.</param>
/// <param name="Query">The query that reads them, unless one is read by name.</param>
internal sealed record Concealment(IReadOnlyList<Table> Tables, QueryWords? Query = null)
{
    public static Concealment None { get; } = new([]);

    /// <summary>Warns of the tables that functions have read, which no text names. Call it after reading.</summary>
    public static void ReportBehindFunctions(DatabaseSession session, Operation operation)
    {
        List<QualifiedName> tables = [];
        session.Run("read the locks of", operation, () =>
            tables.AddRange(session.Driver.FilteredBehindFunctions(session)));
        tables.ForEach(table => WarnOfHiddenRows(table, session, operation));
    }

    /// <summary>Warns of hidden rows and masked values, and fails rather than let ciphertext be exported.</summary>
    public void Report(IReadOnlyList<SourceColumn> selected, DatabaseSession session, Operation operation)
    {
        foreach (var table in Tables)
        {
            var read = table.Columns.Where(column => (column.IsMasked || column.IsEncrypted) && IsRead(column))
                .ToList();

            // A query's columns are not traced, but ciphertext comes as binary.
            var mayShowCipher = Query is null || selected.Any(column => column.Type.Kind == ValueKind.Binary);
            if (read.Find(column => column.IsEncrypted) is { } encrypted && mayShowCipher
                && !session.Driver.Decrypts(session.Connection))
            {
                var message = $"{table}.{encrypted} is Always Encrypted, so only its ciphertext can be read. Add "
                    + "`Column Encryption Setting=Enabled` to -ConnectionString, or leave the column out.";
                throw new ExchangeException(ErrorId.SourceFailed, Wording.Printable(message), table.Name);
            }

            if (table.HidesRows)
            {
                WarnOfHiddenRows(table.QualifiedName, session, operation);
            }

            if (read.FindAll(column => column.IsMasked) is [_, ..] masked)
            {
                operation.Warn(Wording.Printable(
                    $"{table} masks {Wording.List(masked.Select(column => column.ToString()))}. Unless this login has "
                    + "the UNMASK permission, what is read is the mask and not the value."));
            }
        }

        bool IsRead(Column column) =>
            Query?.MayRead(column.Name) ?? selected.Any(each => each.Name == column.Name);
    }

    private static void WarnOfHiddenRows(QualifiedName table, DatabaseSession session, Operation operation)
    {
        if (session.TablesWarnedOf.TryAdd(table, true))
        {
            operation.Warn(Wording.Printable(
                $"Row-level security may hide rows of {table} from this login. Only those that it sees are read."));
        }
    }
}
