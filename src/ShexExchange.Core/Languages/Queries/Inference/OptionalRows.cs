namespace ShexExchange.Languages;

/// <summary>
/// Rows that may be absent, so that all their columns are NULL, as on the right of a <c>LEFT JOIN</c>.
/// </summary>
/// <remarks>
/// What is known of the real rows need not be rewritten. Each claim about one of their values is from now on read as
/// "if both rows are real, then ...", which keeps every implication among them true. The columns that are handed on are
/// new values, and only the steps between old and new must ask whether the rows are real.
/// </remarks>
/// <param name="IsReal">A value that is NULL just where the row is absent.</param>
internal sealed record OptionalRows(RowSet Rows, QueryValue IsReal)
{
    public static OptionalRows Of(RowSet real, Implications implications)
    {
        var isReal = implications.NewValue();
        implications.Add(isReal.Same, isReal.Present);
        var row = Nullable(real.Row);
        implications.Add(isReal.Same, row.Same);
        RowColumn[] columns = [.. real.Columns.Select(column => column with { Value = Nullable(column.Value) })];
        return new OptionalRows(real with { Row = row, Columns = columns }, isReal);

        QueryValue Nullable(QueryValue inner)
        {
            var outer = implications.NewValue(inner.Type, inner.Origin, inner.IsVolatile);
            implications.Add(isReal.Present, outer.Present);
            foreach (var agreement in Enum.GetValues<Agreement>())
            {
                var (within, without) = (new Claim(inner, agreement), new Claim(outer, agreement));
                implications.Add(within, without);
                implications.Add(without, within, agreement == Agreement.Present ? isReal.Present : isReal.Same);
            }

            return outer;
        }
    }
}
