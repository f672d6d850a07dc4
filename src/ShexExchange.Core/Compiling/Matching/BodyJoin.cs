using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Compiling;

/// <summary>A rule's body as a join. Its first inputs are the body's rows, in their order.</summary>
/// <param name="read">The cells that are wanted of it, beside those that its own conditions read.</param>
internal sealed class BodyJoin(Body body, IReadOnlyDictionary<Table, InputTable> tables, IEnumerable<Variable> read)
{
    private static readonly Field Whole = new("whole", ValueKind.Text);
    private static readonly Field Piece = new(Split.PieceColumn.Name, ValueKind.Text);
    private static readonly Select OneRow = new([], [], []);

    /// <summary>The join and its conditions, with no outputs.</summary>
    public Select Rows => field ??= Build(traced: false);

    /// <summary>The same, where each row of a table has its id.</summary>
    public Select Traced => field ??= Build(traced: true);

    /// <summary>For the body of a <c>NOT EXISTS</c>, what its first rows are taken from.</summary>
    private IReadOnlyList<Relation> Given { get; init; } = [];

    /// <summary>An expression of the rule, over the join's inputs.</summary>
    public Expression Value(Expression expression) => expression.Substitute(column => FieldOf((Variable)column));

    public Expression Test(Condition condition) => condition.Test is Compare test
        ? Value(test.Left).Is(test.Comparison, test.Right is null ? null : Value(test.Right))
        : Value(condition.Test);

    private static bool MayBeFalse(Condition condition) =>
        condition is not { Comparison: Comparison.IsNotNull, Left: Constant or Variable { Column.IsNullable: false } };

    /// <summary>
    /// A text that is never NULL, and is the same for two values only if they are equal or both NULL.
    /// </summary>
    private static FunctionCall Marked(Expression value) =>
        Choice.Among([new Branch(value.IsNotNull(), Concatenate.All([Constant.Of("="), value]))], Constant.Of(""));

    private static Output[] Named(IEnumerable<Expression> keys) =>
        [.. keys.Select((key, place) => new Output($"#key{place + 1}", key))];

    private Field FieldOf(Variable variable) => body.Atoms[variable.Atom] is { IsPiece: false } atom
        ? tables[atom.Table].Cell(variable.Column).From(variable.Atom)
        : Piece.From(variable.Atom);

    private Select Build(bool traced)
    {
        var inputs = Given.ToList();
        foreach (var atom in Enumerable.Range(Given.Count, body.Atoms.Count - Given.Count))
        {
            inputs.Add(body.Atoms[atom].IsPiece ? PiecesFor(atom, inputs) : RowsFor(atom, traced));
        }

        var join = new Select([.. inputs], [.. FiltersOn(inputs.Count)], []);
        return body.Absences.Aggregate(join, Excluding);
    }

    /// <summary>The conditions that read only the first so many rows.</summary>
    private IEnumerable<Expression> FiltersOn(int atoms) =>
        from condition in body.Conditions
        where MayBeFalse(condition) && condition.Variables.All(variable => variable.Atom < atoms)
        select Split.In(condition) is { } split
            ? Value(split.Text).IsEqualTo(Whole.From(split.Piece.Atom))
            : Test(condition);

    /// <summary>
    /// Two tables that are both joined on something other than a key can match quadratically often. Each is then first
    /// cut down to the different values that are read.
    /// </summary>
    private Relation RowsFor(int atom, bool traced)
    {
        var table = tables[body.Atoms[atom].Table];
        var compared = body.Variables.ToHashSet();
        var used = compared.Union(read).ToHashSet();
        var mayMultiply = Enumerable.Range(0, body.Atoms.Count).Count(each => !HasKeyAmong(each, compared)) > 1;
        if (!mayMultiply || HasKeyAmong(atom, used))
        {
            return traced ? table.Traced : table.Rows;
        }

        var cells = table.Source.Read.Where(column => column.HoldsInvalidMarks || used.Contains(new(atom, column)))
            .Select(table.Cell);
        return traced
            ? new Earliest(table.Traced.Project(cells.Append(Source.RowId)), Source.RowId)
            : table.Rows.Project(cells).Distinct();
    }

