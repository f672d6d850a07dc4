using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Collections;

namespace ShexExchange.Rdf;

/// <summary>Writes Turtle, which becomes TriG when a triple names its graph.</summary>
internal sealed class TurtleWriter : GroupingWriter
{
    private static readonly byte[] TypeIri = Encoding.UTF8.GetBytes($"<{RdfVocabulary.Type}>");
    private static readonly byte[] IntegerIri = Encoding.UTF8.GetBytes($"<{Xsd.Integer}>");
    private static readonly byte[] BooleanIri = Encoding.UTF8.GetBytes($"<{Xsd.Boolean}>");

    /// <summary>The longest namespace comes first.</summary>
    private readonly (byte[] Namespace, byte[] Prefix)[] _prefixes;
    private readonly ByteBuffer _predicate = new();
    private bool _needsEmptyLine;

    private TurtleWriter(Stream stream, (byte[] Namespace, byte[] Prefix)[] prefixes)
        : base(stream) => _prefixes = prefixes;

    public static TurtleWriter Start(Stream stream, Prefixes prefixes)
    {
        var longestFirst =
            from entry in prefixes.Namespaces
            let iri = Encoding.UTF8.GetBytes(entry.Value)
            orderby iri.Length descending
            select (iri, Encoding.UTF8.GetBytes(entry.Key + ":"));
        var writer = new TurtleWriter(stream, [.. longestFirst]) { _needsEmptyLine = prefixes.Namespaces.Count > 0 };
        foreach (var (prefix, iri) in prefixes.Namespaces)
        {
            writer.Output.Append($"@prefix {prefix}: <{iri}> .\n");
        }

        return writer;
    }

    protected override void OpenGraph(ReadOnlySpan<byte> name)
    {
        OpenSubject(name);
        Output.Append(" {\n"u8);
        _needsEmptyLine = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void OpenSubject(ReadOnlySpan<byte> subject)
    {
        if (_needsEmptyLine)
        {
            Output.Append((byte)'\n');
        }

        _needsEmptyLine = true;
        _predicate.Clear();
        AppendTerm(subject);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void WriteArc(ReadOnlySpan<byte> predicate, ReadOnlySpan<byte> value)
    {
        if (predicate.SequenceEqual(_predicate.Span))
        {
            Output.Append(",\n        "u8);
        }
        else
        {
            Output.Append(_predicate.Length == 0 ? " "u8 : " ;\n    "u8);
            _predicate.Clear();
            _predicate.Append(predicate);
            AppendTerm(predicate.SequenceEqual(TypeIri) ? "a"u8 : predicate);
            Output.Append((byte)' ');
        }

        AppendTerm(value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void CloseSubject() => Output.Append(" .\n"u8);

    protected override void CloseGraph() => Output.Append("}\n"u8);

    /// <summary>Whether the literal can stand without quotes or datatype.</summary>
    private static bool IsBare(ReadOnlySpan<byte> text, ReadOnlySpan<byte> datatype)
    {
        if (datatype.SequenceEqual(IntegerIri))
        {
            var digits = text.StartsWith((byte)'-') ? text[1..] : text;
            return !digits.IsEmpty && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9');
        }

        return datatype.SequenceEqual(BooleanIri) && (text.SequenceEqual("true"u8) || text.SequenceEqual("false"u8));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AppendTerm(ReadOnlySpan<byte> term)
    {
        if (term[^1] != '>')
        {
            Output.Append(term);
        }
        else if (term[0] == '<')
        {
            AppendIri(term);
        }
        else
        {
            AppendTypedLiteral(term);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AppendTypedLiteral(ReadOnlySpan<byte> term)
    {
        var datatypeStart = term.LastIndexOf((byte)'<');
        var text = term[1..(datatypeStart - "\"^^".Length)];
        if (IsBare(text, term[datatypeStart..]))
        {
            Output.Append(text);
            return;
        }

        Output.Append(term[..datatypeStart]);
        AppendIri(term[datatypeStart..]);
    }

    /// <summary>
    /// Shortens it only where every parser takes the local name as it is: plain ASCII, with no escape.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AppendIri(ReadOnlySpan<byte> term)
    {
        var iri = term[1..^1];
        foreach (var (start, prefix) in _prefixes)
        {
            // Namespaces tend to differ at their ends, so one byte rules most of them out.
            if (start.Length <= iri.Length && iri[start.Length - 1] == start[^1] && iri.StartsWith(start)
                && iri[start.Length..] is var local and not ([(byte)'-' or (byte)'.', ..] or [.., (byte)'.'])
                && ByteSearch.IndexOf<EndsName>(local) < 0)
            {
                Output.Append(prefix);
                Output.Append(local);
                return;
            }
        }

        Output.Append(term);
    }
}
