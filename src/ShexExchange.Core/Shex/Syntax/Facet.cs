using System.Globalization;
using ShexExchange.Rdf;
using ShexExchange.Shapes;

namespace ShexExchange.Shex;

/// <summary>
/// A facet whose argument is a number. ShExC and ShExJ name these alike, so their readers and writers share this table.
/// </summary>
/// <param name="Name">As ShExJ spells it.</param>
internal sealed record Facet(
    string Name, Func<NodeConstraint, RdfTerm?> Get, Func<NodeConstraint, RdfTerm, NodeConstraint> Set)
{
    public static IReadOnlyList<Facet> All { get; } =
    [
        OfLength("length", node => node.Length, (node, count) => node with { Length = count }),
        OfLength("minlength", node => node.MinLength, (node, count) => node with { MinLength = count }),
        OfLength("maxlength", node => node.MaxLength, (node, count) => node with { MaxLength = count }),
        new("mininclusive", node => node.MinInclusive, (node, bound) => node with { MinInclusive = bound }),
        new("minexclusive", node => node.MinExclusive, (node, bound) => node with { MinExclusive = bound }),
        new("maxinclusive", node => node.MaxInclusive, (node, bound) => node with { MaxInclusive = bound }),
        new("maxexclusive", node => node.MaxExclusive, (node, bound) => node with { MaxExclusive = bound }),
        Counting("totaldigits", node => node.TotalDigits, (node, count) => node with { TotalDigits = count }),
        Counting("fractiondigits", node => node.FractionDigits, (node, count) => node with { FractionDigits = count }),
    ];

    /// <summary>Whether only a number can meet it.</summary>
    public bool IsNumeric { get; private init; } = true;

    /// <summary>What its argument must be, in words.</summary>
    public string Argument => IsCount ? "a whole number from 0 to 2,147,483,647" : "a number";

    public string Keyword => Name.ToUpperInvariant();

    private bool IsCount { get; init; }

    public bool Takes(RdfTerm argument) => IsCount ? CountOf(argument) >= 0 : XsdNumber.Of(argument) is not null;

    private static Facet OfLength(
        string name, Func<NodeConstraint, int?> get, Func<NodeConstraint, int, NodeConstraint> set) =>
        Counting(name, get, set) with { IsNumeric = false };

    private static Facet Counting(
        string name, Func<NodeConstraint, int?> get, Func<NodeConstraint, int, NodeConstraint> set)
    {
        return new Facet(name, GetTerm, (node, count) => set(node, CountOf(count))) { IsCount = true };

        RdfTerm? GetTerm(NodeConstraint node) =>
            get(node) is { } count ? RdfTerm.Literal($"{count}", Xsd.Integer) : null;
    }

    private static int CountOf(RdfTerm term) =>
        int.TryParse(term.Value, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var count)
            ? count
            : -1;
}
