using System.Globalization;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Chase;

/// <summary>
/// Warns where a template is given 17 as a double, and so makes another node than the integer would. A column that
/// has fractions too, or that a database declares so, is taken to be meant as doubles.
/// </summary>
internal static class TemplateDoubles
{
    public static void Warn(IEnumerable<Matches> facts, IEngine engine, Operation operation)
    {
        var arguments =
            from matches in facts
            from term in matches.Fact.Terms
            where term.Constructor is { Role: ConstructorRole.Declared, Lookup: null }
            from variable in term.Variables
            where variable.Column.Kind == ValueKind.Double
            let table = matches.TableOf(variable.Atom)
            where table.Feed is not DatabaseFeed
            select (Table: table, variable.Column);
        foreach (var (table, column) in arguments.DistinctBy(argument => argument.Column))
        {
            var values = table.Project([column], [table.Cell(column)]);
            var whole = values.Where([new Presence(new HostCall(IsWhole, values.Fields[0]), true)]);
            if (engine.Count(whole) is > 0 and var count && count == engine.Count(values))
            {
                var warnings = new ValueWarnings();
                warnings.Note(Surprise.WholeDouble, column, engine.Rows(new Ordered(whole, 1)).First()[0]!, count);
                warnings.Warn(table.Feed, operation);
            }
        }
    }

    private static bool IsWhole(ReadOnlySpan<byte> text, ByteBuffer _) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number)
        && new FloatingPoint(number, IsSingle: false).IsWhole;
}
