using System.Diagnostics;
using System.Runtime.CompilerServices;
using ShexExchange.Collections;
using ShexExchange.Errors;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>Compiles a schema whose labels are all declared, and refuses one that is defined in a circle.</summary>
internal sealed partial class SchemaCompiler
{
    public const int MostParts = 1_000_000;

    private const string ByAction = "a semantic action fails it";

    private static readonly Limit Expansion = new(
        MostParts, "constraints, groups and ancestors in a schema, with its inclusions and inheritance written out");

    private static readonly ConditionalWeakTable<ShexSchema, CompiledSchema> Compiled = [];

    private readonly ShexSchema _schema;
    private readonly Operation _operation;
    private readonly Hierarchy _hierarchy;
    private readonly Dictionary<RdfTerm, Formula> _definitions = [];
    private readonly Dictionary<RdfTerm, Formula> _references = [];
    private readonly Dictionary<Shape, CompiledShape> _shapes = new(ReferenceEqualityComparer.Instance);

    /// <summary>
    /// What is being compiled, from the outermost in. To meet one of these again is to have found a cycle.
    /// </summary>
    private readonly HashSet<object> _open = new(ReferenceEqualityComparer.Instance);
    private long _size;
    private long _familyMembers;

    private SchemaCompiler(ShexSchema schema, Operation operation) =>
        (_schema, _hierarchy, _operation) = (schema, new Hierarchy(schema), operation);

    /// <summary>Only the first call for a schema does the work.</summary>
    public static CompiledSchema Compile(ShexSchema schema, Operation? operation = null) =>
        Compiled.GetValue(schema, _ => new SchemaCompiler(schema, operation ?? Operation.Unattended).Compile());

    private CompiledSchema Compile()
    {
        IndexParts();
        var labels = _schema.AllDeclarations.Select(declaration => declaration.Label)
            .ToDictionary(label => label, label => AsTarget(ReferenceTo(label)));
        var start = _schema.Start is null ? null : AsTarget(Compile(_schema.Start));
        CompiledShape[] shapes = [.. _shapes.Values.OrderBy(shape => shape.Number)];
        Array.ForEach(shapes, Complete);
        Stratification.Assign(shapes);
        return new CompiledSchema(labels, start, shapes, [.. _predicates.Keys]);
    }

    /// <summary>Finds the labelled triple expressions, and numbers the shapes.</summary>
    private void IndexParts()
    {
        foreach (var part in _schema.Parts().OfType<TripleExpression>().Where(part => part.Label is not null))
        {
            _labelled.Add(part.Label!, part);
        }

        foreach (var declaration in _schema.AllDeclarations)
        {
            AddShapesIn(declaration.Expression, Name(declaration.Label));
        }

        if (_schema.Start is { } start)
        {
            AddShapesIn(start, "START");
        }
    }

    private void AddShapesIn(ShapeExpression root, string name)
    {
        foreach (var shape in SyntaxTree.Walk(root).OfType<Shape>())
        {
            _shapes.TryAdd(shape, new CompiledShape(_shapes.Count, shape, name));
        }
    }

    private Formula AsTarget(Formula formula) =>
        SemanticActions.Fail(_schema.StartActions) ? new Refusal(formula.Source, ByAction) : formula;

    private Formula ReferenceTo(RdfTerm label)
    {
        if (_references.TryGetValue(label, out var known))
        {
            return known;
        }

        var declaration = _schema.Find(label)!;
        var family = _hierarchy.Descendants(label).Prepend(label).Select(member => _schema.Find(member)!).ToList();
        Expansion.Check(_familyMembers += family.Count, declaration.Location);
        family.RemoveAll(member => member.IsAbstract || (member.Label != label && _hierarchy.ImpliesParent(member)));
        var source = new ShapeOr([.. family.Select(member => new ShapeReference(member.Label))])
        {
            Location = declaration.Location,
        };
        var prefersFirst = !declaration.IsAbstract;
        return _references[label] = family switch
        {
            [] => new Refusal(
                new ShapeReference(label), $"{Name(label)} is ABSTRACT, and no shape that is not extends it"),
            [var only] => DefinitionOf(only),
            _ => Bounded(new AnyOf(source, [.. family.Select(DefinitionOf)]) { PrefersFirst = prefersFirst }),
        };
    }

    private Formula DefinitionOf(ShapeDeclaration declaration) =>
        _definitions.GetOrAdd(declaration.Label, label => declaration.Expression switch
        {
            ShapeExternal external => new Undefined(external, Name(label)),
            var expression when _open.Contains(expression) => throw Circular(declaration.Location, Name(label)),
            var expression => Compile(expression),
        });

    private Formula Compile(ShapeExpression expression)
    {
        Enter(expression, expression.Location);
        var formula = expression switch
        {
            _ when SemanticActions.Fail(expression.Actions) => new Refusal(expression, ByAction),
            ShapeAnd and => new AllOf(and, [.. and.Operands.Select(Compile)]),
            ShapeOr or => new AnyOf(or, [.. or.Operands.Select(Compile)]),
            ShapeNot not => new NoneOf(not, Compile(not.Operand)),
            ShapeReference reference => ReferenceTo(reference.Label),
            NodeConstraintExpression node => new NodeTest(node),
            Shape shape => new ShapeTest(_shapes[shape]),
            ShapeExternal => new Undefined(expression, "EXTERNAL"),
            _ => throw new UnreachableException(),
        };
        _open.Remove(expression);
        return Bounded(formula);
    }

    private static Formula Bounded(Formula formula)
    {
        Limit.Nesting.Check(formula.Depth, formula.Source.Location);
        Expansion.Check(formula.Size, formula.Source.Location);
        return formula;
    }

    private void Enter(object part, SourceLocation location)
    {
        _operation.ThrowIfStopped();
        _open.Add(part);
        Limit.Nesting.Check(_open.Count, location);
    }

    private void Spend(long constraints, SourceLocation location) => Expansion.Check(_size += constraints, location);

    private string Name(RdfTerm label) => _schema.Prefixes.Shorten(label);

    private static ExchangeException Circular(SourceLocation location, string name) => Diagnostics.Error(
        ErrorId.InvalidSchema,
        location,
        $"{name} is defined in terms of itself.",
        "A shape may lead back to itself only through the value of a property.");
}
