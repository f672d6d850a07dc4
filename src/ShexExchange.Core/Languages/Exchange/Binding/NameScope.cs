using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// The names of one kind that a setting declares. A use is the exact match, else the one that differs in case or
/// qualifier.
/// </summary>
/// <param name="noun">"table", "constructor".</param>
/// <param name="broken">Names whose own declaration has a mistake, which is reported already.</param>
internal sealed class NameScope<T>(string noun, IReadOnlySet<string>? broken = null)
{
    private readonly Dictionary<string, List<Entry>> _byLastName = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>What to say of an unknown name that is near to none.</summary>
    public string? Advice { get; init; }

    /// <summary>Settles a name that several schemas have.</summary>
    public SearchPath SearchPath { get; init; } = SearchPath.None;

    public IEnumerable<string> Names => _byLastName.Keys;

    public void Declare(QualifiedName name, T value, SourceLocation location)
    {
        var entries = _byLastName.GetOrAdd(name.Last);
        if (entries.Exists(entry => entry.Name.Equals(name)))
        {
            throw Mistakes.At(location, $"The {noun} {name} is declared twice.");
        }

        entries.Add(new Entry(name, value));
    }

    public void Declare(Token name, T value) => Declare(new QualifiedName(name.Text), value, name.Location);

    public bool Has(string name) => _byLastName.ContainsKey(name);

    public T Resolve(Token name) => Resolve(name, []);

    public T Resolve(Token name, IEnumerable<string> others) =>
        Resolve(new NameSyntax(new QualifiedName(name.Text), name.Location), others);

    /// <param name="others">Names of other kinds that might have been meant.</param>
    public T Resolve(NameSyntax use, params IEnumerable<string> others)
    {
        var namesakes = _byLastName.GetValueOrDefault(use.Name.Last) ?? [];
        var matches = namesakes.Find(entry => entry.Name.Equals(use.Name)) is { } exact
            ? [exact]
            : SearchPath.Resolve(use.Name, namesakes, entry => entry.Name);
        return matches switch
        {
            [var only] => only.Value,
            [] when broken?.Contains(use.Name.Last) == true => throw Diagnostics.AlreadyReported(),
            [] => throw Mistakes.At(
                use.Location,
                $"There is no {noun} `{use.Name}`.",
                Wording.DidYouMean(use.Name.Last, Names.Concat(others)) ?? Advice),
            _ => throw Mistakes.At(
                use.Location,
                $"`{use.Name}` could be the {noun} {Wording.List(matches.Select(match => $"{match.Name}"), "or")}.",
                "Write it in full."),
        };
    }

    private sealed record Entry(QualifiedName Name, T Value);
}
