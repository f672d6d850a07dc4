using System.Diagnostics;
using ShexExchange.Expressions;
using ShexExchange.Languages;

namespace ShexExchange.Algebra;

/// <summary>Prints a relation as a pipeline: each line takes the rows of the lines above it.</summary>
internal static class RelationPrinter
{
    /// <summary>A select that is longer than this gets a line for each clause.</summary>
    private const int LongestLine = 100;

    public static IEnumerable<string> Indented(IEnumerable<string> lines) => lines.Select(line => "  " + line);

    public static IEnumerable<string> Lines(Relation relation) => relation switch
    {
        Source source => [$"read table {ExpressionPrinter.Name(source.Table.Name)}"],
        Named named => [$"from {ExpressionPrinter.Name(named.Name)}"],
        LiteralRows { Rows: [] } => ["no rows"],
        LiteralRows rows => [$"rows {string.Join(", ", rows.Rows.Select(Print))}"],
        Select select => Lines(select),
        Union union => ["union of", .. Indented(union.Inputs.SelectMany(input => Item("- ", input)))],
        Unary unary => [.. Lines(unary.Input), .. Operator(unary)],
        _ => throw new UnreachableException(),
    };

    private static IEnumerable<string> Operator(Unary unary) => unary switch
    {
        Distinct { LikelyKey: [] } => ["distinct, likely one row"],
        Distinct { LikelyKey: { } key } => [$"distinct, likely one row for each {ExpressionPrinter.Names(key)}"],
        Distinct => ["distinct"],
        Repeated => ["keep what occurs twice or more"],
        MergedCopies merged =>
            [$"merge identical rows that repeat {string.Join(" or ", merged.Keys.Select(ExpressionPrinter.Names))}"],
        Semijoin { IsAnti: true } join => Sought("where", join, "is not in"),
        Semijoin join => Sought("where", join, "is in"),
        Marked marked => Sought($"add {ExpressionPrinter.Name(marked.Mark.Name)} = whether", marked, "is in"),
        Pieces pieces =>
        [
            $"add {ExpressionPrinter.Name(pieces.Piece.Name)} = each piece of "
                + $"{ExpressionPrinter.Name(pieces.Text.Name)} "
                    + $"between {ExpressionPrinter.OfOneInput.Print(Constant.Of(pieces.Separator))}",
        ],
        _ => throw new UnreachableException($"No step has {unary.GetType().Name}."),
    };

    private static IEnumerable<string> Sought(string action, Search search, string verb)
    {
        var heading = $"{action} {ExpressionPrinter.Names(search.Keys.Fields)} {verb}";
        return search.Keys is Named named
            ? [$"{heading} {ExpressionPrinter.Name(named.Name)}"]
            : [heading, .. Indented(Lines(search.Keys))];
    }

    private static string Print(ValueList<Constant> row) =>
        $"({string.Join(", ", row.Select(ExpressionPrinter.OfOneInput.Print))})";

    private static IEnumerable<string> Item(string bullet, Relation relation) =>
        Lines(relation).Select((line, i) => (i == 0 ? bullet : new string(' ', bullet.Length)) + line);

    private static List<string> Lines(Select select)
    {
        var aliases = new DistinctNames();
        string[] names = [.. select.Inputs.Select(input => ExpressionPrinter.Name(aliases.Claim(NameOf(input))))];
        var clauses = Clauses(select, new ExpressionPrinter(names)).ToList();
        if (select.Inputs.Any(input => input is not Named))
        {
            var inputs = select.Inputs is [var only]
                ? Lines(only)
                : ["join of", .. Indented(select.Inputs.SelectMany((input, i) => Item($"{names[i]}: ", input)))];
            return [.. inputs, .. clauses];
        }

        var sources = select.Inputs.Zip(names, (input, alias) => Aliased(ExpressionPrinter.Name(NameOf(input)), alias));
        clauses.Insert(0, $"from {string.Join(", ", sources.DefaultIfEmpty("one row"))}");
        return string.Join(' ', clauses) is { Length: <= LongestLine } line ? [line] : clauses;
    }

    private static string NameOf(Relation input) => input switch
    {
        Named named => named.Name,
        Unary unary => NameOf(unary.Input),
        Select { Inputs: [var only] } => NameOf(only),
        _ => "rows",
    };

    private static string Aliased(string value, string name) => value == name ? name : $"{value} as {name}";

    private static IEnumerable<string> Clauses(Select select, ExpressionPrinter printer)
    {
        if (select.Filters.Count > 0)
        {
            yield return $"where {printer.Print(select.Filters)}";
        }

        if (select.Inputs is not [var only] || !select.Outputs.SequenceEqual(only.Fields.AsOutputs()))
        {
            var outputs = select.Outputs.Select(output => output.Value is Field field && field.Name == output.Name
                ? printer.Print(field)
                : Aliased(printer.Print(output.Value), ExpressionPrinter.Name(output.Name)));
            yield return $"select {string.Join(", ", outputs.DefaultIfEmpty("nothing"))}";
        }
    }
}
