using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>Rows of a tableau, with a value in each cell. Identical rows count as one.</summary>
internal sealed class SmallInstance
{
    private readonly Tableau _tableau;
    private readonly List<string?> _values;
    private readonly List<TableauRow> _rows = [];
    private readonly Dictionary<Table, List<TableauRow>> _byTable = [];

    /// <summary>A row for each piece of a <c>SPLIT</c>: the tableau's own if it has one with that text.</summary>
    private readonly Dictionary<string, TableauRow> _pieces = [];

    private SmallInstance(Tableau tableau, List<string?> values) => (_tableau, _values) = (tableau, values);

    public IReadOnlyList<TableauRow> Rows => _rows;

    /// <summary>Whether it meets the tables' dependencies, and keeps apart all that its tableau does.</summary>
    public bool IsValid =>
        _byTable.All(entry => entry.Value.Count == 1 || MeetsDependencies(entry.Key))
        && _tableau.UnequalOnServer.All(apart => _values[apart.First] != _values[apart.Second])
        && _tableau.Separated.All(pair => Make(pair.First) != Make(pair.Second));

    public string? this[int cell] => _values[cell];

    /// <param name="values">By cell.</param>
    public static SmallInstance Of(Tableau tableau, IEnumerable<TableauRow> rows, IEnumerable<string?> values)
    {
        var instance = new SmallInstance(tableau, [.. values]);
        foreach (var piece in tableau.Rows.Where(row => row.Table == Split.AllTexts))
        {
            instance._pieces.TryAdd(instance[piece[Split.PieceColumn]]!, piece);
        }

        foreach (var row in rows.Where(row => row.Table != Split.AllTexts))
        {
            var others = instance._byTable.GetOrAdd(row.Table);
            if (!others.Exists(other => instance.AreIdentical(other.Cells, row.Cells)))
            {
                others.Add(row);
                instance._rows.Add(row);
            }
        }

        return instance;
    }

    public IReadOnlyList<TableauRow> RowsOf(Table table) => _byTable.GetValueOrDefault(table) ?? [];

    public string?[] ValuesOf(int[] cells) => Array.ConvertAll(cells, cell => _values[cell]);

    public SmallInstance Without(TableauRow row) => Of(_tableau, _rows.Where(other => other != row), _values);

    /// <summary>Whether the cells are equal, pair by pair, and none is NULL.</summary>
    public bool AreEqual(int[] first, int[] second) =>
        ValuesOf(first) is var values && !values.Contains(null) && values.SequenceEqual(ValuesOf(second));

    /// <summary>Two rows that break a dependency, if any do.</summary>
    public TableauRow[]? FindBreach(Table table, FunctionalDependency dependency) =>
        TableauRow.Pairs(RowsOf(table)).FirstOrDefault(pair =>
            AreEqual(pair[0].CellsOf(dependency.Left), pair[1].CellsOf(dependency.Left))
            && !AreIdentical(pair[0].CellsOf(dependency.Right), pair[1].CellsOf(dependency.Right)));

    /// <summary>The foreign keys for which a row has no parent.</summary>
    public IEnumerable<ForeignKeyConstraint> DanglingFrom(TableauRow row) =>
        _tableau.Source.ForeignKeysOf(row.Table).Where(key =>
            !ValuesOf(row.CellsOf(key.Columns)).Contains(null)
            && !RowsOf(key.Parent).Any(parent => Refers(row, key, parent)));

    /// <summary>Each choice of rows on which the fact holds.</summary>
    public IEnumerable<TableauRow[]> Matches(Fact fact) =>
        Matches(fact.Body, []).Where(match => fact.Arguments.All(argument => ValueOf(argument, match) is not null));

    /// <summary>The matches of a body that begin with these rows.</summary>
    public IEnumerable<TableauRow[]> Matches(Body body, TableauRow[] first) =>
        HasRowsFor(body, first.Length)
            ? Extend(body, first, body.Conditions.ToLookup(each => Math.Max(RowsNeededBy(each), first.Length)))
            : [];

