using ShexExchange.Expressions;

namespace ShexExchange.Proving;

// What a tableau knows of conditions within expressions. Each is a cell that is true, false or NULL. What does not
// follow at once is left to cases: see BooleanCases.
internal sealed partial class Tableau
{
    /// <summary>Those of the conditions that are known to be true of these rows.</summary>
    public HashSet<Expression> KnownAmong(IEnumerable<Expression> tests, TableauRow[] match)
    {
        var cells = new Dictionary<Expression, int>();
        var asked = With(copy => cells = tests.Distinct().ToDictionary(test => test, test => copy.CellOf(test, match)));
        return [.. cells.Keys.Where(test => asked?.TruthOf(cells[test]) == true)];
    }

    /// <summary>Null for NULL, and while it is not known.</summary>
    private bool? TruthOf(int cell) => this[cell].Constant is { } text ? text == Constant.True.Text : null;

    private void Bind(int cell, bool truth) => Bind(cell, Constant.Of(truth).Text);

    private void ApplyLogic(Computation computation)
    {
        var (operands, result) = (computation.Operands, computation.Result);
        switch (computation.Operation)
        {
            case LogicalNot when TruthOf(result) is { } truth:
                Bind(operands[0], !truth);
                break;
            case Compare { Comparison: Comparison.IsNull }:
                ApplyIsNull(operands[0], result);
                break;
            case Compare { Comparison: Comparison.Equal }:
                ApplyEquality(operands[0], operands[1], result);
                break;
            case FunctionCall { Function: Junction junction }:
                ApplyJunction(junction.Decisive, operands, result);
                break;
            case FunctionCall { Function: Choice }:
                ApplyChoice(operands, result);
                break;
            default:
                // Any other operation says nothing of its operands that evaluating it would not.
                break;
        }
    }

    private void ApplyIsNull(int operand, int result)
    {
        if (TruthOf(result) is { } truth)
        {
            Restrict(operand, truth ? Domain.Null : Domain.NotNull);
        }
        else if (this[operand].IsNull is { } isNull)
        {
            Bind(result, isNull);
        }
    }

    private void ApplyEquality(int left, int right, int result)
    {
        if (AreEqual([left], [right]))
        {
            Bind(result, true);
        }
        else if (TruthOf(result) == true)
        {
            Merge(left, right);
        }
        else if (this[result].IsNull == false && Array.Exists(_separated, Separates))
        {
            Bind(result, false);
        }

        bool Separates(TermPair pair) => pair.First.Constructor == pair.Second.Constructor
            && TableauTerm.AreOfOneType(pair.First.Term, pair.Second.Term)
            && AreSame([.. pair.First.Cells, .. pair.Second.Cells], [left, right])
            && pair.First.Cells.Length == 1;
    }

    private void ApplyJunction(bool decisive, int[] conditions, int result)
    {
        var mayDecide = Array.FindAll(conditions, cell => !IsSettled(cell));
        if (Array.Exists(conditions, cell => TruthOf(cell) == decisive))
        {
            Bind(result, decisive);
        }
        else if (TruthOf(result) == !decisive)
        {
            Array.ForEach(conditions, cell => Bind(cell, !decisive));
        }
        else if (TruthOf(result) == decisive && mayDecide is [var last])
        {
            Bind(last, decisive);
        }
    }

    private void ApplyChoice(int[] operands, int result)
    {
        var when = FirstBranchLeft(operands);
        var value = operands[Math.Min(when + 1, operands.Length - 1)];
        if (when == operands.Length - 1 || TruthOf(operands[when]) == true)
        {
            Merge(result, value);
        }
        else if (when == operands.Length - 3 && !MayBeResult(operands[^1]))
        {
            Bind(operands[when], true);
        }
        else if (this[operands[when]].IsNull == false && !MayBeResult(value))
        {
            Bind(operands[when], false);
        }

        bool MayBeResult(int cell) => this[result].Meet(this[cell]) is not null;
    }

    /// <summary>
    /// The place of the first condition of a <c>CASE</c> that may be true, or else of its <c>ELSE</c>.
    /// </summary>
    private int FirstBranchLeft(int[] operands)
    {
        var when = 0;
        while (when < operands.Length - 1 && IsSettled(operands[when]) && TruthOf(operands[when]) != true)
        {
            when += 2;
        }

        return when;
    }

    /// <summary>A condition whose value is not known, and on which that of the computation turns.</summary>
    private int? OpenConditionOf(Computation computation)
    {
        var operands = computation.Operands;
        IEnumerable<int> conditions = computation.Function switch
        {
            Junction junction when !Array.Exists(operands, cell => TruthOf(cell) == junction.Decisive) => operands,
            Choice => operands.SkipLast(1).Skip(FirstBranchLeft(operands)).Take(1),
            _ => [],
        };
        return conditions.Where(cell => !IsSettled(cell)).Cast<int?>().FirstOrDefault();
    }
}
