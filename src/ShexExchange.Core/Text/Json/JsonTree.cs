using System.Text.Json;
using ShexExchange.Errors;
using ShexExchange.Runtime;

namespace ShexExchange.Text;

/// <summary>A JSON value that knows its place in its text, so that a mistake in it can be shown there.</summary>
/// <param name="content">An array's items, an object's members, or the text of anything else.</param>
internal sealed class JsonTree(JsonTokenType kind, SourceLocation location, object content)
{
    /// <summary>One pair of braces in ShExC takes about five in ShExJ.</summary>
    private static readonly Limit Nesting = new(5 * Limit.Nesting.Most, "levels of nesting in JSON");

    /// <summary>The type of its first token.</summary>
    public JsonTokenType Kind => kind;

    public SourceLocation Location => location;

    public bool IsNull => kind == JsonTokenType.Null;

    public bool IsString => kind == JsonTokenType.String;

    public bool IsArray => kind == JsonTokenType.StartArray;

    public bool IsObject => kind == JsonTokenType.StartObject;

    public string Text => IsString ? (string)content : throw Unexpected("a string");

    public string? TextOrNull => IsNull ? null : Text;

    /// <summary>As it was written, with every digit.</summary>
    public string Number => kind == JsonTokenType.Number ? (string)content : throw Unexpected("a number");

    public bool IsTrue => kind is JsonTokenType.True or JsonTokenType.False
        ? kind == JsonTokenType.True
        : throw Unexpected("true or false");

    public IReadOnlyList<JsonTree> Items => content as List<JsonTree> ?? throw Unexpected("an array");

    /// <summary>An array's items, or else itself.</summary>
    public IReadOnlyList<JsonTree> OneOrMany => IsArray ? Items : [this];

    /// <summary>In the order of the text.</summary>
    public IReadOnlyDictionary<string, JsonTree> Members =>
        content as OrderedDictionary<string, JsonTree> ?? throw Unexpected("an object");

    /// <summary>A member that must be there.</summary>
    public JsonTree this[string name] =>
        Find(name) ?? throw Diagnostics.SyntaxError(Location, $"This object lacks \"{name}\".");

    /// <summary>The first character that is not white space, by which JSON is told from a compact syntax.</summary>
    public static int FirstCharacterOf(SourceText source)
    {
        using var text = CharacterWindow.Open(source);
        while (text.Peek() is ' ' or '\t' or '\r' or '\n')
        {
            text.Skip();
        }

        return text.Peek();
    }

    /// <summary>Reads ShExJ or a shape map.</summary>
    public static JsonTree Parse(SourceText source, Operation operation) =>
        new JsonParser(source, JsonParser.BytesOf(source, operation), Nesting, operation).Parse(isLenient: false);

    public JsonTree? Find(string name) => Members.GetValueOrDefault(name);

    /// <summary>Refuses any other member, since a misspelt one would drop a constraint in silence.</summary>
    public void AllowOnly(params IReadOnlyCollection<string> names)
    {
        if (Members.FirstOrDefault(member => !names.Contains(member.Key)) is ({ } name, { } value))
        {
            throw value.Mistake(
                $"This object cannot have a member {Wording.Quote(name)}.", Wording.DidYouMean(name, names));
        }
    }

    public ExchangeException Unexpected(string expected)
    {
        var found = kind switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "an array",
            JsonTokenType.String => "the string " + Wording.Quote(Text),
            _ => Wording.Quote((string)content),
        };
        return Mistake($"Expected {expected}, but found {found}.");
    }

    public ExchangeException Mistake(string message, string? hint = null) =>
        Diagnostics.SyntaxError(Location, message, hint);
}
