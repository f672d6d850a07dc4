using System.Text;

namespace ShexExchange.Rules;

/// <summary>Fixed text with slots between: <c>Parts[0] Slots[0] Parts[1] ... Parts[n]</c>.</summary>
/// <param name="Slots">For each slot, which argument fills it. An argument may fill several, or none.</param>
internal sealed record Template(IReadOnlyList<string> Parts, IReadOnlyList<int> Slots)
{
    /// <summary>The first argument and nothing else.</summary>
    public static Template Identity { get; } = new(["", ""], [0]);

    public static Template Fixed(string text) => new([text], []);

    public Template WithPrefix(string prefix) => new([prefix + Parts[0], .. Parts.Skip(1)], Slots);

    public string Fill(Func<int, string> argument)
    {
        var text = new StringBuilder(Parts[0]);
        for (var i = 0; i < Slots.Count; i++)
        {
            text.Append(argument(Slots[i])).Append(Parts[i + 1]);
        }

        return text.ToString();
    }

    public bool Equals(Template? other) =>
        other is not null && Parts.SequenceEqual(other.Parts) && Slots.SequenceEqual(other.Slots);

    public override int GetHashCode() => HashCode.Combine(Parts[0], Parts[^1], Slots.Count);
}
