using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>The matches of a fact's body on which the fact holds, as a plan from which to take its terms.</summary>
internal sealed record Matches
{
    private readonly InputTable[] _tables;

    /// <summary>The fact's calls of lookups. Each is one more input of the join, after the tables.</summary>
    private readonly Term[] _lookupCalls;

    private Matches(Fact fact, InputTable[] tables, Term[] lookupCalls) =>
        (Fact, _tables, _lookupCalls) = (fact, tables, lookupCalls);

    /// <summary>The column of <see cref="RowIds"/>.</summary>
    public static Field RowIdsField { get; } = new("#rows", ValueKind.Text);

    public Fact Fact { get; }

    /// <summary>
    /// The join and its conditions, with no outputs. It is the same for all facts that one scan can serve.
    /// </summary>
    public Select Body { get; private init; } = new([], [], []);

    /// <summary>The fact's variables that may be NULL. It does not hold where one is.</summary>
    public IEnumerable<Field> Guards => GuardsOf(Fact.Variables);

    /// <summary>The id of each of the body's rows, with commas between. Only <see cref="Trace"/> can give it.</summary>
    public Output RowIds => new(
        RowIdsField.Name,
        Concatenate.All(_tables.SelectMany((_, atom) => new Expression[] { Constant.Of(","), RowId(atom) }).Skip(1)));

    /// <param name="lookups">
    /// Each lookup's arguments, then its IRI. The terms of one that is absent cannot be asked for.
    /// </param>
    public static Matches Of(
        Fact fact, IReadOnlyDictionary<Table, InputTable> tables, IReadOnlyDictionary<Constructor, Named> lookups)
    {
        Term[] calls = [.. fact.Terms.Where(term => lookups.ContainsKey(term.Constructor)).Distinct()];
        var matches = new Matches(fact, [.. fact.Body.Atoms.Select(atom => tables[atom.Table])], calls);
        ValueList<Relation> inputs =
            [.. matches.AtomRows(traced: false), .. calls.Select(call => lookups[call.Constructor])];
        var conditions = fact.Body.Conditions.Where(MayFail).Select(matches.Translate);
        var joins = calls.SelectMany(call => call.Arguments.Zip(lookups[call.Constructor].Fields, (argument, key) =>
            matches.Value(argument).IsEqualTo(key.From(matches.InputOf(call)))));
        return matches with { Body = new Select(inputs, [.. conditions, .. joins], []) };
    }

    /// <summary>The id of one of the body's rows. Only <see cref="Trace"/> can give it.</summary>
    public static Field RowId(int atom) => Source.RowId.From(atom);

    public InputTable TableOf(int atom) => _tables[atom];

    public IEnumerable<Field> GuardsOf(IEnumerable<Variable> variables) =>
        variables.Where(variable => variable.Column.IsNullable).Select(FieldOf);

    public Matches Where(params IEnumerable<Expression> filters) =>
        this with { Body = Body with { Filters = [.. Body.Filters.Union(filters)] } };

    public Select Project(IEnumerable<Output> outputs) =>
        Where(Guards.Select(guard => guard.IsNotNull())).Body with { Outputs = [.. outputs] };

    /// <summary>As <see cref="Project"/>, for explaining a fault: the outputs may read the rows' ids.</summary>
    public Select Trace(IEnumerable<Output> outputs) =>
        Project(outputs) with { Inputs = [.. AtomRows(traced: true), .. Body.Inputs.Skip(_tables.Length)] };

    /// <summary>An expression of the rule, over the join's inputs.</summary>
    public Expression Value(Expression expression) => expression.Substitute(column => FieldOf((Variable)column));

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
        var written = Enumerable.Range(0, _tables.Length).Where(atom => !Fact.Body.Atoms[atom].IsAuxiliary).ToArray();
        var places = written.ToDictionary(
            atom => atom, atom => data.Locate(_tables[atom].Table, asked.Values.Select(ids => ids[atom])));
        return asked.ToDictionary(
            match => match.Key, match => Array.ConvertAll(written, atom => places[atom][match.Value[atom]].Name));
    }

    private static bool MayFail(Condition condition) =>
        condition is not { Comparison: Comparison.IsNotNull, Left: Constant or Variable { Column.IsNullable: false } };

    private Compare Translate(Condition condition) =>
        Value(condition.Left).Is(condition.Comparison, condition.Right is null ? null : Value(condition.Right));

    private Field FieldOf(Variable variable) => _tables[variable.Atom].Cell(variable.Column).From(variable.Atom);

    private int InputOf(Term lookupCall) => _tables.Length + Array.IndexOf(_lookupCalls, lookupCall);

    /// <summary>
    /// Two tables that are both joined on something other than a key can match quadratically often. Each is then first
    /// cut down to the different values that the fact reads.
    /// </summary>
    private IEnumerable<Relation> AtomRows(bool traced)
    {
        var compared = Fact.Body.Conditions.SelectMany(condition => condition.Variables).ToHashSet();
        var read = compared.Union(Fact.Variables).ToHashSet();
        var mayMultiply = _tables.Where((_, atom) => !HasKeyAmong(atom, compared)).Count() > 1;
        foreach (var (atom, table) in _tables.Index())
        {
            if (!mayMultiply || HasKeyAmong(atom, read))
            {
                yield return traced ? table.Traced : table.Rows;
                continue;
            }

            var cells = table.Source.Read.Where(column => read.Contains(new Variable(atom, column))).Select(table.Cell);
            yield return traced
                ? new Earliest(table.Traced.Project(cells.Append(Source.RowId)), Source.RowId)
                : table.Rows.Project(cells).Distinct();
        }
    }

    private bool HasKeyAmong(int atom, HashSet<Variable> variables) =>
        _tables[atom].Table.Keys.Any(key => key.Columns.All(column => variables.Contains(new Variable(atom, column))));
}
