using System.Text.RegularExpressions;
using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>
/// What a script means by a collation's name. In PostgreSQL that depends on those that it has defined.
/// </summary>
internal sealed partial class ScriptCollations(SchemaDraft draft)
{
    private readonly Dictionary<QualifiedName, bool> _isExact = [];

    /// <summary>Those that PostgreSQL comes with or takes from the system, which are all deterministic.</summary>
    [GeneratedRegex(@"^(default|C|C\.(?i:utf-?8)|POSIX|ucs_basic|unicode|pg_c_utf8|pg_unicode_fast"
        + @"|.+-x-icu|[a-z]{2,3}_[A-Z]{2}([.@].+)?)$")]
    private static partial Regex BuiltIn { get; }

    public Collation Find(QualifiedName name) => draft.Dialect.Provider switch
    {
        DatabaseProvider.SqlServer => Collation.OfSqlServer(name.Last),
        DatabaseProvider.PostgreSql when Defined(name) is { } full => new(SchemaDraft.ShortName(full), _isExact[full]),
        DatabaseProvider.PostgreSql => new(SchemaDraft.ShortName(name), IsBuiltIn(name)),
        DatabaseProvider.Sqlite or null => Collation.OfSqlite(name.Last),
    };

    /// <param name="definition">What follows <c>CREATE COLLATION</c>.</param>
    public void Create(SqlCursor definition)
    {
        var ifAbsent = definition.Accept("IF NOT EXISTS");
        var name = draft.Qualify(definition.QualifiedName());
        var isExact = definition.Accept("FROM")
            ? Find(definition.QualifiedName()).IsExact
            : definition.Group().Items().TrueForAll(IsDeterministic);
        _isExact[name] = isExact && (!ifAbsent || _isExact.GetValueOrDefault(name, true));
    }

    /// <summary>Takes one that is dropped, renamed or moved. Its name may then come to mean any other.</summary>
    public void Forget(QualifiedName name) => _isExact.Remove(Defined(name) ?? name);

    private static bool IsBuiltIn(QualifiedName name) =>
        name.Parts is [_] or ["pg_catalog", _] && BuiltIn.IsMatch(name.Last);

    private static bool IsDeterministic(SqlCursor option) =>
        !option.Name().Equals("deterministic", StringComparison.Ordinal)
        || option.AtEnd
        || option.Rest[^1].Text.ToUpperInvariant() is "TRUE" or "ON" or "1";

    private QualifiedName? Defined(QualifiedName name) => name.Parts.Count > 1
        ? _isExact.ContainsKey(name) ? name : null
        : draft.SearchPath.Select(schema => new QualifiedName(schema, name.Last)).FirstOrDefault(_isExact.ContainsKey);
}
