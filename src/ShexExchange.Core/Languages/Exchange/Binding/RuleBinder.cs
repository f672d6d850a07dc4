using System.Text;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>Makes one rule from its syntax.</summary>
internal sealed partial class RuleBinder(
    RowSources sources, NameScope<Constructor> constructors, string? baseIri, Diagnostics diagnostics)
{
    private readonly BodyBinder _body = new(sources, diagnostics);

    private ValueBinder Values => _body.Values;

    /// <summary>A part that has a mistake is reported and left out.</summary>
    public Rule Bind(RuleSyntax syntax) => new(
        _body.Bind(syntax.Body, "rule"),
        Each(syntax.Triples, Triples),
        Each(syntax.Nodes, LoneNode),
        syntax.Body.Location);

    /// <summary>
    /// Two branches on one value and two constants need not be told apart: at most one of them holds.
    /// </summary>
    private static bool Exclude(Expression first, Expression second) =>
        (first, second) is (
            Compare { Comparison: Comparison.Equal, Right: Constant one } a,
            Compare { Comparison: Comparison.Equal, Right: Constant other } b)
        && a.Left == b.Left
        && Enum.GetValues<ValueKind>().All(kind => one.As(kind) is not { } value || value != other.As(kind));

    private static Term ConstantTerm(ConstantSyntax constant)
    {
        var (text, datatype) = (constant.Value.Value, constant.Value.Datatype);
        if (datatype is not null && !XsdLexical.IsValid(datatype, Encoding.UTF8.GetBytes(text)))
        {
            throw Mistakes.At(
                constant.Location, $"{Wording.Quote(text)} is not a valid {Prefixes.Standard.Shorten(datatype)}.");
        }

        return Term.Of(constant.Value);
    }

    private List<TResult> Each<TSyntax, TResult>(List<TSyntax> items, Func<TSyntax, IEnumerable<TResult>> bind)
    {
        var bound = new List<TResult>();
        items.ForEach(item => diagnostics.Try(() => bound.AddRange(bind(item))));
        return bound;
    }

    private IEnumerable<HeadTriple> Triples(TripleSyntax syntax)
    {
        var predicates = Alternatives(syntax.Predicate);
        if (Array.Find(predicates, predicate => predicate.Kind != RdfTermKind.Iri) is { } wrong)
        {
            throw Mistakes.At(wrong.Location, "A predicate must be an IRI.", "Write it with a prefix, as in :name.");
        }

        var (subjects, values) = (Nodes(syntax.Subject, "A subject"), Alternatives(syntax.Object));
        var graphs = syntax.Graph is null ? [] : Nodes(syntax.Graph, "A graph's name");
        return
            from subject in subjects
            from predicate in predicates
            from value in values
            from graph in syntax.Graph is null ? graphs.DefaultIfEmpty() : graphs
            select new HeadTriple(subject, predicate, value, graph);
    }

    private Term[] LoneNode(TermSyntax syntax) =>
        Nodes(syntax, "A subject") is var nodes && Array.TrueForAll(nodes, node => node.Shapes.Any())
            ? nodes
            : throw Mistakes.At(
                syntax.Location,
                "This term says nothing by itself.",
                "Give it a predicate and a value, or a shape with @.");

    private Term[] Nodes(TermSyntax syntax, string role) =>
        Alternatives(syntax) is var nodes && Array.TrueForAll(nodes, node => node.Kind != RdfTermKind.Literal)
            ? nodes
            : throw Mistakes.At(
                syntax.Location,
                $"{role} cannot be a literal.",
                "Make a node of it with an IRI constructor, or with IRI(...).");

    /// <summary>The term or, for a <c>CASE</c> among terms, each branch under the conditions that lead to it.</summary>
    private Term[] Alternatives(TermSyntax syntax)
    {
        if (syntax is CallSyntax call && Annotates(call.Name) && !constructors.Has(call.Name.Text))
        {
            return Annotated(call);
        }

        if (syntax is not CaseSyntax choice || IsPlainValue(choice with { Datatype = null, Language = null }))
        {
            return [Bind(syntax)];
        }

        var (terms, passed) = (new List<Term>(), new List<Expression>());
        foreach (var branch in choice.Branches)
        {
            var when = Values.Bind(branch.When);
            var missed = passed.Where(earlier => !Exclude(earlier, when)).Select(Builtins.IsNotTrue);
            Add(branch.Then, [.. missed, when], branch.When.Location);
            passed.Add(when);
        }

        Add(choice.Otherwise, [.. passed.Select(Builtins.IsNotTrue)], choice.Location);
        return [.. terms];

        void Add(TermSyntax? value, Expression[] tests, SourceLocation location)
        {
            var conditions = tests.SelectMany(test => Condition.That(test, location));
            var made = value is null || Values.IsNull(value) ? [] : Alternatives(AsValue(value).WithSuffixOf(choice));
            terms.AddRange(made.Select(term => term with { When = [.. conditions, .. term.When] }));
        }
    }

    /// <summary>A plain constant in a branch is a value, as it is where all the branches are.</summary>
    private TermSyntax AsValue(TermSyntax branch) =>
        branch is ConstantSyntax && IsPlainValue(branch) ? OperationSyntax.Around(branch) : branch;

    /// <summary>A value would lose the zeros of <c>1.50</c>, which a term keeps.</summary>
    private static bool IsPlain(RdfTerm constant) =>
        constant.Datatype is Xsd.String or Xsd.Integer or Xsd.Decimal or Xsd.Double or Xsd.Boolean
        && CanonicalValue.Of(constant.Value, ValueBinder.KindOf(constant)) == constant.Value;

    /// <summary>Whether it is an expression: no IRI, no constructor's call, and with no datatype or language.</summary>
    private bool IsPlainValue(TermSyntax syntax) => !syntax.HasSuffix && syntax switch
    {
        CaseSyntax choice => choice.Outcomes.All(IsPlainValue),
        CallSyntax call => IsFunction(call),
        ConstantSyntax constant => IsPlain(constant.Value),
        _ => true,
    };

    /// <summary>A constructor hides the function of its name, but only where a constructor can stand.</summary>
    private bool IsFunction(CallSyntax call) => ValueBinder.IsFunction(call.Name) && !constructors.Has(call.Name.Text);

    private Term Bind(TermSyntax syntax)
    {
        var term = syntax switch
        {
            CallSyntax call when !IsFunction(call) => Call(call),
            ConstantSyntax constant => ConstantTerm(constant),
            _ => new Term(Constructor.Value, [Argument(syntax)]),
        };
        if (term.Kind == RdfTermKind.Literal && syntax.Shape is not null)
        {
            throw Mistakes.At(
                syntax.Location,
                "A literal cannot have a shape.",
                "Make a node of it with an IRI constructor, or with IRI(...).");
        }

        if ((syntax.Datatype ?? syntax.Language) is not null
            && (term.Kind != RdfTermKind.Literal || syntax is ConstantSyntax))
        {
            throw Mistakes.At(
                syntax.Location,
                "Only a variable, a column, an expression or a LITERAL constructor can be given a datatype "
                    + "or a language here.",
                "A shape is written @:Shape.");
        }

        return syntax.Datatype == RdfVocabulary.LangString
            ? throw Mistakes.At(
                syntax.Location,
                "rdf:langString needs a language.",
                "Write @en, for example, in place of the datatype.")
            : term with
            {
                Datatype = term.Datatype ?? syntax.Datatype,
                Language = term.Language ?? syntax.Language,
                Shape = syntax.Shape,
                Location = syntax.Location,
            };
    }

    private Term Call(CallSyntax call)
    {
        var constructor = call.Name.IsKeyword("iri")
            ? Constructor.VerbatimIri(baseIri)
            : constructors.Resolve(call.Name, [.. Builtins.All.Select(function => function.Name), StrLang, StrDt]);
        if (call.Arguments.Count != constructor.Parameters.Count)
        {
            var signature = $"{constructor}({string.Join(", ", constructor.Parameters)})";
            var wanted = Wording.Count(constructor.Parameters.Count, "argument");
            throw Mistakes.At(call.Location, $"{signature} takes {wanted}, but is given {call.Arguments.Count}.");
        }

        return new Term(constructor, [.. call.Arguments.Select(Argument)]);
    }

    /// <summary>A constant that does not fit its kind is text.</summary>
    private Expression Argument(TermSyntax syntax) =>
        Values.Bind(syntax) is var value && value is Constant constant
            ? constant.As(constant.Kind) ?? Constant.Of(constant.Text)
            : value;
}
