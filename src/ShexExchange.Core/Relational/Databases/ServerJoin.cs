namespace ShexExchange.Relational;

/// <summary>One column of each of two tables, which the database is to compare.</summary>
/// <inheritdoc cref="ServerEquality" path="/param"/>
internal sealed record JoinedColumns(SourceColumn Left, SourceColumn Right, bool IsReference);

/// <summary>
/// Asks a database which values of two tables it finds equal. The answer is a table of pairs, each spelled as its own
/// table has it, so that an exact join through the pairs gives what the server's join would.
/// </summary>
internal static class ServerJoin
{
    /// <returns>A relation with the columns of the left table, then those of the right one.</returns>
    public static SourceRelation Of(
        DatabaseDriver driver, SourceRelation left, SourceRelation right, IReadOnlyList<JoinedColumns> joined)
    {
        var leftSide = Spellings(driver, left, joined.Select(pair => (pair.Left, pair.IsReference
            ? driver.AsReference(pair.Left, pair.Right.Type)
            : driver.AsOperand(pair.Left, pair.Right.Type))));
        var rightSide = Spellings(
            driver, right, joined.Select(pair => (pair.Right, driver.AsOperand(pair.Right, pair.Left.Type))));

        // In SQLite the collation of the first operand decides.
        var tests = joined.Select((pair, i) => pair.IsReference ? $"r.k{i} = l.k{i}" : $"l.k{i} = r.k{i}");
        SourceColumn[] columns =
        [
            .. joined.Select((pair, i) => new SourceColumn(LeftName(i), $"l.v{i}", pair.Left.Type)),
            .. joined.Select((pair, i) => new SourceColumn(RightName(i), $"r.v{i}", pair.Right.Type)),
        ];
        return new SourceRelation($"({leftSide}) AS l JOIN ({rightSide}) AS r ON {string.Join(" AND ", tests)}", columns)
        {
            CommonTables = [.. left.CommonTables.Union(right.CommonTables)],
            Options = left.Options ?? right.Options,
        };
    }

    public static string LeftName(int pair) => $"left{pair + 1}";

    public static string RightName(int pair) => $"right{pair + 1}";

    /// <summary>
    /// One row for each way in which the values are spelled. A plain <c>DISTINCT</c> would drop <c>ABC</c> for
    /// <c>abc</c>, and with none, a join that is on no key could give the square of the rows.
    /// </summary>
    private static string Spellings(
        DatabaseDriver driver, SourceRelation table, IEnumerable<(SourceColumn Column, string Operand)> columns)
    {
        var items = columns.Select((each, i) =>
            $"{each.Column.Sql} AS v{i}, {each.Operand} AS k{i}, {driver.Spelling(each.Column)} AS s{i}");
        return $"SELECT DISTINCT {string.Join(", ", items)} FROM {table.From}";
    }
}
