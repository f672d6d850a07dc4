using ShexExchange.Collections;
using ShexExchange.Rdf;

namespace ShexExchange.Shex;

/// <summary>
/// Which shapes extend which. The label of an ancestor stands for its main shape, and the rest restricts that.
/// </summary>
internal sealed class Hierarchy(ShexSchema schema)
{
    private readonly Dictionary<RdfTerm, HashSet<string>?> _lineagePredicates = [];
    private readonly Dictionary<RdfTerm, bool> _impliesParent = [];

    /// <summary>A schema that needs more for its lineages is too large to compile, and must be refused soon.</summary>
    private long _workLeft = SchemaCompiler.MostParts;

    private ILookup<RdfTerm, RdfTerm> Children => field ??= (
        from declaration in schema.AllDeclarations
        from shape in Conjuncts(declaration.Expression).OfType<Shape>()
        from parent in shape.Extends
        select (Parent: parent.Label, Child: declaration.Label)).ToLookup(pair => pair.Parent, pair => pair.Child);

    /// <summary>Each once, however many ways lead to it.</summary>
    public List<RdfTerm> Ancestors(Shape? shape) => Closure.Of(ParentsOf(shape), label => ParentsOf(MainShape(label)));

    public List<RdfTerm> Descendants(RdfTerm label) => Closure.Of(Children[label], child => Children[child]);

    /// <summary>The braces that take a descendant's triples: those that extend something, or else the first.</summary>
    public Shape? MainShape(RdfTerm label) =>
        Conjuncts(schema.Find(label)!.Expression)
            .OfType<Shape>()
            .OrderBy(shape => shape.Extends.Count == 0)
            .FirstOrDefault();

    /// <summary>
    /// All of the definition but its main shape; and that too if an action fails it, so that its descendants fail.
    /// </summary>
    public IEnumerable<ShapeExpression> Restrictions(RdfTerm label)
    {
        var main = MainShape(label);
        return Conjuncts(schema.Find(label)!.Expression)
            .Where(part => !ReferenceEquals(part, main) || SemanticActions.Fail(part.Actions));
    }

    /// <summary>
    /// Whether each node that has this shape has its only parent too, so that a reference to an ancestor need not try
    /// it. That is the usual case: the parent is open and not abstract, and the child only adds other predicates. The
    /// triples of the parent's predicates then have nowhere to go but the parent's constraints.
    /// </summary>
    public bool ImpliesParent(ShapeDeclaration child) => _impliesParent.GetOrAdd(child.Label, _ =>
        child.Expression is Shape { Extends: [var parent] } shape
        && schema.Find(parent.Label) is { IsAbstract: false, Expression: Shape { IsClosed: false } }
        && _lineagePredicates.GetOrAdd(parent.Label, LineagePredicates) is { } inherited
        && PredicatesOf(shape) is { } added
        && !inherited.Overlaps(added.Concat(shape.Extra)));

    /// <summary>Null unless the expression is plain braces, with no action and no inclusion to look through.</summary>
    private static List<string>? PredicatesOf(ShapeExpression expression)
    {
        if (expression is not Shape { Actions: [] } shape)
        {
            return null;
        }

        var parts = shape.Expression is null ? [] : PartsOf(shape.Expression).ToList();
        return parts.Exists(part => part is Inclusion)
            ? null
            : [.. parts.OfType<TripleConstraint>().Select(constraint => constraint.Predicate)];
    }

    private static IEnumerable<TripleExpression> PartsOf(TripleExpression expression) =>
        SyntaxTree.ChildrenOf(expression).OfType<TripleExpression>().SelectMany(PartsOf).Prepend(expression);

    /// <summary>The predicates of a shape and its ancestors. Null unless all of them are plain.</summary>
    private HashSet<string>? LineagePredicates(RdfTerm label)
    {
        if (_workLeft <= 0)
        {
            return null;
        }

        var lineage = Ancestors(MainShape(label)).Append(label)
            .Select(member => PredicatesOf(schema.Find(member)!.Expression))
            .ToList();
        _workLeft -= lineage.Sum(predicates => 1 + (predicates?.Count ?? 0));
        return lineage.Contains(null) ? null : [.. lineage.SelectMany(predicates => predicates!)];
    }

    private static IEnumerable<RdfTerm> ParentsOf(Shape? shape) => shape?.Extends.Select(parent => parent.Label) ?? [];

    private static IEnumerable<ShapeExpression> Conjuncts(ShapeExpression expression) =>
        expression is ShapeAnd and ? and.Operands.SelectMany(Conjuncts) : [expression];
}
