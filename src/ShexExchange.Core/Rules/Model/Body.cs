using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Text;

namespace ShexExchange.Rules;

/// <summary>
/// One cell of the body: a column of one of its rows. A name that stands in several cells means the first.
/// </summary>
/// <param name="Atom">The row's place in the body.</param>
internal sealed record Variable(int Atom, Column Column) : ColumnReference
{
    public override ValueKind Kind => Column.Kind;

    public override bool IsNullable => Column.IsNullable;

    /// <summary>A substitution that takes each cell to the same column of the row at another place.</summary>
    public static Func<ColumnReference, Expression> Moving(Func<int, int> place) =>
        cell => (Variable)cell with { Atom = place(((Variable)cell).Atom) };
}

/// <summary>A row of a table.</summary>
/// <param name="Alias">Its name, unless it was written by position.</param>
internal sealed record Atom(Table Table, string? Alias = null)
{
    /// <summary>Whether the module added it to the rule, so that no message should name its row.</summary>
    public bool IsAuxiliary { get; init; }

    /// <summary>Whether it is a piece of a <see cref="Split"/>, and no row of the instance.</summary>
    public bool IsPiece => Table == Split.AllTexts;
}

/// <summary>The paper's <c>φ</c>. A repeated variable and a constant in a row are both written as conditions.</summary>
internal sealed class Body(IReadOnlyList<Atom> atoms, IReadOnlyList<Condition> conditions)
{
    public IReadOnlyList<Atom> Atoms { get; } = atoms;

    public IReadOnlyList<Condition> Conditions { get; } = conditions;

    public IReadOnlyList<Absence> Absences { get; init; } = [];

    /// <summary>The cells that its conditions read, also within a <c>NOT EXISTS</c>.</summary>
    public IEnumerable<Variable> Variables => Conditions.SelectMany(condition => condition.Variables)
        .Concat(Absences.SelectMany(absence => absence.OuterVariables));

    /// <summary>Itself, and the body of each <c>NOT EXISTS</c> at any depth.</summary>
    public IEnumerable<Body> AndInner => Absences.SelectMany(absence => absence.Body.AndInner).Prepend(this);

    /// <summary>The tables that it reads, also within a <c>NOT EXISTS</c>.</summary>
    public IEnumerable<Table> Tables =>
        AndInner.SelectMany(body => body.Atoms).Where(atom => !atom.IsPiece).Select(atom => atom.Table).Distinct();

    public IEnumerable<Split> Splits => Conditions.Select(Split.In).OfType<Split>();

    public Body With(IEnumerable<Condition> others) => new(Atoms, [.. others]) { Absences = Absences };

    /// <summary>With the same change made to it and to each body within it.</summary>
    public Body Map(Func<Body, Body> change) => change(new Body(Atoms, Conditions)
    {
        Absences = [.. Absences.Select(absence => absence with { Body = absence.Body.Map(change) })],
    });

    /// <summary>The same conditions on other rows.</summary>
    /// <param name="place">Where each of its rows is among those.</param>
    public Body Moved(IReadOnlyList<Atom> atoms, Func<int, int> place) =>
        new(atoms, [.. Conditions.Select(condition => condition.Over(Variable.Moving(place)))])
        {
            Absences = [.. Absences.Select(absence => absence with { Outer = [.. absence.Outer.Select(place)] })],
        };

    /// <summary>Its rows and conditions, and then those of another.</summary>
    /// <param name="shared">For each of the other's first rows, the one of these that it is.</param>
    public Body JoinedWith(Body other, params IReadOnlyList<int> shared)
    {
        var moved = other.Moved(
            [.. Atoms, .. other.Atoms.Skip(shared.Count)],
            atom => atom < shared.Count ? shared[atom] : Atoms.Count + atom - shared.Count);
        return new(moved.Atoms, [.. Conditions, .. moved.Conditions]) { Absences = [.. Absences, .. moved.Absences] };
    }

    /// <summary>With one more piece of a text, as its last row.</summary>
    public Body WithPieceOf(Expression text, string separator, string? alias, SourceLocation location)
    {
        var test = new IsPieceOf(separator).Of(new Variable(Atoms.Count, Split.PieceColumn), text);
        Atom piece = new(Split.AllTexts, alias) { IsAuxiliary = true };
        return new([.. Atoms, piece], [.. Conditions, .. Condition.That(test, location)]) { Absences = Absences };
    }

    /// <summary>The cells of tables behind these: for a piece, those of the text that is split.</summary>
    public IEnumerable<Variable> StoredCells(IEnumerable<Variable> cells) => cells
        .SelectMany(cell => Splits.FirstOrDefault(split => split.Piece == cell) is { } split
            ? StoredCells(split.Text.References.Cast<Variable>())
            : [cell])
        .Distinct();

    public Table TableOf(Variable variable) => Atoms[variable.Atom].Table;

    /// <summary>The variable as a message names it: <c>Bug.descr</c>.</summary>
    public string NameOf(Variable variable) => Atoms[variable.Atom] is { IsPiece: true } piece
        ? piece.Alias ?? variable.Column.Name
        : $"{TableOf(variable)}.{variable.Column}";

    /// <summary>The expression as a message names it: <c>TRIM(Bug.descr)</c>.</summary>
    public string NameOf(Expression expression) =>
        new ExpressionText(leaf => leaf switch
        {
            Variable variable => NameOf(variable),
            Constant number when leaf != expression && Conversions.IsNumber(number.Kind) => number.Text,
            _ => Wording.Quote(((Constant)leaf).Text),
        }).Of(expression);
}
