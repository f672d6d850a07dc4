using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Rdf;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>
/// Spells a term straight from the engine's vectors. Its fixed text is escaped and joined once, beforehand.
/// </summary>
internal sealed class TermWriter
{
    private readonly FixedText _opening;
    private readonly Slot[] _slots;
    private readonly bool _isLiteral;
    private readonly OpenEnding? _ending;

    private TermWriter(FixedText opening, Slot[] slots, bool isLiteral, OpenEnding? ending) =>
        (_opening, _slots, _isLiteral, _ending) = (opening, slots, isLiteral, ending);

    /// <param name="places">Where each column is in the rows to be written.</param>
    public static TermWriter For(TermTemplate term, IReadOnlyDictionary<string, int> places)
    {
        var isLiteral = term.Type.Kind == RdfTermKind.Literal;
        var parts = term.Spelling.Parts.Select(part => isLiteral ? Escaped(part) : part).ToArray();
        parts[0] = TermTemplate.OpeningOf(term.Type) + parts[0];
        parts[^1] += term.Type.IsOpen ? "" : TermTemplate.ClosingOf(term.Type);
        var slots = term.Spelling.Slots.Select((slot, i) =>
        {
            var column = (Field)term.Arguments[slot.Argument];
            return new Slot(places[column.Name], column.IsInteger, slot.Encoding, Fixed(parts[i + 1]));
        });
        var ending = term.Type.IsOpen
            ? new OpenEnding(places[((Field)term.Annotation).Name], term.Type.HasOpenLanguage)
            : null;
        return new TermWriter(Fixed(parts[0]), [.. slots], isLiteral, ending);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ResultColumn[] columns, int row, ByteBuffer output)
    {
        _opening.AppendTo(output);
        foreach (var slot in _slots)
        {
            if (slot.IsInteger)
            {
                AppendArgument(columns[slot.Column].Integer(row), slot.Encoding, output);
            }
            else if (_isLiteral)
            {
                TermSpelling.AppendEscaped(output, columns[slot.Column].Text(row));
            }
            else
            {
                slot.Encoding.Encode(columns[slot.Column].Text(row), output);
            }

            slot.Following.AppendTo(output);
        }

        _ending?.Write(columns, row, output);
    }

    private static string Escaped(string text) => new EscapeLiteral().Of(Constant.Of(text)).Evaluate(_ => null)!;

    private static FixedText Fixed(string text) => FixedText.Of(Encoding.UTF8.GetBytes(text));

    /// <summary>Digits are never encoded, but a label encodes the minus sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AppendArgument(long number, ArgumentEncoding encoding, ByteBuffer output)
    {
        if (number < 0 && encoding == ArgumentEncoding.Label)
        {
            output.Append(encoding.Encode(number.ToString(CultureInfo.InvariantCulture)));
        }
        else
        {
            output.AppendInteger(number);
        }
    }

    private sealed record Slot(int Column, bool IsInteger, ArgumentEncoding Encoding, FixedText Following);

    /// <summary>The closing quote, and a language or datatype that stands in a column.</summary>
    private sealed record OpenEnding(int Column, bool IsLanguage)
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Write(ResultColumn[] columns, int row, ByteBuffer output)
        {
            if (IsLanguage)
            {
                output.Append("\"@"u8);
                output.Append(columns[Column].Text(row));
            }
            else
            {
                TermSpelling.AppendDatatypeEnding(output, columns[Column].Text(row));
            }
        }
    }
}
