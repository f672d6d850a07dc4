using System.Globalization;
using ShexExchange.Text;

namespace ShexExchange.Rdf;

/// <summary>
/// Labels a document's blank nodes. A written label is kept where it can be, since a null is known by its label.
/// </summary>
internal sealed class BlankLabels
{
    private const string Prefix = "anon-";

    /// <summary>
    /// The written labels that look like ours or that N-Triples cannot spell, and what became of them.
    /// </summary>
    private readonly Dictionary<string, RdfTerm> _doubtful = [];
    private long _made;

    public RdfTerm Fresh()
    {
        string label;
        do
        {
            label = Prefix + (++_made).ToString(CultureInfo.InvariantCulture);
        }
        while (_doubtful.ContainsKey(label));

        return RdfTerm.Blank(label);
    }

    public RdfTerm Named(string label)
    {
        var (isLegal, number) = (NameCharacters.IsPlainName(label), NumberIn(label));
        if (isLegal && number is null)
        {
            return RdfTerm.Blank(label);
        }

        if (!_doubtful.TryGetValue(label, out var node))
        {
            var isFree = isLegal && number > _made;
            _doubtful[label] = node = isFree ? RdfTerm.Blank(label) : Fresh();
        }

        return node;
    }

    /// <summary>Null unless the label looks like one of ours.</summary>
    private static long? NumberIn(string label) =>
        label.StartsWith(Prefix, StringComparison.Ordinal)
        && long.TryParse(label.AsSpan(Prefix.Length), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
}
