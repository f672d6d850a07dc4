using System.Diagnostics;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Knows the names that a body gives to its rows and cells, and makes expressions over those.</summary>
internal sealed class ValueBinder
{
    /// <summary>
    /// IN, BETWEEN and their like repeat an operand, so a short text can stand for a very large tree.
    /// </summary>
    private static readonly Limit Parts =
        new(100_000, "parts in one expression", "Put the values in a table, and join it.");

    private readonly NameScope<Variable> _variables =
        new("variable") { Advice = "A variable must stand in a row of the rule's body." };
    private readonly NameScope<NamedRow> _rows = new("row") { Advice = "Name a row in the body, as in Bug AS b." };
    private readonly Dictionary<Token, Variable> _declaredVariables = [];
    private readonly Dictionary<Token, NamedRow> _declaredRows = [];
    private readonly HashSet<string> _variableNames = [];
    private readonly Dictionary<Expression, long> _sizes = new(ReferenceEqualityComparer.Instance);

    public static string KnownFunctions =>
        $"The functions are CASE, CAST, {Wording.List(Builtins.All.Select(each => each.Name))}.";

    /// <summary>Whether a call with this name makes a value.</summary>
    public static bool IsFunction(Token name) =>
        name.IsKeyword("NOT") || (name.Kind == TokenKind.Word && Builtins.Find(name.Text) is not null);

    public static ValueKind KindOf(RdfTerm literal) => literal.Datatype switch
    {
        Xsd.Integer => ValueKind.Integer,
        Xsd.Decimal => ValueKind.Decimal,
        Xsd.Double => ValueKind.Double,
        Xsd.Boolean => ValueKind.Boolean,
        _ => ValueKind.Text,
    };

    /// <summary>For a body within this one, which sees its names and adds its own.</summary>
    public ValueBinder Inner()
    {
        var inner = new ValueBinder();
        foreach (var (name, cell) in _declaredVariables)
        {
            inner.TryDeclare(name, cell);
        }

        foreach (var (name, row) in _declaredRows)
        {
            inner.DeclareRow(name, row.Atom, row.Table);
        }

        return inner;
    }

    public void DeclareRow(Token alias, int atom, Table table) =>
        _rows.Declare(alias, _declaredRows[alias] = new NamedRow(atom, table));

    /// <summary>False if the name stands for another cell already.</summary>
    public bool TryDeclare(Token name, Variable cell)
    {
        var isNew = _variableNames.Add(name.Text);
        if (isNew)
        {
            _variables.Declare(name, _declaredVariables[name] = cell);
        }

        return isNew;
    }

    public bool IsNull(TermSyntax syntax) =>
        syntax is VariableSyntax { Column: null, Name: var name }
        && name.IsKeyword("NULL")
        && !_variables.Has(name.Text);

    public Expression Bind(TermSyntax syntax) => Bind(syntax, depth: 0);

    private static Constant ConstantOf(ConstantSyntax syntax) => syntax.Value.Kind == RdfTermKind.Literal
        ? new Constant(syntax.Value.Value, KindOf(syntax.Value))
        : throw Mistakes.At(
            syntax.Location,
            "An IRI cannot stand here: only a value can, such as a column or a text in quotes.",
            "To choose among IRIs, let a CASE be the whole term.");

    private static IEnumerable<TermSyntax> ValuesIn(TermSyntax syntax) =>
        (syntax as CallSyntax)?.Arguments ?? (syntax as CaseSyntax)?.Outcomes ?? [];

    private static Expression Call(CallSyntax call, Expression[] arguments)
    {
        if (call.Name.IsKeyword("NOT") && arguments is [var condition])
        {
            return condition.Not();
        }

        if (RuleBinder.Annotates(call.Name))
        {
            throw Mistakes.At(
                call.Location,
                $"{call.Name.Text} makes a whole literal, so it cannot stand within an expression.",
                "Put it outermost, as in STRLANG(TRIM(name), lang).");
        }

        var function = Builtins.Find(call.Name.Text) ?? throw Mistakes.At(
            call.Location,
            $"There is no function `{Wording.Printable(call.Name.Text)}`.",
            Wording.DidYouMean(call.Name.Text, Builtins.All.Select(each => each.Name))
                ?? $"{KnownFunctions} A constructor makes a whole term, so it cannot stand within one.");
        return arguments.Length >= function.FewestArguments && arguments.Length <= function.MostArguments
            ? function.Call(arguments)
            : throw Mistakes.At(
                call.Location,
                $"{function.Name}({function.Signature}) cannot take {Wording.Count(arguments.Length, "argument")}.");
    }

    private Expression Bind(TermSyntax syntax, int depth)
    {
        Limit.Nesting.Check(depth, syntax.Location);
        // A constant that a condition compares may have a language, which does not count.
        if ((depth > 0 && syntax.HasSuffix)
            || ValuesIn(syntax).Any(each => each is ConstantSyntax { Value.Language: not null }))
        {
            throw Mistakes.At(
                syntax.Location,
                "A value within an expression cannot have a datatype, a language or a shape.",
                "Write it after the whole term.");
        }

        var expression = syntax switch
        {
            VariableSyntax { Column: { } column } selection => ColumnOfRow(selection.Name, column),
            VariableSyntax variable => VariableNamed(variable.Name),
            ConstantSyntax constant => ConstantOf(constant),
            ComparisonSyntax test =>
                new Compare(Operand(test.Left), test.Comparison, test.Right is null ? null : Operand(test.Right)),
            OperationSyntax operation => operation.Build([.. operation.Operands.Select(Operand)]),
            CallSyntax call => Call(call, [.. call.Arguments.Select(Operand)]),
            CaseSyntax choice => Choice.Among(
                [.. choice.Branches.Select(branch => new Branch(Operand(branch.When), Outcome(branch.Then)))],
                choice.Otherwise is null ? null : Outcome(choice.Otherwise)),
            _ => throw new UnreachableException(),
        };
        Parts.Check(SizeOf(expression), syntax.Location);
        return expression;

        Expression Operand(TermSyntax operand) => Bind(operand, depth + 1);

        Expression Outcome(TermSyntax value) => IsNull(value) ? new NullValue(ValueKind.Text) : Operand(value);
    }

    private long SizeOf(Expression expression) => expression is Compound compound
        ? _sizes.TryGetValue(compound, out var size) ? size : _sizes[compound] = 1 + compound.Operands.Sum(SizeOf)
        : 1;

    private Variable ColumnOfRow(Token alias, Token column)
    {
        var row = _rows.Resolve(alias);
        return new Variable(row.Atom, row.Table.RequireColumn(column));
    }

    private Variable VariableNamed(Token name)
    {
        var isDeclared = _variableNames.Contains(name.Text);
        if (!isDeclared && name.IsKeyword("NULL"))
        {
            throw Mistakes.At(name.Location, "NULL is not a value.", "In a condition, write IS NULL or IS NOT NULL.");
        }

        if (!isDeclared && _declaredRows.Keys.Any(alias => alias.Text == name.Text))
        {
            throw Mistakes.At(
                name.Location,
                $"`{name.Text}` is a row, not a value.",
                $"Choose one of its columns, as in {name.Text}.Id.");
        }

        if (name.IsWord("_"))
        {
            throw Mistakes.At(
                name.Location,
                "_ stands for a column that is not needed, so it has no value.",
                "Give the column a name.");
        }

        return _variables.Resolve(name);
    }

    private sealed record NamedRow(int Atom, Table Table);
}
