using System.Globalization;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// Guesses at a value that gives the expressions which read a cell the outcomes that are wanted of them. It works
/// backward from the constants, and from the values chosen so far.
/// </summary>
internal sealed class LikelyOperands(Tableau tableau, PartialValues sofar)
{
    private const int MostDepth = 4;
    private const int MostGuesses = 24;
    private const int LongestText = 4000;
    private const int DateLength = 10;

    private static readonly decimal[] Steps = [1m, -1m, 2m, -2m, 0.5m, -0.5m, 0.01m, -0.01m];

    /// <summary>What is tried when nothing better is known.</summary>
    private static readonly string[] Simple = ["1", "2", "3", "0", "10", "12", "100", "-1", "a", "A", "ab", ""];

    public IEnumerable<string> For(int cell) => Suiting(cell, Wanted(cell, MostDepth).Concat(Simple));

    /// <summary>The value, and others that lie beside it or that a function may take for it.</summary>
    private static IEnumerable<string> Near(string text)
    {
        yield return text;
        if (Number(text) is { } number)
        {
            foreach (var step in Steps)
            {
                yield return Text(number + step);
            }
        }
        else if (text.Length >= DateLength
            && DateOnly.TryParse(text[..DateLength], CultureInfo.InvariantCulture, out var day))
        {
            foreach (var other in new[] { day.DayNumber + 1, day.DayNumber - 1 })
            {
                var date = DateOnly.FromDayNumber(Math.Clamp(other, 0, DateOnly.MaxValue.DayNumber));
                yield return date.ToString("O", CultureInfo.InvariantCulture) + text[DateLength..];
            }

            yield return text[..DateLength] + "T12:00:00";
            yield return text[..DateLength] + "T12:00:00Z";
        }

        foreach (var respelled in new[]
        {
            text.ToUpperInvariant(), text.ToLowerInvariant(), text + " ", text + "a", "a" + text, "0" + text,
        })
        {
            yield return respelled;
        }

        yield return text[..Math.Max(0, text.Length - 1)];
    }

    private static decimal? Number(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && Math.Abs(number) < 1e14m
            ? number
            : null;

    private static string Text(decimal number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Whichever side the cell is on, one of these undoes the operation.</summary>
    private static IEnumerable<string> Undoing(decimal result, decimal other)
    {
        decimal[] quotient =
            Math.Abs(other) < 1e-14m ? [] : [result / other, Math.Floor(result / other), Math.Ceiling(result / other)];
        return quotient.Concat([result - other, other - result, result + other]).Select(Text);
    }

    private static IEnumerable<string> Matching(string pattern, char? escape)
    {
        foreach (var filler in new[] { "", "a", "b" })
        {
            yield return string.Concat(pattern.Select((character, i) => character switch
            {
                _ when i > 0 && pattern[i - 1] == escape => $"{character}",
                '%' => filler,
                '_' => filler.PadLeft(1, 'c'),
                _ => character == escape ? "" : $"{character}",
            }));
        }
    }

    private IEnumerable<string> Wanted(int cell, int depth)
    {
        if (sofar.Has(cell) || depth == 0)
        {
            return sofar[cell] is { } value ? [value] : [];
        }

        var guesses =
            from computation in tableau.Computations
            from place in Enumerable.Range(0, computation.Operands.Length)
            where tableau.Find(computation.Operands[place]) == tableau.Find(cell)
            from guess in Guesses(computation, place, depth - 1).Take(MostGuesses).Index()
            orderby guess.Index
            select guess.Item;
        return Suiting(cell, guesses).Take(MostGuesses);
    }

    private IEnumerable<string> Suiting(int cell, IEnumerable<string> texts) =>
        texts.Select(text => CanonicalValue.Of(text, tableau[cell].Kind))
            .OfType<string>()
            .Where(tableau[cell].Admits)
            .Distinct();

    private IEnumerable<string> Guesses(Computation computation, int place, int depth)
    {
        var operands = computation.Operands;
        return computation.Operation switch
        {
            Compare { Right: not null } => Wanted(operands[1 - place], depth / 2).SelectMany(Near),
            FunctionCall { Function: Like like } when place == 0 => Matching(sofar[operands[1]] ?? "", like.Escape),
            FunctionCall { Function: Like } => ["%"],
            FunctionCall { Function: IsPieceOf test } =>
                place == 0 ? test.PiecesOf(sofar[operands[1]] ?? "") : Joined(test, operands[1], depth),
            FunctionCall { Function: var function } =>
            [
                .. Twins(computation, place).SelectMany(Near),
                .. Wanted(computation.Result, depth)
                    .SelectMany(result => Preimages(function, result, Others(computation, place))),
                .. function is Cast
                    ? Enumerable.Range(1, 3).Select(i => SampleValues.Numbered(function.Result, Split.PieceColumn, i))
                    : [],
            ],
            _ => [],
        };
    }

    private string?[] Others(Computation computation, int place) =>
        [.. computation.Operands.Where((_, i) => i != place).Select(cell => sofar[cell])];

    /// <summary>What another call of the same function has been given, where the two must give one result.</summary>
    private IEnumerable<string> Twins(Computation computation, int place) => tableau.Computations
        .Where(other =>
            other.Operation == computation.Operation && tableau.Find(other.Result) == tableau.Find(computation.Result))
        .Select(other => sofar[other.Operands[place]])
        .OfType<string>();

    /// <summary>Texts with as many different pieces as are wanted of this one.</summary>
    private IEnumerable<string> Joined(IsPieceOf test, int text, int depth)
    {
        var choices = tableau.Computations
            .Where(each => each.Function == test && tableau.Find(each.Operands[1]) == tableau.Find(text))
            .Where(each => tableau[each.Result].Constant != Constant.False.Text)
            .Select(each => tableau.Find(each.Operands[0]))
            .Distinct()
            .Select(piece =>
                Wanted(piece, depth).Concat(sofar[piece] is not null ? [] : ["a", "bb", "c", "2", "33", "4"]).ToArray())
            .ToArray();
        for (var variant = 0; variant < MostGuesses / 2; variant++)
        {
            var pieces = choices.Select((options, i) => options[(variant + i) % options.Length]);
            yield return string.Join(test.Separator, pieces);
        }
    }

    /// <param name="others">The function's other arguments, as far as they have values.</param>
    private static IEnumerable<string> Preimages(Function function, string result, string?[] others) =>
        (function, Number(result)) switch
        {
            (Arithmetic, { } number) => Undoing(number, Number(others[0]) ?? 1),
            (CharacterCount, >= 0 and <= LongestText and { } length) =>
                "ab12".Select(character => new string(character, (int)length)),
            (DatePart part, _) when part.CanGive(result) =>
                from date in (string[])["2001-01-01", "2002-03-02"]
                let changed = date.Remove(part.Start, part.Digits).Insert(part.Start, result.PadLeft(part.Digits, '0'))
                from ending in (string[])["", "T00:00:00Z"]
                select changed + ending,
            (Substring, _) when Number(others[0]) is >= 1 and <= LongestText and { } start =>
                Near(new string('a', (int)start - 1) + result),
            (Concatenate, _) =>
                [others.OfType<string>().Aggregate(result, WithoutPart), result[..(result.Length / 2)], ""],
            _ => Near(result),
        };

    private static string WithoutPart(string text, string part) =>
        text.IndexOf(part, StringComparison.Ordinal) is >= 0 and var place ? text.Remove(place, part.Length) : text;
}
