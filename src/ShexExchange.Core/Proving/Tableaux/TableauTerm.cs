using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>A row of a tableau. Its cells are numbered from <paramref name="firstCell"/>, in the order of the columns.</summary>
internal sealed class TableauRow(Table table, int firstCell)
{
    public Table Table => table;

    public int[] Cells => field ??= CellsOf(table.Columns);

    public int this[Column column] => firstCell + column.Index;

    /// <summary>Each two of the rows that are of one table.</summary>
    public static IEnumerable<TableauRow[]> Pairs(IReadOnlyList<TableauRow> rows) =>
        rows.SelectMany((row, i) => rows.Skip(i + 1).Where(other => other.Table == row.Table), (first, second) => new[] { first, second });

    public int[] CellsOf(IReadOnlyList<Column> columns)
    {
        var cells = new int[columns.Count];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = this[columns[i]];
        }

        return cells;
    }
}

/// <summary>A term whose arguments are cells of a tableau.</summary>
internal sealed class Call(Term term, int[] cells)
{
    private static readonly Term PlainValue = new(Constructor.Value, []) { Datatype = Xsd.String };

    public Term Term => term;

    public int[] Cells => cells;

    public Constructor Constructor => Term.Constructor;

    /// <summary>Its text, unless that depends on a lookup, or on whether a value is an absolute IRI.</summary>
    public Word? Word => field ??= Constructor.Lookup is null && SpellingsOf(Constructor) is [var only] ? Spell(only) : null;

    public static Call Of(string iri) => new(Term.Of(RdfTerm.Iri(iri)), []);

    /// <summary>The value itself, so that values and terms are told apart in one way.</summary>
    public static Call OfValue(int cell) => new(PlainValue, [cell]);

    /// <summary>Each template that may give a constructor's text. A looked-up IRI has none.</summary>
    public static Template[] SpellingsOf(Constructor constructor) => constructor switch
    {
        { Spelling: null } => [],
        { BaseIri: { } baseIri, NeedsIriCheck: true } => [constructor.Spelling, constructor.Spelling.WithPrefix(baseIri)],
        _ => [constructor.Spelling],
    };

    /// <summary>Whether two terms are one as soon as their texts are.</summary>
    public static bool AreOfOneType(Term a, Term b) => a.Kind == b.Kind && a.Datatype == b.Datatype && a.Language == b.Language;

    public Word Spell(Template template) => Word.Of(template, Cells, Constructor.Encoding);
}

internal sealed record CallPair(Call First, Call Second);
