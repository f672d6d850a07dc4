using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;

namespace ShexExchange.Proving;

// What a tableau knows of expressions. Each call is a cell of its own, and knowledge flows both ways between it and its
// operands. A call that fails stops the export, and so shows no violation of a shape. It is taken to give some value
// that is not NULL, of which nothing else is known.
internal sealed partial class Tableau
{
    private Computation[] _computations = [];
    private int? _nullCell;

    /// <summary>The pairs of cells whose texts have been equated as words, so that it is done once.</summary>
    private Tuple<int, int>[] _spelledOut = [];

    /// <summary>Each comes after those that it reads.</summary>
    public IReadOnlyList<Computation> Computations => _computations;

    private int NullCell() => _nullCell ??= AddCell(Domain.Null);

    /// <summary>Of the comparisons only three are kept, and the others are said by those.</summary>
    private int CellOf(Compound expression, TableauRow[] match) => expression switch
    {
        FunctionCall { Function: ToText or Cast { KeepsText: true } } same => CellOf(same.Arguments[0], match),
        Compare { Comparison: Comparison.Greater } test =>
            CellOf(new Compare(test.Right!, Comparison.Less, test.Left), match),
        Compare { Comparison: not (Comparison.Equal or Comparison.Less or Comparison.IsNull) } test =>
            CellOf((test with { Comparison = test.Comparison.Negated() }).Not(), match),
        _ => CellOf(
            Computation.OperationOf(expression), [.. expression.Operands.Select(operand => CellOf(operand, match))]),
    };

    private int CellOf(Compound operation, int[] operands)
    {
        var known = FindComputation(operation, operands);
        if (known is null)
        {
            var isTotal = operation is Compare { Comparison: Comparison.IsNull };
            known = new Computation(operation, operands, AddCell(Domain.Of(operation.Kind, isTotal ? false : null)));
            _computations = [.. _computations, known];
        }

        return known.Result;
    }

    private Computation? FindComputation(Compound operation, int[] operands) =>
        Array.Find(_computations, each => AreSame(each.Operands, operands) && each.Operation == operation);

    /// <summary>Whether the cells are known to be equal or both NULL, pair by pair.</summary>
    private bool AreSame(int[] first, int[] second)
    {
        var alike = 0;
        while (alike < Math.Min(first.Length, second.Length) && Find(first[alike]) == Find(second[alike]))
        {
            alike++;
        }

        return alike == Math.Max(first.Length, second.Length);
    }

    /// <summary>One round of what follows from the expressions.</summary>
    private void Compute()
    {
        foreach (var computation in _computations.TakeWhile(_ => !_isContradictory))
        {
            CarryNulls(computation);
            Evaluate(computation);
            ApplyLogic(computation);
        }

        MergeResults();
        MergeOperands();
        SpellOutConcatenations();
        ApplyOrder();
    }

    private void CarryNulls(Computation computation)
    {
        if (!computation.Operation.IsStrict)
        {
            return;
        }

        var open = Array.FindAll(computation.Operands, cell => this[cell].IsNull != false);
        if (open.Length == 0 || Array.Exists(open, cell => this[cell].IsNull == true))
        {
            Restrict(computation.Result, open.Length == 0 ? Domain.NotNull : Domain.Null);
        }
        else if (this[computation.Result].IsNull == false)
        {
            Array.ForEach(open, cell => Restrict(cell, Domain.NotNull));
        }
        else if (this[computation.Result].IsNull == true && open.Select(Find).Distinct().Count() == 1)
        {
            Restrict(open[0], Domain.Null);
        }
    }

    private void Evaluate(Computation computation)
    {
        if (Array.TrueForAll(computation.Operands, IsSettled))
        {
            var values = Array.ConvertAll(computation.Operands, cell => this[cell].Constant);
            if (!_isContradictory && computation.Operation.Apply(values) is { } value)
            {
                Bind(computation.Result, value);
            }
            else if (!computation.Operation.IsStrict)
            {
                Restrict(computation.Result, Domain.Null);
            }
        }
        else if (this[computation.Result].Constant is { } result && computation.Function?.CanGive(result) == false)
        {
            _isContradictory = true;
        }
    }

    private bool IsSettled(int cell) => this[cell] is { Constant: not null } or { IsNull: true };

    /// <summary>Equal operands give equal results.</summary>
    private void MergeResults()
    {
        var results = new Dictionary<Tuple<Compound, string>, int>();
        foreach (var computation in _computations)
        {
            var call = Tuple.Create(computation.Operation, string.Join(',', computation.Operands.Select(Find)));
            Merge(results.GetOrAdd(call, _ => computation.Result), computation.Result);
        }
    }

    /// <summary>The converse holds only where a function cancels, as <c>+</c> does and <c>UPPER</c> does not.</summary>
    private void MergeOperands()
    {
        var calls = _computations.Where(
            each => each.Function is { Result: not ValueKind.Boolean } && this[each.Result].IsNull == false);
        foreach (var equal in calls.GroupBy(each => Tuple.Create(each.Operation, Find(each.Result))).ToArray())
        {
            foreach (var (first, second) in equal.SelectMany(
                (_, i) => equal.Take(i), (first, second) => (first, second)))
            {
                var isShared =
                    first.Operands.Zip(second.Operands).ToLookup(pair => Find(pair.First) == Find(pair.Second));
                if (isShared[false].ToArray() is [var only]
                    && first.Function!.Cancels(isShared[true].Select(pair => this[pair.First].Constant)))
                {
                    Merge(only.First, only.Second);
                }
            }
        }
    }

    /// <summary>A concatenation that equals a constant or another one is an equation, as two templates are.</summary>
    private void SpellOutConcatenations()
    {
        var texts = _computations.Where(each => each.Function is Concatenate && this[each.Result].IsNull == false);
        foreach (var equal in texts.GroupBy(each => Find(each.Result)))
        {
            var first = equal.First();
            foreach (var other in equal.Skip(1).Where(other => IsNew(first.Result, other.Result)))
            {
                Equate(WordOf(first.Operands), WordOf(other.Operands));
            }

            if (this[first.Result].Constant is not null && IsNew(first.Result, first.Result))
            {
                Equate(WordOf(first.Operands), WordOf([first.Result]));
            }
        }

        bool IsNew(int first, int second)
        {
            var isNew = !_spelledOut.Contains(Tuple.Create(first, second));
            _spelledOut = isNew ? [.. _spelledOut, Tuple.Create(first, second)] : _spelledOut;
            return isNew;
        }

        static Word WordOf(int[] cells) => Word.Of(Template.InOrder([.. cells.Select(_ => ""), ""]), cells);
    }
}
