using ShexExchange.Rules;

namespace ShexExchange.Proving;

/// <summary>A <c>NOT EXISTS</c> that holds: no match of the body begins with these rows.</summary>
internal sealed record AbsentMatch(Body Body, TableauRow[] First)
{
    public IEnumerable<int> Cells => First.SelectMany(row => row.Cells);

    /// <param name="match">The rows of the enclosing body.</param>
    public static AbsentMatch Of(Absence absence, TableauRow[] match) =>
        new(absence.Body, [.. absence.Outer.Select(atom => match[atom])]);
}
