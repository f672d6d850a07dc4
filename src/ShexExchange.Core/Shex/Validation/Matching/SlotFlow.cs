namespace ShexExchange.Shex;

/// <summary>
/// Gives each triple to one of its slots, so that every slot's count is within bounds: a maximum flow, by augmenting
/// paths. No path takes a triple from a slot without giving it another, so the minimums, once met, stay met.
/// </summary>
internal sealed class SlotFlow(TripleBag bag, Effort effort)
{
    private readonly int[] _counts = [.. bag.Exclusive];
    private readonly SharedTriples[] _groups = [.. bag.Shared];
    private readonly int[] _unplaced = [.. bag.Shared.Select(group => group.Count)];

    /// <summary>For each slot, how many triples it holds of each group.</summary>
    private readonly Dictionary<int, int>?[] _held = new Dictionary<int, int>?[bag.Exclusive.Length];

    /// <summary>The count for each slot, or null if there is no way.</summary>
    public int[]? Share(Interval[] bounds)
    {
        Fill(slot => bounds[slot].Low);
        Fill(slot => bounds[slot].High);
        return Array.TrueForAll(_unplaced, count => count == 0)
            && bounds.Index().All(slot => !(slot.Item & Interval.Exactly(_counts[slot.Index])).IsEmpty)
            ? _counts
            : null;
    }

    private void Fill(Func<int, long> capacity)
    {
        // What a fruitless search reached stays fruitless, so its marks are kept.
        var fruitless = new bool[_counts.Length];
        for (var group = 0; group < _groups.Length; group++)
        {
            while (_unplaced[group] > 0 && FindPath(group, capacity, fruitless) is { } last)
            {
                Augment(group, last, capacity(last.Slot) - _counts[last.Slot]);
            }
        }
    }

    private Move? FindPath(int start, Func<int, long> capacity, bool[] marked)
    {
        var moves = new List<Move>();
        var found = Extend(start, null);
        for (var i = 0; found is null && i < moves.Count; i++)
        {
            found = _held[moves[i].Slot]?.Keys.Select(group => Extend(group, moves[i]))
                .FirstOrDefault(move => move is not null);
        }

        moves.ForEach(move => marked[move.Slot] = found is null);
        return found;

        Move? Extend(int group, Move? previous)
        {
            effort.Spend(_groups[group].Slots.Length);
            foreach (var slot in _groups[group].Slots)
            {
                if (_counts[slot] < capacity(slot))
                {
                    return new Move(group, slot, previous);
                }

                if (!marked[slot])
                {
                    marked[slot] = true;
                    moves.Add(new Move(group, slot, previous));
                }
            }

            return null;
        }
    }

    private void Augment(int start, Move last, long room)
    {
        var amount = (int)Math.Min(room, _unplaced[start]);
        for (var move = last; move.Previous is { } previous; move = previous)
        {
            amount = Math.Min(amount, _held[previous.Slot]![move.Group]);
        }

        for (var move = last; move is not null; move = move.Previous)
        {
            Change(move.Slot, move.Group, amount);
            if (move.Previous is { } previous)
            {
                Change(previous.Slot, move.Group, -amount);
            }
        }

        _unplaced[start] -= amount;
    }

    private void Change(int slot, int group, int amount)
    {
        var held = _held[slot] ??= [];
        _counts[slot] += amount;
        if ((held[group] = held.GetValueOrDefault(group) + amount) == 0)
        {
            held.Remove(group);
        }
    }

    /// <summary>Triples of a group go to a slot, out of the slot that the previous move fills.</summary>
    private sealed record Move(int Group, int Slot, Move? Previous);
}
