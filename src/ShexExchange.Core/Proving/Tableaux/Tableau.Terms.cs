using ShexExchange.Expressions;
using ShexExchange.Rules;

namespace ShexExchange.Proving;

// What a tableau knows of terms. Copies share these arrays, so each is replaced and never changed.
internal sealed partial class Tableau
{
    private WordEquation[] _equations = [];
    private TermPair[] _equated = [];
    private TermPair[] _separated = [];

    /// <summary>What must be spelled alike, and does not come down to equal cells.</summary>
    public IReadOnlyList<WordEquation> Equations => _equations;

    /// <summary>The terms that must differ.</summary>
    public IReadOnlyList<TermPair> Separated => _separated;

    /// <summary>
    /// The cases in which two terms are one RDF term; none if they cannot be. A looked-up IRI is taken to belong to one
    /// list of arguments and to no other declared constructor, since the chase verifies that.
    /// </summary>
    public List<Tableau> Equate(TableauTerm a, TableauTerm b)
    {
        if (Term.CompareByHalves(a.Term, b.Term))
        {
            var alike = Equate(a.AnnotationHalf, b.AnnotationHalf);
            return [.. alike.SelectMany(each => each.Equate(a.TextHalf, b.TextHalf))];
        }

        List<Tableau> cases = [];
        if (!TableauTerm.AreOfOneType(a.Term, b.Term))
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
                    copy._equated = [.. _equated, new TermPair(a, b)];
                    copy.Equate(left(copy), right(copy));
                });
                if (spelledAlike is not null && !(isOneLookup && spelledAlike.AreIdentical(a, b)))
                {
                    cases.Add(spelledAlike);
                }
            }
        }

        // Equal arguments are only a special case, but the plainest, so a search should try it first.
        var haveOneTemplate =
            a.Cells.Length == b.Cells.Length && Equals(a.Constructor.Spelling, b.Constructor.Spelling);
        if (!isOneLookup && haveOneTemplate && cases is [var first, ..] && !first.AreEqual(a.Cells, b.Cells))
        {
            cases.InsertRange(0, first.CasesWith(copy => copy.Merge(a.Cells, b.Cells)));
        }

        return cases;
    }

    /// <summary>A copy that stands for more instances, and is easier to reason about.</summary>
    public Tableau WithoutEquations() => With(copy => copy._equations = [])!;

    public void Equate(Word left, Word right) => _equations = [.. _equations, new WordEquation(left, right)];

    public void Separate(TableauTerm a, TableauTerm b) => _separated = [.. _separated, new TermPair(a, b)];

    /// <summary>Whether they are known to have one constructor and equal arguments.</summary>
    public bool AreIdentical(TableauTerm a, TableauTerm b) =>
        a.Constructor == b.Constructor && AreEqual(a.Cells, b.Cells);

    /// <summary>Whether they are known to make one RDF term, if only by a chain of equations.</summary>
    public bool AreSame(TableauTerm a, TableauTerm b)
    {
        if (Term.CompareByHalves(a.Term, b.Term))
        {
            return AreSame(a.AnnotationHalf, b.AnnotationHalf) && AreSame(a.TextHalf, b.TextHalf);
        }

        var (same, untried) = (new List<TableauTerm> { a }, _equated.ToList());
        for (var i = 0; i < same.Count; i++)
        {
            if (AreAlike(same[i], b))
            {
                return true;
            }

            var touching = untried.FindAll(pair => AreAlike(same[i], pair.First) || AreAlike(same[i], pair.Second));
            foreach (var pair in touching)
            {
                untried.Remove(pair);
                same.AddRange([pair.First, pair.Second]);
            }
        }

        return false;
    }

    /// <summary>Adds the row in which a lookup finds its IRI, and returns that cell.</summary>
    public int AddLookupRow(TableauTerm term)
    {
        var lookup = term.Constructor.Lookup!;
        var row = AddRow(lookup.Table);
        Merge(row.CellsOf(lookup.Keys), term.Cells);
        Restrict(row[lookup.Result], Domain.NotNull);
        return row[lookup.Result];
    }

    /// <summary>Each way in which a term may get the same text as another.</summary>
    private static IEnumerable<Func<Tableau, Word>> TextsOf(TableauTerm term, TableauTerm other)
    {
        foreach (var spelling in TableauTerm.SpellingsOf(term.Constructor))
        {
            yield return _ => term.Spell(spelling);
        }

        var mayBeLookedUp = term.Constructor.Lookup is not null && other.Constructor.Role != ConstructorRole.Declared;
        var lookedUp = Constructor.VerbatimIri(term.Constructor.BaseIri);
        foreach (var spelling in mayBeLookedUp ? TableauTerm.SpellingsOf(lookedUp) : [])
        {
            yield return tableau => Word.Of(spelling, [tableau.AddLookupRow(term)]);
        }
    }

    private bool AreAlike(TableauTerm a, TableauTerm b) =>
        TableauTerm.AreOfOneType(a.Term, b.Term)
        && (AreIdentical(a, b)
            || (a.Word is { } left && b.Word is { } right && new WordEquation(left, right).In(this).IsTrivial));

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

            var alignment = Alignment.Of(equation, this);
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

    /// <summary>Settles an equation that is plainly false, or that equates one slot with another or a text.</summary>
    private bool TrySolve(WordEquation equation)
    {
        switch (equation.Left.Symbols, equation.Right.Symbols)
        {
            case ([{ IsSlot: false }, ..], [] or [{ IsSlot: false }, ..]):
                _isContradictory = true;
                return true;

            // Encodings with one escape are decoded alike. Two such must also write the value alike.
            case ([{ IsSlot: true } left], [{ IsSlot: true } right])
                when left.Encoding.Escape() == right.Encoding.Escape():
                Merge(left.Cell, right.Cell);
                return left.Encoding == right.Encoding;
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
