using System.Diagnostics;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Carries the types, NOT NULL and keys of tables over to the result of a query on them.</summary>
internal sealed class QueryKeys(SimpleQuery query)
{
    private readonly Condition[] _equalities =
        [.. query.Body.Conditions.Where(each => each.Comparison == Comparison.Equal)];

    private readonly HashSet<Variable> _neverNull =
        [.. query.Body.Conditions.Where(RefusesNull).SelectMany(each => each.Variables)];

    private IEnumerable<(int Atom, FunctionalDependency Dependency)> Dependencies =>
        query.Body.Atoms.SelectMany((atom, i) => atom.Table.Dependencies.Select(dependency => (i, dependency)));

    public Table Table(QualifiedName name, string sql, SourceLocation location)
    {
        Column[] columns =
        [
            .. query.Outputs.Select((output, i) => output.IsComputed
                ? new Column(i, output.Name, ColumnType.Auto, isNullable: true)
                : new Column(i, output.Name, output.Inputs[0].Column.ColumnType, !IsNeverNull(output.Inputs[0]))),
        ];
        var (keys, dependencies) = (new List<Key>(), new List<FunctionalDependency>());
        foreach (var places in Candidates().OrderBy(places => places.Length))
        {
            var left = Array.ConvertAll(places, i => columns[i]);
            Column[] right = [.. Determined(places).Select(i => columns[i]).Except(left)];
            if (right.Length == 0 || keys.Exists(key => !key.Columns.Except(left).Any()))
            {
                continue;
            }

            if (left.Length + right.Length == columns.Length)
            {
                keys.Add(new Key(left, isPrimary: false) { UsesColumnCollations = IsKeyOnServer(places) });
            }
            else
            {
                dependencies.Add(new FunctionalDependency(left, right));
            }
        }

        return new Table(name, columns, keys, null, dependencies) { Query = sql, Location = location };
    }

    /// <summary>The outputs on which two rows agree if they agree on these, with no NULL there.</summary>
    public IEnumerable<int> Determined(int[] places) => Determined(places, areSame: true);

    /// <summary>Whether two rows are the same as soon as the database finds them equal in these outputs.</summary>
    public bool IsKeyOnServer(int[] places) => Determined(places, areSame: false).Count() == query.Outputs.Count;

    private static bool RefusesNull(Condition condition) => condition.Comparison.Holds(null, null) != true;

    private static Variable[] CellsOf(int atom, IEnumerable<Column> columns) =>
        [.. columns.Select(column => new Variable(atom, column))];

    private bool IsNeverNull(Variable cell) => !cell.Column.IsNullable || _neverNull.Contains(cell);

    /// <summary>
    /// Sets of outputs worth trying: each alone, the left side of each dependency, and one key of each table together.
    /// </summary>
    private IEnumerable<int[]> Candidates()
    {
        var ofEachTable = query.Body.Atoms.Select((atom, i) => atom.Table.Keys
            .Select(key => OutputsFor(CellsOf(i, key.Columns)))
            .FirstOrDefault(found => found is not null));
        return Dependencies.Select(each => OutputsFor(CellsOf(each.Atom, each.Dependency.Left)))
            .Concat(_equalities.SelectMany(each => each.Variables).Select(cell => OutputsFor([cell])))
            .Concat(query.Outputs.Select(output => OutputsFor(output.Inputs)))
            .Append([.. ofEachTable.SelectMany(places => places ?? []).Distinct().Order()])
            .OfType<int[]>().Where(places => places.Length > 0).DistinctBy(places => string.Join(' ', places));
    }

    /// <summary>
    /// The outputs that are these cells or equal to them, leaving out what a constant fixes. Null if one is not
    /// selected.
    /// </summary>
    private int[]? OutputsFor(IEnumerable<Variable> cells)
    {
        var places = cells.Except(_equalities.Where(each => each.Right is Constant).Select(each => (Variable)each.Left))
            .Select(cell => PlaceOf(cell) ?? EqualTo(cell).Select(PlaceOf).FirstOrDefault(place => place is not null))
            .ToArray();
        return places.Contains(null) ? null : [.. places.Select(place => place!.Value).Distinct().Order()];
    }

    private IEnumerable<Variable> EqualTo(Variable cell) =>
        _equalities.Where(each => each.Variables.Contains(cell)).SelectMany(each => each.Variables);

    private int? PlaceOf(Variable cell) =>
        query.Outputs.Index().Where(each => !each.Item.IsComputed && each.Item.Inputs[0] == cell)
            .Select(each => (int?)each.Index).FirstOrDefault();

    /// <param name="areSame">Whether the rows have the same text there, or only what the database finds equal.</param>
    private IEnumerable<int> Determined(int[] places, bool areSame)
    {
        var given = places.Select(place => query.Outputs[place].Inputs[0]).ToHashSet();
        var rows = new TwoRows();
        foreach (var cell in given)
        {
            var type = cell.Column.ColumnType;
            rows.Agree(cell, areSame || new ServerEquality(type, type).IsExact);
        }

        for (var count = -1; count < rows.Count;)
        {
            count = rows.Count;
            Array.ForEach(_equalities, rows.Follow);
            foreach (var (atom, dependency) in Dependencies)
            {
                if (CellsOf(atom, dependency.Left).All(cell => given.Contains(cell) || IsNeverNull(cell)))
                {
                    rows.Follow(atom, dependency);
                }
            }
        }

        var isOneRow = rows.SameAtoms.Count == query.Body.Atoms.Count;
        return Enumerable.Range(0, query.Outputs.Count).Where(i =>
            isOneRow
                || (query.Outputs[i] is { HasOtherInputs: false } output && output.Inputs.All(rows.Same.Contains)));
    }

    /// <summary>What is known of two rows of the join.</summary>
    private sealed class TwoRows
    {
        /// <summary>
        /// The cells in which the database finds them equal, under each cell's own type and collation.
        /// </summary>
        private readonly HashSet<Variable> _equal = [];

        /// <summary>The cells in which they have the same text.</summary>
        public HashSet<Variable> Same { get; } = [];

        /// <summary>The tables of which they take one and the same row.</summary>
        public HashSet<int> SameAtoms { get; } = [];

        public int Count => _equal.Count + Same.Count + SameAtoms.Count;

        public void Agree(Variable cell, bool isSame)
        {
            _equal.Add(cell);
            Same.UnionWith(isSame ? [cell] : []);
        }

        public void Follow(Condition equality)
        {
            Follow(equality.Left, equality.Right!, equality.ServerEquality);
            Follow(equality.Right!, equality.Left, equality.ServerEquality);
        }

        public void Follow(int atom, FunctionalDependency dependency)
        {
            var known = dependency.Key is { UsesColumnCollations: true } ? _equal : Same;
            if (CellsOf(atom, dependency.Left).All(known.Contains))
            {
                var determined = dependency.Key is null ? dependency.Right : dependency.Left.Concat(dependency.Right);
                Array.ForEach(CellsOf(atom, determined), cell => Agree(cell, isSame: true));
                SameAtoms.UnionWith(dependency.Key is null ? [] : [atom]);
            }
        }

        /// <param name="test">Null where it is exact.</param>
        private void Follow(Expression from, Expression to, ServerEquality? test)
        {
            var (isEqual, isSame) = from switch
            {
                Constant => (true, true),
                Variable source => (_equal.Contains(source), Same.Contains(source)),
                _ => throw new UnreachableException("A query's conditions hold only cells and constants."),
            };
            if (isEqual && to is Variable cell && test?.Keeps(cell.Column.ColumnType) != false)
            {
                Agree(cell, isSame && test is null);
            }
        }
    }
}
