using System.Diagnostics;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Proving;

/// <summary>
/// Rows whose values are only partly known. It stands for every valid instance that holds such rows, so a contradiction
/// in it is a proof. It is changed only inside <see cref="With"/>, which works on a copy and then draws what follows
/// from the tables' keys and dependencies.
/// </summary>
/// <remarks>
/// Each value is a numbered cell. Cells that must be equal are merged, as in union-find, and share one
/// <see cref="Domain"/>. Where one tableau cannot say something, such as "these two terms are equal", a method gives
/// several, its <i>cases</i>. Every instance fits one of them, so an empty list is a proof too.
/// </remarks>
internal sealed partial class Tableau(SourceConstraints source) : ICellValues
{
    private List<int> _parents = [];
    private List<Domain> _domains = [];
    private Dictionary<string, int> _constants = [];
    private List<TableauRow> _rows = [];
    private bool _hasChanged;
    private bool _isContradictory;

    public SourceConstraints Source { get; private set; } = source;

    public IReadOnlyList<TableauRow> Rows => _rows;

    /// <summary>
    /// The <c>NOT EXISTS</c> that hold of its rows. It draws nothing from them: they are held against it once it is
    /// filled in.
    /// </summary>
    public IReadOnlyList<AbsentMatch> Absences { get; private set; } = [];

    /// <summary>A measure of the work that a step on it takes.</summary>
    public int Weight => _rows.Count + _computations.Length;

    public int CellCount => _parents.Count;

    public IEnumerable<string> Constants => _constants.Keys;

    public Domain this[int cell] => _domains[Find(cell)];

    /// <summary>The one cell that stands for all that are known to be equal to this one, or NULL with it.</summary>
    public int Find(int cell)
    {
        while (_parents[cell] != cell)
        {
            cell = _parents[cell];
        }

        return cell;
    }

    ValueKind ICellValues.KindOf(int cell) => this[cell].Kind;

    string? ICellValues.ConstantOf(int cell) => this[cell].Constant;

    /// <summary>A changed copy; null if no valid instance has what it asks for.</summary>
    public Tableau? With(Action<Tableau> change)
    {
        var copy = (Tableau)MemberwiseClone();
        (copy._parents, copy._domains) = ([.. _parents], [.. _domains]);
        (copy._constants, copy._rows) = (new(_constants), [.. _rows]);
        change(copy);
        copy.DrawConsequences();
        return copy._isContradictory ? null : copy;
    }

    /// <summary>As <see cref="With"/>, as a list of cases: one, or none.</summary>
    public IEnumerable<Tableau> CasesWith(Action<Tableau> change) => With(change) is { } changed ? [changed] : [];

    /// <summary>With new rows on which the fact holds, one for each atom of its body.</summary>
    public Tableau? WithMatch(Fact fact, out TableauRow[] match)
    {
        TableauRow[] added = [];
        var extended = With(copy => added = copy.AddMatch(fact));
        match = added;
        return extended;
    }

    public Tableau? Under(SourceConstraints constraints) => With(copy => copy.Source = constraints);

    public int AddCell(Domain domain)
    {
        _parents.Add(_parents.Count);
        _domains.Add(domain);
        return _parents.Count - 1;
    }

    public TableauRow AddRow(Table table)
    {
        _rows.Add(new TableauRow(table, _parents.Count));
        foreach (var column in table.Columns)
        {
            AddCell(Domain.Of(column.Kind, Source.IsNullable(table, column) ? null : false));
        }

        return _rows[^1];
    }

    /// <summary>Adds rows on which the fact holds, one for each atom of its body.</summary>
    public TableauRow[] AddMatch(Fact fact)
    {
        var match = AddMatch(fact.Body, []);
        foreach (var argument in fact.Arguments)
        {
            Restrict(CellOf(argument, match), Domain.NotNull);
        }

        return match;
    }

    /// <summary>Makes a body hold of some rows and of new ones, one for each of its remaining atoms.</summary>
    public TableauRow[] AddMatch(Body body, TableauRow[] first)
    {
        TableauRow[] match = [.. first, .. body.Atoms.Skip(first.Length).Select(atom => AddRow(atom.Table))];
        foreach (var condition in body.Conditions)
        {
            Require(condition, match);
        }

        if (body.Absences.Count > 0)
        {
            Absences = [.. Absences, .. body.Absences.Select(absence => AbsentMatch.Of(absence, match))];
        }

        return match;
    }

