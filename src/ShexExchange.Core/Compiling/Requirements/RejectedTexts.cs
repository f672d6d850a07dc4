using System.Globalization;
using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Sources;

namespace ShexExchange.Compiling;

/// <summary>Texts that the rules make from some columns of one table, and cannot use.</summary>
/// <param name="traced">The same texts, in <see cref="MadeTexts.Value"/>, each with the id of its row.</param>
/// <param name="reason">Is given a row of those.</param>
internal sealed class RejectedTexts(
    string description, Relation rows, Source table, string columns, Relation traced, Func<Row, string> reason)
    : Rejection(rows)
{
    public override string Description => description;

    /// <summary>Whether it is far quicker to see that there are none than to trace them, which takes a scan.</summary>
    public bool CountsFirst { get; init; }

    public override void List(IRowReader data, RejectLog log)
    {
        if (CountsFirst && data.Count(Rows) == 0)
        {
            return;
        }

        var source = log.SourceOf(table.Table);
        Output[] key =
            [.. source.Key.Columns.Select((column, i) => new Output($"#key{i}", table.FieldOf(column).From(1)))];
        var keyed = new Select(
            [traced, table.WithRowIds()], [Source.RowId.IsEqualTo(Source.RowId.From(1))], [.. traced.Fields, .. key]);
        foreach (var row in data.Read(key.Length == 0 ? traced : keyed))
        {
            var position = long.Parse(row.Text(Source.RowId), CultureInfo.InvariantCulture);
            var keyText = source.Key.Of(Array.ConvertAll(key, part => row[part.Field]));
            log.Add(new RejectedValue(source, position, keyText, columns, row.Text(MadeTexts.Value), reason(row)));
        }
    }
}
