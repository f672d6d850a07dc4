using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Sql;
using ShexExchange.Tests.Databases;

namespace ShexExchange.Tests.Settings;

/// <summary>What is inferred of queries, held against real engines. A null provider stands for DuckDB.</summary>
public sealed class QueryPropertyTests
{
    private const int Instances = 3;

    private static readonly int Count =
        int.TryParse(Environment.GetEnvironmentVariable("SHEXEXCHANGE_QUERIES"), out var asked) ? asked : 50;

    [Theory]
    [InlineData(DatabaseProvider.PostgreSql)]
    [InlineData(DatabaseProvider.Sqlite)]
    [InlineData(null)]
    public void Each_key_dependency_and_NOT_NULL_holds_on_random_rows(DatabaseProvider? provider)
    {
        using var engine = QueryEngine.Of(provider);
        var random = new RandomQuery(new Random(1), provider);
        engine.Run(random.Schema());
        var database = Schemas.Read(random.Schema(), [], provider);
        var (refused, tested) = (0, 0);
        foreach (var batch in Enumerable.Range(0, Count).Select(_ => random.Query()).Chunk(50))
        {
            var results = Array.ConvertAll(batch, sql =>
                QueryResult.Of(new Table(new QualifiedName("Q"), []) { Query = sql }, database).WithKeys());
            foreach (var script in Enumerable.Range(0, Instances).Select(_ => random.Rows()))
            {
                engine.Run(script);
                foreach (var result in results)
                {
                    var rows = engine.TryRows(result.Query);
                    refused += rows is null ? 1 : 0;
                    tested += rows is { Count: > 1 } && result.Dependencies.Count > 0 ? 1 : 0;
                    var broken = string.Join(", ", Broken(result, rows ?? []));
                    Assert.True(broken.Length == 0, $"{broken} does not hold of\n{result.Query}\nafter\n{script}");
                }
            }
        }

        Assert.InRange(refused, 0, Count * Instances / 4);
        Assert.InRange(tested, Count * Instances / 4, Count * Instances);
    }

    /// <summary>Each query gives the name and the kind of every function that the engine has.</summary>
    [Theory]
    [InlineData(DatabaseProvider.PostgreSql, """
        SELECT proname::text, CASE WHEN proretset THEN 'MayGiveRows' WHEN prokind = 'a' THEN 'Aggregate'
          WHEN provolatile = 'v' THEN 'Volatile' ELSE 'Deterministic' END FROM pg_proc
        """)]
    [InlineData(DatabaseProvider.Sqlite, """
        SELECT name, CASE WHEN type <> 's' THEN 'Aggregate'
          WHEN flags & 2048 OR name LIKE 'current%' THEN 'Deterministic' ELSE 'Volatile' END
        FROM pragma_function_list WHERE type <> 's' OR name NOT IN ('min', 'max')
        """)]
    [InlineData(null, """
        SELECT function_name, CASE WHEN body LIKE '%unnest(%' THEN 'MayGiveRows'
          WHEN function_type = 'aggregate' OR body LIKE '%string_agg(%' THEN 'Aggregate'
          WHEN stability = 'VOLATILE' THEN 'Volatile' ELSE 'Deterministic' END
        FROM (SELECT *, if(macro_definition LIKE '(SELECT%', '', macro_definition) AS body FROM duckdb_functions())
        WHERE function_type IN ('scalar', 'aggregate', 'macro')
        """)]
    public void No_function_is_taken_for_better_than_its_engine_says(DatabaseProvider? provider, string catalog)
    {
        using var engine = QueryEngine.Of(provider);
        var real = engine.TryRows(catalog)
            .Select(row => (Name: row[0].ToUpperInvariant(), Kind: Enum.Parse<FunctionKind>(row[1])));

        // Over files, a query in any dialect runs on DuckDB, and one in no stated dialect may run anywhere.
        DatabaseProvider?[] dialects =
            provider is null ? [null, .. Enum.GetValues<DatabaseProvider>()] : [null, provider];
        var wrong =
            from function in real.Distinct()
            from dialect in dialects
            let taken = SourceDialect.Of(dialect).Functions.KindOf(function.Name, isQualified: false)
            where !Covers(taken, function.Kind)
            select $"{function} is {taken} in {dialect}";

        Assert.Empty(wrong.ToArray());
    }

    private static bool Covers(FunctionKind taken, FunctionKind real) => taken switch
    {
        FunctionKind.Deterministic or FunctionKind.Aggregate => real == taken,
        FunctionKind.Volatile => real is FunctionKind.Volatile or FunctionKind.Deterministic,
        FunctionKind.Unknown => real != FunctionKind.MayGiveRows,
        FunctionKind.MayGiveRows => true,
    };

    private static IEnumerable<string> Broken(Table result, List<string[]> rows) =>
    [
        .. from column in result.Columns
           where !column.IsNullable && rows.Exists(row => row[column.Index] is null)
           select $"{column} NOT NULL",
        .. from dependency in result.Dependencies
           where rows.Where(row => dependency.Left.All(column => row[column.Index] is not null))
               .GroupBy(row => Cells(row, dependency.Left), row => Cells(row, dependency.Right))
               .Any(alike => alike.Distinct().Count() > 1)
           select dependency.ToString(),
    ];

    private static string Cells(string[] row, IEnumerable<Column> columns) =>
        string.Join('|', columns.Select(column => row[column.Index] ?? "∅"));
}
