using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Makes a body from its syntax: names become cells, repeats of a name become joins, and a view becomes its own rows
/// and conditions.
/// </summary>
internal sealed class BodyBinder(RowSources sources, Diagnostics diagnostics)
{
    /// <summary>A view that names another twice doubles it.</summary>
    private static readonly Limit Rows = new(10_000, "rows and conditions in one rule, with those of its views");

    private Body _body = new([], []);

    public ValueBinder Values { get; private init; } = new();

    /// <summary>A condition that has a mistake is reported and left out.</summary>
    /// <param name="noun">What the body belongs to: "rule", "view".</param>
    public Body Bind(BodySyntax syntax, string noun)
    {
        var rows = syntax.Items.Select(AsRow).OfType<AtomSyntax>().ToList();
        if (rows.Count == 0 && (_body.Atoms.Count == 0 || !syntax.Items.OfType<SplitSyntax>().Any()))
        {
            throw Mistakes.At(
                syntax.Location,
                $"This {noun} reads no table.",
                "Start it with a row, as in Bug(id, text) or Bug AS b.");
        }

        var computed = new List<Action>();
        if (!TryEach(rows, row => AddRow(row, computed)) || !TryEach(syntax.Items.OfType<SplitSyntax>(), AddPiece))
        {
            throw Diagnostics.AlreadyReported();
        }

        TryEach(computed, equate => equate());
        TryEach(syntax.Items.Where(item => item is not SplitSyntax && AsRow(item) is null), AddCondition);
        return _body;
    }

    private static long SizeOf(Body body) => body.AndInner.Sum(each => each.Atoms.Count + each.Conditions.Count);

    private bool TryEach<T>(IEnumerable<T> items, Action<T> add) =>
        items.Aggregate(true, (isSound, item) => diagnostics.Try(() => add(item)) && isSound);

    /// <summary>What looks like a call is a row, unless it names a function and no table.</summary>
    private AtomSyntax? AsRow(BodyItemSyntax item) =>
        item is ConditionSyntax { Test: CallSyntax call }
            && (sources.Has(call.Name) || !ValueBinder.IsFunction(call.Name))
            ? new AtomSyntax(new NameSyntax(new(call.Name.Text), call.Location), call.Arguments, null)
            : item as AtomSyntax;

    private void Add(IEnumerable<Condition> conditions) => _body = _body.With([.. _body.Conditions, .. conditions]);

    /// <param name="computed">Gets the arguments that are expressions, which may name cells of later rows.</param>
    private void AddRow(AtomSyntax syntax, List<Action> computed)
    {
        var (source, place) = (sources.Resolve(syntax.Table), _body.Atoms.Count);
        var table = source.Atoms[0].Table;
        _body = _body.JoinedWith(
            source.Moved([new Atom(table, syntax.Alias?.Text), .. source.Atoms.Skip(1)], atom => atom));
        Rows.Check(SizeOf(_body), syntax.Table.Location);
        if (syntax.Alias is { } alias)
        {
            Values.DeclareRow(alias, place, table);
        }
        else if (syntax.Arguments.Count != table.Columns.Count)
        {
            throw Mistakes.At(
                syntax.Table.Location,
                $"Table {table} has {Wording.Count(table.Columns.Count, "column")} "
                    + $"({string.Join(", ", table.Columns)}), but this row has {syntax.Arguments.Count}.",
                "Write _ for a column that the rule does not need.");
        }

        foreach (var (argument, column) in syntax.Arguments.Zip(table.Columns))
        {
            var cell = new Variable(place, column);
            if (argument is VariableSyntax or ConstantSyntax)
            {
                Fill(cell, argument);
            }
            else
            {
                computed.Add(() => Fill(cell, argument));
            }
        }
    }

    /// <summary>A new name comes to stand for the cell. Anything else must be equal to it.</summary>
    private void Fill(Variable cell, TermSyntax argument)
    {
        if (argument is not VariableSyntax { Column: null, Name: var name }
            || !(name.IsWord("_") || Values.TryDeclare(name, cell)))
        {
            Add([new Condition(cell, Comparison.Equal, Values.Bind(argument)) { Location = argument.Location }]);
        }
    }

    private void AddPiece(SplitSyntax split)
    {
        _body = _body.WithPieceOf(Values.Bind(split.Text), split.Separator, split.Name.Text, split.Text.Location);
        Fill(new Variable(_body.Atoms.Count - 1, Split.PieceColumn), new VariableSyntax(split.Name, null));
    }

    private void AddCondition(BodyItemSyntax item)
    {
        if (item is not ExistsSyntax exists)
        {
            Add(ConditionsOf((ConditionSyntax)item));
            return;
        }

        // A rule gives each triple once, so EXISTS is a join whose names stay inside.
        var inner = new BodyBinder(sources, diagnostics) { Values = Values.Inner(), _body = new Body(_body.Atoms, []) };
        var body = inner.Bind(exists.Body, exists.IsNegated ? "NOT EXISTS" : "EXISTS");
        _body = exists.IsNegated
            ? new(_body.Atoms, _body.Conditions) { Absences = [.. _body.Absences, Absence.Of(body, _body.Atoms.Count)] }
            : _body.JoinedWith(body, [.. Enumerable.Range(0, _body.Atoms.Count)]);
        Rows.Check(SizeOf(_body), exists.Body.Location);
    }

    private IEnumerable<Condition> ConditionsOf(ConditionSyntax syntax)
    {
        var test = Values.Bind(syntax.Test);
        var conditions = Condition.That(test, syntax.Test.Location);
        if (syntax.Matching == Matching.Exact)
        {
            return conditions;
        }

        return ((Compare)test).Operands.All(side => side is Variable cell && !_body.Atoms[cell.Atom].IsPiece)
            ? [conditions.Single() with { Matching = syntax.Matching }]
            : throw Mistakes.At(
                syntax.Test.Location,
                "REFERENCES and ON SERVER compare two columns.",
                "To let the database compare a column with a constant, declare a table AS a query.");
    }
}
