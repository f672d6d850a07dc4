namespace ShexExchange.Proving;

/// <summary>The ways in which the two sides of an equation can spell one text: the product of their automata.</summary>
internal sealed class Alignment
{
    private const string ByPreference = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-._~:/+%";

    private readonly WordEquation _equation;

    /// <summary>The states that lie on some way from the start to an end, the nearest to an end first.</summary>
    private readonly List<JointState> _useful;

    private Alignment(WordEquation equation, List<JointState> useful) => (_equation, _useful) = (equation, useful);

    public bool IsPossible => _useful.Count > 0;

    /// <param name="allowEmpty">Whether a value may be the empty string.</param>
    public static Alignment Of(WordEquation equation, ICellValues cells, bool allowEmpty = true)
    {
        var reachable = Explore(
            WordAutomatonBuilder.Build(equation.Left, cells, allowEmpty),
            WordAutomatonBuilder.Build(equation.Right, cells, allowEmpty));
        var useful = reachable.FindAll(state => state.Left.IsFinal && state.Right.IsFinal);
        var seen = useful.ToHashSet();
        for (var i = 0; i < useful.Count; i++)
        {
            foreach (var earlier in useful[i].Before.Where(seen.Add))
            {
                earlier.TowardEnd = useful[i];
                useful.Add(earlier);
            }
        }

        return new Alignment(equation, useful);
    }

    /// <summary>
    /// Two shorter equations that say the same, if the sides have a boundary that always falls at one place in the
    /// text. So <c>{a}/{b} = {c}/{d}</c> splits at the slash, which no encoded value holds.
    /// </summary>
    public WordEquation[]? Split()
    {
        // Of the symbols on the right, first[i] is the first that symbol i on the left, or a later one, can overlap.
        // And end[i] is one past the last that symbol i - 1 can overlap.
        var (left, right) = (_equation.Left, _equation.Right);
        var (first, end) = (new int[left.Length + 1], new int[left.Length + 1]);
        Array.Fill(first, right.Length);
        foreach (var state in _useful.Where(state => state.Left.Symbol >= 0))
        {
            first[state.Left.Symbol] = Math.Min(first[state.Left.Symbol], state.Right.Symbol);
            end[state.Left.Symbol + 1] = Math.Max(end[state.Left.Symbol + 1], state.Right.Symbol + 1);
        }

        for (var i = left.Length - 1; i >= 0; i--)
        {
            first[i] = Math.Min(first[i], first[i + 1]);
        }

        // The cut is before symbol i on the left and symbol j on the right, where no overlap crosses it.
        for (int i = 0, reached = 0; i <= left.Length; i++)
        {
            reached = Math.Max(reached, end[i]);
            var j = i == 0 ? 1 : reached;
            if (j <= first[i] && i + j < left.Length + right.Length)
            {
                return [new(left[..i], right[..j]), new(left[i..], right[j..])];
            }
        }

        return null;
    }

    /// <summary>Short texts that a slot on the left may spell: one for each pair of symbols that can overlap.</summary>
    /// <param name="variant">Chooses other characters, where there is a choice.</param>
    public IEnumerable<string> Samples(int symbol, int variant) => _useful
        .OrderBy(state => PathThrough(state).Count)
        .DistinctBy(state => (state.Left.Symbol, state.Right.Symbol))
        .Select(through => PathThrough(through).Where(state => state.Left.Symbol == symbol))
        .Select(inSlot => string.Concat(inSlot.Select(state => CharacterOf(state, variant))))
        .Distinct();

    /// <summary>The states that some text leads to, breadth first.</summary>
    private static List<JointState> Explore(WordAutomaton left, WordAutomaton right)
    {
        List<JointState> states = [new(left.Start, right.Start)];
        var known = new Dictionary<long, JointState>();
        for (var i = 0; i < states.Count; i++)
        {
            foreach (var a in states[i].Left.Next)
            {
                foreach (var b in states[i].Right.Next.Where(a.Meets))
                {
                    var key = ((long)a.Index * right.Count) + b.Index;
                    if (!known.TryGetValue(key, out var state))
                    {
                        state = known[key] = new JointState(a, b);
                        states.Add(state);
                    }

                    state.Before.Add(states[i]);
                }
            }
        }

        return states;
    }

    /// <summary>A shortest way from the start, which is left out, to an end.</summary>
    private static List<JointState> PathThrough(JointState through)
    {
        var path = new List<JointState>();
        for (var state = through; state.Before.Count > 0; state = state.Before[0])
        {
            path.Add(state);
        }

        path.Reverse();
        for (var state = through.TowardEnd; state is not null; state = state.TowardEnd)
        {
            path.Add(state);
        }

        return path;
    }

    private static char CharacterOf(JointState state, int variant)
    {
        if ((state.Left.Only ?? state.Right.Only) is { } only)
        {
            return only;
        }

        var shared = state.Left.Characters & state.Right.Characters;
        var choices = ByPreference.Where(character => (WordPosition.SetOf(character) & shared) != 0).ToArray();
        return choices.Length > 0 ? choices[variant % choices.Length] : WordPosition.SampleBeyond;
    }

    /// <summary>Where the two automata are after reading one text.</summary>
    private sealed class JointState(WordPosition left, WordPosition right)
    {
        public WordPosition Left => left;

        public WordPosition Right => right;

        /// <summary>The first of these is on a shortest way from the start.</summary>
        public List<JointState> Before { get; } = [];

        public JointState? TowardEnd { get; set; }
    }
}
