using System.Text.RegularExpressions;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Text;

namespace ShexExchange.Adapters.Sparql;

/// <summary>
/// Readies a query for the library: each IRI and prefixed name becomes its <see cref="IriAlias"/>. Lines stay as they
/// were.
/// </summary>
internal sealed partial class QueryText(SourceText source, Prefixes prefixes)
{
    /// <summary>The library recurses over the length of an expression or a pattern.</summary>
    private static readonly Limit Length = new(200_000, "characters in a SPARQL query");

    private string? _baseIri;
    private string _previous = "";
    private int _depth;

    /// <summary>Those that it began with, and those that the query declares.</summary>
    public Prefixes Prefixes { get; private set; } = prefixes;

    public string Prepare()
    {
        var text = source.ReadToEnd();
        Length.Check(text.Length, source.Name);
        return Tokens().Replace(text, token => Rewrite(token, text));
    }

    /// <summary>Strings, comments, variables, numbers and words are matched only to be passed over.</summary>
    [GeneratedRegex(
        """"
        """(?>(?:"{0,2}(?:[^"\\]|\\.))*)""" | '''(?>(?:'{0,2}(?:[^'\\]|\\.))*)'''
        | "(?>(?:[^"\\\r\n]|\\.)*)" | '(?>(?:[^'\\\r\n]|\\.)*)' | \#[^\r\n]*
        | (?i:PREFIX)\s+(?<declared>[\w.-]*):\s*<(?<iri>[^<>\s]*)> | (?<base>(?i:BASE))\s*<(?<iri>[^<>\s]*)>
        | <(?<iri>(?>(?:[^<>"{}|^`\\\x00-\x20]|\\u[0-9A-Fa-f]{4}|\\U[0-9A-Fa-f]{8})*))>
        | [?$@]\w+ | _:[\w-]+
        | (?<prefix>(?>\p{L}(?:\.*[\w-])*)?):(?<local>(?>(?:[\w:%]|\\.)(?:\.*(?:[\w:%-]|\\.))*)?)
        | \p{L}[\w-]* | (?<open>[({\[]) | (?<close>[)}\]]) | <= | \S
        """",
        RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant | RegexOptions.Singleline)]
    private static partial Regex Tokens();

    /// <summary>
    /// The library takes <c>?a&lt;1</c> for the start of an IRI, and needs the dot before BIND that SPARQL leaves
    /// optional.
    /// </summary>
    private static string Ease(string token, string previous) => token switch
    {
        "<" or "<=" => token + " ",
        _ when token.Equals("BIND", StringComparison.OrdinalIgnoreCase) && previous is not ("{" or "}" or ".") =>
            ". BIND",
        _ => token,
    };

    private string Rewrite(Match token, string text)
    {
        var (groups, previous) = (token.Groups, _previous);
        _previous = token.ValueSpan[0] == '#' ? previous : token.Value;
        _depth = Math.Max(0, _depth + (groups["open"].Success ? 1 : groups["close"].Success ? -1 : 0));
        Limit.Nesting.Check(_depth, source.Name);
        if (!groups["iri"].Success && !groups["prefix"].Success)
        {
            return Ease(token.Value, previous);
        }

        var iri = groups["prefix"].Success ? Expand(token, text) : Resolve(token, text);
        if (groups["declared"].Success)
        {
            Prefixes = Prefixes.With(groups["declared"].Value, iri);
        }
        else if (groups["base"].Success)
        {
            _baseIri = iri;
            return $"BASE <{IriAlias.Of(iri)}>" + new string('\n', token.ValueSpan.Count('\n'));
        }

        return groups["declared"].Success ? new string('\n', token.ValueSpan.Count('\n')) : $"<{IriAlias.Of(iri)}>";
    }

    private string Expand(Match token, string text)
    {
        var prefix = token.Groups["prefix"].Value;
        return Prefixes.Namespaces.TryGetValue(prefix, out var start)
            ? start + token.Groups["local"].Value.Replace("\\", "", StringComparison.Ordinal)
            : throw Diagnostics.SyntaxError(
                LocationOf(token, text),
                $"The prefix '{prefix}:' is not declared.",
                $"Put PREFIX {prefix}: <...> above the query.");
    }

    private string Resolve(Match token, string text)
    {
        try
        {
            using var iri = CharacterWindow.Open(SourceText.FromString($"<{token.Groups["iri"].Value}>"));
            var tokens = new TokenCursor(new TurtleScanner(iri));
            return new TermReader(tokens, _baseIri, Prefixes).ReadIri();
        }
        catch (ExchangeException error) when (error.Details is Diagnostic[] and [var mistake])
        {
            throw Diagnostics.SyntaxError(LocationOf(token, text), mistake.Message, mistake.Hint);
        }
    }

    private SourceLocation LocationOf(Match token, string text)
    {
        var before = text.AsSpan(0, token.Index);
        return new SourceLocation(source, before.Count('\n') + 1, token.Index - before.LastIndexOf('\n'));
    }
}
