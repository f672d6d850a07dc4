using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Settings;

namespace ShexExchange.Proving;

/// <summary>
/// What holds on every valid instance, so that the chase need not look for it in the data. No proof uses a foreign key,
/// and each answer errs on the side that makes the chase look.
/// </summary>
internal sealed class ChaseProofs(ExchangeSetting setting)
{
    private readonly Tableau _empty = new(new SourceConstraints(setting.RelationalSchema, []));
    private readonly Dictionary<string, bool> _overlaps = [];

    /// <summary>
    /// Whether the two can make one RDF term from independent arguments. Of a lookup, only its <c>ELSE</c> counts.
    /// </summary>
    public bool MayBeEqual(Term a, Term b)
    {
        if (Term.CompareByHalves(a, b))
        {
            return MayBeEqual(a.AnnotationHalf, b.AnnotationHalf) && MayBeEqual(a.TextHalf, b.TextHalf);
        }

        if (!TableauTerm.AreOfOneType(a, b)
            || a.Constructor.Spelling is not { } first
            || b.Constructor.Spelling is not { } second)
        {
            return false;
        }

        // Most templates differ in their first few characters, which needs no tableau.
        var (x, y) = (first.Parts[0], second.Parts[0]);
        var beginAlike = x.StartsWith(y, StringComparison.Ordinal) || y.StartsWith(x, StringComparison.Ordinal);
        if (!beginAlike && (a.Constructor.BaseIri ?? b.Constructor.BaseIri) is null)
        {
            return false;
        }

        var key = $"{RangeName(a)}\n{RangeName(b)}";
        return _overlaps.TryGetValue(key, out var known) ? known : _overlaps[key] = SpelledAlike(a, b, out _).Count > 0;
    }

    /// <summary>
    /// Whether the two are spelled alike, and make one text only from the same arguments. Of a term with itself, this
    /// is injectivity.
    /// </summary>
    public bool EqualOnlyByArguments(Term a, Term b) =>
        a.Constructor.Spelling is { } spelling
        && spelling.Equals(b.Constructor.Spelling)
        && a.Arguments.Count == b.Arguments.Count
        && SpelledAlike(a, b, out var pair).TrueForAll(each => each.AreEqual(pair.First.Cells, pair.Second.Cells));

    /// <summary>Whether some arguments of the term's kinds fill its template to this text.</summary>
    public static bool CanMake(Term term, string text)
    {
        var noTables = new Tableau(new SourceConstraints(new RelationalSchema([]), []));
        return Array.Exists(TableauTerm.SpellingsOf(term.Constructor), spelling =>
            text.StartsWith(spelling.Parts[0], StringComparison.Ordinal)
            && text.EndsWith(spelling.Parts[^1], StringComparison.Ordinal)
            && Equated(spelling).Any(HasReading));

        IEnumerable<Tableau> Equated(Template spelling) => noTables.CasesWith(copy =>
            copy.Equate(WithFreeArguments(copy, term).Spell(spelling), Word.Of(Template.Fixed(text), [])));
    }

    /// <summary>
    /// Whether the objects are one term whenever the subjects are one node: the paper's "functionally overlapping".
    /// </summary>
    public bool AgreeOnObject(TripleFact a, TripleFact b) =>
        FactPair.Of(_empty, a, b) is not { } pair
        || pair.Equating(a.Subject, b.Subject).Separating(a.Object, b.Object).Cases.Count == 0;

    public bool NeverShareSubject(TripleFact a, TripleFact b) =>
        FactPair.Of(_empty, a, b) is not { } pair || pair.Equating(a.Subject, b.Subject).Cases.Count == 0;

    /// <summary>Whether two matches that give one triple (or quad) agree on a key of each of their rows.</summary>
    public bool IsDuplicateFree(TripleFact fact, bool withGraph)
    {
        if (FactPair.Of(_empty, fact, fact) is not { } pair)
        {
            return true;
        }

        var alike = fact.Terms.Take(withGraph ? 4 : 3).Aggregate(pair, (sofar, term) => sofar.Equating(term, term));
        return alike.Cases.All(tableau => pair.First.Zip(pair.Second, (first, second) =>
            first.Table.Keys.Any(key => tableau.Agree(first, second, key.Columns))).All(agree => agree));
    }

    /// <summary>Terms with one name have one range, since a setting knows a constructor by its name.</summary>
    public static string RangeName(Term term) =>
        $"{term.Constructor.Role} {term.Constructor.Name} {term.Constructor.BaseIri} "
        + string.Join(' ', term.Arguments.Select(argument => argument.Kind.ToString()));

    private static bool HasReading(Tableau tableau) =>
        tableau.Equations is not [var equation, ..] || tableau.Readings(equation).Any(HasReading);

    private static TableauTerm WithFreeArguments(Tableau tableau, Term term) =>
        new(term, [.. term.Arguments.Select(argument => tableau.AddCell(Domain.Of(argument.Kind, isNull: false)))]);

    /// <summary>The cases in which the two have one text, when nothing is known of their arguments but kinds.</summary>
    private List<Tableau> SpelledAlike(Term a, Term b, out TermPair pair)
    {
        TermPair free = null!;
        var apart = _empty.With(copy => free = new TermPair(WithFreeArguments(copy, a), WithFreeArguments(copy, b)))!;
        pair = free;
        var cases =
            from left in TableauTerm.SpellingsOf(a.Constructor)
            from right in TableauTerm.SpellingsOf(b.Constructor)
            select apart.With(copy => copy.Equate(free.First.Spell(left), free.Second.Spell(right)));
        return [.. cases.OfType<Tableau>()];
    }
}
