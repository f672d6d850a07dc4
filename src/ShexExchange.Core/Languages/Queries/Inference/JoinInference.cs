using System.Diagnostics;
using ShexExchange.Relational;
using ShexExchange.Sql;

namespace ShexExchange.Languages;

/// <summary>Follows a <c>FROM</c> from left to right. A joined row is one row of each side.</summary>
internal sealed class JoinInference(QueryInference query, Surroundings around)
{
    private readonly Implications _implications = query.Implications;

    public RowSet RowsOf(IReadOnlyList<SqlJoin> joins)
    {
        var start = _implications.Now;
        var rows = new RowSet(_implications.NewValue(), []);
        _implications.Add(rows.Row.Same);
        var followsComma = false;
        foreach (var (place, join) in joins.Index())
        {
            // Dialects differ on whether such a join takes in the sources before a comma.
            followsComma |= place > 0 && join.Kind == JoinKind.Listed;
            var isDisputed = followsComma && (join.IsNatural || join.Kind is JoinKind.Right or JoinKind.Full);
            if (isDisputed || query.IsSpent || Joined(rows, join, start) is not { } joined)
            {
                return query.Unknown();
            }

            rows = joined;
        }

        return rows;
    }

    /// <summary>The pairs of columns that <c>USING</c> or <c>NATURAL</c> equates. Null if one is not known.</summary>
    private static List<(RowColumn Left, RowColumn Right)>? PairsOf(SqlJoin join, RowSet left, RowSet right)
    {
        var names = join.IsNatural
            ? right.Of(null).Select(column => column.Name).Where(name => name is null || left.Named(name) is not [])
            : join.Using.Select(each => (each as SqlColumn)?.Name.Last.Text);
        var pairs = new List<(RowColumn, RowColumn)>();
        foreach (var name in names)
        {
            if (name is null || left.Named(name) is not [var first] || right.Named(name) is not [var second])
            {
                return null;
            }

            pairs.Add((first, second));
        }

        return join.IsNatural && (left.MayHaveOtherNames || right.MayHaveOtherNames) ? null : pairs;
    }

    /// <param name="leftStart">When the first source was begun.</param>
    /// <returns>Null for a join that is not understood.</returns>
    private RowSet? Joined(RowSet left, SqlJoin join, Implications.Mark leftStart)
    {
        var rightStart = query.Reads.Now;
        var right = RowsBeside(left, join);
        if (PairsOf(join, left, right) is not { } pairs)
        {
            return null;
        }

        var conditionStart = _implications.Now;
        var both = Beside(left, right);
        var conditions = new ConditionInference(query, around.Within(new NameLevel(both)));
        if (join.Kind != JoinKind.Full)
        {
            conditions.Require(join.On);
            pairs.ForEach(pair => conditions.RequireEqual(pair.Left.Value, pair.Right.Value));
        }

        var joined = join.Kind switch
        {
            JoinKind.Listed or JoinKind.Inner => both,
            JoinKind.Left => Beside(left, Optional(right, left, isKept: rightStart.Moment.Follows)),
            JoinKind.Right => Beside(Optional(left, right, isKept: IsOutsideLeft), right),
            JoinKind.Full => Beside(Unmatched(left), Unmatched(right)),
            JoinKind.Unread => null,
        };
        return joined is null ? null : Merged(joined, pairs, both, join.Kind);

        bool IsOutsideLeft(QueryValue value) =>
            leftStart.Follows(value) || (conditionStart.Follows(value) && !rightStart.Moment.Follows(value));

        RowSet Optional(RowSet side, RowSet kept, Func<QueryValue, bool> isKept)
        {
            // What the condition says of the side that is kept holds only where it was met.
            var (rows, isReal) = OptionalRows.Of(side, _implications);
            _implications.Guard(conditionStart, isKept, isReal.Present);

            // Whether a row finds a partner depends on that row, and there only on what the other side reads of it.
            _implications.Add(isReal.Same, kept.Row.Same, around.Run.Same);
            if (join is { Kind: JoinKind.Left, IsNatural: false } && query.Reads.InputsSince(rightStart) is { } inputs)
            {
                _implications.Add(isReal.Same, inputs.Select(input => input.Same));
            }

            return rows;
        }

        RowSet Unmatched(RowSet side)
        {
            query.Reads.Add(null);
            var rows = OptionalRows.Of(side, _implications).Rows;
            _implications.Guard(conditionStart, leftStart.Follows, _implications.NewValue().Present);
            return rows with { IsObscure = true };
        }
    }

