using System.Collections;
using System.IO.Enumeration;
using System.Management.Automation;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Sources;
using ShexExchange.Sql;

namespace ShexExchange.Cmdlets;

[Cmdlet(VerbsCommon.Get, "RelationalSchema", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(RelationalSchema))]
public sealed class GetRelationalSchemaCommand : ConnectionCmdlet
{
    private readonly List<string> _paths = [];

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    [NotBlank, AllowNull, AllowEmptyString, AllowEmptyCollection]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    [NotBlank, AllowNull, AllowEmptyString, AllowEmptyCollection]
    public string[] LiteralPath { get; set; } = [];

    [Parameter(ParameterSetName = nameof(Path))]
    [Parameter(ParameterSetName = nameof(LiteralPath))]
    public DatabaseProvider? Dialect { get; set; }

    [Parameter(ParameterSetName = nameof(Path))]
    [Parameter(ParameterSetName = nameof(LiteralPath))]
    public IDictionary? Variable { get; set; }

    [Parameter]
    [SupportsWildcards]
    [NotBlank]
    [ArgumentCompleter(typeof(TableCompleter))]
    public string[]? Table { get; set; }

    private protected override void Process() => _paths.AddRange(ParameterSetName == nameof(Path)
        ? Path.SelectMany(path => ScriptFiles.InOrder(this.PathsMatching(path)))
        : LiteralPath.Select(path => this.LiteralPathOf(path)));

    /// <summary>All the paths make one schema, so it waits for the last.</summary>
    private protected override void End()
    {
        var database = DatabaseSourceOrNull();
        var variables = Variable?.Keys.Cast<object>()
            .ToDictionary(name => $"{name}", name => LanguagePrimitives.ConvertTo<string>(Variable[name]));
        var schema =
            Run(operation => database?.ReadSchema(operation) ?? DdlReader.Read(_paths, operation, Dialect, variables));
        if (Table is not null)
        {
            var chosen = Table.SelectMany(name => Choose(schema, name)).ToHashSet();
            schema = schema.With([.. schema.Tables.Where(chosen.Contains)], [.. schema.Views.Where(chosen.Contains)]);
        }

        WriteObject(schema);
    }

    /// <summary>Brackets quote a name here, so only <c>*</c> and <c>?</c> are wild.</summary>
    private static IReadOnlyList<Table> Choose(RelationalSchema schema, string text)
    {
        var name = QualifiedName.Parse(text);
        var tables = name.Resolve(schema.TablesAndViews, table => table.QualifiedName) is [_, ..] named
            ? named
            : [.. schema.TablesAndViews.Where(table => IsMatch(table.QualifiedName))];
        var known = schema.TablesAndViews.Select(table => table.QualifiedName.Last);
        return tables.Count > 0 ? tables : throw new ExchangeException(
            ErrorId.MissingTable,
            $"There is no table or view {Wording.Quote(text)}. {Wording.DidYouMean(name.Last, known)}".TrimEnd(),
            text);

        bool IsMatch(QualifiedName candidate) =>
            name.Parts.Count <= candidate.Parts.Count
            && name.Parts.Reverse()
                .Zip(candidate.Parts.Reverse())
                .All(part => FileSystemName.MatchesSimpleExpression(part.First, part.Second));
    }
}
