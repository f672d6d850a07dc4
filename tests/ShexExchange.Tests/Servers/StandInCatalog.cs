using System.Text.RegularExpressions;

namespace ShexExchange.Tests.Servers;

/// <summary>
/// What the stand-in answers to the queries of the catalog. Facts are given as objects whose properties are named as
/// the queries' columns are: <c>new { is_masked = 1 }</c>.
/// </summary>
public sealed class StandInCatalog
{
    private readonly List<Dictionary<string, string>> _columns = [];
    private readonly List<Dictionary<string, string>> _constraints = [];

    /// <summary>What the server says of itself.</summary>
    public Dictionary<string, string> Server { get; } = Row(
        new { default_schema = "dbo", ignores_case = 1, edition = 3, has_policies = 1, shows_dependencies = 1 },
        new { has_synonyms = 1 });

    /// <summary>The columns of <c>sys.columns</c> and <c>sys.tables</c> that not every version has.</summary>
    public List<string> NewerColumns { get; } =
        ["is_masked", "encryption_type", "is_hidden", "graph_type", "temporal_type", "ledger_type"];

    /// <summary>The tables that a policy filters.</summary>
    public List<string> Filtered { get; } = [];

    public List<string> Synonyms { get; } = [];

    public List<(string View, string Source)> Reads { get; } = [];

    /// <param name="table">In <c>dbo</c>, unless it is like <c>Sales.P</c>.</param>
    public void AddTable(string table, IEnumerable<(string Name, string Type)> columns)
    {
        _columns.RemoveAll(row => row["object_id"] == table);
        _columns.AddRange(columns.Select(column => Row(NameOf(table), new
        {
            object_id = table,
            kind = "Table",
            column_name = column.Name,
            type_name = column.Type,
            collation_name = Regex.IsMatch(column.Type, "char|text") ? "SQL_Latin1_General_CP1_CI_AS" : null,
        })));
    }

    /// <param name="column">Null for what is true of the table, such as <c>is_internal</c>.</param>
    public void Describe(string table, string column, object facts)
    {
        var rows = _columns.Where(row => row["object_id"] == table && (column is null || column == row["column_name"]));
        foreach (var row in rows)
        {
            Row(facts).ToList().ForEach(fact => row[fact.Key] = fact.Value);
        }
    }

    /// <param name="facts">Such as its <c>flaw</c> or its <c>index_filter</c>, or <c>kind = "PrimaryKey"</c>.</param>
    public void AddKey(string table, string column, object facts = null) => _constraints.Add(
        Row(NameOf(table), new { kind = "Unique", constraint_name = _constraints.Count, column_name = column }, facts));

    public void AddForeignKey(string table, string column, string parent, string parentColumn, string flaw = null) =>
        AddKey(table, column, new
        {
            kind = "ForeignKey",
            flaw,
            parent_schema = Split(parent)[0],
            parent_name = Split(parent)[1],
            parent_column = parentColumn,
        });

    /// <summary>Null if it is no query of the catalog.</summary>
    public byte[] Answer(string sql) => Regex.Match(sql, @"FROM sys\.\w+|^SELECT SCHEMA_NAME").Value switch
    {
        "SELECT SCHEMA_NAME" => Result([Server]),
        "FROM sys.columns" => Result([], NewerColumns),
        "FROM sys.security_predicates" => Result([.. Filtered.Select(table => Row(new { object_id = table }))]),
        "FROM sys.sql_expression_dependencies" =>
            Result([.. Reads.Select(read => Row(new { view_id = read.View, source_id = read.Source }))]),
        "FROM sys.synonyms" => Result([.. Synonyms.Select(synonym => Row(NameOf(synonym)))]),
        "FROM sys.objects" => Result(_columns),
        "FROM sys.indexes" => Result(_constraints.FindAll(row => row["kind"] != "ForeignKey")),
        "FROM sys.foreign_keys" => Result(_constraints.FindAll(row => row["kind"] == "ForeignKey")),
        _ => null,
    };

    private static string[] Split(string table) => table.Contains('.') ? table.Split('.', 2) : ["dbo", table];

    private static object NameOf(string table) => new { table_schema = Split(table)[0], table_name = Split(table)[1] };

    private static Dictionary<string, string> Row(params object[] facts) => facts.OfType<object>()
        .SelectMany(group => group.GetType().GetProperties().Select(fact => (fact.Name, Value: fact.GetValue(group))))
        .GroupBy(fact => fact.Name)
        .ToDictionary(fact => fact.Key, fact => fact.Last().Value?.ToString());

    private static byte[] Result(List<Dictionary<string, string>> rows, IEnumerable<string> columns = null)
    {
        string[] names = [.. (columns ?? rows.SelectMany(row => row.Keys)).Append("name").Distinct()];
        var cells = rows.Select(row => Array.ConvertAll(names, row.GetValueOrDefault));
        return [.. TdsTokens.Result([.. names.Select(name => (name, "nvarchar"))], cells), .. TdsTokens.Done()];
    }
}
