using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Sql;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// A mapping as it was read. It declares no tables, so a setting keeps it, to be bound again to other ones.
/// </summary>
internal sealed record R2rmlMapping(OrderedDictionary<RdfTerm, TriplesMap> Maps, MappedShapes Shapes, Prefixes Prefixes)
    : ISettingLanguage
{
    public bool TakesShapesFromClasses => true;

    public string? Path { get; init; }

    public string? BaseIri { get; init; }

    /// <summary>The database's tables. With none, each column takes its type from the instance.</summary>
    public RelationalSchema? Tables { get; init; }

    /// <summary>The database whose rules say what a name without quotes means, where that is known.</summary>
    public DatabaseProvider? Dialect { get => field ?? Tables?.Dialect; init; }

    /// <summary>Each term map, also within another, with the rows that it reads.</summary>
    public IEnumerable<(LogicalTable Table, TermMap TermMap)> TermMaps =>
        from map in Maps.Values
        let inSubject = map.Subject.AndInner.Select(inner => (map.Table, inner))
        from use in inSubject.Concat(map.Properties.SelectMany(property => TermMapsOf(map, property)))
        select use;

    /// <summary>Each column that the mapping names, with the rows that it must be in.</summary>
    public IEnumerable<(LogicalTable Table, ColumnName Column)> ColumnUses =>
        TermMaps.SelectMany(use => use.TermMap.Columns, (use, column) => (use.Table, column));

    /// <summary>The files of whose form the mapping says something, and says it in one way.</summary>
    public IEnumerable<NamedTable> FilesWithOptions =>
        FormsOfFiles.Where(forms => forms.Length == 1).Select(forms => forms[0]);

    private IEnumerable<NamedTable> NamedTables => Maps.Values.Select(map => map.Table).OfType<NamedTable>();

    /// <summary>For each such file, one source for each form that it is given.</summary>
    private IEnumerable<NamedTable[]> FormsOfFiles => NamedTables.Where(table => table.HasOptions)
        .GroupBy(table => table.Name, (_, uses) => uses.DistinctBy(use => use.Options).ToArray());

    public void WarnOfUnappliedOptions(Operation operation)
    {
        const string Instead = "is read as if the mapping said nothing of its form. "
            + "Give the data with -Delimiter, -Encoding and -NullValue, or save it as ordinary CSV.";
        foreach (var file in NamedTables.Where(table => table.OptionsMistake is not null).DistinctBy(each => each.Name))
        {
            operation.Warn($"{file.OptionsMistake} {file.Name} {Instead}");
        }

        foreach (var forms in FormsOfFiles.Where(forms => forms.Length > 1))
        {
            var (one, other) = (forms[0].Location, forms[1].Location);
            operation.Warn(
                $"{other}  This source and the one on {one.SeenFrom(other)} read {forms[0].Name} in different ways. "
                + $"It {Instead}");
        }
    }

    /// <summary>A forgotten join condition would otherwise show only in the size of the graph.</summary>
    public void WarnOfCrossJoins(ExchangeSetting bound, Operation operation)
    {
        var unconditional = Maps.Values.SelectMany(map => map.Properties).Select(property => property.Object)
            .OfType<ReferenceMap>()
            .Where(reference => reference.Joins.Count == 0 && Maps[reference.Parent].Subject.Constant is null)
            .Select(reference => reference.Location);
        foreach (var location in unconditional.Intersect(bound.Parts.Rules.Select(rule => rule.Location)))
        {
            operation.Warn($"{location}  This join has no condition, and its parent reads other rows. "
                + "So each row is linked to every row of the parent.");
        }
    }

    /// <summary>Neither a <c>.exchange</c> file nor R2RML has a place for them.</summary>
    public void WarnOfUnwrittenOptions(Operation operation)
    {
        foreach (var file in FilesWithOptions)
        {
            operation.Warn($"{file.Location}  The dialect, encoding and words for NULL of {file.Name} are not written. "
                + "Give the data with -Delimiter, -Encoding and -NullValue, or save it as ordinary CSV.");
        }
    }

    /// <summary>With no database to ask, <c>"Code"</c> and <c>Code</c> are written as one name.</summary>
    public void WarnOfFoldedNames(Operation operation)
    {
        var tables = Maps.Values.Select(map => map.Table).OfType<NamedTable>();
        var twins = ColumnUses.Select(use => (Name: use.Column.Text, use.Column.IsExact))
            .Concat(tables.Select(table => (Name: table.Name.Last, table.IsExact)))
            .Distinct()
            .GroupBy(use => use.Name)
            .Where(uses => uses.Count() > 1 && uses.Key != AsciiNames.Fold(uses.Key));
        foreach (var name in Tables is null ? twins.Select(uses => uses.Key) : [])
        {
            operation.Warn($"The mapping has {Wording.Quote(name)} both in quotes and without, and these are written "
                + "as one name. On PostgreSQL they may be two: to keep them apart, import it with -RelationalSchema.");
        }
    }

    /// <summary>
    /// The setting as the checks see it: each query is a rule's body, if that says all that the query does.
    /// </summary>
    public ExchangeSetting Bind() => Bind(IsFaithfulAsBody);

    public SettingParts BindTo(SettingParts parts, RelationalSchema actual) =>
        (this with { Tables = actual }).PartsOf(IsFaithfulAsBody);

    /// <param name="unfolds">Whether a query that a rule's body can express is to become one.</param>
    public ExchangeSetting Bind(Func<SimpleQuery, bool> unfolds) => ExchangeSetting.Of(PartsOf(unfolds));

    private static bool IsFaithfulAsBody(SimpleQuery query) => !query.MayDropSpellings;

    private SettingParts PartsOf(Func<SimpleQuery, bool> unfolds) => Diagnostics.Gather(diagnostics =>
    {
        var tables = MappedTables.Of(this, unfolds, diagnostics);
        var constructors = new MappedConstructors(Maps.Values);
        Rule[] rules = [.. new MappedRules(this, tables, constructors, diagnostics).All()];
        var parts = new SettingParts(tables.Schema(), Shapes.Schema, constructors.Declared, rules, Prefixes)
        {
            Language = this,
            Path = Path,
            BaseIri = BaseIri,
            QueryDoubts = tables.Doubts,
            TakesTypesFromInstance = Tables is null,
        };
        return diagnostics.Count == 0 ? parts.WithDates() : throw Diagnostics.AlreadyReported();
    });

    private IEnumerable<(LogicalTable Table, TermMap TermMap)> TermMapsOf(TriplesMap map, PropertyMap property)
    {
        var reference = property.Object as ReferenceMap;
        var sides = reference?.Joins.SelectMany(join => new[] { join.Child, join.Parent }) ?? [];
        return new[] { property.Predicate, property.Object, property.Graph }.Concat(sides).OfType<TermMap>()
            .SelectMany(termMap => termMap.AndInner)
            .Select(inner =>
                (inner.Columns is [{ IsOfParent: true }, ..] ? Maps[reference!.Parent].Table : map.Table, inner));
    }
}
