using ShexExchange.Algebra;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Compiling;

/// <summary>
/// Rows whose value is not among those that a rule wants, but would be if case and trailing spaces were ignored.
/// </summary>
/// <param name="column">The column that is compared, as in <c>Bug.state</c>.</param>
/// <param name="wanted">What it is compared with, in words.</param>
internal sealed class NearMiss(Relation rows, SourceLocation rule, string column, string wanted, string? hint)
    : Notice(rows)
{
    public static Field Value { get; } = new("value", ValueKind.Text);

    public override string Description => $"{column} differs from {wanted} only in case or trailing spaces";

    /// <param name="values">This and <paramref name="wanted"/> have the one column <see cref="Value"/>.</param>
    public static Relation Among(Relation values, Relation wanted)
    {
        var folded = new Output("folded", new FoldCase().Of(Value));
        return values.NotAmong(wanted).Project([folded, Value]).Among(wanted.Project([folded]));
    }

    public override void Tell(IRowReader data, Operation operation)
    {
        var example = Wording.Quote(data.Read(new Ordered(Rows, 1)).Single().Text(Value));
        operation.Warn(Wording.Printable(
            $"{rule}  In {Wording.Count(data.Count(Rows), "row")}, {Description}, "
            + $"as {example} does. Rules compare exactly, so those are not equal. {hint}".TrimEnd()));
    }
}
