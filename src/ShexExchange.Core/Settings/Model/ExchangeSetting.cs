using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Shex;
using ShexExchange.Text;

namespace ShexExchange.Settings;

/// <summary>A data exchange setting (Definition 1): source tables, target shapes, constructors and rules.</summary>
public sealed class ExchangeSetting
{
    private ExchangeSetting? _checked;

    /// <summary>Splits the rules into facts, and fails if the parts do not fit together.</summary>
    internal ExchangeSetting(SettingParts parts)
    {
        Parts = parts;
        Prefixes = parts.Prefixes.Over(parts.ShexSchema?.Prefixes ?? Prefixes.None).Over(Prefixes.Standard);
        Target = ShexLowering.Lower(parts.ShexSchema ?? new ShexSchema([], Prefixes), Prefixes);
        Facts = Diagnostics.Gather(diagnostics => new FactSplitter(parts, Target, diagnostics).Split());
    }

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path => Parts.Path;

    public RelationalSchema RelationalSchema => Parts.RelationalSchema;

    /// <summary>Null for a plain mapping.</summary>
    public ShexSchema? ShexSchema => Parts.ShexSchema;

    public int RuleCount => Parts.Rules.Count;

    internal SettingParts Parts { get; }

    /// <summary>The setting's prefixes, then its schema's, then the standard ones.</summary>
    internal Prefixes Prefixes { get; }

    internal TargetSchema Target { get; }

    internal Facts Facts { get; }

    /// <summary>The same setting on the types, nullability and keys of a real database.</summary>
    internal ExchangeSetting WithSchema(RelationalSchema actual) =>
        Parts.Mapping is { } mapping
            ? (mapping with { Tables = actual }).Bind()
            : new(SchemaReplacement.Apply(Parts, actual));

    /// <summary>
    /// The setting as the checks take it. Where scripts define its tables, a query on them has the keys that it can be
    /// shown to have, as under <see cref="WithSchema"/>.
    /// </summary>
    internal ExchangeSetting AsChecked() => _checked ??=
        Parts is { HasScripts: true, DeclaredSchema: null }
            && RelationalSchema.Tables.Any(table => table.Query is not null)
            ? WithSchema(RelationalSchema.With([.. RelationalSchema.Tables.Where(table => table.Query is null)]))
            : this;

    public override string ToString() => Path ?? "<setting>";
}

/// <summary>A setting as its readers make it and its writers take it.</summary>
/// <param name="Constructors">The declared ones.</param>
internal sealed record SettingParts(
    RelationalSchema RelationalSchema, ShexSchema? ShexSchema, IReadOnlyList<Constructor> Constructors, IReadOnlyList<Rule> Rules, Prefixes Prefixes)
{
    public string? Path { get; init; }

    /// <summary>What goes before a relative IRI from the data.</summary>
    public string? BaseIri { get; init; }

    /// <summary>The tables as the setting declared them, where others have taken their place. They are in the same order.</summary>
    public RelationalSchema? DeclaredSchema { get; init; }

    /// <summary>Whether some of its tables come from <c>TABLES</c>, and so are the database's own.</summary>
    public bool HasScripts { get; init; }

    /// <summary>What the database's schema does not bear out about the queries that the rules read.</summary>
    public IReadOnlyList<QueryDoubt> QueryDoubts { get; init; } = [];

    /// <summary>Whether the tables' types are unknown until there is an instance, as in R2RML with no schema.</summary>
    public bool TakesTypesFromInstance { get; init; }

    /// <summary>The R2RML that it was read from, if any.</summary>
    public R2rmlMapping? Mapping { get; init; }

    /// <summary>The constructors that some rule calls.</summary>
    public IEnumerable<Constructor> UsedConstructors => Rules.SelectMany(rule => rule.Terms).Select(term => term.Constructor).Distinct();

    /// <summary>Each table that a rule or a lookup reads, with the columns that they name.</summary>
    public Dictionary<Table, HashSet<Column>> UsedColumns()
    {
        var lookups = UsedConstructors.Select(constructor => constructor.Lookup).OfType<Lookup>().ToArray();
        var used = Rules.SelectMany(rule => rule.Body.Atoms).Select(atom => atom.Table).Concat(lookups.Select(lookup => lookup.Table))
            .Distinct().ToDictionary(table => table, _ => new HashSet<Column>());
        foreach (var rule in Rules)
        {
            foreach (var variable in rule.Variables)
            {
                used[rule.Body.TableOf(variable)].Add(variable.Column);
            }
        }

        foreach (var lookup in lookups)
        {
            used[lookup.Table].UnionWith(lookup.Keys.Append(lookup.Result));
        }

        return used;
    }
}
