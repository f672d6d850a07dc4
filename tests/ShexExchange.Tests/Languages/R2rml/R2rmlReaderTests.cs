using ShexExchange.Analysis;
using ShexExchange.Errors;
using ShexExchange.Languages;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Runtime;
using ShexExchange.Tests.Chase;
using ShexExchange.Tests.Rdf;

namespace ShexExchange.Tests.R2rml;

public sealed class R2rmlReaderTests
{
    private const string Tables =
        "TABLE Person (id INT PRIMARY KEY, name TEXT, boss INT) TABLE Email (person INT, email TEXT)";
    private const string Shapes =
        ":P { a [:Person] ; :name LITERAL ? ; :boss @:P ? ; :email LITERAL ? } :Robot { a [:Robot] }";

    private const string People = """
        <#People> rr:logicalTable [ rr:tableName "dbo.[Person]" ] ;
          rr:subjectMap [ rr:template "person/{id}" ; rr:class :Person ] ;
          rr:predicateObjectMap [ rr:predicate :name ; rr:objectMap [ rr:column "NAME" ] ] ,
            [ rr:predicate :boss ; rr:objectMap [ rr:template "person/{\"boss\"}" ] ] .
        """;

    private const string Emails = """

        <#Emails> rr:logicalTable [ rr:tableName "Email" ] ; rr:subjectMap [ rr:template "person/{person}" ] ;
          rr:predicateObjectMap [ rr:predicate :email ;
            rr:objectMap [ rr:column "email" ] ] .
        """;

    private const string CurrentRml = """
        <#A> rml:logicalSource [ rml:referenceFormulation rml:CSV ;
            rml:source [ rml:root rml:MappingDirectory ; rml:path "in/T.v1.csv.gz" ] ] ;
          rml:baseIRI <http://b/> ; rml:subjectMap [ rml:reference "id" ; rml:graphMap [ rml:template "g{id}" ] ] ;
          rml:predicateObjectMap [ rml:predicateMap [ rml:template "http://e/{[p]}" ] ; rml:graph rml:defaultGraph ;
            rml:objectMap [ rml:template "\\{{id}\\}" ; rml:languageMap [ rml:constant "en-GB" ] ] ] ,
          [ rml:predicate <http://e/first> ; rml:objectMap [ rml:parentTriplesMap <#B> ;
            rml:joinCondition [ rml:childMap [ rml:constant "1" ] ; rml:parentMap [ rml:reference "id" ] ] ] ] .
        <#B> rml:logicalSource [ rml:referenceFormulation rml:SQL2008Query ; rml:iterator "SELECT 1 AS id" ] ;
          rml:subjectMap [ rml:reference "id" ; rml:termType rml:BlankNode ] .
        """;

    [Fact]
    public void Current_rml_is_read_and_its_file_matched_by_name()
    {
        using var folder = new ScratchFolder();
        folder.Write("T.v1.csv", "id,[p]\n7,a b\n");

        Graphs.AssertSame(
            Graphs.Of(
                "<http://b/7> :a%20b '{7}'@en-GB . <http://b/g7> { <http://b/7> :a%20b '{7}'@en-GB ; :first [] }"),
            new Chased(Mapping.Parse(CurrentRml), Chased.Folder(folder.Path)).Graph);
    }

    [Fact]
    public void With_no_schema_a_column_has_the_type_of_its_source_and_a_query_sees_every_column()
    {
        var person = Setting.Parse(Tables).RelationalSchema.Tables[0];
        var setting = Mapping.Parse("""
            <#A> old:logicalSource [ old:source <#db> ; rr:tableName "person" ] ; rr:subject :s ;
              rr:predicateObjectMap [ rr:predicate :id ; rr:objectMap [ old:reference "id" ] ] .
            <#B> old:logicalSource [ old:source <#db> ; rr:tableName "person" ;
                old:query "SELECT boss + 1 AS n FROM person" ] ; rr:subject :s ;
              rr:predicateObjectMap [ rr:predicate :n ; rr:objectMap [ old:reference "n" ] ] .
            """);

        Graphs.AssertSame(
            Graphs.Of($"PREFIX : <{Setting.Ns}> :s :id 1 ; :n 3 ."),
            new Chased(setting, RelationalInstance.Of([new TableRows(person, [["1", "x", "2"]])])).Graph);
    }

