using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Rules;
using ShexExchange.Runtime;

namespace ShexExchange.Compiling;

/// <summary>A term without its variables' identities. Terms of one form have the same range.</summary>
/// <param name="Arguments">Each constant, and the kind of each other value.</param>
internal sealed record TermForm(
    Constructor Constructor, string? Datatype, string? Language, ValueList<object> Arguments)
{
    public static TermForm Of(Term term) =>
        new(
            term.Constructor,
            term.Datatype,
            term.Language,
            [.. term.Arguments.Select(argument => argument as Constant ?? (object)argument.Kind)]);
}

/// <summary>Which terms can be the same, given that the lookups have been verified on the data.</summary>
internal sealed class TermOverlap(ChaseProofs proofs, IReadOnlySet<Separator> absent, Operation operation)
{
    /// <summary>
    /// Splits items into the groups that are linked, directly or through others, in the order of their last items.
    /// </summary>
    /// <param name="termOf">Two items are linked only if these may be equal, which spares most comparisons.</param>
    public List<List<T>> Components<T>(IEnumerable<T> items, Func<T, Term> termOf, Func<T, T, bool> areLinked)
    {
        var all = new List<List<(int Index, T Item)>>();
        foreach (var alike in ByStart(items.Index(), each => StartOf(termOf(each.Item))))
        {
            var groups = new List<List<(int Index, T Item)>>();
            foreach (var each in alike.OrderBy(each => each.Index))
            {
                operation.ThrowIfStopped();
                var linked = groups.FindAll(group => group.Exists(other => areLinked(other.Item, each.Item)));
                groups.RemoveAll(linked.Contains);
                groups.Add([.. linked.SelectMany(group => group), each]);
            }

            all.AddRange(groups);
        }

        return [.. all.OrderBy(group => group[^1].Index).Select(group => group.ConvertAll(each => each.Item))];
    }

    public bool MayBeEqual(Term a, Term b) => a.ConstantValue is not null && b.ConstantValue is not null
        ? a.ConstantValue == b.ConstantValue
        : MayLookUp(a, b) || MayLookUp(b, a) || proofs.MayBeEqual(a, b);

    /// <summary>Whether two of these terms are equal only where their arguments are.</summary>
    public bool ArgumentsSuffice(IReadOnlyList<Term> terms)
    {
        var forms = terms.DistinctBy(TermForm.Of).ToArray();
        return forms.All(a => forms.All(b => AreSpelledAlike(a, b))) || Separator.KeepApart(terms, absent);

        bool AreSpelledAlike(Term a, Term b) =>
            a.Arguments.Count == b.Arguments.Count && proofs.EqualOnlyByArguments(a, b);
    }

    /// <summary>
    /// What each of the term's texts begins with. A constant's has an end, so that it begins no other.
    /// </summary>
    private static string StartOf(Term term) =>
        term.Constructor is { Lookup: null, BaseIri: null, Spelling.Parts: var parts }
            ? parts[0] + (parts.Count == 1 ? "\0" : "")
            : "";

    /// <summary>Runs of items, such that no start begins with one of another run.</summary>
    private static List<List<T>> ByStart<T>(IEnumerable<T> items, Func<T, string> startOf)
    {
        var runs = new List<List<T>>();
        string? shortest = null;
        foreach (var item in items.OrderBy(startOf, StringComparer.Ordinal))
        {
            if (shortest is null || !startOf(item).StartsWith(shortest, StringComparison.Ordinal))
            {
                shortest = startOf(item);
                runs.Add([]);
            }

            runs[^1].Add(item);
        }

        return runs;
    }

    /// <summary>
    /// A looked-up IRI is verified to stay out of the ranges of declared constructors, but of no others.
    /// </summary>
    private static bool MayLookUp(Term lookup, Term other) =>
        lookup.Constructor.Lookup is not null && other.Kind == RdfTermKind.Iri
        && (other.Constructor.Role != ConstructorRole.Declared || other.Constructor == lookup.Constructor);
}
