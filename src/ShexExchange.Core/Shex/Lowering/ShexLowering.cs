using System.Diagnostics;
using ShexExchange.Rdf;
using ShexExchange.Shapes;
using ShexExchange.Text;

namespace ShexExchange.Shex;

/// <summary>
/// Turns a ShEx schema into the model of shapes. It takes the paper's fragment: one constraint for each predicate, with
/// the multiplicity 1, ?, * or +. A shape with anything else is marked with the first such construct.
/// </summary>
internal sealed class ShexLowering
{
    private readonly ShexSchema _schema;
    private readonly Prefixes _prefixes;
    private readonly Dictionary<RdfTerm, TargetShape> _byLabel = [];
    private readonly List<TargetShape> _shapes = [];

    private ShexLowering(ShexSchema schema, Prefixes prefixes) => (_schema, _prefixes) = (schema, prefixes);

    /// <param name="prefixes">Those with which messages are to spell its names.</param>
    public static TargetSchema Lower(ShexSchema schema, Prefixes prefixes) =>
        new ShexLowering(schema, prefixes).Lower();

    /// <summary>With no rules to say which shapes count, all must be in the fragment.</summary>
    public static TargetSchema LowerWhole(ShexSchema schema) => Diagnostics.Gather(diagnostics =>
    {
        var target = Lower(schema, schema.Prefixes.Over(Prefixes.Standard));
        TargetSchema.RefuseUnsupported(target.Shapes, diagnostics);
        return target;
    });

    private static IEnumerable<ShapeExpression> Conjuncts(ShapeExpression? expression) => expression switch
    {
        null => [],
        ShapeAnd and => and.Operands.SelectMany(Conjuncts),
        _ => [expression],
    };

    private static void Refuse(TargetShape target, string construct, SourceLocation location) =>
        target.Unsupported ??= new UnsupportedConstruct(construct, location);

    private static void Refuse(TargetShape target, ShapeExpression conjunct)
    {
        var construct = conjunct switch
        {
            ShapeOr => "OR",
            ShapeNot => "NOT",
            ShapeExternal => "EXTERNAL",
            ShapeReference => "a reference to another shape in place of its own constraints",
            Shape => "two shapes joined by AND",
            _ => throw new UnreachableException(),
        };
        Refuse(target, construct, conjunct.Location);
    }

    /// <summary>What puts the expression itself outside the fragment, whatever its operands and its value.</summary>
    private static string? ObjectionTo(TripleExpression expression) => expression switch
    {
        OneOf => "a choice (|)",
        Inclusion => "an included expression (&)",
        { Actions.Count: > 0 } => "a semantic action",
        EachOf when expression.Multiplicity != Multiplicity.One =>
            $"a group with the cardinality {expression.Multiplicity}",
        TripleConstraint { IsInverse: true } => "an inverse constraint (^)",
        TripleConstraint { Multiplicity: { Min: > 1 } or { Max: not (1 or Multiplicity.Unbounded) } } =>
            $"the cardinality {expression.Multiplicity}",
        EachOf or TripleConstraint => null,
        _ => throw new UnreachableException(),
    };

    private TargetSchema Lower()
    {
        foreach (var (label, _, _, location) in _schema.AllDeclarations)
        {
            _byLabel.Add(label, NewShape(label, _prefixes.Shorten(label), location));
        }

        var extensions = _schema.AllDeclarations
            .SelectMany(declaration => Conjuncts(declaration.Expression))
            .OfType<Shape>()
            .SelectMany(shape => shape.Extends)
            .ToLookup(parent => parent.Label);
        foreach (var declaration in _schema.AllDeclarations)
        {
            var target = _byLabel[declaration.Label];
            if (declaration.IsAbstract)
            {
                Refuse(target, "ABSTRACT", declaration.Location);
            }

            if (extensions[declaration.Label].FirstOrDefault() is { } extension)
            {
                Refuse(target, "an extension (EXTENDS)", extension.Location);
            }

            Define(target, declaration.Expression);
        }

        return new TargetSchema(_shapes, _prefixes);
    }

