using ShexExchange.Algebra;
using ShexExchange.Chase;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Compiling;

/// <summary>
/// Requires that every term made from data is well formed: that IRIs are IRIs, and literals suit their datatypes. And
/// that no <c>CAST</c> fails, and no arithmetic overflows. Under <see cref="OnInvalid.Omit"/> it lists such values.
/// </summary>
internal static class VerifyValues
{
    public static void AddTo(
        ProgramBuilder program, MatchedRules rules, OnInvalid onInvalid, Prefixes prefixes, Premises premises)
    {
        var (requirements, iris) = (new List<UsableTexts>(), new List<IrisFromData>());

        // Several rules may read one column, and each of its values counts once.
        Use[] all = [.. UsesInCalls(rules), .. UsesInRules(rules), .. UsesInLookups(rules)];
        foreach (var alike in all.GroupBy(use => use.Purpose))
        {
            var (table, columns, datatype, baseIri) = alike.Key;
            var rows = Containment.Largest(alike.Select(use => use.Rows).Distinct(), Containment.IsWithin);
            var uses = alike.DistinctBy(use => use.Traced).ToList();
            var traced = Union.All(uses.Select((use, number) =>
                use.Traced.Project([.. use.Traced.Fields, new Output(MadeTexts.Use.Name, Constant.Of(number))])));
            var texts = new MadeTexts(table, columns, Union.Any(rows), traced, uses.ConvertAll(use => use.Location));
            if (alike.Key.Complaint is { } complaint)
            {
                requirements.Add(new ComputableValues(texts, complaint));
                continue;
            }

            if (alike.Key.TakesDatatypeFromData)
            {
                requirements.Add(new UsableDatatypes(texts, prefixes));
                continue;
            }

            if (datatype is not null)
            {
                requirements.Add(new UsableLiterals(texts, datatype, prefixes));
                continue;
            }

            var irregular = texts.Rows.Where(new IsStrictIri().Of(MadeTexts.Value).Not()).Distinct();
            iris.Add(new IrisFromData(texts, baseIri, program.Define($"{texts} irregular", irregular)));
            requirements.Add(new UsableIris(iris[^1]));
        }

        if (onInvalid == OnInvalid.Omit)
        {
            requirements.ForEach(test => program.Add(test.AsReject(rules.Tables)));
            iris = iris.ConvertAll(source => source.Writable);
        }
        else
        {
            program.Require(requirements);
        }

        if (iris.FindAll(source => source.BaseIri is not null) is [_, ..] withBase)
        {
            program.Add(new Warn(new RelativeIris(withBase)));
        }

        if (iris.Count > 0)
        {
            program.Add(new Warn(new LaxIris(iris)));
        }

        NoteWholeDoubles(program, rules, premises);
    }

    private static IEnumerable<Use> UsesInCalls(MatchedRules rules) =>
        from failing in rules.Facts.All.SelectMany(FailingCall.In)
        let source = ValueSource.Of(failing.Call.References.Cast<Variable>(), failing.Rows)
        let rows = new BodyJoin(failing.Rows, rules.Tables, read: [])
        let text = new Output(MadeTexts.Value.Name, rows.Value(failing.Shown))
        select new Use(
            new Purpose(source.Table, source.Columns, null, null) { Complaint = failing.Complaint },
            rows.Rows with { Outputs = [text] },
            rows.Traced with { Outputs = [source.RowId, text] },
            failing.Location);

    private static IEnumerable<Use> UsesInRules(MatchedRules rules) =>
        from matches in rules.All
        from term in matches.Fact.Terms.SelectMany(WellFormedness.DoubtsAbout)
        let source = ValueSource.Of(term.Variables, matches.Fact.Body)
        let text = new Output(MadeTexts.Value.Name, matches.Unresolved(term).Text)
        let made = term.IsAnnotated
            ? new[] { text, new Output(MadeTexts.Datatype.Name, matches.TemplateOf(term).Annotation) }
            : [text]
        let purpose = new Purpose(source.Table, source.Columns, term.Datatype, term.Constructor.BaseIri)
        select new Use(
            purpose with { TakesDatatypeFromData = term.IsAnnotated },
            matches.Project(made),
            matches.Trace([source.RowId, .. made]),
            matches.Fact.Location);

    private static IEnumerable<Use> UsesInLookups(MatchedRules rules) =>
        from constructor in rules.Facts.All.SelectMany(fact => fact.Terms).Select(term => term.Constructor).Distinct()
        let lookup = constructor.Lookup
        where lookup is not null
        let table = rules.Tables[lookup.Table]
        let text = new Output(MadeTexts.Value.Name, table.Cell(lookup.Result).AsText())
        select new Use(
            new Purpose(lookup.Table, lookup.Result.Name, null, constructor.BaseIri),
            table.Having([.. lookup.Keys, lookup.Result]).Project([text]),
            table.Having([.. lookup.Keys, lookup.Result], traced: true).Project([Source.RowId, text]),
            constructor.Location);

    /// <summary>A column that a database declares as doubles is taken to be meant so.</summary>
    private static void NoteWholeDoubles(ProgramBuilder program, MatchedRules rules, Premises premises)
    {
        var seen = new HashSet<Column>();
        var notices =
            from matches in rules.All
            from term in matches.Fact.Terms
            where term.Constructor is { Role: ConstructorRole.Declared, Lookup: null }
            from variable in term.Arguments.OfType<Variable>()
            where variable.Kind == ValueKind.Double
            let table = matches.TableOf(variable.Atom)
            where !premises.DatabaseTables.Contains(table.Table) && seen.Add(variable.Column)
            select new WholeDoubles(table, variable.Column);
        foreach (var notice in notices)
        {
            program.Add(new Warn(notice));
        }
    }

    /// <param name="Datatype">Null for an IRI, and where the data gives it.</param>
    private sealed record Purpose(Table Table, string Columns, string? Datatype, string? BaseIri)
    {
        public bool TakesDatatypeFromData { get; init; }

        /// <summary>For a call that fails, what is wrong with each of the texts.</summary>
        public string? Complaint { get; init; }
    }

    private sealed record Use(Purpose Purpose, Relation Rows, Relation Traced, SourceLocation Location);
}
