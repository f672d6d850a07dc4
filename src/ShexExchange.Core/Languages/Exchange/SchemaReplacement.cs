using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Gives a setting's tables the types, nullability and keys of a real database. Names, the order of columns and a
/// table's <c>DEPENDENCY</c> stay as declared. What the database lacks is a mistake if a rule reads it, and otherwise
/// guarantees nothing.
/// </summary>
internal sealed class SchemaReplacement : ISettingLanguage
{
    public bool TakesShapesFromClasses => false;

    public SettingParts BindTo(SettingParts parts, RelationalSchema actual) => Diagnostics.Gather(diagnostics =>
    {
        var used = parts.UsedColumns();
        var matches = parts.RelationalSchema.Tables.Where(table => table.Query is null)
            .ToDictionary(table => table, table => Match(table, actual, used.GetValueOrDefault(table), diagnostics));
        var replaced = matches.Keys.ToDictionary(table => table, table => Replace(table, matches));
        var inputs = WithDeclaredDependencies(actual, matches);
        var doubts = new List<QueryDoubt>();
        foreach (var table in parts.RelationalSchema.Tables.Where(table => table.Query is not null))
        {
            var query = used.TryGetValue(table, out var read)
                ? DeclaredQuery.Of(table, read, inputs, diagnostics)
                : null;
            replaced[table] = query?.Proven ?? table;
            doubts.AddRange(query?.Doubts ?? []);
        }

        return parts.WithTables(actual.With([.. parts.RelationalSchema.Tables.Select(table => replaced[table])])) with
        {
            DeclaredSchema = parts.DeclaredSchema ?? parts.RelationalSchema,
            QueryDoubts = doubts,
            TakesTypesFromInstance = false,
        };
    });

    private static Table? Match(Table declared, RelationalSchema actual, HashSet<Column>? used, Diagnostics diagnostics)
    {
        var candidates = actual.Resolve(declared.QualifiedName);
        if (candidates is not [var match])
        {
            if (used is not null)
            {
                var hint = candidates.Count > 1
                    ? $"Qualify it: {Wording.List(candidates.Select(table => table.Name), "or")}."
                    : Wording.DidYouMean(
                        declared.QualifiedName.Last, actual.TablesAndViews.Select(table => table.QualifiedName.Last));
                diagnostics.Add(
                    ErrorId.MissingTable,
                    declared.Location,
                    $"The database has {(candidates.Count > 1 ? "more than one" : "no")} table {declared}.",
                    hint);
            }

            return null;
        }

        var stored = used?.Where(column => !column.ColumnType.IsRowLabel) ?? [];
        foreach (var column in stored.Where(column => match.FindColumn(column.Name) is null))
        {
            var hint = Wording.DidYouMean(column.Name, match.Columns.Select(each => each.Name));
            diagnostics.Add(
                ErrorId.MissingColumn,
                declared.Location,
                $"The rules read {declared}.{column}, but in the database {match} has no such column.",
                hint);
        }

        return match;
    }

    private static Table Replace(Table declared, Dictionary<Table, Table?> matches)
    {
        var actual = matches[declared];
        var counterparts = declared.Columns.Select(column => actual?.FindColumn(column.Name)).ToList();
        Column[] columns =
        [
            .. declared.Columns.Zip(counterparts, (own, real) =>
                new Column(own.Index, own.Name, TypeOf(own, real), real?.IsNullable ?? !own.ColumnType.IsRowLabel)),
        ];

        // A constraint that takes in an undeclared column says nothing of the declared ones.
        Column[]? Declared(IReadOnlyList<Column> real) =>
            real.All(counterparts.Contains) ? [.. real.Select(column => columns[counterparts.IndexOf(column)])] : null;

        var keys = actual?.Keys.Select(key => Declared(key.Columns) is { } own ? key.Over(own) : null);
        var labels = columns.Where(column => column.ColumnType.IsRowLabel);
        var foreignKeys = actual?.ForeignKeys
            .Select(key => Declared(key.Columns) is { } own ? Redirect(key, own, matches) : null);
        var dependencies = declared.WithColumns(columns).Dependencies.Where(dependency => dependency.Key is null);
        return new Table(
            declared.QualifiedName,
            columns,
            [.. keys?.OfType<Key>() ?? [], .. labels.Select(label => new Key([label], isPrimary: false))],
            [.. foreignKeys?.OfType<ForeignKey>() ?? []],
            [.. dependencies])
        {
            Location = declared.Location,
            IsView = actual?.IsView ?? false,
            IgnoredConstraints = actual?.IgnoredConstraints ?? [],
        };
    }

    private static ColumnType TypeOf(Column declared, Column? actual) =>
        actual?.ColumnType.OrElse(declared.ColumnType) ?? declared.ColumnType;

    /// <summary>
    /// A foreign key of the database, in the setting's names. Null if the setting does not declare what it refers to.
    /// </summary>
    private static ForeignKey? Redirect(ForeignKey key, Column[] columns, Dictionary<Table, Table?> matches)
    {
        var parent = matches.FirstOrDefault(match => key.Parent.Equals(match.Value?.QualifiedName)).Key;
        var referenced =
            key.ReferencedColumns.Select(name => parent?.FindColumn(name)?.Name).OfType<string>().ToArray();
        return referenced.Length == columns.Length ? new ForeignKey(columns, parent!.QualifiedName, referenced) : null;
    }

    /// <summary>
    /// No database holds a <c>DEPENDENCY</c>, so those that the setting declares are added for its queries.
    /// </summary>
    private static RelationalSchema WithDeclaredDependencies(RelationalSchema actual, Dictionary<Table, Table?> matches)
    {
        var declared = (
            from match in matches
            where match.Value is not null
            from dependency in match.Key.Dependencies
            where dependency.Key is null
            select (Actual: match.Value, dependency)).ToLookup(entry => entry.Actual, entry => entry.dependency);
        return declared.Count == 0
            ? actual
            : actual.With([.. actual.Tables.Select(Add)], [.. actual.Views.Select(Add)]);

        Table Add(Table table)
        {
            var dependencies =
                from each in declared[table]
                where each.Left.All(column => table.FindColumn(column.Name) is not null)
                select new FunctionalDependency(Own(each.Left), Own(each.Right));
            return new Table(table.QualifiedName, table.Columns, table.Keys, table.ForeignKeys, [.. dependencies])
            {
                MayHaveMoreColumns = table.MayHaveMoreColumns,
            };

            Column[] Own(IEnumerable<Column> columns) =>
                [.. columns.Select(each => table.FindColumn(each.Name)).OfType<Column>()];
        }
    }
}
