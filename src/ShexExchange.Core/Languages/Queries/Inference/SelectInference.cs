using System.Globalization;
using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>
/// Follows one <c>SELECT</c>. Its clauses that merge or cut off rows all do the same thing here: of the rows that agree
/// on some values, they keep at most one. A group is then one of its rows with the aggregates added, which is also what
/// SQLite gives for a column that is not grouped by.
/// </summary>
internal sealed class SelectInference(QueryInference query, SelectQuery select, Surroundings around)
{
    private readonly Implications _implications = query.Implications;

    private IEnumerable<ValueItem> ValueItems => select.Items.OfType<ValueItem>();

    /// <summary>The expressions that are worked out after the rows have been filtered.</summary>
    private SqlExpression[] Late => field ??=
    [
        .. ValueItems.Select(item => item.Value), .. select.DistinctOn, .. select.GroupBy,
        .. select.Having, .. select.Windows, .. select.Qualify, .. select.OrderBy,
    ];

    /// <summary>Whether each group is sure to have a row. The one of <c>GROUP BY ()</c> may have none.</summary>
    private bool HasGroups => select.Grouping == Grouping.ByList
        && select.GroupBy.Any(part => part is SqlLiteral || part.AllParts.Any(each => each is SqlColumn));

    public RowSet Rows()
    {
        var start = query.Reads.Now;
        var input = Filtered();
        var level = LevelOf(input);
        var values = new ValueInference(query, around.Within(level)) { HasGroups = HasGroups };
        var output = Selected(input, level, values);
        var (groupKey, distinctKey) = (GroupKey(input, output, values), DistinctKey(output, values));
        new ConditionInference(query, values).Require(select.Qualify);

        // These count only for the aggregates in them, and for what they read.
        foreach (var other in select.Having.Concat(select.Windows).Concat(select.OrderBy))
        {
            values.Of(other);
        }

        // Run again for like outer rows, it need not choose the same rows among those that tie.
        var choosesRows = values.DependsOnOrder || select.Limit != RowLimit.None || select.DistinctOn is not [];
        if (select.Limit == RowLimit.Computed || (choosesRows && query.Reads.InputsSince(start) is [_, ..]))
        {
            query.Reads.Add(null);
        }

        var hasUnknownGroups = select.Grouping != Grouping.None && groupKey is null;
        var group = Next(input.Row, mayRepeat: hasUnknownGroups || WindowsMayGiveRows());
        KeepOnePer(select.Grouping == Grouping.None && values.HasAggregate ? [] : groupKey, group);
        values.OverRows.ForEach(value => _implications.Add(value.Same, group.Same, around.Run.Same));
        values.Numberings.ForEach(numbering => KeepOnePer(numbering, group));

        // PostgreSQL may call a function that gives rows only after DISTINCT ON has chosen its own.
        var givesRows = Has(FunctionKind.MayGiveRows, Late);
        var row = Next(group, mayRepeat: givesRows);
        KeepOnePer(givesRows ? null : distinctKey, row);
        KeepOnePer(givesRows || select.Limit != RowLimit.One ? null : [], row);

        var isObscure = input.IsObscure || givesRows || hasUnknownGroups
            || (select.DistinctOn is not [] && distinctKey is null);
        output = output with { Row = row, IsObscure = isObscure };
        return select.Grouping == Grouping.WithTotals ? query.Forgotten(output) : output;
    }

    /// <summary>In DuckDB, these may stand for several columns.</summary>
    private static bool MaySpread(SqlExpression item) => item is UnreadExpression
        || item.AllParts.Any(part => part is SqlCall { Name: "UNNEST" or "UNLIST" or "COLUMNS" });

    /// <summary>The selected value that a number stands for in <c>GROUP BY</c> and the like.</summary>
    private static QueryValue? ColumnAt(SqlExpression number, RowSet output) =>
        number is SqlLiteral { Token: { Kind: SqlTokenKind.Number, Text: var digits } } && output.IsOrdered
        && int.TryParse(digits, CultureInfo.InvariantCulture, out var place)
            ? output.Columns.ElementAtOrDefault(place - 1)?.Value
            : null;

    private static QueryValue[]? AllOrNone(IEnumerable<QueryValue?> values) =>
        values.ToArray() is var all && all.All(value => value is { IsVolatile: false })
            ? [.. all.OfType<QueryValue>()]
            : null;

    private bool Has(FunctionKind kind, IEnumerable<SqlExpression> expressions) => expressions
        .SelectMany(expression => expression.AllParts).Any(part => ValueInference.KindOf(part, query.Dialect) == kind);

    private NameLevel LevelOf(RowSet input)
    {
        var level = new NameLevel(input);
        foreach (var alias in ValueItems.Select(item => item.Alias).OfType<SqlToken>())
        {
            level.Aliases[alias.Text] = null;
        }

        return level;
    }

