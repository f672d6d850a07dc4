using ShexExchange.Algebra;
using ShexExchange.Collections;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>The nulls of a program.</summary>
/// <param name="Invented">There is one null for each row of each of these.</param>
/// <param name="Memberships">The shapes of those that are nodes.</param>
internal sealed record AddedNulls(IReadOnlyList<Relation> Invented, IReadOnlyList<Membership> Memberships);

/// <summary>
/// Emits the values that the shapes add, with all that hangs below each null. A null is a function of the node that
/// lacks it, so the nulls with one set of shapes are one relation, and the program grows with the number of those sets
/// and not with the size of the trees. A shared null is a constant, which is emitted if any gap leads to it.
/// </summary>
internal sealed class AddRequiredValues(ProgramBuilder program, Invention invention)
{
    private static readonly Field Label = new("label", ValueKind.Text);

    private readonly List<Relation> _invented = [];
    private readonly List<Membership> _memberships = [];

    /// <summary>
    /// For each sort of null node that has not been given its own values yet, the labels of those nulls.
    /// </summary>
    private readonly Dictionary<NullSort, List<Relation>> _unfinished = [];

    public static AddedNulls AddTo(ProgramBuilder program, IReadOnlyList<Gap> gaps, Invention invention)
    {
        var pass = new AddRequiredValues(program, invention);
        foreach (var gap in gaps)
        {
            pass.Fill(gap.Nodes, [new Lacking(gap.Family.Layout.Template, [.. invention.ValuesOf(gap.Completion)])]);
        }

        pass.FillSharedNulls(gaps);
        pass.FillOtherNulls();
        return new AddedNulls(pass._invented, pass._memberships);
    }

    private static string Identify(TargetShape shape) => shape.Label?.ToString() ?? shape.Name;

    /// <summary>Under <c>EXTRA</c>, one predicate may need several nulls, one for each shape.</summary>
    private static Expression LabelFor(TermTemplate node, AddedValue value)
    {
        var need = value.Cause.IsExtra ? $" {value.Predicate} {Identify(value.Cause.Owner)}" : $" {value.Predicate}";
        return new NullLabel().Of(Concatenate.All([node.Spelled, Constant.Of(need)])).Folded();
    }

    private static TermTemplate SharedNull(NullSort sort)
    {
        var shapes = sort.Shapes.Select(Identify).Order(StringComparer.Ordinal);
        return sort.Labelled(new NullLabel().Of(Constant.Of(string.Join(' ', shapes.Prepend("shared")))).Folded());
    }

    /// <summary>Gives each of the nodes its values, once for each of the rows.</summary>
    private void Fill(Relation rows, IEnumerable<Lacking> nodes)
    {
        var (columns, triples) = (new ColumnList(), new List<TripleTemplate>());
        foreach (var (node, values) in nodes)
        {
            triples.AddRange(values.Select(value =>
            {
                TermTemplate[] terms =
                    [node, TermTemplate.Of(RdfTerm.Iri(value.Predicate)), TermFor(rows, node, value)];
                return new TripleTemplate([.. terms.Select(columns.Add)], []) { Addition = value };
            }));
        }

        if (triples.Count > 0)
        {
            program.Add(new Emit(rows.Project(columns.Outputs), triples));
        }
    }

    private TermTemplate TermFor(Relation rows, TermTemplate node, AddedValue value)
    {
        if (value.Constant is not null)
        {
            return TermTemplate.Of(value.Constant);
        }

        var sort = NullSort.Of(value);
        if (invention.IsShared(value))
        {
            return SharedNull(sort);
        }

        var label = LabelFor(node, value);
        _invented.Add(rows);
        if (value.IsNullNode)
        {
            _unfinished.GetOrAdd(sort).Add(rows.Project([new Output(Label.Name, label)]));
        }

        return sort.Labelled(label);
    }

    /// <summary>The shared nulls that the same gaps lead to are emitted together.</summary>
    private void FillSharedNulls(IReadOnlyList<Gap> gaps)
    {
        var needs =
            from gap in gaps
            let nearest = SharedAmong(invention.ValuesOf(gap.Completion))
            from sort in Closure.Of(nearest, each => SharedAmong(ValuesOf(each)))
            group gap.Nodes by sort;
        foreach (var alike in needs.GroupBy(need => (ValueList<Named>)[.. need], need => need.Key))
        {
            var isNeeded = Union.Any(alike.Key.Select(nodes => nodes.WithoutColumns())).Distinct();
            var row = program.Define($"shared {alike.First().Shapes}", isNeeded);
            foreach (var sort in alike)
            {
                _invented.Add(row);
                _memberships.AddRange(sort.Shapes.Select(shape => new Membership(shape, row, SharedNull(sort))));
            }

            Fill(row, alike.Select(sort => new Lacking(SharedNull(sort), ValuesOf(sort))));
        }
    }

    /// <summary>
    /// A tree is larger than those below it, so by taking the largest first, each sort comes up once.
    /// </summary>
    private void FillOtherNulls()
    {
        while (_unfinished.Count > 0)
        {
            var sort = _unfinished.Keys.MaxBy(each => invention.Forest.Below(each.Shapes).Size)!;
            _unfinished.Remove(sort, out var labels);
            var (nulls, values) = (Union.All(labels!), ValuesOf(sort));
            nulls = values.Count > 0 ? program.Define($"null {sort.Shapes}", nulls) : nulls;
            _memberships.AddRange(sort.Shapes.Select(shape => new Membership(shape, nulls, sort.Labelled(Label))));
            Fill(nulls, [new Lacking(sort.Labelled(Label), values)]);
        }
    }

    private IReadOnlyList<AddedValue> ValuesOf(NullSort sort) => invention.Forest.Below(sort.Shapes).Values;

    private IEnumerable<NullSort> SharedAmong(IEnumerable<AddedValue> values) =>
        values.Where(invention.IsShared).Select(NullSort.Of);

    private sealed record Lacking(TermTemplate Node, IReadOnlyList<AddedValue> Values);

    /// <summary>Nulls of one kind with one set of shapes, which all get the same values.</summary>
    /// <param name="Unlabelled">How each of them begins.</param>
    private sealed record NullSort(ShapeSet Shapes, RdfTerm Unlabelled)
    {
        public static NullSort Of(AddedValue value) => new(value.Shapes, value.NullLabelled(""));

        public TermTemplate Labelled(Expression label) => label is Constant constant
            ? TermTemplate.Of(TermTemplate.TypeOf(Unlabelled).WithText(Unlabelled.Value + constant.Text))
            : TermTemplate.Verbatim(TermTemplate.TypeOf(Unlabelled), label) with
            {
                Spelling = Template.Identity.WithPrefix(Unlabelled.Value),
            };
    }
}
