using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Proving;

// Ways to take a tableau further. Each covers all the instances that it is meant to.
internal sealed partial class Tableau
{
    /// <summary>The cases in which a match of the fact has this predicate, if that is made from data.</summary>
    public IEnumerable<Tableau> WithPredicate(TripleFact fact, TableauRow[] match, string predicate) =>
        fact.PredicateIri is null ? Equate(TermOf(fact.Predicate, match), TableauTerm.OfIri(predicate)) : [this];

    /// <summary>With one more generation of the rows that foreign keys promise.</summary>
    public Tableau? WithParents() => With(copy =>
    {
        foreach (var row in _rows)
        {
            foreach (var key in Source.ForeignKeysOf(row.Table))
            {
                var hasParent = copy._rows.Exists(other => other.Table == key.Parent && copy.Refers(row, key, other));
                if (!hasParent && Array.TrueForAll(row.CellsOf(key.Columns), cell => copy[cell].IsNull == false))
                {
                    copy.Refer(row, key, copy.AddRow(key.Parent));
                }
            }
        }
    });

    /// <summary>
    /// The three values of a condition on which an <c>OR</c> or a <c>CASE</c> turns. Else the two values of a boolean
    /// cell that is compared or read, or that a dependency turns on: any other kind has values enough to keep all its
    /// cells apart. Null if no such cell is open.
    /// </summary>
    public IEnumerable<Tableau>? BooleanCases()
    {
        if (_computations.Select(OpenConditionOf).LastOrDefault(cell => cell is not null) is { } condition)
        {
            return WithEachValue(condition, ["true", "false"])
                .Concat(CasesWith(copy => copy.Restrict(condition, Domain.Null)));
        }

        var compared = _separated.SelectMany(pair => pair.First.Cells.Concat(pair.Second.Cells));
        var determining = _rows.Where(row => _rows.Count(other => other.Table == row.Table) > 1)
            .SelectMany(row => Source.DependenciesOf(row.Table).SelectMany(dependency => row.CellsOf(dependency.Left)));
        var read =
            _computations.Where(each => each.Function is not (Junction or Choice)).SelectMany(each => each.Operands);
        var open = compared.Concat(determining).Concat(read)
            .FirstOrDefault(cell => this[cell] is { Kind: ValueKind.Boolean, IsNull: false, Constant: null }, -1);
        return open < 0 ? null : WithEachValue(open, ["true", "false"]);
    }

    /// <summary>The cases of the first equation that has a fixed side. Null if none has.</summary>
    public IEnumerable<Tableau>? Readings() =>
        Array.Find(_equations, equation => equation.Right.FixedText is not null) is { } first ? Readings(first) : null;

    /// <summary>The cases of an equation whose right side is fixed: each value that its first slot may have.</summary>
    public IEnumerable<Tableau> Readings(WordEquation equation)
    {
        var (slot, text) = (equation.Left.Symbols[0], equation.Right.FixedText!);
        var values = Enumerable.Range(1, text.Length).Append(0).Select(length => slot.Decode(text[..length]));
        return WithEachValue(slot.Cell, values.OfType<string>());
    }

    /// <summary>A case for each of these values that the cell can have.</summary>
    public IEnumerable<Tableau> WithEachValue(int cell, IEnumerable<string> values) =>
        values.SelectMany(value => CasesWith(copy => copy.Bind(cell, value)));
}
