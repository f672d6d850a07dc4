using ShexExchange.Expressions;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

// What a tableau knows of terms. Copies share these arrays, so each is replaced and never changed.
internal sealed partial class Tableau
{
    private WordEquation[] _equations = [];
    private CallPair[] _equated = [];
    private CallPair[] _separated = [];

    /// <summary>What must be spelled alike, and does not come down to equal cells.</summary>
    public IReadOnlyList<WordEquation> Equations => _equations;

    public IReadOnlyList<CallPair> Equated => _equated;

    public IReadOnlyList<CallPair> Separated => _separated;

    /// <summary>
    /// The cases in which two calls make one term; none if they cannot. A looked-up IRI is taken to belong to one list of arguments
    /// and to no other declared constructor, since the chase verifies that.
    /// </summary>
    public List<Tableau> Equate(Call a, Call b)
    {
        List<Tableau> cases = [];
        if (!Call.AreOfOneType(a.Term, b.Term))
        {
            return cases;
        }

        var isOneLookup = a.Constructor.Lookup is not null && a.Constructor == b.Constructor;
        if (isOneLookup && With(copy => copy.Merge(a.Cells, b.Cells)) is { } byArguments)
        {
            cases.Add(byArguments);
        }

        foreach (var left in TextsOf(a, b))
        {
            foreach (var right in TextsOf(b, a))
            {
                var spelledAlike = With(copy =>
                {
                    copy._equated = [.. _equated, new CallPair(a, b)];
                    copy.Equate(left(copy), right(copy));
                });
                if (spelledAlike is not null && !(isOneLookup && spelledAlike.AreOneCall(a, b)))
                {
                    cases.Add(spelledAlike);
                }
            }
        }

        // Equal arguments are only a special case, but the plainest, so witnesses should try it first.
        var mayBePlain = !isOneLookup && a.Cells.Length == b.Cells.Length && Equals(a.Constructor.Spelling, b.Constructor.Spelling);
        return mayBePlain && cases is [var first, ..] && !first.AreEqual(a.Cells, b.Cells)
            && first.With(copy => copy.Merge(a.Cells, b.Cells)) is { } plain
            ? [plain, .. cases]
            : cases;
    }

    /// <summary>A copy that stands for more instances, and is easier to reason about.</summary>
    public Tableau WithoutEquations() => With(copy => copy._equations = [])!;

    public void Equate(Word left, Word right) => _equations = [.. _equations, new WordEquation(left, right)];

    public void Separate(Call a, Call b) => _separated = [.. _separated, new CallPair(a, b)];

    public bool AreOneCall(Call a, Call b) => a.Constructor == b.Constructor && AreEqual(a.Cells, b.Cells);

    /// <summary>Whether two calls are known to make one term.</summary>
    public bool AreSame(Call a, Call b)
    {
        var (same, untried) = (new List<Call> { a }, _equated.ToList());
        for (var i = 0; i < same.Count; i++)
        {
            if (AreAlike(same[i], b))
            {
                return true;
            }

            foreach (var pair in untried.FindAll(pair => AreAlike(same[i], pair.First) || AreAlike(same[i], pair.Second)))
            {
                untried.Remove(pair);
                same.AddRange([pair.First, pair.Second]);
            }
        }

        return false;
    }

    /// <summary>Every way to fill the first slot of an equation whose right side is fixed.</summary>
    public IEnumerable<Tableau> Readings(WordEquation equation)
    {
        var (slot, text) = (equation.Left.Symbols[0], equation.Right.FixedText!);
        return Enumerable.Range(1, text.Length).Append(0).Select(length => slot.Decode(text[..length])).OfType<string>()
            .Select(value => With(copy => copy.Bind(slot.Cell, value))).OfType<Tableau>();
    }

    /// <summary>Adds the row in which a lookup finds its IRI, and returns that cell.</summary>
    public int AddLookupRow(Call call)
    {
        var lookup = call.Constructor.Lookup!;
        var row = AddRow(lookup.Table);
        Merge(row.CellsOf(lookup.Keys), call.Cells);
        Restrict(row[lookup.Result], Domain.NotNull);
        return row[lookup.Result];
    }

    /// <summary>Each way in which a call may get the same text as another.</summary>
    private static IEnumerable<Func<Tableau, Word>> TextsOf(Call call, Call other)
    {
        foreach (var spelling in Call.SpellingsOf(call.Constructor))
        {
            yield return _ => call.Spell(spelling);
        }

        var mayBeLookedUp = call.Constructor.Lookup is not null && other.Constructor.Role != ConstructorRole.Declared;
        foreach (var spelling in mayBeLookedUp ? Call.SpellingsOf(Constructor.VerbatimIri(call.Constructor.BaseIri)) : [])
        {
            yield return tableau => Word.Of(spelling, [tableau.AddLookupRow(call)], ArgumentEncoding.None);
        }
    }

    private bool AreAlike(Call a, Call b) =>
        Call.AreOfOneType(a.Term, b.Term)
        && (AreOneCall(a, b) || (a.Word is { } left && b.Word is { } right && new WordEquation(left, right).In(this).IsTrivial));

    private void SimplifyEquations()
    {
        var pending = new Stack<WordEquation>(_equations.Reverse());
        _equations = [];
        while (!_isContradictory && pending.TryPop(out var next))
        {
            var equation = next.In(this);
            if (equation.IsTrivial || TrySolve(equation))
            {
                continue;
            }

            var alignment = new Alignment(equation, this);
            _isContradictory = !alignment.IsPossible;
            if (alignment.Split() is { } parts)
            {
                Array.ForEach(parts, pending.Push);
            }
            else
            {
                _equations = [.. _equations, equation];
            }
        }
    }

    /// <summary>Settles an equation that is plainly false, or that has one slot on the left and one slot or none on the right.</summary>
    private bool TrySolve(WordEquation equation)
    {
        switch (equation.Left.Symbols, equation.Right.Symbols)
        {
            case ([{ IsSlot: false }, ..], [] or [{ IsSlot: false }, ..]):
                _isContradictory = true;
                return true;
            case ([{ IsSlot: true } left], [{ IsSlot: true } right]) when left.Encoding == right.Encoding:
                Merge(left.Cell, right.Cell);
                return true;
            case ([{ IsSlot: true } slot], _) when equation.Right.FixedText is { } text:
                var value = slot.Decode(text);
                _isContradictory = value is null;
                Bind(slot.Cell, value ?? "");
                return true;
            default:
                return false;
        }
    }
}
