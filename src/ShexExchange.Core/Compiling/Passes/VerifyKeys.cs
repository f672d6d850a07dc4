using ShexExchange.Algebra;

namespace ShexExchange.Compiling;

/// <summary>Reads the tables, and requires what they are declared with: NOT NULL, keys and dependencies.</summary>
internal static class VerifyKeys
{
    public static IReadOnlyList<InputTable> AddTo(ProgramBuilder program, IEnumerable<Source> sources)
    {
        var tables = Define(program, sources);
        program.Require(tables.SelectMany(RequirementsOf));
        return tables;
    }

    public static IReadOnlyList<InputTable> Define(ProgramBuilder program, IEnumerable<Source> sources) =>
    [
        .. sources.Select(source =>
            new InputTable(source, program.Define(source.Table.Name, InputTable.WithCopiesMerged(source)))),
    ];

    public static IEnumerable<Requirement> RequirementsOf(InputTable table) =>
    [
        .. table.Source.Read.Where(column => column is { IsDeclaredNotNull: true, HoldsInvalidMarks: false })
            .Select(column => new NoNull(table, column)),
        .. table.Table.Dependencies.Select(dependency => new DependencyHolds(table, dependency)),
    ];
}
