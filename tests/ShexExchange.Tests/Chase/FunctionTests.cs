using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Execution;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Runtime;
using ShexExchange.Sources;

namespace ShexExchange.Tests.Chase;

/// <summary>Each expression means on the local back end what its evaluator says.</summary>
public class FunctionTests
{
    private static readonly Field Text = new("text", ValueKind.Text);
    private static readonly Field Number = new("number", ValueKind.Integer);

    private static readonly string[] HardTexts =
    [
        "", " ", "ab  ", "AB", "ß", "İ", "😀", "a\0b", "'; --", "\"\\\n\t\u007f", "12", "-0", "1.5E0", "1.0E1",
        "http://x.org/é",
        "http://x.org/100%", "http://x.org/a b", "urn:x", "a:", "/relative", new('x', 5000), null,
    ];

    private static readonly Dictionary<string, Expression> Expressions = new Expression[]
    {
        new ToText().Of(Number),
        new Concatenate().Of(Text, Constant.Of("'\0"), Number),
        new FoldCase().Of(Text),
        new Encode(ArgumentEncoding.IriSafe).Of(Text),
        new Encode(ArgumentEncoding.UriSafe).Of(Text),
        new Encode(ArgumentEncoding.Reserved).Of(Text),
        new Encode(ArgumentEncoding.Label).Of(Number),
        new EscapeLiteral().Of(Text),
        new DatatypeEnding().Of(Text),
        new SuitsDatatype().Of(Text, Constant.Of(Xsd.Integer)),
        new NullLabel().Of(Text),
        new ResolveIri("http://base/").Of(Text),
        new HasScheme().Of(Text),
        new IsWritableIri().Of(Text),
        new IsStrictIri().Of(Text).Not(),
        new IsValidLiteral(Xsd.Integer).Of(Text),
        new IsWholeNumber().Of(Text),
        new IsMarkedInvalid(new Column(12, "n", ColumnType.Text, true))
            .Of(Concatenate.All([Constant.Of("[0]["), Number, Constant.Of("]")])),
        new FirstLength().Of(Text, Number),
        new IsPieceOf("/").Of(Constant.Of("x.org"), Text),
        new OrderKey(ValueKind.Integer).Of(Number),
    }.Concat(Enum.GetValues<Comparison>().Select(Comparing)).ToDictionary(ExpressionPrinter.OfOneInput.Print);

    public static TheoryData<string> Names => [.. Expressions.Keys];

    [Theory, MemberData(nameof(Names))]
    public void The_engine_agrees_with_the_evaluator(string name)
    {
        var table = new Table(
            new QualifiedName("T"),
            [new Column(0, "text", ColumnType.Text, true), new Column(1, "number", ColumnType.Find("BIGINT"), true)]);
        string[] numbers = ["12", "-1", $"{long.MinValue}", null];
        List<string[]> rows = [.. HardTexts.SelectMany(_ => numbers, (text, number) => new[] { text, number })];
        var source = new Source(table, [.. table.Columns], [Text, Number]);
        var result = new Output("result", Expressions[name]);

        using var backEnd = Adapter.Load<ILocalEngine>().Open(new EngineOptions(), Operation.Unattended);
        backEnd.Load([source], [new TableRowsFeed(new TableRows(table, rows))]);
        var actual = backEnd.Read(source.Project([Text, Number, result])).ToList();

        Assert.Equal(rows.Count, actual.Count);
        Assert.All(actual, row => Assert.Equal(result.Value.Evaluate(column => row[(Field)column]), row[result.Field]));
    }

    [Fact]
    public void Every_function_of_expressions_is_tried()
    {
        var tried = Expressions.Values.Select(each => each is LogicalNot not ? not.Operand : each)
            .OfType<FunctionCall>()
            .Select(call => call.Function.GetType())
            .Concat(RuleFunctionTests.FunctionsTried);
        var all = typeof(Function).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Function)) && !type.IsAbstract)
            .Where(type => type.Namespace == typeof(Function).Namespace);

        Assert.NotEmpty(all);
        Assert.Empty(all.Except(tried));
    }

    [Fact]
    public void A_function_that_says_it_is_injective_keeps_the_hard_texts_apart()
    {
        var injective = Expressions.Values.OfType<FunctionCall>().Where(call => call.Function.IsInjective).ToList();

        Assert.NotEmpty(injective);
        Assert.All(injective, call => Assert.Distinct(HardTexts.Select(text => call.Evaluate(_ => text) ?? "NULL")));
    }

    private static Compare Comparing(Comparison comparison) =>
        Text.Is(comparison, comparison is Comparison.IsNull or Comparison.IsNotNull ? null : Number);

    /// <summary>
    /// The length of the first argument that is not NULL: several arguments, a NULL rule, and an integer.
    /// </summary>
    private sealed record FirstLength() : Function("first_length", ValueKind.Integer, IsInjective: false)
    {
        public override bool IsStrict => false;

        protected override bool TryEvaluate(Operands operands, ByteBuffer result)
        {
            var first = operands.IsNull(0) ? 1 : 0;
            result.AppendInteger(operands[first].Length);
            return !operands.IsNull(first);
        }
    }
}