    /// <summary>
    /// Whether no table of the body is empty, from one of its rows on. It allocates nothing, since it sifts every rule.
    /// </summary>
    public bool HasRowsFor(Body body, int firstAtom = 0)
    {
        for (var place = firstAtom; place < body.Atoms.Count; place++)
        {
            if (body.Atoms[place] is { IsPiece: false } atom && !_byTable.ContainsKey(atom.Table))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>False for a piece that came about only when a text was filled in.</summary>
    public bool IsInTableau(TableauRow row) => row.Cells is not [var cell] || cell < _tableau.CellCount;

    public RdfTerm Make(TableauTerm term) => Make(term.Term, ValuesOf(term.Cells)!);

    public RdfTerm Make(Term term, TableauRow[] match) => Make(term, ArgumentsOf(term, match));

    public string[] ArgumentsOf(Term term, TableauRow[] match) =>
        [.. term.Arguments.Select(argument => ValueOf(argument, match)!)];

    public string? LookUp(Lookup lookup, string[] arguments) => RowsOf(lookup.Table)
        .Where(row => ValuesOf(row.CellsOf(lookup.Keys)).SequenceEqual(arguments))
        .Select(row => _values[row[lookup.Result]])
        .FirstOrDefault(result => result is not null);

    private static int RowsNeededBy(Condition condition) =>
        condition.Variables.Select(variable => variable.Atom + 1).DefaultIfEmpty().Max();

    private RdfTerm Make(Term term, string[] arguments)
    {
        if (term.ConstantValue is { } constant)
        {
            return constant;
        }

        var constructor = term.Constructor;
        if (constructor.Lookup is { } lookup && LookUp(lookup, arguments) is { } lookedUp)
        {
            return RdfTerm.Iri(constructor.Resolve(lookedUp));
        }

        // Where a lookup with no ELSE has no row, an IRI of ours stands for the one that it lacks.
        return term.Make(arguments) ?? RdfTerm.Iri(
            $"{NullSpelling.IriPrefix}{constructor}/{string.Join('/', arguments.Select(Uri.EscapeDataString))}");
    }

    /// <summary>Here, one NULL is like another.</summary>
    private bool AreIdentical(int[] first, int[] second) => ValuesOf(first).SequenceEqual(ValuesOf(second));

    /// <summary>
    /// Whether a database's test, or with none ours, finds two cells equal. Texts that differ are equal only where the
    /// tableau says so.
    /// </summary>
    private bool AreEqual(int first, int second, ServerEquality? test) =>
        _values[first] == _values[second] || (test is not null && _tableau.AreEqual(first, second, test));

    private bool MeetsDependencies(Table table) =>
        _tableau.Source.DependenciesOf(table).All(dependency => FindBreach(table, dependency) is null);

    private bool Refers(TableauRow child, ForeignKeyConstraint key, TableauRow parent) =>
        key.Pairs.All(pair => AreEqual(child[pair.Column], parent[pair.Parent], pair.Test));

    private string? ValueOf(Expression expression, TableauRow[] match) =>
        expression.Evaluate(reference => ValueOf((Variable)reference, match));

    private string? ValueOf(Variable variable, TableauRow[] match) => _values[match[variable.Atom][variable.Column]];

    /// <param name="due">The conditions to test, by the number of rows chosen.</param>
    private IEnumerable<TableauRow[]> Extend(Body body, TableauRow[] chosen, ILookup<int, Condition> due)
    {
        if (!due[chosen.Length].All(condition => Holds(condition, chosen)))
        {
            return [];
        }

        if (chosen.Length == body.Atoms.Count)
        {
            var absences = body.Absences.Select(absence => AbsentMatch.Of(absence, chosen));
            return absences.Any(absent => Matches(absent.Body, absent.First).Any()) ? [] : [chosen];
        }

        return (body.Atoms[chosen.Length] is { IsPiece: false } atom ? RowsOf(atom.Table) : PiecesAfter(body, chosen))
            .SelectMany(row => Extend(body, [.. chosen, row], due));
    }

    /// <summary>Any one piece will do where the body does not say what is split.</summary>
    private IEnumerable<TableauRow> PiecesAfter(Body body, TableauRow[] chosen)
    {
        var texts = body.Splits.FirstOrDefault(split => split.Piece.Atom == chosen.Length) is { } split
            ? split.Test.PiecesOf(ValueOf(split.Text, chosen) ?? "")
            : [""];
        return texts.Select(text => _pieces.GetOrAdd(text, _ =>
        {
            _values.Add(text);
            return new TableauRow(Split.AllTexts, _values.Count - 1);
        }));
    }

    /// <summary>Two texts that the database finds equal are compared as if they were one.</summary>
    private bool Holds(Condition condition, TableauRow[] match)
    {
        var left = ValueOf(condition.Left, match);
        var right = condition.Right is null ? null : ValueOf(condition.Right, match);
        var areOne = right is not null && left != right && IsEqualOnServer(condition, match);
        return condition.Comparison.Holds(left, areOne ? left : right, condition.Left.Kind) == true;
    }

    private bool IsEqualOnServer(Condition condition, TableauRow[] match) =>
        condition.ServerEquality is { } test
        && _tableau.FindCell(condition.Left, match) is { } left
        && _tableau.FindCell(condition.Right!, match) is { } right
        && AreEqual(left, right, test);
}
