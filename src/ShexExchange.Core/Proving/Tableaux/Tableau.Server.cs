using ShexExchange.Relational;

namespace ShexExchange.Proving;

/// <summary>Two cells that a database's own test compares.</summary>
internal sealed record ServerComparison(int First, int Second, ServerEquality Test);

// What a tableau knows of values that a database finds equal, though their texts may differ. Such cells are not merged,
// since they may make different terms. But where they are a key's, their rows are one row.
internal sealed partial class Tableau
{
    private ServerComparison[] _equalOnServer = [];
    private ServerComparison[] _unequalOnServer = [];

    public IReadOnlyList<ServerComparison> EqualOnServer => _equalOnServer;

    public IReadOnlyList<ServerComparison> UnequalOnServer => _unequalOnServer;

    /// <summary>Makes two cells equal: by a database's test or, with none, exactly.</summary>
    public void Equate(int first, int second, ServerEquality? test)
    {
        if (test is null)
        {
            Merge(first, second);
            return;
        }

        Restrict(second, Domain.NotNull);
        _equalOnServer = [.. _equalOnServer, new ServerComparison(first, second, test)];
    }

    /// <summary>Makes two cells differ: by a database's test or, with none, exactly.</summary>
    private void Separate(int first, int second, ServerEquality? test)
    {
        if (test is null)
        {
            Separate(TableauTerm.OfValue(first), TableauTerm.OfValue(second));
        }
        else
        {
            _unequalOnServer = [.. _unequalOnServer, new ServerComparison(first, second, test)];
        }
    }

    /// <summary>Whether the cells are known to be equal by a database's test or, with none, exactly.</summary>
    public bool AreEqual(int first, int second, ServerEquality? test) =>
        this[first].IsNull == false && Linked(first, known => test?.Covers(known) == true).Contains(Find(second));

    /// <summary>The cells that a chain of these tests leads to from one, as <see cref="Find"/> gives them.</summary>
    public HashSet<int> Linked(int start, Func<ServerEquality, bool> counts)
    {
        HashSet<int> cells = [Find(start)];
        for (var known = 0; known < cells.Count;)
        {
            known = cells.Count;
            foreach (var link in _equalOnServer.Where(link => counts(link.Test)))
            {
                int[] ends = [Find(link.First), Find(link.Second)];
                cells.UnionWith(cells.Overlaps(ends) ? ends : []);
            }
        }

        return cells;
    }

    private bool ShareKeyOnServer(TableauRow first, TableauRow second, Key key) =>
        key.UsesColumnCollations && key.Columns.All(column => this[first[column]].IsNull == false
            && Linked(first[column], test => test.Keeps(column.ColumnType)).Contains(Find(second[column])));

    private bool ContradictsServer() =>
        Array.Exists(_unequalOnServer, apart => AreEqual(apart.First, apart.Second, apart.Test))
        || Array.Exists(_equalOnServer, link => LinksUnlikeConstants(link.First, link.Test));

    private bool LinksUnlikeConstants(int cell, ServerEquality test)
    {
        var constants = Linked(cell, test.Covers).Select(each => this[each].Constant).OfType<string>().ToArray();
        return test is { Left.Kind: ValueKind.Text, Right.Kind: ValueKind.Text }
            && constants.Skip(1).Any(other => !ServerEquality.MayEqual(constants[0], other));
    }
}
