using System.Numerics;
using ShexExchange.Collections;
using ShexExchange.Runtime;

namespace ShexExchange.Rdf;

/// <summary>
/// Pairs unknowns that have no exact copy, so that one changed triple is not reported as all the triples around it.
/// It always follows the surest <see cref="Clue"/>, and each new pair gives its neighbours new clues. So a pairing
/// spreads along a list or a ring, and round a gap in it. No pair is taken back, which keeps the work about linear.
/// </summary>
internal sealed class GraphAlignment(Pairing pairing, Colouring colouring, Operation operation)
{
    // The strengths of clues. One from a round of colouring has that round's number.
    private const int SameKindsOfTriples = 0;
    private const int OneKnownTriple = 100;
    private const int AllKnownTriples = 101;

    private readonly Dictionary<(int Strength, ulong Hash), Clue> _clues = [];
    private readonly PriorityQueue<Clue, (int Choices, int Weakness)> _agenda = new();
    private readonly Dictionary<int, Holder>[] _holders = [[], []];
    private HashSet<Clue> _changed = [];

    /// <summary>Follows all the sure clues. If there is none, it guesses once and goes on from there.</summary>
    /// <param name="isLastPass">Whether to go on guessing until no clue is left.</param>
    /// <returns>Whether it paired any.</returns>
    public bool Extend(bool isLastPass)
    {
        Array.ForEach(pairing.Sides, AddHolders);
        colouring.Refine(AddColours);
        var pairedAny = false;
        while (Surest() is { } clue && (clue.Choices == 1 || isLastPass || !pairedAny))
        {
            Follow(clue);
            pairedAny = true;
        }

        return pairedAny;
    }

    /// <summary>Those with most triples come first in each clue, so that a guess pairs like sizes.</summary>
    private void AddHolders(PairedSide side)
    {
        foreach (var term in side.OpenTerms().OrderByDescending(term => side.Unknowns.QuadsOf(term).Count))
        {
            operation.ThrowIfStopped();
            var holder = _holders[side.Index][term] = new Holder(side, term);
            var quads = side.Unknowns.QuadsOf(term);
            var kinds = quads.Select(quad => side.View(quad, term)).Distinct().Aggregate((sum, kind) => sum + kind);
            holder.Colours.Add(Give(holder, SameKindsOfTriples, kinds));
            Learn(holder, quads.Where(quad => OnlyOpenTermOf(side, quad) == term));
        }
    }

    /// <summary>A late colour says more, but is spoilt by a change far away. So some of each age are kept.</summary>
    private void AddColours(int round)
    {
        foreach (var holder in BitOperations.IsPow2(round) ? _holders.SelectMany(side => side.Values) : [])
        {
            operation.ThrowIfStopped();
            holder.Colours.Add(Give(holder, round, colouring.Of(holder.Side, holder.Term)));
        }
    }

    private Clue Give(Holder holder, int strength, ulong hash)
    {
        var clue = _clues.GetOrAdd((strength, hash), _ => new Clue(strength));
        clue.Add(holder.Side, holder.Term);
        _changed.Add(clue);
        return clue;
    }

    private void Withdraw(Holder holder, Clue? clue)
    {
        if (clue is not null)
        {
            clue.Lose(holder.Side);
            _changed.Add(clue);
        }
    }

    /// <summary>Notes triples whose only open unknown is the holder. Each is a clue, and so is their sum.</summary>
    private void Learn(Holder holder, IEnumerable<Quad> known)
    {
        var before = holder.KnownHash;
        foreach (var hash in known.Select(quad => holder.Side.View(quad, holder.Term)))
        {
            holder.KnownTriples.Add(Give(holder, OneKnownTriple, hash));
            holder.KnownHash += hash;
        }

        if (holder.KnownHash != before)
        {
            Withdraw(holder, holder.AllKnown);
            holder.AllKnown = Give(holder, AllKnownTriples, holder.KnownHash);
        }
    }

    private Clue? Surest()
    {
        foreach (var clue in _changed.Where(clue => clue.Choices > 0))
        {
            _agenda.Enqueue(clue, (clue.Choices, -clue.Strength));
        }

        _changed = [];

        // A clue is queued again whenever it changes, which leaves its earlier entries stale.
        while (_agenda.TryDequeue(out var clue, out var queuedAs))
        {
            if (clue.Choices == queuedAs.Choices)
            {
                return clue;
            }
        }

        return null;
    }

    private void Follow(Clue clue)
    {
        operation.ThrowIfStopped();
        var left = HoldersOf(clue, pairing.Left).First();
        var right = HoldersOf(clue, pairing.Right).MaxBy(left.Likeness)!;
        pairing.Pair(left.Term, right.Term);
        Settle(left);
        Settle(right);
    }

    private IEnumerable<Holder> HoldersOf(Clue clue, PairedSide side)
    {
        var holders = _holders[side.Index];
        return clue.Holders(side, StillHas).Select(term => holders[term]);

        bool StillHas(int term) =>
            side.IsOpen(term) && (clue.Strength != AllKnownTriples || holders[term].AllKnown == clue);
    }

    /// <summary>Takes a paired unknown out of its clues, and tells its neighbours.</summary>
    private void Settle(Holder paired)
    {
        var side = paired.Side;
        paired.Colours.ForEach(clue => Withdraw(paired, clue));
        paired.KnownTriples.ForEach(clue => Withdraw(paired, clue));
        Withdraw(paired, paired.AllKnown);
        foreach (var known in side.Unknowns.QuadsOf(paired.Term).GroupBy(quad => OnlyOpenTermOf(side, quad)))
        {
            if (known.Key is { } neighbour)
            {
                Learn(_holders[side.Index][neighbour], known);
            }
        }
    }

    private static int? OnlyOpenTermOf(PairedSide side, Quad quad)
    {
        return Unknowns.TermsOf(quad).Where(side.IsOpen).Distinct().ToArray() is [var only] ? only : null;
    }

    /// <summary>An open unknown, and the clues that it has.</summary>
    private sealed class Holder(PairedSide side, int term)
    {
        public PairedSide Side => side;

        public int Term => term;

        /// <summary>What it looks like, from the coarsest to the finest.</summary>
        public List<Clue> Colours { get; } = [];

        public List<Clue> KnownTriples { get; } = [];

        public ulong KnownHash { get; set; }

        /// <summary>The clue for <see cref="KnownHash"/>, which changes with each neighbour that is paired.</summary>
        public Clue? AllKnown { get; set; }

        /// <summary>How many colours they share.</summary>
        public int Likeness(Holder other) => Colours.Zip(other.Colours).Count(pair => pair.First == pair.Second);
    }
}