    [Theory]
    [InlineData(null)]
    [InlineData("TABLE T (born DATETIME)")]
    public void A_timestamp_under_xsd_date_is_a_date_if_it_is_at_midnight(string? tables)
    {
        var setting = Mapping.Parse(
            "<#A> rr:logicalTable [ rr:tableName 'T' ] ; rr:subject :s ; "
            + "rr:predicateObjectMap [ rr:predicate :p ; rr:objectMap [ rr:column 'born' ; rr:datatype xsd:date ] ] .",
            tables);

        Assert.Equal("2031-05-06", Run("2031-05-06T00:00:00").Quads.Single()[2].Value);
        Failure.Of(ErrorId.InvalidValue, () => Run("2031-05-06T07:00:00"), "born");

        Chased Run(string value) =>
            new(
                setting,
                RelationalInstance.Of(
                    [new TableRows(Setting.Parse("TABLE T (born DATETIME)").RelationalSchema.Tables[0], [[value]])]));
    }

    [Fact]
    public void Equal_templates_are_one_constructor_and_a_finding_points_to_its_object_map()
    {
        var warnings = new List<string>();
        var setting = Mapping.Parse(People + Emails, Tables, Shapes, new Operation(warnings.Add, _ => { }, default));
        var finding = StaticCheck.KeyCovered.Report(setting, Operation.Unattended).Findings
            .Single(each => each.Severity == FindingSeverity.Error);

        Assert.Equal("People", Assert.Single(setting.Parts.Constructors).Name);
        Assert.Equal((":email", 7), (finding.Predicate, finding.Location.Line));
        Failure.Of(ErrorId.NoSolution, () => _ = new Chased(setting, finding.Witness), "<text>:7");
        Assert.Contains("reaches :Robot", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_schema_given_later_brings_its_keys()
    {
        var setting = Mapping.Parse(People, shapes: Shapes);

        Assert.False(StaticCheck.KeyCovered.Passes(setting, Operation.Unattended));
        Assert.True(StaticCheck.KeyCovered.Passes(
            setting.WithSchema(Setting.Parse(Tables).RelationalSchema), Operation.Unattended));
    }

    [Theory]
    [InlineData("Emails", ":P")]
    [InlineData("<#Emails>", "P")]
    [InlineData(Setting.Ns + "#Emails", $"<{Setting.Ns}P>")]
    public void Shape_for_names_a_map_in_any_usual_way(string key, string shape)
    {
        Assert.False(
            StaticCheck.FullyTyped.Passes(Mapping.Parse(People + Emails, Tables, Shapes), Operation.Unattended));
        Assert.True(StaticCheck.FullyTyped.Passes(
            Mapping.Parse(People + Emails, Tables, Shapes, null, (key, shape)), Operation.Unattended));
    }

    [Fact]
    public void A_class_that_fits_two_shapes_needs_a_choice()
    {
        const string Two = Shapes + " :Q { a [:Robot :Person] }";

        Failure.Of(ErrorId.InvalidSetting, () => Mapping.Parse(People, Tables, Two), ":P and :Q", "-ShapeFor");
        Assert.Equal(
            ":Q", Assert.Single(Mapping.Parse(People, Tables, Two, null, (":Person", ":Q")).Facts.Shapes).Shape.Name);
        Failure.Of(
            ErrorId.InvalidSetting,
            () => Mapping.Parse(People, Tables, Two, null, ("Poeple", ":Q")),
            "Did you mean `People`?");
    }

    [Theory]
    [InlineData("rr:column \"NAME\"", "rr:colum \"NAME\"", 3, "Did you mean `column`?")]
    [InlineData("rr:column \"NAME\"", "rml:functionExecution []", 3, "needs a `function`")]
    [InlineData("rr:column \"NAME\"", "<http://semweb.mmlab.be/ns/fnml#functionValue> []", 3, "fno:executes")]
    [InlineData("rr:column \"NAME\"", "rr:column 'name' ; rml:languageMap []", 3, "This language map needs")]
    [InlineData("rr:column \"NAME\"", "rr:column 'name' ; rr:template 'x'", 3, "cannot stand together")]
    [InlineData("rr:column \"NAME\"", "rr:column 'name' ; rr:language 'en' ; rr:datatype xsd:int", 3, "both")]
    [InlineData("rr:column \"NAME\"", "rr:template '{name'", 3, "no partner")]
    [InlineData("rr:column \"NAME\"", "rr:template '{name} {id}'", 3, "%20")]
    [InlineData("rr:column \"NAME\"", "rr:parentTriplesMap <#Emials>", 3, "Did you mean `Emails`?")]
    [InlineData("rr:column \"NAME\"", "rr:parentTriplesMap <#Emails>", 3, "join condition")]
    [
        InlineData(
            "rr:tableName \"Email\"",
            "old:source 'a.json' ; old:referenceFormulation <http://semweb.mmlab.be/ns/ql#JSONPath>",
            5,
            "JSON sources"),
    ]
    [InlineData("rr:tableName \"Email\"", "rml:source [ rml:path 'a.xml' ]", 5, "XML sources")]
    public void What_cannot_be_run_is_refused_by_name_on_its_line(string good, string bad, int line, string phrase) =>
        Failure.Of(
            ErrorId.InvalidSetting,
            () => Mapping.Parse((People + Emails).Replace(good, bad, StringComparison.Ordinal)),
            $"<text>:{line}:",
            phrase);

    [Fact]
    public void Names_that_the_database_lacks_are_all_reported() =>
        Failure.Of(
            ErrorId.MissingTable,
            () => Mapping.Parse(People + Emails, "TABLE Person (id, names, boss) TABLE Emails (email)"),
            "<text>:3:",
            "Did you mean `names`?",
            "<text>:5:",
            "Did you mean `Emails`?");

    [Fact]
    public void Two_files_of_one_name_are_not_merged() =>
        Failure.Of(
            ErrorId.InvalidSetting,
            () => Mapping.Parse(
                "<#A> old:logicalSource [ old:source 'a/T.csv' ] ; rr:subject :s . "
                + "<#B> old:logicalSource [ old:source 'b/T.csv' ] ; rr:subject :s ."),
            "both called T");

    [Theory]
    [InlineData("<#db> :password 'hunter2' 'hunter2' .")]
    [InlineData("<#A> old:logicalSource [ old:source [ :password 'hunter2' ] ] ; rr:subject :s .")]
    public void A_password_in_a_source_reaches_no_error(string line)
    {
        var error = Assert.Throws<ExchangeException>(() => Mapping.Parse(People + "\n" + line));

        Assert.Contains("<text>:5:", error.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("hunter2", error + string.Concat((object[])error.Details), StringComparison.Ordinal);
    }

    [Fact]
    public void A_damaged_mapping_is_read_or_refused()
    {
        const string Query =
            "rr:sqlQuery \"SELECT e.*, p.name || 'x' AS n FROM Email e "
            + "JOIN Person AS p ON (p.id = e.person AND boss <> -1) WHERE name IS NULL\"";
        var options = new SettingOptions
        {
            Tables = Setting.Parse(Tables).RelationalSchema,
            Shapes = Setting.Parse($"SHAPES {{ {Shapes} }}").ShexSchema,
        };
        string[] samples =
            [People + Emails, CurrentRml, Emails.Replace("rr:tableName \"Email\"", Query, StringComparison.Ordinal)];
        Mutations.AreReadOrRefused(samples, bytes => R2rmlReader.Read(
            ShexExchange.Text.SourceText.FromString(Mapping.Header + System.Text.Encoding.UTF8.GetString(bytes)),
            bytes.Length % 2 == 0 ? options : new SettingOptions(),
            Operation.Unattended));
    }
}
