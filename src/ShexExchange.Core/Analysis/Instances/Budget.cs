using ShexExchange.Runtime;

namespace ShexExchange.Analysis;

/// <summary>
/// The work that one search has done, in steps and the rows that they looked at. Searches are bounded by this and not
/// by time, so that a verdict is the same on any machine.
/// </summary>
internal sealed class Budget(Operation operation)
{
    private const int MostWrongGuesses = 3000;

    private int _wrongGuesses;

    public long Spent { get; private set; }

    /// <summary>Whether it is still worth trying values for expressions.</summary>
    public bool MayGuess => _wrongGuesses < MostWrongGuesses;

    /// <summary>Counts a value that did not do.</summary>
    public void SpendGuess()
    {
        operation.ThrowIfStopped();
        _wrongGuesses++;
    }

    /// <summary>Counts one step. Even one that looks at no row has a cost, so that every search ends.</summary>
    public void Spend(int rows = 0)
    {
        operation.ThrowIfStopped();
        Spent += 1 + rows;
    }
}
