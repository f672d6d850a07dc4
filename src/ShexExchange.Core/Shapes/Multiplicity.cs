namespace ShexExchange.Shapes;

/// <summary>The least and the most times that something may occur. The paper has four of these (section 2).</summary>
internal readonly record struct Multiplicity(int Min, int Max)
{
    public const int Unbounded = int.MaxValue;

    public static Multiplicity One => new(1, 1);

    public static Multiplicity Optional => new(0, 1);

    public static Multiplicity Many => new(0, Unbounded);

    public static Multiplicity Plus => new(1, Unbounded);

    public bool Allows(int count) => count >= Min && count <= Max;

    /// <summary>As ShExC spells it: nothing for exactly one.</summary>
    public override string ToString() => (Min, Max) switch
    {
        (1, 1) => "",
        (0, 1) => "?",
        (0, Unbounded) => "*",
        (1, Unbounded) => "+",
        (_, Unbounded) => $"{{{Min},}}",
        _ => Min == Max ? $"{{{Min}}}" : $"{{{Min},{Max}}}",
    };
}
