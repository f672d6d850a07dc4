using ShexExchange.Errors;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Text;

namespace ShexExchange.Languages;

/// <summary>What a row of a rule can be of: a table, or a <c>VIEW</c>, which is bound when it is first named.</summary>
internal sealed class RowSources(NameScope<Table> tables, IReadOnlySet<string> broken, Diagnostics diagnostics)
{
    private readonly NameScope<ViewSyntax> _views = new("view");

    /// <summary>Null while a view is being bound.</summary>
    private readonly Dictionary<ViewSyntax, Body?> _bodies = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<ViewSyntax> _failed = new(ReferenceEqualityComparer.Instance);
    private int _depth;

    /// <summary>Each view is bound, so that the mistakes of one that no rule uses are reported too.</summary>
    public void Declare(IReadOnlyList<ViewSyntax> views)
    {
        var declared = views.Where(view => diagnostics.Try(() => Declare(view))).ToList();
        declared.ForEach(view => diagnostics.Try(() => BodyOf(view, view.Name.Location)));
    }

    public bool Has(Token name) => tables.Has(name.Text) || _views.Has(name.Text) || broken.Contains(name.Text);

    /// <summary>A body whose first row is the one that is named.</summary>
    public Body Resolve(NameSyntax name) => name.Name.Parts.Count == 1 && _views.Has(name.Name.Last)
        ? BodyOf(_views.Resolve(name), name.Location)
        : new Body([new Atom(tables.Resolve(name, _views.Names))], []);

    private void Declare(ViewSyntax view)
    {
        if (tables.Has(view.Name.Text))
        {
            throw Mistakes.At(view.Name.Location, $"A table is called `{view.Name.Text}` already.", "Rename the view.");
        }

        _views.Declare(view.Name, view);
    }

    private Body BodyOf(ViewSyntax view, SourceLocation use)
    {
        if (_failed.Contains(view))
        {
            throw Diagnostics.AlreadyReported();
        }

        if (!_bodies.TryAdd(view, null))
        {
            return _bodies[view] ?? throw Mistakes.At(use, $"The view `{view.Name.Text}` is defined by itself.");
        }

        Limit.Nesting.Check(++_depth, use);
        var isSound = diagnostics.Try(() => _bodies[view] = new BodyBinder(this, diagnostics).Bind(view.Body, "view"));
        _depth--;
        _failed.UnionWith(isSound ? [] : [view]);
        return _bodies[view] ?? throw Diagnostics.AlreadyReported();
    }
}