    /// <summary>
    /// An aggregate with no <c>GROUP BY</c> makes a row even of none, in which any bare column is NULL.
    /// </summary>
    private RowSet Filtered()
    {
        var rows = new JoinInference(query, around).RowsOf(select.From);
        new ConditionInference(query, around.Within(LevelOf(rows))).Require(select.Where);
        var mayAggregate = Has(FunctionKind.Aggregate, Late) || Has(FunctionKind.Unknown, Late)
            || Has(FunctionKind.MayGiveRows, Late);
        if (!mayAggregate || !query.Dialect.AllowsBareColumns || HasGroups)
        {
            return rows;
        }

        var (optional, isReal) = OptionalRows.Of(rows, _implications);
        _implications.Add(isReal.Same, around.Run.Same);
        return optional;
    }

    private RowSet Selected(RowSet input, NameLevel level, ValueInference values)
    {
        var (columns, isOpen) = (new List<RowColumn>(), false);
        var aliases = ValueItems.ToLookup(item => item.Alias?.Text, StringComparer.OrdinalIgnoreCase);
        foreach (var item in select.Items)
        {
            if (item is ValueItem single)
            {
                columns.Add(new RowColumn(single.Name?.Text, values.Of(single.Value)));
                isOpen |= MaySpread(single.Value);
                if (single.Alias?.Text is { } alias && aliases[alias].Count() == 1)
                {
                    level.Aliases[alias] = columns[^1].Value;
                }
            }
            else
            {
                var all = input.Of(((StarItem)item).Source?.In(query.Dialect)).ToList();
                columns.AddRange(all.Select(column => new RowColumn(column.Name, column.Value)));
                isOpen |= input.IsOpen || all is [];
                all.Select(column => column.Value).DefaultIfEmpty().ToList().ForEach(query.Reads.Add);
            }
        }

        var isOrdered = !isOpen && select.Items.All(item => item is ValueItem);
        return new RowSet(input.Row, columns) { IsOpen = isOpen, IsOrdered = isOrdered };
    }

    /// <summary>
    /// The values on which no two groups agree. Null if there are no groups, or the values are not known.
    /// </summary>
    private QueryValue[]? GroupKey(RowSet input, RowSet output, ValueInference values) => select.Grouping switch
    {
        Grouping.ByList => AllOrNone(select.GroupBy.Select(each => KeyPart(each, output, values))),
        Grouping.ByItems when !input.IsOpen && !output.IsOpen && select.Items.All(IsAggregateOrHasNone) =>
            AllOrNone(output.Columns.Select(column => column.Value).Except(values.OverRows)),
        Grouping.None or Grouping.ByItems or Grouping.WithTotals => null,
    };

    private bool IsAggregateOrHasNone(SelectItem item) => item is not ValueItem { Value: var value }
        || ValueInference.KindOf(value, query.Dialect) == FunctionKind.Aggregate
        || !value.AllParts.Any(part => ValueInference.KindOf(part, query.Dialect) != FunctionKind.Deterministic);

    /// <summary>In <c>DISTINCT ON</c>, unlike <c>GROUP BY</c>, a bare name means a selected column first.</summary>
    private QueryValue[]? DistinctKey(RowSet output, ValueInference values)
    {
        if (select.DistinctOn is [])
        {
            return select.IsDistinct && !output.IsOpen ? AllOrNone(output.Columns.Select(each => each.Value)) : null;
        }

        return AllOrNone(select.DistinctOn.Select(each => each switch
        {
            SqlColumn { Name.Parts: [var name] } when output.Named(name.Text) is [var first, ..] all =>
                all.All(column => column.Value == first.Value) ? first.Value : null,
            SqlColumn { Name.Parts: [_] } when output.IsOpen => null,
            _ => KeyPart(each, output, values),
        }));
    }

    /// <summary>A constant in another form, such as <c>1 COLLATE NOCASE</c>, may be a column's number too.</summary>
    private static QueryValue? KeyPart(SqlExpression part, RowSet output, ValueInference values)
    {
        var isConstant = !part.AllParts.Any(each => each is SqlColumn or SqlSubquery or UnreadExpression);
        return isConstant ? ColumnAt(part, output) : values.Of(part);
    }

    /// <summary>Such a function turns one row into several before they are numbered.</summary>
    private bool WindowsMayGiveRows()
    {
        var calls = Late.SelectMany(each => each.AllParts).OfType<SqlCall>();
        return Has(FunctionKind.MayGiveRows, calls.SelectMany(call => call.Over?.Parts ?? []).Concat(select.Windows));
    }

    /// <summary>The rows that the next step makes of these.</summary>
    private QueryValue Next(QueryValue row, bool mayRepeat)
    {
        var next = _implications.NewValue();
        _implications.Add(row.Same, next.Same);
        if (!mayRepeat)
        {
            _implications.Add(next.Same, row.Same);
        }

        return next;
    }

    /// <summary>SQLite keeps such a value as it was written, and so may put one value in two groups.</summary>
    private bool HasSeveralSpellings(QueryValue value) => query.Dialect.MixesTypes
        && value.Type?.Kind is not (null or ValueKind.Text or ValueKind.Integer or ValueKind.Decimal or ValueKind.Double
            or ValueKind.Binary);

    /// <param name="key">Null to keep all rows.</param>
    private void KeepOnePer(QueryValue[]? key, QueryValue row)
    {
        if (key is not null && !key.Any(HasSeveralSpellings))
        {
            _implications.Add(row.Same, key.Select(value => value.Equal).Append(around.Run.Same));
        }
    }
}
