using System.Text;
using ShexExchange.Collections;

namespace ShexExchange.Rdf;

/// <summary>
/// Writes JSON-LD in expanded form, which needs no context, so that no reader can take an IRI for a term of one.
/// The escapes of <see cref="TermSpelling"/> are those of JSON too.
/// </summary>
internal sealed class JsonLdWriter : GroupingWriter
{
    /// <summary>
    /// A key may stand only once in an object, so a predicate that comes back gets a new object for the same node.
    /// </summary>
    private readonly HashSet<string> _keys = [];
    private readonly ByteBuffer _subject = new();
    private readonly ByteBuffer _predicate = new();
    private bool _needsComma;

    private JsonLdWriter(Stream stream)
        : base(stream)
    {
    }

    public static JsonLdWriter Start(Stream stream)
    {
        var writer = new JsonLdWriter(stream);
        writer.Output.Append((byte)'[');
        return writer;
    }

    protected override void OpenGraph(ReadOnlySpan<byte> name)
    {
        OpenNode(name);
        Output.Append(", \"@graph\": ["u8);
        _needsComma = false;
    }

    protected override void OpenSubject(ReadOnlySpan<byte> subject)
    {
        _subject.Clear();
        _subject.Append(subject);
        OpenNode(subject);
    }

    protected override void WriteArc(ReadOnlySpan<byte> predicate, ReadOnlySpan<byte> value)
    {
        if (predicate.SequenceEqual(_predicate.Span))
        {
            Output.Append(", "u8);
        }
        else
        {
            OpenProperty(predicate);
        }

        Output.Append((byte)'{');
        if (TermSpelling.KindOf(value) == RdfTermKind.Literal)
        {
            AppendLiteral(value);
        }
        else
        {
            AppendMember("@id"u8, NameOf(value));
        }

        Output.Append((byte)'}');
    }

    protected override void CloseSubject() => Output.Append("]}"u8);

    protected override void CloseGraph() => Output.Append("\n  ]}"u8);

    protected override void CloseDocument() => Output.Append("\n]\n"u8);

    private static ReadOnlySpan<byte> NameOf(ReadOnlySpan<byte> node) => node[0] == '<' ? node[1..^1] : node;

    private void OpenNode(ReadOnlySpan<byte> node)
    {
        Output.Append(_needsComma ? ",\n  {"u8 : "\n  {"u8);
        AppendMember("@id"u8, NameOf(node));
        _needsComma = true;
        _keys.Clear();
        _predicate.Clear();
    }

    private void OpenProperty(ReadOnlySpan<byte> predicate)
    {
        var key = Encoding.UTF8.GetString(predicate);
        if (_keys.Contains(key))
        {
            CloseSubject();
            OpenNode(_subject.Span);
        }

        Output.Append(_keys.Count == 0 ? ",\n    \""u8 : "],\n    \""u8);
        Output.Append(NameOf(predicate));
        Output.Append("\": ["u8);
        _keys.Add(key);
        _predicate.Clear();
        _predicate.Append(predicate);
    }

    private void AppendLiteral(ReadOnlySpan<byte> literal)
    {
        var closing = literal.LastIndexOf((byte)'"');
        AppendMember("@value"u8, literal[1..closing]);
        if (literal[(closing + 1)..] is { IsEmpty: false } ending)
        {
            Output.Append(", "u8);
            var isTagged = ending[0] == '@';
            AppendMember(isTagged ? "@language"u8 : "@type"u8, isTagged ? ending[1..] : NameOf(ending[2..]));
        }
    }

    private void AppendMember(ReadOnlySpan<byte> key, ReadOnlySpan<byte> escaped)
    {
        Output.Append((byte)'"');
        Output.Append(key);
        Output.Append("\": \""u8);
        Output.Append(escaped);
        Output.Append((byte)'"');
    }
}
