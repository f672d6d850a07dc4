using System.Globalization;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>The matches of a fact's body on which the fact holds, as a plan from which to take its terms.</summary>
internal sealed record Matches
{
    private readonly LoadedTable[] _tables;
    private readonly List<Term> _lookups;

    /// <param name="lookups">For each lookup: its arguments, then the IRI. One that is absent cannot be asked for its text.</param>
    public Matches(Fact fact, IReadOnlyDictionary<Table, LoadedTable> tables, IReadOnlyDictionary<Constructor, Relation> lookups)
    {
        Fact = fact;
        _tables = [.. fact.Body.Atoms.Select(atom => tables[atom.Table])];
        _lookups = [.. fact.Terms.Where(term => lookups.ContainsKey(term.Constructor)).Distinct()];
        Inputs = [.. AtomRows(), .. _lookups.Select(term => lookups[term.Constructor])];
        Filters = [.. fact.Body.Conditions.Select(Translate).OfType<Filter>(), .. _lookups.SelectMany(JoinOfLookup)];
    }

    public Fact Fact { get; }

    public ValueList<Relation> Inputs { get; }

    /// <summary>What the body asks. That the fact's own variables are not NULL is in <see cref="Guards"/>.</summary>
    public ValueList<Filter> Filters { get; private init; }

    /// <summary>The same for all facts that can be read in one scan.</summary>
    public Select Body => new(Inputs, Filters, []);

    /// <summary>The fact's variables that are NULL in some row.</summary>
    public IEnumerable<Scalar> Guards => GuardsOf(Fact.Variables);

    /// <summary>The position of each of the body's rows, as text, with commas between.</summary>
    public Scalar Positions =>
        new Concatenation([.. _tables.SelectMany((table, atom) => new[] { new TextValue(","), table.Position(atom).AsText }).Skip(1)]);

    public LoadedTable TableOf(int atom) => _tables[atom];

    public IEnumerable<Scalar> GuardsOf(IEnumerable<Variable> variables) =>
        variables.Where(each => _tables[each.Atom].HasNull(each.Column)).Select(Value);

    public Matches Where(Filter filter) => this with { Filters = [.. Filters, filter] };

    public Select Project(IEnumerable<Scalar> outputs) =>
        new(Inputs, [.. Filters, .. Guards.Select(guard => new Presence(guard, true))], [.. outputs]);

    public Scalar Value(Expression argument) => argument switch
    {
        Variable variable => _tables[variable.Atom].Cell(variable.Column, variable.Atom),
        Constant { Kind: ValueKind.Integer } integer => new IntegerValue(long.Parse(integer.Text, CultureInfo.InvariantCulture)),
        _ => new TextValue(((Constant)argument).Text),
    };

    /// <summary>The term's IRI, label or text.</summary>
    public Scalar Text(Term term)
    {
        if (term.Constructor.Lookup is not null)
        {
            return new Field(_tables.Length + _lookups.IndexOf(term), term.Arguments.Count, false);
        }

        return IriFunctions.Resolve(Unresolved(term), term.Constructor.BaseIri);
    }

    /// <summary>The term's template, filled in, before any base is put in front.</summary>
    public Scalar Unresolved(Term term) =>
        TermLayout.Fill(term.Constructor.Spelling!, term.Constructor.Encoding, [.. term.Arguments.Select(Value)]);

    public IEnumerable<Scalar> Columns(Term term, TermLayout layout) =>
        layout.IsSpelled ? [Text(term)] : term.Arguments.Select((argument, i) => Value(argument).As(layout.ColumnIsInteger[i]));

    /// <summary>
    /// Two tables that are both joined on something other than a key can match quadratically often. Each is first cut down to
    /// the different values that the fact reads.
    /// </summary>
    private IEnumerable<Relation> AtomRows()
    {
        var compared = Fact.Body.Conditions.SelectMany(condition => condition.Variables).ToHashSet();
        var read = compared.Union(Fact.Variables).ToHashSet();
        var mayMultiply = _tables.Where((_, atom) => !HasKeyAmong(atom, compared)).Count() > 1;
        return _tables.Select((table, atom) => mayMultiply && !HasKeyAmong(atom, read) ? CutDown(table, atom) : table.Rows);

        Relation CutDown(LoadedTable table, int atom) => new Earliest(table.Rows.Project(
            [.. table.Columns.Select(column => read.Contains(new Variable(atom, column)) ? table.Cell(column) : (Scalar)new IntegerValue(0)), table.Position()]));
    }

    private bool HasKeyAmong(int atom, HashSet<Variable> variables) =>
        _tables[atom].Table.Keys.Any(key => key.Columns.All(column => variables.Contains(new Variable(atom, column))));

    private IEnumerable<Filter> JoinOfLookup(Term term, int index) =>
        term.Arguments.Select((argument, i) =>
            Filter.Equal(Value(argument), Inputs[_tables.Length + index].Fields[i] with { Input = _tables.Length + index }));

    /// <summary>Null for a condition that every row meets.</summary>
    private Filter? Translate(Condition condition) => condition.Comparison switch
    {
        Comparison.IsNull => new Presence(Value(condition.Left), false),
        Comparison.IsNotNull => GuardsOf(condition.Variables).Any() ? new Presence(Value(condition.Left), true) : null,
        _ => Filter.Equal(Value(condition.Left), Value(condition.Right!), condition.Comparison == Comparison.Equal),
    };
}
