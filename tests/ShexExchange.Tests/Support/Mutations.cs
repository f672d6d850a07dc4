using System.Globalization;
using System.Text;
using ShexExchange.Errors;

namespace ShexExchange.Tests;

/// <summary>
/// Feeds a parser damaged copies of good input. Set SHEXEXCHANGE_MUTATIONS for a longer run than CI's.
/// </summary>
internal static class Mutations
{
    private static readonly int Count =
        int.Parse(Environment.GetEnvironmentVariable("SHEXEXCHANGE_MUTATIONS") ?? "1000", CultureInfo.InvariantCulture);

    private static readonly byte[][] Splinters =
    [
        .. "{ } ( ) [ ] < > \" ' \"\"\" \\ \\u \\uD800 @ ^^ : ; , . # % * / | _: -"
            .Split(' ').Select(Encoding.UTF8.GetBytes),
        .. "0 99999999999999999999 1e999 é 😀 \0 \r \n \t".Split(' ').Select(Encoding.UTF8.GetBytes),
        [0xFF], [0xC3], [(byte)' '],
    ];

    /// <summary>
    /// Asserts that each mutant is read, or refused with one of our errors, in good time; and that both happen.
    /// </summary>
    public static void AreReadOrRefused(IEnumerable<string> samples, Action<byte[]> read)
    {
        var originals = samples.Select(Encoding.UTF8.GetBytes).ToArray();
        var random = new Random(1);
        var refused = 0;
        for (var i = 0; i < Count; i++)
        {
            var mutant = Mutate(originals, random);
            try
            {
                Task.Run(() => read(mutant)).WaitAsync(TimeSpan.FromSeconds(60)).GetAwaiter().GetResult();
            }
            catch (ExchangeException)
            {
                refused++;
            }
            catch (Exception error)
            {
                Assert.Fail($"Mutant {i} gave {error}\n{Encoding.UTF8.GetString(mutant)}");
            }
        }

        Assert.InRange(refused, 1, Count - 1);
    }

    private static byte[] Mutate(byte[][] originals, Random random)
    {
        var bytes = originals[random.Next(originals.Length)].ToList();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            var at = random.Next(bytes.Count + 1);
            var length = Math.Min(random.Next(1, 12), bytes.Count - at);
            var other = originals[random.Next(originals.Length)];
            switch (random.Next(9))
            {
                case 0 or 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2 or 3:
                    bytes.InsertRange(at, Splinters[random.Next(Splinters.Length)]);
                    break;
                case 4 or 5:
                    bytes.InsertRange(at, other.Skip(random.Next(other.Length + 1)).Take(random.Next(1, 30)));
                    break;
                case 6 or 7 when length > 0:
                    bytes[at] = (byte)random.Next(' ', 127);
                    break;
                default:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
            }
        }

        return [.. bytes];
    }
}
