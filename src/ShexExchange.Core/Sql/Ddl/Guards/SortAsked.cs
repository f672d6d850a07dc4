using ShexExchange.Relational;

namespace ShexExchange.Sql;

/// <summary>What a <see cref="CatalogTest"/> asks of the sort of what it looks for, or of its table.</summary>
internal sealed record SortAsked(Sorts Sorts)
{
    public const string Columns = "type xtype relkind contype constraint_type table_type";

    /// <summary>The name of which it is asked, if the test ties it to one.</summary>
    private string? Name { get; init; }

    /// <summary>Whether it comes from a catalog that is read, which may be there only to find the table.</summary>
    private bool IsOfSource { get; init; }

    public static IEnumerable<SortAsked> In(SqlCursor test)
    {
        var isOfSysobjects = test.Rest.Any(token => Is(token, "sysobjects"));
        while (!test.AtEnd)
        {
            var (previous, token, rest) = (test.Previous, test.Next(), test.Copy());
            if (token.IsOneOf("FROM JOIN") || (token.Is(",") && AtCatalog(rest)))
            {
                var catalog = rest.TryQualifiedName();
                yield return new(catalog is null ? Sorts.None : ObjectSorts.ListedIn(catalog)) { IsOfSource = true };
            }
            else if (token.Is("to_regclass") || token.Is("regclass"))
            {
                yield return new(Sorts.Relations) { IsOfSource = true };
            }
            else if (Columns.Split(' ').Any(column => Is(token, column)) && !rest.Peek().IsOneOf(", FROM"))
            {
                var sorts = ObjectSorts.CodesIn(rest)
                    .Aggregate(Sorts.None, (all, code) => all | ObjectSorts.Coded(token.Text.ToLowerInvariant(), code));

                // In the old catalog, only xtype has these codes.
                yield return new(isOfSysobjects && Is(token, "type") ? sorts & ~Sorts.Keys : sorts);
            }
            else if (token.Is("OBJECT_ID") && rest.At("(") && rest.Group().Rest is [var name, _, var code])
            {
                yield return new(ObjectSorts.Coded("type", code.Text)) { Name = QualifiedName.Parse(name.Text).Last };
            }
            else if (token.Is("OBJECTPROPERTY") && previous.Is("AND") && rest.Group().Rest is [.., var property])
            {
                yield return new(ObjectSorts.Coded("objectproperty", property.Text));
            }
        }
    }

    /// <param name="namesTable">Whether the test has the name of the subject's table.</param>
    public bool Fits(Subject subject, bool namesTable, SchemaDraft draft)
    {
        var table = Subject.Of(subject.Table);
        var mayBeOfTable = namesTable && (IsOfSource || subject.IsIndex || Name is not null);
        return Has(subject) || ((mayBeOfTable || subject.Kind == SubjectKind.Column) && Has(table));

        bool Has(Subject candidate) => (Name is null || draft.Names.Equals(Name, candidate.Name))
            && Sorts.HasFlag(ObjectSorts.Of(candidate, draft.Dialect));
    }

    private static bool Is(SqlToken token, string name) =>
        token.IsName && token.Text.Equals(name, StringComparison.OrdinalIgnoreCase);

    private static bool AtCatalog(SqlCursor source) => source.Peek().IsName
        && source.Peek().Text.ToUpperInvariant() is "INFORMATION_SCHEMA" or ['S', 'Y', 'S', ..] or ['P', 'G', '_', ..];
}
