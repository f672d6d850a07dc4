using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>Rows of a tableau, with a value in each cell. Identical rows count as one.</summary>
internal sealed class SmallInstance
{
    private readonly Tableau _tableau;
    private readonly string?[] _values;
    private readonly Dictionary<Table, List<TableauRow>> _byTable = [];

    /// <param name="values">By cell.</param>
    public SmallInstance(Tableau tableau, IEnumerable<TableauRow> rows, string?[] values)
    {
        (_tableau, _values) = (tableau, values);
        foreach (var row in rows)
        {
            var others = _byTable.GetOrAdd(row.Table);
            if (!others.Exists(other => ValuesOf(other.Cells).SequenceEqual(ValuesOf(row.Cells))))
            {
                others.Add(row);
                Rows.Add(row);
            }
        }
    }

    public List<TableauRow> Rows { get; } = [];

    public string? this[int cell] => _values[cell];

    public IReadOnlyList<TableauRow> RowsOf(Table table) => _byTable.GetValueOrDefault(table) ?? [];

    public string?[] ValuesOf(int[] cells) => Array.ConvertAll(cells, cell => _values[cell]);

    public SmallInstance Without(TableauRow row) => new(_tableau, Rows.Where(other => other != row), _values);

    /// <summary>Whether the cells are equal, pair by pair, and none is NULL.</summary>
    public bool AreEqual(int[] first, int[] second) =>
        ValuesOf(first) is var values && !values.Contains(null) && values.SequenceEqual(ValuesOf(second));

    /// <summary>
    /// Whether a database's test, or with none ours, finds two cells equal. Texts that differ are equal only where the
    /// tableau says so.
    /// </summary>
    private bool AreEqual(int first, int second, ServerEquality? test) =>
        _values[first] == _values[second] || (test is not null && _tableau.AreEqual(first, second, test));

    /// <summary>Two rows that break a dependency, if any do.</summary>
    public TableauRow[]? FindBreach(Table table, FunctionalDependency dependency) =>
        TableauRow.Pairs(RowsOf(table)).FirstOrDefault(pair => AreEqual(pair[0].CellsOf(dependency.Left), pair[1].CellsOf(dependency.Left))
                && !ValuesOf(pair[0].CellsOf(dependency.Right)).SequenceEqual(ValuesOf(pair[1].CellsOf(dependency.Right))));

    public bool MeetsDependencies(SourceConstraints source) =>
        _byTable.All(entry =>
            entry.Value.Count == 1 || source.DependenciesOf(entry.Key).All(dependency => FindBreach(entry.Key, dependency) is null));

    /// <summary>The foreign keys for which a row has no parent.</summary>
    public IEnumerable<Reference> DanglingFrom(TableauRow row, SourceConstraints source) =>
        source.ReferencesOf(row.Table).Where(reference => !ValuesOf(row.CellsOf(reference.Columns)).Contains(null)
            && !RowsOf(reference.Parent).Any(parent =>
                reference.Pairs.All(pair => AreEqual(row[pair.Column], parent[pair.Parent], pair.Test))));

    /// <summary>Each choice of rows on which the fact holds.</summary>
    public IEnumerable<TableauRow[]> Matches(Fact fact) =>
        fact.Body.Atoms.All(atom => _byTable.ContainsKey(atom.Table))
            ? Extend(fact.Body, []).Where(match => fact.Variables.All(variable => ValueOf(variable, match) is not null))
            : [];

    public RdfTerm Make(Call call) => Make(call.Term, ValuesOf(call.Cells)!);

    public RdfTerm Make(Term term, TableauRow[] match) => Make(term, ArgumentsOf(term, match));

    /// <summary>Where a lookup with no <c>ELSE</c> has no row, this is an IRI that stands for the one that it lacks.</summary>
    public RdfTerm Make(Term term, string[] arguments) =>
        term.ConstantValue ?? term.WithText(
            term.Constructor.Lookup is { } lookup && LookUp(lookup, arguments) is { } found ? term.Constructor.Resolve(found)
            : Spell(term.Constructor, arguments)
                ?? $"{NullSpelling.IriPrefix}{term.Constructor}/{string.Join('/', arguments.Select(Uri.EscapeDataString))}");

    public string[] ArgumentsOf(Term term, TableauRow[] match) => [.. term.Arguments.Select(argument => ValueOf(argument, match)!)];

    public string? LookUp(Lookup lookup, string[] arguments) =>
        RowsOf(lookup.Table).Where(row => ValuesOf(row.CellsOf(lookup.Keys)).SequenceEqual(arguments))
            .Select(row => _values[row[lookup.Result]]).FirstOrDefault(result => result is not null);

    /// <summary>What the constructor's template makes of these values, if it has one.</summary>
    public static string? Spell(Constructor constructor, string[] arguments) =>
        constructor.Spelling?.Fill(i => constructor.Encoding.Encode(arguments[i])) is { } text
            ? constructor.NeedsIriCheck ? constructor.Resolve(text) : text
            : null;

    private string? ValueOf(Expression argument, TableauRow[] match) =>
        argument is Variable variable ? _values[match[variable.Atom][variable.Column]] : ((Constant)argument).Text;

    /// <summary>Tests each condition as soon as its last row is chosen.</summary>
    private IEnumerable<TableauRow[]> Extend(Body body, TableauRow[] chosen)
    {
        if (chosen.Length == body.Atoms.Count)
        {
            return [chosen];
        }

        var due = body.Conditions
            .Where(condition => condition.Variables.Select(variable => variable.Atom).DefaultIfEmpty().Max() == chosen.Length).ToArray();
        return RowsOf(body.Atoms[chosen.Length].Table).Select(row => (TableauRow[])[.. chosen, row])
            .Where(match => Array.TrueForAll(due, condition => Holds(condition, match)))
            .SelectMany(match => Extend(body, match));
    }

    private bool Holds(Condition condition, TableauRow[] match)
    {
        var left = ValueOf(condition.Left, match);
        if (condition.Right is null)
        {
            return left is null == (condition.Comparison == Comparison.IsNull);
        }

        return left is not null && ValueOf(condition.Right, match) is { } right
            && (left == right || IsEqualOnServer(condition, match)) == (condition.Comparison == Comparison.Equal);
    }

    private bool IsEqualOnServer(Condition condition, TableauRow[] match) =>
        condition.ServerEquality is { } test
        && _tableau.FindCell(condition.Left, match) is { } left
        && _tableau.FindCell(condition.Right!, match) is { } right
        && AreEqual(left, right, test);
}