    /// <summary>A source that reads nothing of the left side is run once for all its rows.</summary>
    private RowSet RowsBeside(RowSet left, SqlJoin join)
    {
        var (run, start) = (_implications.NewValue(), query.Reads.Now);
        var seesLeft = join is { IsLateral: true, Kind: not (JoinKind.Right or JoinKind.Full) };
        var level = new NameLevel(left) { IsDisputed = !seesLeft };
        var rows = RowsOf(join.Source, around.Within(level) with { Run = run });
        _implications.Add(run.Same, left.Row.Same, around.Run.Same);
        if (query.Reads.InputsSince(start) is { } inputs)
        {
            _implications.Add(run.Same, inputs.Select(input => input.Same));
        }

        return rows;
    }

    private RowSet RowsOf(SqlSource source, Surroundings inside)
    {
        var rows = source switch
        {
            { Suffix: SourceSuffix.Pivot or SourceSuffix.Unread } or UnreadSource => query.Unknown(),
            NamedSource named => query.RowsOf(named.Name, inside),
            QuerySource derived => query.RowsOf(derived.Query, inside),
            JoinedSource nested => query.Nested(() => new JoinInference(query, inside).RowsOf(nested.Joins)),
            _ => throw new UnreachableException(),
        };
        rows = query.Renamed(source.Suffix == SourceSuffix.History ? query.Forgotten(rows) : rows, source.ColumnNames);
        var name = source.Alias ?? (source as NamedSource)?.Name.Last;
        return rows with { Columns = [.. (source.Alias is null ? rows.Columns : rows.Of(null)).Select(Labelled)] };

        RowColumn Labelled(RowColumn column) => name is { } token && (source.Alias is not null || column.Source is null)
            ? column with { Source = new QualifiedName(query.Dialect.StoredName(token)) }
            : column;
    }

    private RowSet Beside(RowSet left, RowSet right)
    {
        var row = _implications.NewValue();
        _implications.Add(row.Same, left.Row.Same, right.Row.Same);
        _implications.Add(left.Row.Same, row.Same);
        _implications.Add(right.Row.Same, row.Same);
        return new RowSet(row, [.. left.Columns, .. right.Columns])
        {
            IsOpen = left.IsOpen || right.IsOpen,
            IsObscure = left.IsObscure || right.IsObscure,
        };
    }

    /// <summary>Makes one column of each pair: the left one, unless the left row may be absent.</summary>
    /// <param name="both">The columns that the pairs are among, each in the place that it has in the join.</param>
    private RowSet Merged(RowSet joined, List<(RowColumn Left, RowColumn Right)> pairs, RowSet both, JoinKind kind)
    {
        var (columns, places) = (joined.Columns.ToList(), both.Columns.ToList());
        foreach (var (left, right) in pairs)
        {
            var isRights = kind == JoinKind.Right && left.Value.IsExact && right.Value.IsExact
                && left.Value.Type!.Name == right.Value.Type!.Name;
            var isLefts = kind is not (JoinKind.Right or JoinKind.Full);
            RowColumn[] hidden = isLefts ? [right] : isRights ? [left] : [left, right];
            foreach (var place in hidden.Select(column => places.FindIndex(each => ReferenceEquals(each, column))))
            {
                columns[place] = columns[place] with { IsMerged = true };
            }

            if (!isLefts && !isRights)
            {
                columns.Add(new RowColumn(left.Name, _implications.NewValueIn(joined.Row)));
            }
        }

        return joined with { Columns = columns };
    }
}
