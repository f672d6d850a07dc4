using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Databases;
using ShexExchange.Text;

namespace ShexExchange.Tests.R2rml;

/// <summary>What rules compute is written to R2RML as SQL that gives the same graph, or is warned of.</summary>
public sealed class ComputedSqlTests
{
    private const string Tables = """
        TABLE item (id INT PRIMARY KEY, name TEXT, lang TEXT, tags TEXT, n INT, price DECIMAL(9,2), ratio FLOAT,
                    ok BOOLEAN, born DATE, made TIMESTAMP, digits TEXT, pattern TEXT)
        TABLE stock (item INT, place TEXT)
        IRI i(id) = "http://ex.org/i/{id}"
        IRI mail(a, b) = "mailto:{+a}?{b}"
        IRI raw(a) = "http://ex.org/{=a}"
        IRI type(a) = "http://ex.org/type/{a}"
        IRI place(a) = LOOKUP stock(item, place) ELSE "http://ex.org/nowhere/{a}"
        LITERAL pair(a, b) = "{a}, {b}"
        LITERAL first(a, b) = "{a}"
        LITERAL swiss(a) = "{a}-CH"

        """;

    private const string Values = """
        item AS t => { i(t.id)
          :concat CONCAT(t.name, "'\\", t.n), CONCAT(t.price, " ", t.ok, " ", t.born, " ", t.made) ;
          :trim TRIM(t.name) ; :length LENGTH(t.name) ; :replace REPLACE(t.name, t.lang, t.tags) ;
          :case UPPER(t.lang), LOWER(t.digits) ;
          :cut SUBSTRING(t.name, 2), SUBSTRING(t.name, 2, 2) ; :cutAt SUBSTRING(t.name, t.n) ;
          :cutBefore SUBSTRING(t.name, -1, 4) ; :cutFor SUBSTRING(t.name, t.id - 2, t.n) ;
          :sum t.n * t.n - -1 ; :total t.price * t.id + 0.5 ; :ratio t.ratio * 2 ;
          :parts CONCAT(YEAR(t.born), "/", MONTH(t.made), "/", DAY(t.born)) ; :day CAST(t.made AS DATE) ;
          :moment CAST(t.born AS DATETIME) ; :time CAST(t.made AS TIME) ; :rounded CAST(t.price AS DECIMAL(9,1)) ;
          :number CAST(t.digits AS INT) ; :flag CAST(t.ok AS INT) ; :truth CAST(t.digits AS BOOLEAN) ;
          :either COALESCE(t.name, t.n, "none") ; :unless NULLIF(t.n, 2) ; :wide COALESCE(t.price, t.n) ;
          :size CASE WHEN t.price >= 10 AND t.ok THEN "big" WHEN NOT t.ok OR t.n IN (1, 2) THEN "small" END ;
          :before (t.name < "a") ; :early (t.made < "2031-05-06T07:08:09.5") ; :same (t.n = t.digits) ;
          :like (t.name LIKE "a%") ; :one (t.name LIKE "_[*]%") ; :slash (t.name LIKE "%\\%") ;
          :percent (t.name LIKE "%!%%" ESCAPE "!") ; :fits (t.name LIKE t.pattern) ;
          :pair pair(t.price + 1, NOT t.ok) ; :mail mail(t.name, t.tags) ; :raw raw(t.lang) }
        """;

    private const string Rows = """
        item AS t, t.n BETWEEN 0 AND 5, t.born > "2000-01-01" => { i(t.id) :first first(t.id, NULLIF(t.n, 2)) }
        item AS t => { i(t.id) :state CASE t.lang WHEN "en" THEN :English WHEN "de" THEN i(t.n + 1) ELSE :Other END }
        item AS t, SPLIT(t.tags, ";") AS tag, SPLIT(tag, " - ") AS word => { i(t.id) :word word }
        item AS t, NOT EXISTS (stock AS s, s.item = t.id, NOT EXISTS (item AS u, u.n > s.item)),
          NOT EXISTS (item AS v, v.id = t.id, SPLIT(v.tags, ";") AS tag, tag = "b") => { i(t.id) :soldOut true }
        item AS t => { i(t.id) :place place(t.id + 1) }
        """;

    private const string Minute = "2031-05-06 07:08";

    private static readonly string[][] Items =
    [
        ["1", " a b\u00A0 ", "en", "a;;b; c - d", "2", "10.50", "0.5", "1", "2031-05-06", $"{Minute}:09.5", "1", "%"],
        ["2", "😀[*]é\\", "de", "x\"\\;y/é", "-2", "100", "1E20", "0", "1999-12-31", $"{Minute}:00", "0", "_[*%"],
        ["3", "Abe 100%@en", "en", ";", "2147483647", "-0.25", null, null, "2001-01-01", $"{Minute}:10", null, "a%"],
        ["4", "a", "fr", null, "1", null, "-3", "1", "2020-10-10", null, "1", "?"],
        ["5", null, null, "b", null, "0", null, "0", null, null, null, null],
    ];

    public static TheoryData<DatabaseProvider> Databases => TestServer.All;

