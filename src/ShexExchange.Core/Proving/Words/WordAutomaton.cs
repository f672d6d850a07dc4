namespace ShexExchange.Proving;

/// <summary>
/// The texts that a word can spell, as a position (Glushkov) automaton. It may accept too much, never too little: a
/// slot that occurs twice is two slots here, and any digits make a date.
/// </summary>
/// <param name="Count">How many positions it has.</param>
internal sealed record WordAutomaton(WordPosition Start, int Count);

/// <summary>A state of a <see cref="WordAutomaton"/>, entered by reading one of its characters.</summary>
/// <param name="Symbol">Which of the word's symbols it belongs to; -1 for the start.</param>
/// <param name="Characters">A set, with one bit for each character in ASCII.</param>
/// <param name="Only">The character, if the word fixes it.</param>
internal sealed record WordPosition(int Index, int Symbol, UInt128 Characters, char? Only)
{
    /// <summary>The last bit of a set also stands for all the characters that are beyond ASCII.</summary>
    public const int Beyond = 127;

    /// <summary>Any one of those.</summary>
    public const char SampleBeyond = 'é';

    public List<WordPosition> Next { get; } = [];

    public bool IsFinal { get; set; }

    public static UInt128 SetOf(char character) => UInt128.One << Math.Min((int)character, Beyond);

    /// <summary>Whether one character can enter both.</summary>
    public bool Meets(WordPosition other) =>
        (Characters & other.Characters) != 0 && (Only is null || other.Only is null || Only == other.Only);
}
