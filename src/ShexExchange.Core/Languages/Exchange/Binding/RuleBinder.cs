using System.Diagnostics;
using System.Text;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>
/// Makes one rule from its syntax: names become cells of the body, and repeats of a name become joins.
/// </summary>
internal sealed class RuleBinder(
    NameScope<Table> tables, NameScope<Constructor> constructors, string? baseIri, Diagnostics diagnostics)
{
    private readonly NameScope<Variable> _variables =
        new("variable") { Advice = "A variable must stand in a row of the rule's body." };
    private readonly NameScope<int> _aliases = new("row") { Advice = "Name a row in the body, as in Bug AS b." };
    private readonly Dictionary<string, Variable> _firstUses = [];
    private readonly List<Atom> _atoms = [];
    private readonly List<Condition> _conditions = [];

    /// <summary>A part that has a mistake is reported and left out.</summary>
    public Rule Bind(RuleSyntax syntax)
    {
        if (syntax.Atoms.Count == 0)
        {
            throw Mistakes.At(
                syntax.Location, "This rule reads no table.", "Start it with a row, as in Bug(id, text) or Bug AS b.");
        }

        if (Each(syntax.Atoms, AddAtom).Count < syntax.Atoms.Count)
        {
            throw Diagnostics.AlreadyReported();
        }

        _conditions.AddRange(Each(syntax.Conditions, Bind));
        return new Rule(
            new Body(_atoms, _conditions), Each(syntax.Triples, Triple), Each(syntax.Nodes, LoneNode), syntax.Location);
    }

    private static Constant ConstantOf(RdfTerm literal)
    {
        var kind = literal.Datatype switch
        {
            Xsd.Integer => ValueKind.Integer,
            Xsd.Decimal => ValueKind.Decimal,
            Xsd.Double => ValueKind.Double,
            Xsd.Boolean => ValueKind.Boolean,
            _ => ValueKind.Text,
        };
        return new Constant(literal.Value, kind);
    }

    private static Constant Canonical(Constant constant) =>
        CanonicalValue.Of(constant.Text, constant.Kind) is { } text
            ? constant with { Text = text }
            : constant with { ValueKind = ValueKind.Text };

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

    private List<TResult> Each<TSyntax, TResult>(List<TSyntax> items, Func<TSyntax, TResult> bind)
    {
        var bound = new List<TResult>();
        items.ForEach(item => diagnostics.Try(() => bound.Add(bind(item))));
        return bound;
    }

    private Atom AddAtom(AtomSyntax syntax)
    {
        var table = tables.Resolve(syntax.Table);
        _atoms.Add(new Atom(table, syntax.Alias?.Text));
        if (syntax.Alias is { } alias)
        {
            _aliases.Declare(alias, _atoms.Count - 1);
        }
        else if (syntax.Arguments.Count != table.Columns.Count)
        {
            throw Mistakes.At(
                syntax.Table.Location,
                $"Table {table} has {Wording.Count(table.Columns.Count, "column")} "
                    + $"({string.Join(", ", table.Columns)}), but this row has {syntax.Arguments.Count}.",
                "Write _ for a column that the rule does not need.");
        }

        for (var i = 0; i < syntax.Arguments.Count; i++)
        {
            var (argument, cell) = (syntax.Arguments[i], new Variable(_atoms.Count - 1, table.Columns[i]));
            if (argument is VariableSyntax { Column: null, Name: var name }
                && (name.IsWord("_") || _firstUses.TryAdd(name.Text, cell)))
            {
                Declare(name, cell);
            }
            else
            {
                _conditions.Add(
                    new Condition(cell, Comparison.Equal, Argument(argument)) { Location = argument.Location });
            }
        }

        return _atoms[^1];
    }

    private Condition Bind(ConditionSyntax syntax)
    {
        var (left, right) = (Argument(syntax.Left), syntax.Right is null ? null : Argument(syntax.Right));
        return syntax.Matching == Matching.Exact || (left, right) is (Variable, Variable)
            ? new Condition(left, syntax.Comparison, right)
            {
                Location = syntax.Left.Location,
                Matching = syntax.Matching,
            }
            : throw Mistakes.At(
                syntax.Left.Location,
                "REFERENCES and ON SERVER compare two columns.",
                "To let the database compare a column with a constant, declare a table AS a query.");
    }

    private void Declare(Token name, Variable cell)
    {
        if (!name.IsWord("_"))
        {
            _variables.Declare(name, cell);
        }
    }

    private Expression Argument(TermSyntax syntax) => syntax switch
    {
        VariableSyntax { Column: { } column } selection => ColumnOfRow(selection.Name, column),
        VariableSyntax variable => VariableNamed(variable.Name),
        ConstantSyntax constant => ConstantOf(constant.Value),
        _ => throw new UnreachableException("The parser allows no other argument."),
    };

    private Variable ColumnOfRow(Token alias, Token column)
    {
        var atom = _aliases.Resolve(alias);
        return new Variable(atom, _atoms[atom].Table.RequireColumn(column));
    }

    private Variable VariableNamed(Token name)
    {
        var isDeclared = _firstUses.ContainsKey(name.Text);
        if (!isDeclared && name.IsKeyword("NULL"))
        {
            throw Mistakes.At(name.Location, "NULL is not a value.", "In a condition, write IS NULL or IS NOT NULL.");
        }

        if (!isDeclared && _atoms.Exists(row => row.Alias == name.Text))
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

    private HeadTriple Triple(TripleSyntax syntax)
    {
        var predicate = Bind(syntax.Predicate);
        if (predicate.Kind != RdfTermKind.Iri)
        {
            throw Mistakes.At(
                predicate.Location, "A predicate must be an IRI.", "Write it with a prefix, as in :name.");
        }

        var (subject, value) = (Node(syntax.Subject, "A subject"), Bind(syntax.Object));
        var graph = syntax.Graph is null ? null : Node(syntax.Graph, "A graph's name");
        return new HeadTriple(subject, predicate, value, graph);
    }

    private Term LoneNode(TermSyntax syntax) =>
        Node(syntax, "A subject") is var node && node.Shapes.Any()
            ? node
            : throw Mistakes.At(
                syntax.Location,
                "This term says nothing by itself.",
                "Give it a predicate and a value, or a shape with @.");

    private Term Node(TermSyntax syntax, string role) =>
        Bind(syntax) is { Kind: not RdfTermKind.Literal } node
            ? node
            : throw Mistakes.At(
                syntax.Location,
                $"{role} cannot be a literal.",
                "Make a node of it with an IRI constructor, or with IRI(...).");

    private Term Bind(TermSyntax syntax)
    {
        var term = syntax switch
        {
            CallSyntax call => Call(call),
            ConstantSyntax constant => ConstantTerm(constant),
            VariableSyntax => new Term(Constructor.Value, [Argument(syntax)]),
            _ => throw new UnreachableException(),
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
                "Only a variable, a column or a LITERAL constructor can be given a datatype or a language here.",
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
        var constructor =
            call.Name.IsKeyword("iri") ? Constructor.VerbatimIri(baseIri) : constructors.Resolve(call.Name);
        if (call.Arguments.Count != constructor.Parameters.Count)
        {
            var signature = $"{constructor}({string.Join(", ", constructor.Parameters)})";
            var wanted = Wording.Count(constructor.Parameters.Count, "argument");
            throw Mistakes.At(call.Location, $"{signature} takes {wanted}, but is given {call.Arguments.Count}.");
        }

        var arguments = call.Arguments.Select(Argument)
            .Select(argument => argument is Constant constant ? Canonical(constant) : argument);
        return new Term(constructor, [.. arguments]);
    }
}
