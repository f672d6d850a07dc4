namespace ShexExchange.Rules;

/// <summary><c>NOT EXISTS (body)</c>.</summary>
/// <param name="Body">Its first rows stand for those of the enclosing body that it reads. The rest are its own.</param>
/// <param name="Outer">For each of those first rows, its place in the enclosing body.</param>
internal sealed record Absence(Body Body, IReadOnlyList<int> Outer)
{
    /// <summary>The cells of the enclosing body that it reads.</summary>
    public IEnumerable<Variable> OuterVariables => Body.Variables.Where(cell => cell.Atom < Outer.Count)
        .Select(cell => cell with { Atom = Outer[cell.Atom] });

    public IEnumerable<Atom> OwnAtoms => Body.Atoms.Skip(Outer.Count);

    /// <param name="body">Begins with all the rows of the enclosing body.</param>
    public static Absence Of(Body body, int outerCount)
    {
        int[] outer = [.. body.Variables.Select(cell => cell.Atom).Where(atom => atom < outerCount).Distinct().Order()];
        int[] kept = [.. outer, .. Enumerable.Range(outerCount, body.Atoms.Count - outerCount)];
        return new(body.Moved([.. kept.Select(atom => body.Atoms[atom])], atom => Array.IndexOf(kept, atom)), outer);
    }
}
