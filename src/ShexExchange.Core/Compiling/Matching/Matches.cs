using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>The matches of a fact's body on which the fact holds, as a plan from which to take its terms.</summary>
internal sealed record Matches
{
    private readonly IReadOnlyDictionary<Table, InputTable> _tables;
    private readonly BodyJoin _join;

    /// <summary>The fact's calls of lookups. Each is one more input of the join, after the body's own.</summary>
    private readonly Term[] _lookupCalls;

    private Matches(Fact fact, IReadOnlyDictionary<Table, InputTable> tables, BodyJoin join, Term[] lookupCalls) =>
        (Fact, _tables, _join, _lookupCalls) = (fact, tables, join, lookupCalls);

    /// <summary>The column of <see cref="RowIds"/>.</summary>
    public static Field RowIdsField { get; } = new("#rows", ValueKind.Text);

    public Fact Fact { get; }

    /// <summary>
    /// The join and its conditions, with no outputs. It is the same for all facts that one scan can serve.
    /// </summary>
    public Select Body { get; private init; } = new([], [], []);

    /// <summary>Values that are NULL on the rows of <see cref="Body"/> on which the fact does not hold.</summary>
    public IEnumerable<Expression> Guards => GuardsOf(Fact.Terms);

    /// <summary>The id of each of the body's rows, with commas between. Only <see cref="Trace"/> can give it.</summary>
    public Output RowIds => new(
        RowIdsField.Name,
        Concatenate.All(WrittenAtoms.SelectMany(atom => new Expression[] { Constant.Of(","), RowId(atom) }).Skip(1)));

    private ValueList<TermTest> TermTests { get; init; } = [];

    private int[] WrittenAtoms =>
        [.. Fact.Body.Atoms.Index().Where(row => !row.Item.IsAuxiliary).Select(row => row.Index)];

    /// <param name="lookups">
    /// Each lookup's arguments, then its IRI. The terms of one that is absent cannot be asked for.
    /// </param>
    public static Matches Of(
        Fact fact, IReadOnlyDictionary<Table, InputTable> tables, IReadOnlyDictionary<Constructor, Named> lookups)
    {
        Term[] calls = [.. fact.Terms.Where(term => lookups.ContainsKey(term.Constructor)).Distinct()];
        var shared = fact.Body.With(fact.Body.Conditions.Except(fact.OwnConditions));
        var join = new BodyJoin(shared, tables, fact.Variables.Concat(fact.Body.Variables));
        var matches = new Matches(fact, tables, join, calls);
        ValueList<Relation> inputs = [.. join.Rows.Inputs, .. calls.Select(call => lookups[call.Constructor])];
        var joins = calls.SelectMany(call => call.Arguments.Zip(lookups[call.Constructor].Fields, (argument, key) =>
            matches.Value(argument).IsEqualTo(key.From(matches.InputOf(call)))));
        return matches with { Body = new Select(inputs, [.. join.Rows.Filters, .. joins], []) };
    }

    /// <summary>The id of one of the body's rows. Only <see cref="Trace"/> can give it.</summary>
    public static Field RowId(int atom) => Source.RowId.From(atom);

    public InputTable TableOf(int atom) => _tables[Fact.Body.Atoms[atom].Table];

    /// <summary>Values that are NULL where one of these terms is not made.</summary>
    public IEnumerable<Expression> GuardsOf(IEnumerable<Term> terms) => TestsOf(terms).Select(test =>
        test is Compare { Comparison: Comparison.IsNotNull } notNull
            ? notNull.Left
            : Choice.Among([new Branch(test, Constant.Of(1))]));

    /// <summary>The matches on which all these terms are made.</summary>
    public Matches Making(IEnumerable<Term> terms) => Where(TestsOf(terms));

    public Matches Where(params IEnumerable<Expression> filters) =>
        this with { Body = Body with { Filters = [.. Body.Filters.Union(filters)] } };

    /// <summary>The same matches, on which the term is made only where it passes this test.</summary>
    public Matches Guarding(Term term, Expression test) => this with { TermTests = [.. TermTests, new(term, test)] };

    /// <summary>Joined with one more input, the last, which has one row or none for these values.</summary>
    public Matches Joined(Relation rows, IEnumerable<Output> values) =>
        (this with { Body = Body with { Inputs = [.. Body.Inputs, rows] } })
            .Where(values.Select(each => each.Value.IsEqualTo(each.Field.From(Body.Inputs.Count))));

    public Select Project(IEnumerable<Output> outputs) => Making(Fact.Terms).Body with { Outputs = [.. outputs] };

    /// <summary>As <see cref="Project"/>, for explaining a fault: the outputs may read the rows' ids.</summary>
    public Select Trace(IEnumerable<Output> outputs) =>
        Project(outputs) with { Inputs = [.. _join.Traced.Inputs, .. Body.Inputs.Skip(_join.Rows.Inputs.Count)] };

    /// <summary>An expression of the rule, over the join's inputs.</summary>
    public Expression Value(Expression expression) => _join.Value(expression);

    public TermTemplate TemplateOf(Term term)
    {
        if (term.IsAnnotated)
        {
            return TemplateOf(term.TextHalf).Annotated(TermTemplate.TypeOf(term), TemplateOf(term.AnnotationHalf).Text);
        }

        if (term.Constructor.Lookup is not null)
        {
            return TermTemplate.Verbatim(
                TermTemplate.TypeOf(term), Body.Inputs[InputOf(term)].Fields[^1].From(InputOf(term)));
        }

        return term.Constructor.BaseIri is { } baseIri
            ? TermTemplate.Verbatim(TermTemplate.TypeOf(term), ResolveIri.Against(baseIri, Unresolved(term).Text))
            : Unresolved(term);
    }

    /// <summary>The term as its constructor's template makes it, before any base is put in front.</summary>
    public TermTemplate Unresolved(Term term) =>
        new(TermTemplate.TypeOf(term), term.Constructor.Spelling!, [.. term.Arguments.Select(Value)]);

    public IEnumerable<Output> Columns(Term term, TermLayout layout) => layout.Columns(TemplateOf(term));

    /// <summary>Names the rows of some matches.</summary>
    /// <param name="rowIds">Values of <see cref="RowIds"/>.</param>
    public Dictionary<string, string[]> Locate(IRowReader data, IEnumerable<string> rowIds)
    {
        var asked = rowIds.Distinct().ToDictionary(ids => ids, ids => ids.Split(','));
        var places = WrittenAtoms
            .Select((atom, i) => data.Locate(Fact.Body.Atoms[atom].Table, asked.Values.Select(ids => ids[i])))
            .ToArray();
        return asked.ToDictionary(
            match => match.Key, match => match.Value.Zip(places, (id, found) => found[id].Name).ToArray());
    }

    private IEnumerable<Expression> TestsOf(IEnumerable<Term> terms)
    {
        var values = terms.SelectMany(term => term.Arguments).SelectMany(Nullness.SourcesOf).Where(Nullness.MayBeNull);
        var conditions = terms.Where(term => term.When.Count > 0)
            .Select(term => Junction.And.Over(term.When.Select(_join.Test)));
        var further = TermTests.Where(each => terms.Contains(each.Term)).Select(each => each.Test);
        return values.Select(value => Value(value).IsNotNull()).Union(conditions).Union(further);
    }

    private int InputOf(Term lookupCall) => _join.Rows.Inputs.Count + Array.IndexOf(_lookupCalls, lookupCall);

    private sealed record TermTest(Term Term, Expression Test);
}
