using System.Security.Cryptography;
using System.Text;
using ShexExchange.Rdf;
using ShexExchange.Shex;

namespace ShexExchange.Chase;

/// <summary>Names a null by a hash of what needed it, so that two runs can be compared with <c>diff</c>.</summary>
internal sealed class NullLabels : IDisposable
{
    /// <summary>96 bits: among a billion nulls, the chance that two share a label is under one in a hundred billion.</summary>
    private const int HashBytes = 12;

    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    /// <summary>Under <c>EXTRA</c>, one predicate may need several nulls, one for each shape.</summary>
    public byte[] Of(ReadOnlySpan<byte> node, AddedValue value)
    {
        var need = value.Cause.IsExtra ? $" {value.Predicate} {Identify(value.Cause.Owner)}" : " " + value.Predicate;
        return Spell(value, [.. node, .. Encoding.UTF8.GetBytes(need)]);
    }

    public byte[] Shared(AddedValue value)
    {
        var shapes = value.Shapes.Select(Identify).Order(StringComparer.Ordinal);
        return Spell(value, Encoding.UTF8.GetBytes(string.Join(' ', shapes.Prepend("shared"))));
    }

    public void Dispose() => _hash.Dispose();

    private static string Identify(TargetShape shape) => shape.Label?.ToString() ?? shape.Name;

    private byte[] Spell(AddedValue value, ReadOnlySpan<byte> need)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        _hash.AppendData(need);
        _hash.GetHashAndReset(hash);
        return TermSpelling.Of(value.NullLabelled(Convert.ToHexStringLower(hash[..HashBytes])));
    }
}
