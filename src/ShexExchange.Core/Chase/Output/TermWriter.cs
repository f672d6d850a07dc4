using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Chase;

/// <summary>Spells a term straight from the engine's vectors. Its fixed text is escaped and joined once, beforehand.</summary>
internal sealed class TermWriter
{
    private readonly FixedText _opening;
    private readonly Slot[] _slots;
    private readonly ArgumentEncoding _encoding;
    private readonly bool _isLiteral;

    /// <param name="columns">Where the layout's columns are in the rows to be written. By default they come first.</param>
    public TermWriter(TermLayout layout, int[]? columns = null)
    {
        var (model, spelling) = (layout.Model, layout.Spelling);
        (_encoding, _isLiteral) = (layout.Encoding, model.Kind == RdfTermKind.Literal);
        var (opening, closing) = model.Kind switch
        {
            RdfTermKind.Iri => ("<", ">"),
            RdfTermKind.BlankNode => ("_:", ""),
            _ => ("\"", TermSpelling.LiteralEnding(model.Datatype!, model.Language)),
        };
        var parts = spelling.Parts.Select((part, i) => Fixed(i == 0 ? opening : "", part, i == spelling.Slots.Count ? closing : "")).ToArray();
        _opening = parts[0];
        _slots =
        [
            .. spelling.Slots.Select((argument, i) => new Slot(columns?[argument] ?? argument, layout.ColumnIsInteger[argument], parts[i + 1])),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ResultColumn[] columns, int row, ByteBuffer output)
    {
        _opening.AppendTo(output);
        foreach (var slot in _slots)
        {
            if (slot.IsInteger)
            {
                output.AppendInteger(columns[slot.Column].Integer(row));
            }
            else
            {
                AppendArgument(columns[slot.Column].Text(row), output);
            }

            slot.Following.AppendTo(output);
        }
    }

    /// <summary>For a layout that is spelled out: the term with this text.</summary>
    public void WriteSpelled(ReadOnlySpan<byte> text, ByteBuffer output)
    {
        _opening.AppendTo(output);
        AppendArgument(text, output);
        _slots[0].Following.AppendTo(output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AppendArgument(ReadOnlySpan<byte> value, ByteBuffer output)
    {
        if (_isLiteral)
        {
            TermSpelling.AppendEscaped(output, value);
        }
        else
        {
            _encoding.Encode(value, output);
        }
    }

    private FixedText Fixed(string before, string part, string after)
    {
        var text = new ByteBuffer();
        text.Append(before);
        if (_isLiteral)
        {
            TermSpelling.AppendEscaped(text, Encoding.UTF8.GetBytes(part));
        }
        else
        {
            text.Append(part);
        }

        text.Append(after);
        return new FixedText(text.Span);
    }

    private sealed record Slot(int Column, bool IsInteger, FixedText Following);
}
