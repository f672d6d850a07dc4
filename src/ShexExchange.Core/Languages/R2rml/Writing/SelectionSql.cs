using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>A selection as the logical table of a triples map.</summary>
/// <param name="computes">Whether a term map will ask for anything but a cell.</param>
internal sealed class SelectionSql(RowSelection rows, bool computes, SqlCaveats caveats)
{
    private readonly OrderedDictionary<Expression, (string Name, string Sql)> _selected = [];
    private readonly HashSet<string> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly BodySql _body = BodySql.Of(rows.Body, caveats);

    /// <summary>The table, if the rows are all of one and no more, and its own columns will do.</summary>
    public Table? WholeTable =>
        !computes && rows is { Body: { Atoms: [var only], Conditions: [], Absences: [] }, Unmatched: [] }
            ? only.Table
            : null;

    /// <summary>The query, with the columns that <see cref="NameOf"/> was asked for.</summary>
    public string Query => WholeTable?.Query ?? $"SELECT {SelectList}\n{_body.Source(rows.Unmatched)}";

    private string SelectList => string.Join(
        computes ? ",\n  " : ", ",
        _selected.Values.Select(each => $"{each.Sql} AS {SqlNames.Quote(each.Name)}").DefaultIfEmpty("1 AS one"));

    /// <summary>The identifier by which a term map names the value. It is made from the first column in it.</summary>
    public string NameOf(Expression value, SourceLocation location)
    {
        if (!_selected.TryGetValue(value, out var column))
        {
            var cell = (Variable?)value.References.FirstOrDefault();
            var name = cell?.Column.Name ?? "value";
            while (WholeTable is null && !_names.Add(name))
            {
                name += $"_{(cell?.Atom ?? 0) + 1}";
            }

            _selected[value] = column = (name, _body.Output(value, location));
        }

        return SqlNames.Quote(column.Name);
    }
}