    private bool HasKeyAmong(int atom, HashSet<Variable> variables) =>
        body.Atoms[atom].Table.Keys.Any(key => key.Columns.All(column => variables.Contains(new(atom, column))));

    /// <summary>
    /// Each different text that is split, with each of its pieces. One row, if the piece is not wanted.
    /// </summary>
    private Relation PiecesFor(int atom, List<Relation> earlier)
    {
        if (body.Splits.FirstOrDefault(split => split.Piece.Atom == atom) is not { } split)
        {
            return OneRow;
        }

        var text = Value(split.Text).AsText();
        var texts = text.References.Select(column => ((Field)column).Input).Distinct().ToArray() is [var only]
            ? earlier[only].Project([new Output(Whole.Name, text.Substitute(column => ((Field)column).From(0)))])
            : new Select([.. earlier], [.. FiltersOn(atom)], [new Output(Whole.Name, text)]);
        return new Pieces(texts.Distinct(), Whole, split.Test.Separator, Piece).Distinct();
    }

    /// <summary>The join, less the matches for which the body of a <c>NOT EXISTS</c> has one.</summary>
    private Select Excluding(Select join, Absence absence)
    {
        if (absence.Outer.Count <= 1 && Correlation.In(absence) is { } correlation)
        {
            var atom = absence.Outer is [var only] ? only : Given.Count;
            var inputs = join.Inputs.Select((rows, place) => place == atom ? Excluding(rows, correlation) : rows);
            return join with { Inputs = [.. inputs] };
        }

        // In general, the values that it reads are tried in it once each, and those that pass are joined back.
        var inner =
            new BodyJoin(absence.Body, tables, []) { Given = [.. absence.Outer.Select(atom => join.Inputs[atom])] };
        var innerCells = absence.Body.Variables.Where(cell => cell.Atom < absence.Outer.Count).Distinct();
        var found = inner.Rows with { Outputs = [.. Named(innerCells.Select(inner.Value).Select(Marked))] };
        var keys =
            Named(innerCells.Select(cell => Value(cell with { Atom = absence.Outer[cell.Atom] })).Select(Marked));
        var passing = (join with { Outputs = [.. keys] }).Distinct().NotAmong(found);
        var links = keys.Select(key => key.Value.IsEqualTo(key.Field.From(join.Inputs.Count)));
        return new Select([.. join.Inputs, passing], [.. join.Filters, .. links], []);
    }

    /// <summary>
    /// The usual <c>NOT EXISTS</c> only equates values of one row with its own, and so filters that row.
    /// </summary>
    private Relation Excluding(Relation rows, Correlation correlation)
    {
        var inner = new BodyJoin(correlation.Rest, tables, correlation.Links.SelectMany(link => link.Variables));
        var outer = new BodyJoin(correlation.OuterRow, tables, []);
        Compare[] links =
            [.. correlation.Links.Select(link => inner.Value(link.Inner).IsEqualTo(outer.Value(link.Outer)))];
        Expression[] sought = [.. links.Select(link => link.Right!)];
        var areColumns = sought.OfType<Field>().Distinct().Count() == sought.Length;
        var keys = areColumns ? [.. sought.Cast<Field>().AsOutputs()] : Named(sought);
        var found = inner.Rows with { Outputs = [.. keys.Zip(links, (key, link) => key with { Value = link.Left })] };
        var withoutNulls = found.Having(found.Fields);
        return areColumns
            ? rows.NotAmong(withoutNulls)
            : rows.Project([.. rows.Fields, .. keys]).NotAmong(withoutNulls).Project(rows.Fields);
    }
}