    [Fact]
    public void On_files_the_mapping_gives_the_same_graph()
    {
        using var folder = new ScratchFolder();
        var lines = Items.Select(row => string.Join(',', row.Select(cell => $"\"{cell?.Replace("\"", "\"\"")}\"")));
        const string Header = "id,name,lang,tags,n,price,ratio,ok,born,made,digits,pattern";
        folder.Write("item.csv", string.Join('\n', lines.Prepend(Header)));
        folder.Write("stock.csv", "item,place\n2,urn:two\n4,urn:four");
        var setting = Setting.Parse($$"""
            {{Tables}} {{Values}} {{Rows}}
            IRI uri(a) = "tag:{%a}" item AS t => { i(t.id) :uri uri(t.name) ; :hash SHA256(t.name) }
            """);

        var warnings = AssertSameGraph(setting, setting.RelationalSchema, Chased.Folder(folder.Path));

        Assert.Contains(warnings, each => each.Contains("SHA256, SPLIT") && each.Contains("the embedded engine"));
    }

    [Fact]
    public void Numbers_from_a_text_file_are_computed_with_as_numbers_though_the_mapping_has_no_types()
    {
        using var folder = new ScratchFolder();
        folder.Write("T.csv", "a,b,day\n9,10.50,2031-05-06\n100,20,2031-05-06");
        var setting = Setting.Parse("""
            TABLE T (a INT, b DECIMAL, day DATE)
            T(a, b, day), a < b => { :s :p a * b, YEAR(day) }
            """);

        AssertSameGraph(setting, schema: null, Chased.Folder(folder.Path));
    }

    [Theory, MemberData(nameof(Databases))]
    public void On_a_database_the_mapping_gives_the_same_graph(DatabaseProvider provider)
    {
        using var server = TestServer.Create(provider, Script(provider));
        var schema = server.ReadSchema();

        // SQL Server counts an emoji as two, of which it warns.
        var rules = provider == DatabaseProvider.SqlServer ? Rows.Replace(" - ", "-") : $"{Values} {Rows}";
        AssertSameGraph(Setting.Parse(Tables + rules).WithSchema(schema), schema, new([server.Source()]));
    }

    [Theory]
    [InlineData(DatabaseProvider.Sqlite, "name TEXT COLLATE NOCASE")]
    [InlineData(DatabaseProvider.PostgreSql, "name CHAR(3)")]
    public void Within_an_expression_no_collation_or_padding_changes_a_text(DatabaseProvider provider, string column)
    {
        using var server = TestServer.Create(
            provider, $"CREATE TABLE t (id INT PRIMARY KEY, {column}); INSERT INTO t VALUES (1, 'a'), (2, 'A')");
        var schema = server.ReadSchema();
        var setting = Setting.Parse("""
            TABLE t (id INT PRIMARY KEY, name TEXT) IRI i(id) = "urn:{id}"
            t(id, name) => { i(id) :is (name = "a") ; :after (name > "B") ; :length LENGTH(name) ;
                                   :case CASE name WHEN "a" THEN :lower ELSE :other END }
            """);

        AssertSameGraph(setting.WithSchema(schema), schema, new([server.Source()]));
    }

    [Theory]
    [InlineData(null, "UPPER(t.name)", "makes ẞ of ß")]
    [InlineData(null, "CAST(t.price AS INT)", "round a number")]
    [InlineData(null, "mail(t.name, t.id)", "no control character")]
    [InlineData(null, "STRLANG(t.name, t.lang)", "RML's languageMap")]
    [InlineData(DatabaseProvider.Sqlite, "LOWER(t.name)", "only of the letters A to Z")]
    [InlineData(DatabaseProvider.Sqlite, "t.price + 1", "has no decimals")]
    [InlineData(DatabaseProvider.PostgreSql, "UPPER(t.name)", "by its locale")]
    [InlineData(DatabaseProvider.SqlServer, "LENGTH(t.name)", "as two")]
    [InlineData(DatabaseProvider.SqlServer, "(t.name < t.lang)", "spaces at the end")]
    public void What_may_differ_gets_one_warning(DatabaseProvider? provider, string term, string phrase)
    {
        var warnings = new List<string>();

        Write(provider, $"item AS t => {{ i(t.id) :p {term} ; :q {term} }}", warnings);

        Assert.StartsWith("<text>:12 ", Assert.Single(warnings, each => each.Contains(phrase)));
    }

    [Theory]
    [InlineData(null, "item AS t => { :s :p CONCAT(t.ratio, \"x\") }", "a DOUBLE as text")]
    [InlineData(DatabaseProvider.Sqlite, "item AS t => { :s :p SHA256(t.name) }", "SHA256, and SQLite")]
    [InlineData(DatabaseProvider.Sqlite, "item AS t, SPLIT(t.tags, \"n\") AS x => { :s :p x }", "SPLIT at 'n'")]
    [InlineData(DatabaseProvider.Sqlite, "item AS t, t.name LIKE t.lang ESCAPE \"!\" => { :s :p 1 }", "an ESCAPE")]
    [InlineData(DatabaseProvider.SqlServer, "item AS t, SPLIT(t.tags, \", \") AS x => { :s :p x }", "SPLIT at ', '")]
    [InlineData(DatabaseProvider.PostgreSql, "IRI u(a) = \"urn:{%a}\" item AS t => { :s :p u(t.name) }", "{%x}")]
    public void What_cannot_be_said_is_refused_by_name(DatabaseProvider? provider, string rule, string phrase) =>
        Failure.Of(ErrorId.InvalidSetting, () => Write(provider, rule, []), phrase, "<text>:12:");

    [Fact]
    public void What_is_written_for_SQL_Server_is_in_its_grammar()
    {
        var mapping = Write(DatabaseProvider.SqlServer, $"{Values} {Rows.Replace(" - ", "-")}", []);
        var queries = Mapping.Parse(mapping).RelationalSchema.Tables.Select(table => table.Query).OfType<string>();

        Assert.NotEmpty(queries);
        Assert.All(queries, query =>
        {
            new Microsoft.SqlServer.TransactSql.ScriptDom.TSql130Parser(initialQuotedIdentifiers: true)
                .Parse(new StringReader(query), out var errors);
            Assert.Empty(errors.Select(error => error.Message));
        });
    }

    [Fact]
    public void A_language_or_datatype_from_the_data_becomes_a_term_map()
    {
        using var folder = new ScratchFolder();
        folder.Write("T.csv", "id,name,lang\n1, a,en\n2,b,\n3,,de");
        var setting = Setting.Parse(Tables + """
            TABLE T (id, name, lang)
            T(id, name, lang) => { i(id) :p STRLANG(name, lang), STRDT(id, type(lang)) }
            T(id, name, lang) => { type(id) :q STRLANG(TRIM(name), lang), STRLANG("x", swiss(lang)),
              STRLANG(pair(id, name), lang), STRDT(id, raw(lang)) }
            """);

        AssertSameGraph(setting, schema: null, Chased.Folder(folder.Path));
    }

    [Fact]
    public void A_shape_that_a_branch_gives_adds_its_class_only_there()
    {
        using var folder = new ScratchFolder();
        folder.Write("T.csv", "id,kind\n1,a\n2,b\n3,c\n4,d");
        var setting = Setting.Parse("""
            TABLE T (id, kind) SHAPES { :S { :by @:C ? } :C { a [:Customer] } }
            IRI s(id) = "urn:s:{id}" AS :S IRI c(id) = "urn:c:{id}"
            T(id, kind) => { s(id) :by CASE kind WHEN "a" THEN c(id) END }
            T(id, kind) => { CASE kind WHEN "b" THEN s(id) WHEN "c" THEN s(kind) END :by c(id) }
            """);

        AssertSameGraph(setting, schema: null, Chased.Folder(folder.Path));
    }

    private static string Script(DatabaseProvider provider)
    {
        var (text, truth, moment, quote) = provider == DatabaseProvider.SqlServer
            ? ("NVARCHAR(80)", "BIT", "DATETIME2", "N'")
            : ("TEXT", "BOOLEAN", "TIMESTAMP", "'");
        var rows =
            Items.Select(row => string.Join(", ", row.Select(cell => cell is null ? "NULL" : $"{quote}{cell}'")));
        return $"""
            CREATE TABLE item (id INT PRIMARY KEY, name {text}, lang {text}, tags {text}, n INT, price DECIMAL(9,2),
              ratio FLOAT, ok {truth}, born DATE, made {moment}, digits {text}, pattern {text});
            CREATE TABLE stock (item INT, place {text});
            INSERT INTO item VALUES ({string.Join("), (", rows)});
            INSERT INTO stock VALUES (2, 'urn:two'), (4, 'urn:four');
            """;
    }

    private static string Write(DatabaseProvider? provider, string rules, List<string> warnings)
    {
        var parts = Setting.Parse(Tables + rules).Parts;
        var schema = new RelationalSchema(parts.RelationalSchema.Tables) { Dialect = provider };
        var setting = ExchangeSetting.Of(parts with { RelationalSchema = schema });
        return Mapping.Write(setting, SettingFormat.R2RML, new Operation(warnings.Add, _ => { }, default));
    }

    private static List<string> AssertSameGraph(
        ExchangeSetting setting, RelationalSchema schema, RelationalInstance data)
    {
        var warnings = new List<string>();
        var text = Mapping.Write(setting, SettingFormat.R2RML, new Operation(warnings.Add, _ => { }, default));
        var mapping = SettingFile.Read(
            SourceText.FromString(text), new SettingOptions { Tables = schema }, Operation.Unattended);
        var (expected, actual) = (new Chased(setting, data).Triples, new Chased(mapping, data).Triples);

        // No rule is idle.
        Assert.Subset(
            expected.Select(triple => triple.Split(' ')[1]).ToHashSet(),
            setting.Facts.Triples.Select(fact => setting.Prefixes.Shorten(fact.PredicateIri)).ToHashSet());
        Assert.True(
            expected.SequenceEqual(actual),
            string.Join('\n', ["Lost:", .. expected.Except(actual), "Gained:", .. actual.Except(expected)]));
        return warnings;
    }
}
