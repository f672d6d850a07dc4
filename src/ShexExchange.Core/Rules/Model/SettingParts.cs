using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>What only the language that a setting was written in can do with it.</summary>
internal interface ISettingLanguage
{
    /// <summary>
    /// Whether nodes get their shapes from their classes, as in R2RML, and not from words in the rules.
    /// </summary>
    bool TakesShapesFromClasses { get; }

    /// <summary>The same setting on the types, nullability and keys of a real database.</summary>
    SettingParts BindTo(SettingParts parts, RelationalSchema actual);
}

/// <summary>Something about a query that the database's schema does not bear out.</summary>
/// <param name="IsFatal">Whether the query cannot run at all. Otherwise the checks rest on an assumption.</param>
internal sealed record QueryDoubt(SourceLocation Location, string Message, string? Hint, bool IsFatal);

/// <summary>A setting as its readers make it and its writers take it.</summary>
/// <param name="Constructors">The declared ones.</param>
internal sealed record SettingParts(
    RelationalSchema RelationalSchema,
    ShexSchema? ShexSchema,
    IReadOnlyList<Constructor> Constructors,
    IReadOnlyList<Rule> Rules,
    Prefixes Prefixes)
{
    public required ISettingLanguage Language { get; init; }

    public string? Path { get; init; }

    /// <summary>What goes before a relative IRI from the data.</summary>
    public string? BaseIri { get; init; }

    /// <summary>The tables as the setting declared them, in the same order, if others have taken their place.</summary>
    public RelationalSchema? DeclaredSchema { get; init; }

    /// <summary>Whether some of its tables come from <c>TABLES</c>, and so are the database's own.</summary>
    public bool HasScripts { get; init; }

    /// <summary>What the database's schema does not bear out about the queries that the rules read.</summary>
    public IReadOnlyList<QueryDoubt> QueryDoubts { get; init; } = [];

    /// <summary>Whether the tables' types are unknown until there is an instance, as in R2RML with no schema.</summary>
    public bool TakesTypesFromInstance { get; init; }

    /// <summary>The constructors that some rule calls.</summary>
    public IEnumerable<Constructor> UsedConstructors =>
        Rules.SelectMany(rule => rule.Terms).SelectMany(term => term.Calls).Select(term => term.Constructor).Distinct();

    /// <summary>Each table that a rule or a lookup reads, with the columns that they name.</summary>
    public Dictionary<Table, HashSet<Column>> UsedColumns()
    {
        var used = new Dictionary<Table, HashSet<Column>>();
        foreach (var rule in Rules)
        {
            foreach (var table in rule.Body.Tables)
            {
                used.TryAdd(table, []);
            }

            foreach (var body in rule.Body.AndInner)
            {
                foreach (var variable in body == rule.Body ? rule.Variables : body.Variables)
                {
                    used.GetValueOrDefault(body.TableOf(variable))?.Add(variable.Column);
                }
            }
        }

        foreach (var lookup in UsedConstructors.Select(constructor => constructor.Lookup).OfType<Lookup>())
        {
            used.TryAdd(lookup.Table, []);
            used[lookup.Table].UnionWith(lookup.Keys.Append(lookup.Result));
        }

        return used;
    }

    /// <summary>The same rules on other tables, which match the setting's own in order, as do their columns.</summary>
    /// <param name="sameAs">
    /// Columns of the new tables that are not to be read, each with the one that takes its place.
    /// </param>
    public SettingParts WithTables(RelationalSchema replacements, IReadOnlyDictionary<Column, Column>? sameAs = null)
    {
        var substitution =
            new TableSubstitution(RelationalSchema.Tables.Zip(replacements.Tables).ToDictionary(), sameAs);
        var constructors = Constructors.ToDictionary(constructor => constructor, substitution.Apply);
        return this with
        {
            RelationalSchema = replacements,
            Constructors = [.. constructors.Values],
            Rules = [.. Rules.Select(rule => substitution.Apply(rule, constructors))],
        };
    }
}
