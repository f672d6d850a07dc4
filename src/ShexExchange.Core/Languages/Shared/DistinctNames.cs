namespace ShexExchange.Languages;

/// <summary>Hands out names that differ by more than case.</summary>
internal sealed class DistinctNames(params IEnumerable<string> reserved)
{
    private readonly HashSet<string> _taken = new(reserved, StringComparer.OrdinalIgnoreCase);

    /// <summary>The name itself if it is free, else with the first number that makes it so.</summary>
    public string Claim(string name)
    {
        var claimed = name;
        for (var number = 2; !_taken.Add(claimed); number++)
        {
            claimed = $"{name}{number}";
        }

        return claimed;
    }
}
