using System.Text;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.IO;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Languages;

/// <summary>Writes a setting as R2RML: one triples map for each subject of each selection of rows.</summary>
internal static class R2rmlWriter
{
    public static void Write(ExchangeSetting setting, Stream output, Operation operation)
    {
        var dialect = setting.RelationalSchema.Dialect;
        var caveats = new SqlCaveats(DialectOf(dialect));
        var maps = PlainTriples.Of(setting)
            .GroupBy(each => (BodySql.Of(each.Rows.Body, caveats).Source(each.Rows.Unmatched), each.Triple.Subject))
            .ToArray();
        if (maps is [])
        {
            throw new ExchangeException(
                ErrorId.InvalidSetting,
                $"The rules of {setting} make no triple, and an R2RML mapping cannot be empty.");
        }

        WarnOfLosses(setting, operation);
        WarnOfConstants(maps.Select(map => map.First().Rows), dialect, operation);
        var prefixes = setting.Prefixes.With("rr", MappingVocabulary.R2rml);
        if (setting.Facts.Triples.FirstOrDefault(fact => fact.Object.IsAnnotated) is { Object: var annotated })
        {
            prefixes = prefixes.With("rml", MappingVocabulary.OldRml);
            operation.Warn($"{annotated.Location}  R2RML cannot take a language or a datatype from the data, so "
                + "STRLANG and STRDT are written with RML's languageMap and datatypeMap. The mapper must know those.");
        }

        using var text = new StreamWriter(output, OutputFile.Utf8, leaveOpen: true) { NewLine = "\n" };
        foreach (var (prefix, iri) in prefixes.Namespaces)
        {
            text.WriteLine($"@prefix {prefix}: <{iri}> .");
        }

        text.Write(setting.Parts.BaseIri is { } baseIri ? $"@base <{baseIri}> .\n" : "");
        var names = new UniqueNames();
        foreach (var map in maps)
        {
            operation.ThrowIfStopped();
            var (rows, constructor) = (map.First().Rows, map.Key.Subject.Constructor);
            var isDeclared = constructor.Role == ConstructorRole.Declared;
            var name = names.Take(isDeclared ? constructor.Name : rows.Body.Atoms[0].Table.QualifiedName.Last, "map");
            HeadTriple[] triples = [.. map.Select(each => each.Triple).Distinct()];
            var computes = triples.SelectMany(triple => triple.Terms).Any(TermMapText.NeedsComputing);
            var sql = new SelectionSql(rows, computes, caveats);
            text.Write($"\n<#{name}> a rr:TriplesMap ;\n{TriplesMap(sql, map.Key.Subject, triples, prefixes)} .\n");
        }

        caveats.Warn(operation);
    }

    private static MappingDialect DialectOf(DatabaseProvider? provider) => provider switch
    {
        DatabaseProvider.PostgreSql => new PostgreSqlMappingDialect(),
        DatabaseProvider.Sqlite => new SqliteMappingDialect(),
        DatabaseProvider.SqlServer => new SqlServerMappingDialect(),
        null => new EmbeddedMappingDialect(),
    };

    private static string TriplesMap(SelectionSql rows, Term subject, HeadTriple[] triples, Prefixes prefixes)
    {
        var terms = new TermMapText(rows, prefixes);
        var classes = Array.FindAll(triples, GivesClass);
        var subjectMap = new StringBuilder(terms.Body(subject, TermPosition.Subject));
        if (classes.Length > 0)
        {
            var names = classes.Select(triple => prefixes.Shorten(triple.Object.ConstantValue!));
            subjectMap.Append(" ; rr:class ").AppendJoin(", ", names);
        }

        var pairings = Array.ConvertAll([.. triples.Except(classes)], terms.Pairing);

        // The query comes last, as it selects the columns that the term maps have named.
        var table = rows.WholeTable is { Query: null } whole
            ? $"rr:tableName {RdfTerm.Literal(BodySql.NameOf(whole))}"
            : $"rr:sqlQuery {LongString(rows.Query)}";
        return $"    rr:logicalTable [ {table} ] ;\n    rr:subjectMap [ {subjectMap} ]"
            + string.Concat(pairings.Select(pairing => $" ;\n    rr:predicateObjectMap [ {pairing} ]"));
    }

    private static bool GivesClass(HeadTriple triple) =>
        triple.Graph is null
        && triple.Predicate.ConstantValue?.Value == RdfVocabulary.Type
        && triple.Object.ConstantValue?.Kind == RdfTermKind.Iri;

    private static string LongString(string sql)
    {
        var escaped = sql.Trim()
            .Replace(@"\", @"\\", StringComparison.Ordinal)
            .Replace("\"\"", "\"\\\"", StringComparison.Ordinal);
        return $"\"\"\"\n{escaped}\n\"\"\"";
    }

    /// <summary>
    /// With a known database, constants get its spelling, but SQLite has none for dates, times and UUIDs.
    /// </summary>
    private static void WarnOfConstants(
        IEnumerable<RowSelection> selections, DatabaseProvider? dialect, Operation operation)
    {
        var doubtful =
            from condition in selections.SelectMany(rows => rows.Body.AndInner).SelectMany(body => body.Conditions)
            where BodySql.IsPlain(condition)
            let constant = condition.Right as Constant
            let advice = constant is null ? null : AdviceOn(constant, dialect)
            where advice is not null
            select $"{condition.Location}  {Wording.Quote(constant.Text)} is not written alike in every database. "
                + advice;
        doubtful.Distinct().ToList().ForEach(operation.Warn);
    }

    private static string? AdviceOn(Constant constant, DatabaseProvider? dialect) => constant.Kind switch
    {
        ValueKind.Binary when dialect is null =>
            "The mapping has X'...', where SQL Server needs 0x... and PostgreSQL '\\x...'. " + SqlCaveats.NameDatabase,
        ValueKind.Text when dialect is null && BodySql.DependsOnDialect(constant) =>
            "SQL Server needs an N before its quote. " + SqlCaveats.NameDatabase,
        ValueKind.DateTime or ValueKind.DateTimeOffset or ValueKind.Uuid when MayBeSqlite(dialect) =>
            "SQLite compares it as text, so there it must be spelled as the rows have it.",
        ValueKind.Binary or ValueKind.Text or ValueKind.DateTime or ValueKind.DateTimeOffset or ValueKind.Uuid => null,
        ValueKind.Integer or ValueKind.Decimal or ValueKind.Double => null,
        ValueKind.Boolean or ValueKind.Date or ValueKind.Time => null,
    };

    private static bool MayBeSqlite(DatabaseProvider? dialect) => dialect is null or DatabaseProvider.Sqlite;

    private static void WarnOfLosses(ExchangeSetting setting, Operation operation)
    {
        if (setting.ShexSchema is not null)
        {
            operation.Warn(
                "R2RML has no shapes, so they were dropped. "
                + "A mapper that runs this mapping checks nothing, and invents no nulls for missing values.");
        }

        var converted = setting.Parts.Rules.SelectMany(rule => rule.Body.AndInner)
            .SelectMany(body => body.Conditions)
            .Where(each => each.ServerEquality is { IsReference: true } test
                && !test.Covers(test with { IsReference = false }));
        foreach (var location in converted.Select(condition => condition.Location).Distinct())
        {
            operation.Warn($"{location}  REFERENCES is written as SQL's =. These columns differ in type or collation, "
                + "so that may find other rows than the foreign key does.");
        }

        if (setting.Parts.Language is not R2rmlMapping)
        {
            operation.Warn(
                "R2RML declares no types or keys, so values take their types from the source. "
                + "To keep these, import it with -RelationalSchema.");
        }
    }
}
