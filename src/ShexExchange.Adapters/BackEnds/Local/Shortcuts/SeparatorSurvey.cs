using System.Runtime.CompilerServices;
using ShexExchange.Adapters.DuckDb;
using ShexExchange.Algebra;
using ShexExchange.Compiling;

namespace ShexExchange.Adapters.BackEnds;

/// <summary>Looks in the data for a <see cref="Separator"/>.</summary>
internal static class SeparatorSurvey
{
    /// <param name="character">Punctuation in ASCII, so that in an integer it can only be the sign.</param>
    /// <param name="column">One column of a loaded table.</param>
    public static bool IsAbsent(char character, Select column, DuckDbEngine engine) => column.Fields[0].IsInteger
        ? character != '-' || !engine.Open(column).Chunks().Any(HasNegative)
        : !engine.Open(column).Chunks().Any(chunk => Holds(chunk, (byte)character));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasNegative(ResultChunk chunk)
    {
        var column = chunk.Columns[0];
        for (var row = 0; row < chunk.Count; row++)
        {
            if (!column.IsNull(row) && column.Integer(row) < 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Holds(ResultChunk chunk, byte character)
    {
        var column = chunk.Columns[0];
        for (var row = 0; row < chunk.Count; row++)
        {
            if (!column.IsNull(row) && column.Text(row).Contains(character))
            {
                return true;
            }
        }

        return false;
    }
}
