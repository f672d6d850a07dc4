namespace ShexExchange.Analysis;

/// <summary>The ways in which the two sides of an equation can spell one text: the product of their automata.</summary>
internal sealed class Alignment
{
    private const string ByPreference = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ-._~:/+%";

    private readonly WordEquation _equation;

    /// <summary>The steps that lie on some way from the start to an end, the nearest to an end first.</summary>
    private readonly List<Step> _useful;

    public Alignment(WordEquation equation, Tableau tableau, bool allowEmpty = true)
    {
        _equation = equation;
        var steps = Explore(new WordAutomaton(equation.Left, tableau, allowEmpty), new WordAutomaton(equation.Right, tableau, allowEmpty));
        _useful = steps.FindAll(step => step.Left.IsFinal && step.Right.IsFinal);
        var seen = _useful.ToHashSet();
        for (var i = 0; i < _useful.Count; i++)
        {
            foreach (var earlier in _useful[i].Before.Where(seen.Add))
            {
                earlier.TowardEnd = _useful[i];
                _useful.Add(earlier);
            }
        }
    }

    public bool IsPossible => _useful.Count > 0;

    /// <summary>Two shorter equations that say the same, if the sides have a boundary that always falls at one place in the text.</summary>
    public WordEquation[]? Split()
    {
        var (left, right) = (_equation.Left, _equation.Right);
        var (first, last) = (new int[left.Length + 1], new int[left.Length + 1]);
        Array.Fill(first, right.Length);
        foreach (var step in _useful.Where(step => step.Left.Symbol >= 0))
        {
            first[step.Left.Symbol] = Math.Min(first[step.Left.Symbol], step.Right.Symbol);
            last[step.Left.Symbol + 1] = Math.Max(last[step.Left.Symbol + 1], step.Right.Symbol + 1);
        }

        for (var i = left.Length - 1; i >= 0; i--)
        {
            first[i] = Math.Min(first[i], first[i + 1]);
        }

        // What comes before symbol i on the left meets only what comes before symbol j on the right, and so for what comes after.
        for (int i = 0, reached = 0; i <= left.Length; i++)
        {
            reached = Math.Max(reached, last[i]);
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
    public IEnumerable<string> Samples(int symbol, int variant) =>
        _useful.OrderBy(step => Path(step).Count).DistinctBy(step => (step.Left.Symbol, step.Right.Symbol))
            .Select(through => string.Concat(Path(through).Where(step => step.Left.Symbol == symbol).Select(step => CharacterOf(step, variant))))
            .Distinct();

    private static List<Step> Explore(WordAutomaton left, WordAutomaton right)
    {
        List<Step> steps = [new(left.Start, right.Start)];
        var known = new Dictionary<long, Step>();
        for (var i = 0; i < steps.Count; i++)
        {
            foreach (var a in steps[i].Left.Next)
            {
                foreach (var b in steps[i].Right.Next.Where(a.Meets))
                {
                    var key = ((long)a.Index * right.Count) + b.Index;
                    if (!known.TryGetValue(key, out var step))
                    {
                        steps.Add(known[key] = step = new Step(a, b));
                    }

                    step.Before.Add(steps[i]);
                }
            }
        }

        return steps;
    }

    private static List<Step> Path(Step through)
    {
        var path = new List<Step>();
        for (var step = through; step.Before.Count > 0; step = step.Before[0])
        {
            path.Add(step);
        }

        path.Reverse();
        for (var step = through.TowardEnd; step is not null; step = step.TowardEnd)
        {
            path.Add(step);
        }

        return path;
    }

    private static char CharacterOf(Step step, int variant)
    {
        var choices = ByPreference.Where(character => (WordAutomaton.SetOf(character) & step.Left.Characters & step.Right.Characters) != 0).ToArray();
        return step.Left.Only ?? step.Right.Only ?? (choices.Length > 0 ? choices[variant % choices.Length] : 'é');
    }

    private sealed class Step(WordAutomaton.Position left, WordAutomaton.Position right)
    {
        public WordAutomaton.Position Left => left;

        public WordAutomaton.Position Right => right;

        /// <summary>The first of these is on a shortest way from the start.</summary>
        public List<Step> Before { get; } = [];

        public Step? TowardEnd { get; set; }
    }
}