    /// <summary>Makes a condition true of these rows.</summary>
    public void Require(Condition condition, TableauRow[] match)
    {
        var left = CellOf(condition.Left, match);

        // This is an expression, and no statement, so that a new comparison stops the build.
        Action requirement = condition.Comparison switch
        {
            Comparison.IsNull => () => Restrict(left, Domain.Null),
            Comparison.IsNotNull => () => Restrict(left, Domain.NotNull),
            Comparison.Equal => () => Equate(left, CellOf(condition.Right!, match), condition.ServerEquality),
            Comparison.NotEqual => () => Separate(left, CellOf(condition.Right!, match), condition.ServerEquality),
            Comparison.Less or Comparison.AtMost or Comparison.Greater or Comparison.AtLeast =>
                () => Bind(CellOf(condition, match), Constant.True.Text),
        };
        requirement();

        // A comparison with NULL is never true.
        if (condition.Right is not null)
        {
            Restrict(left, Domain.NotNull);
            Restrict(CellOf(condition.Right, match), Domain.NotNull);
        }
    }

    /// <summary>
    /// A fact's term on one match. Outside <see cref="With"/>, the fact must have been added, so that its constants
    /// and expressions have cells.
    /// </summary>
    public TableauTerm TermOf(Term term, TableauRow[] match) =>
        new(term, [.. term.Arguments.Select(argument => CellOf(argument, match))]);

    public void Bind(int cell, string value) => Merge(cell, CellOf(value));

    public void Merge(int[] first, int[] second)
    {
        for (var i = 0; i < first.Length; i++)
        {
            Merge(first[i], second[i]);
        }
    }

    public void Restrict(int cell, Domain domain)
    {
        var met = this[cell].Meet(domain);
        _hasChanged |= _computations.Length > 0 && met != this[cell];
        _domains[Find(cell)] = met ?? domain;
        _isContradictory |= met is null;
    }

    /// <summary>Whether the cells are known to be equal, pair by pair, and none of them NULL.</summary>
    public bool AreEqual(int[] first, int[] second)
    {
        for (var i = 0; i < first.Length; i++)
        {
            if (Find(first[i]) != Find(second[i]) || this[first[i]].IsNull != false)
            {
                return false;
            }
        }

        return true;
    }

    public bool AreOneRow(TableauRow first, TableauRow second) =>
        first.Cells.Select(Find).SequenceEqual(second.Cells.Select(Find));

    public bool Agree(TableauRow first, TableauRow second, IReadOnlyList<Column> columns) =>
        AreEqual(first.CellsOf(columns), second.CellsOf(columns));

    /// <summary>Whether one row is known to be the other's parent.</summary>
    public bool Refers(TableauRow child, ForeignKeyConstraint key, TableauRow parent) =>
        key.Pairs.All(pair => AreEqual(child[pair.Column], parent[pair.Parent], pair.Test));

    /// <summary>Makes one row the other's parent.</summary>
    public void Refer(TableauRow child, ForeignKeyConstraint key, TableauRow parent)
    {
        foreach (var (column, parentColumn, test) in key.Pairs)
        {
            Equate(child[column], parent[parentColumn], test);
        }
    }

    /// <summary>Null for a constant that nothing in the tableau has.</summary>
    public int? FindCell(Expression argument, TableauRow[] match) =>
        argument is Constant constant && !_constants.ContainsKey(constant.Text) ? null : CellOf(argument, match);

    private int CellOf(Expression argument, TableauRow[] match) => argument switch
    {
        Variable variable => match[variable.Atom][variable.Column],
        Constant constant => CellOf(constant.Text),
        NullValue => NullCell(),
        Compound compound => CellOf(compound, match),
        _ => throw new UnreachableException(),
    };

    private int CellOf(string constant) => _constants.TryGetValue(constant, out var cell)
        ? cell
        : _constants[constant] = AddCell(Domain.NotNull with { Constant = constant });

    private void Merge(int first, int second)
    {
        var (kept, merged) = (Math.Min(Find(first), Find(second)), Math.Max(Find(first), Find(second)));
        if (kept != merged)
        {
            Restrict(kept, _domains[merged]);
            (_parents[merged], _hasChanged) = (kept, true);
        }
    }

    /// <summary>Merges the cells that dependencies and equations force to be equal, until there are no more.</summary>
    private void DrawConsequences()
    {
        do
        {
            _hasChanged = false;
            for (var i = 0; i < _rows.Count; i++)
            {
                for (var j = i + 1; j < _rows.Count; j++)
                {
                    ApplyDependencies(_rows[i], _rows[j]);
                }
            }

            Compute();
            SimplifyEquations();
        }
        while (_hasChanged && !_isContradictory);

        _isContradictory = _isContradictory || ContradictsServer()
            || Array.Exists(_separated, pair => AreSame(pair.First, pair.Second));
    }

    private void ApplyDependencies(TableauRow first, TableauRow second)
    {
        foreach (var dependency in first.Table == second.Table ? Source.DependenciesOf(first.Table) : [])
        {
            if (Agree(first, second, dependency.Left))
            {
                Merge(first.CellsOf(dependency.Right), second.CellsOf(dependency.Right));
            }
            else if (_equalOnServer.Length > 0 && dependency.Key is { } key && ShareKeyOnServer(first, second, key))
            {
                Merge(first.Cells, second.Cells);
            }
        }
    }
}
