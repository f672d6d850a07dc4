using ShexExchange.Errors;

namespace ShexExchange.Text;

/// <summary>Collects the mistakes in a text, so that one run reports them all.</summary>
internal sealed class Diagnostics
{
    private readonly List<Diagnostic> _found = [];

    public int Count => _found.Count;

    /// <summary>
    /// An error for a single mistake. It does not yet quote its line: <see cref="Gather"/> adds that.
    /// </summary>
    public static ExchangeException Error(ErrorId id, SourceLocation location, string message, string? hint = null)
    {
        var diagnostic = new Diagnostic(id, location, message, hint);
        return new ExchangeException(id, diagnostic.ToString(), new[] { diagnostic });
    }

    public static ExchangeException SyntaxError(SourceLocation location, string message, string? hint = null) =>
        Error(ErrorId.SyntaxError, location, message, hint);

    /// <summary>
    /// Ends a step of <see cref="Try"/> that cannot go on because of a mistake that is recorded already.
    /// </summary>
    public static ExchangeException AlreadyReported() =>
        new(ErrorId.SyntaxError, "An earlier mistake keeps this from being read.", Array.Empty<Diagnostic>());

    /// <summary>Runs a reader. If it throws or adds mistakes, they become one error that quotes their lines.</summary>
    public static T Gather<T>(Func<Diagnostics, T> read)
    {
        var diagnostics = new Diagnostics();
        T result = default!;
        diagnostics.Try(() => result = read(diagnostics));
        diagnostics.ThrowIfAny();
        return result;
    }

    public void Add(ErrorId id, SourceLocation location, string message, string? hint = null) =>
        _found.Add(new Diagnostic(id, location, message, hint));

    /// <summary>Runs one step of a reader, and records the mistakes that it throws.</summary>
    public bool Try(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (ExchangeException error) when (error.Details is Diagnostic[] mistakes)
        {
            _found.AddRange(mistakes);
            return false;
        }
    }

    private void ThrowIfAny()
    {
        if (_found.Count == 0)
        {
            return;
        }

        var all = _found.Distinct().GroupBy(mistake => mistake.Location.Source)
            .SelectMany(file => file.OrderBy(mistake => (mistake.Line, mistake.Column)))
            .ToArray();
        var listed =
            all.Take(Wording.MostListed).GroupBy(mistake => mistake.Location.Source).SelectMany(WithLines).ToArray();

        // A syntax error comes first, as the other mistakes may follow from it.
        var id = all.Min(mistake => mistake.Id);
        var headline = $"There are {Wording.Number(all.Length)} mistakes to mend:";
        throw all.Length == 1
            ? new ExchangeException(id, listed[0].ToString(), listed)
            : ExchangeException.Listing(id, headline, listed, all.Length);
    }

    private static IEnumerable<Diagnostic> WithLines(IGrouping<SourceText?, Diagnostic> file)
    {
        var lines = file.Key?.Lines(file.Select(mistake => mistake.Line).ToHashSet()) ?? [];
        return file.Select(mistake => mistake with { LineText = lines.GetValueOrDefault(mistake.Line, "") });
    }
}
