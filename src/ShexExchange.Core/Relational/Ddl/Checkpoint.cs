namespace ShexExchange.Relational;

/// <summary>
/// What a draft guaranteed before statements that may not take effect. Afterwards, what they dropped stays dropped and what they
/// added is withdrawn, which leaves what holds either way.
/// </summary>
internal sealed class Checkpoint
{
    private readonly SchemaDraft _draft;

    /// <summary>The tables that the statements have reached, and whether each is new. Only those can have gained anything.</summary>
    private readonly Dictionary<DraftTable, bool> _tables = [];
    private readonly Dictionary<DraftConstraint, string?> _lapses = [];
    private readonly Dictionary<DraftColumn, bool?> _notNull = [];
    private readonly List<Action> _restrictions = [];

    public Checkpoint(SchemaDraft draft)
    {
        _draft = draft;
        draft.Reached += Note;
        draft.Lifted += _restrictions.Add;
    }

    /// <summary>Whether there was a table, a column or a constraint of this name.</summary>
    public bool Had(string? name) => _tables.Where(table => !table.Value).Select(table => table.Key.Name.Last)
        .Concat(_notNull.Keys.Select(column => column.Name))
        .Concat(_lapses.Keys.Select(constraint => constraint.Name))
        .Contains(name, _draft.Names);

    /// <param name="isSure">Whether what the statements made of this name is there either way.</param>
    /// <returns>The names of the tables that lost something.</returns>
    public List<string> WithdrawGains(string reason, Func<string?, bool> isSure)
    {
        _restrictions.ForEach(putBack => putBack());
        var losers = new List<string>();
        foreach (var (table, _) in _tables.Where(table => !(table.Value && isSure(table.Key.Name.Last)) && _draft.Has(table.Key)))
        {
            var constraints = table.Constraints.FindAll(constraint => IsGain(constraint) && !isSure(constraint.Name)
                && !constraint.Columns.Any(column => !_notNull.ContainsKey(column) && isSure(column.Name)));
            var columns = table.Columns.FindAll(column =>
                column.IsNotNull == true && _notNull.GetValueOrDefault(column) != true && !isSure(column.Name));
            constraints.ForEach(constraint => constraint.Lapse = reason);
            columns.ForEach(column => column.IsNotNull = false);
            if (constraints.Count + columns.Count > 0)
            {
                losers.Add(table.Name.ToString());
            }
        }

        return losers;
    }

    public void Release()
    {
        _draft.Reached -= Note;
        _draft.Lifted -= _restrictions.Add;
    }

    private void Note(DraftTable reached, bool isNew)
    {
        foreach (var table in reached.Family().Where(table => _tables.TryAdd(table, isNew)))
        {
            table.Constraints.ForEach(constraint => _lapses[constraint] = constraint.Lapse);
            table.Columns.ForEach(column => _notNull[column] = column.IsNotNull);
        }
    }

    private bool IsGain(DraftConstraint constraint) =>
        constraint is { Lapse: null, Kind: not ConstraintKind.Other } && (!_lapses.TryGetValue(constraint, out var lapse) || lapse is not null);
}