    private TargetShape NewShape(RdfTerm? label, string name, SourceLocation location)
    {
        _shapes.Add(new TargetShape(_shapes.Count, label, name, location));
        return _shapes[^1];
    }

    private void Define(TargetShape target, ShapeExpression expression)
    {
        var hasBraces = false;
        foreach (var conjunct in Conjuncts(expression))
        {
            switch (conjunct)
            {
                case NodeConstraintExpression node:
                    target.Self = [.. target.Self, Lower(node)];
                    break;
                case Shape shape when !hasBraces:
                    hasBraces = true;
                    AddBraces(target, shape);
                    break;
                default:
                    Refuse(target, conjunct);
                    break;
            }
        }
    }

    private void AddBraces(TargetShape target, Shape shape)
    {
        if (shape.Extends.Count > 0 || shape.Actions.Count > 0)
        {
            Refuse(target, shape.Extends.Count > 0 ? "EXTENDS" : "a semantic action", shape.Location);
        }

        target.IsClosed = shape.IsClosed;
        if (shape.Expression is not null)
        {
            AddProperties(target, shape, shape.Expression);
        }
    }

    private void AddProperties(TargetShape target, Shape shape, TripleExpression expression)
    {
        if (ObjectionTo(expression) is { } construct)
        {
            Refuse(target, construct, expression.Location);
        }
        else if (expression is TripleConstraint constraint)
        {
            var property = Lower(target, constraint, isExtra: shape.Extra.Contains(constraint.Predicate));
            if (target.Mentions(constraint.Predicate))
            {
                var predicate = _prefixes.ShortenPredicate(constraint.Predicate);
                Refuse(target, $"two constraints on {predicate}", constraint.Location);
            }
            else
            {
                target.Add(property);
            }
        }

        foreach (var operand in (expression as EachOf)?.Operands ?? [])
        {
            AddProperties(target, shape, operand);
        }
    }

    private PropertyConstraint Lower(TargetShape owner, TripleConstraint constraint, bool isExtra)
    {
        var (values, targets) = (new List<NodeConstraint>(), new List<TargetShape>());
        foreach (var conjunct in Conjuncts(constraint.Value).SelectMany(ExpandAlias))
        {
            switch (conjunct)
            {
                case NodeConstraintExpression node:
                    values.Add(Lower(node));
                    break;
                case ShapeReference reference when _byLabel.TryGetValue(reference.Label, out var target):
                    targets.Add(target);
                    break;
                case Shape inline:
                    var name = $"{owner}/{_prefixes.ShortenPredicate(constraint.Predicate)}";
                    targets.Add(NewShape(null, name, inline.Location));
                    AddBraces(targets[^1], inline);
                    break;
                default:
                    Refuse(owner, conjunct);
                    break;
            }
        }

        if (isExtra && targets.Count > 0)
        {
            Refuse(owner, "EXTRA on a predicate whose value is a shape", constraint.Location);
        }

        return new PropertyConstraint(
            owner,
            constraint.Predicate,
            constraint.Multiplicity,
            constraint.Location,
            new Lazy<string>(() => ShexWriter.Describe(constraint, _prefixes)),
            SpellingOf(constraint.Value))
        {
            IsExtra = isExtra,
            Values = values,
            Targets = targets,
        };
    }

    private NodeConstraint Lower(NodeConstraintExpression node) => node.Constraint with { Spelling = SpellingOf(node) };

    private Lazy<string> SpellingOf(ShapeExpression? expression) =>
        new(() => ShexWriter.Describe(expression, _prefixes));

    /// <summary>
    /// A label may name a mere node constraint, as in <c>:Email xsd:string /@/</c>. That is no shape, and a literal may
    /// meet it.
    /// </summary>
    private IEnumerable<ShapeExpression> ExpandAlias(ShapeExpression conjunct)
    {
        var named = conjunct is ShapeReference reference ? _schema.Find(reference.Label)?.Expression : null;
        var parts = Conjuncts(named).ToList();
        return parts.Count > 0 && parts.TrueForAll(part => part is NodeConstraintExpression) ? parts : [conjunct];
    }
}
