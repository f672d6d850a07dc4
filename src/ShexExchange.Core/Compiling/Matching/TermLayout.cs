using ShexExchange.Algebra;
using ShexExchange.Expressions;
using ShexExchange.Relational;
using ShexExchange.Rules;
using ShexExchange.Shapes;

namespace ShexExchange.Compiling;

/// <summary>
/// How a set of terms stands in a relation's columns, such that two are equal exactly when their columns are. Where it
/// can be, a term stays its constructor's arguments, so that joins run on keys. Otherwise it is spelled out: one column
/// holds the IRI, label or text, and another any language or datatype that comes from the data.
/// </summary>
/// <param name="Template">Makes the term from the columns.</param>
internal sealed record TermLayout(TermTemplate Template, bool IsSpelled)
{
    public ValueList<Field> Fields => [.. Template.Arguments.Cast<Field>()];

    /// <param name="role">What the columns are called, with a number if there are several.</param>
    /// <param name="terms">All of one kind, datatype and language, as far as those are fixed.</param>
    public static TermLayout For(string role, IEnumerable<Term> terms, TermOverlap overlap)
    {
        Term[] all = [.. terms];
        var first = all[0];
        if (all.Any(term => term.IsAnnotated || term.Constructor is { Lookup: not null } or { BaseIri: not null })
            || !overlap.ArgumentsSuffice(all))
        {
            return Spelled(role, all);
        }

        var kinds = first.Arguments.Select((_, place) => CommonKind(all.Select(term => term.Arguments[place].Kind)));
        var template =
            new TermTemplate(TermTemplate.TypeOf(first), first.Constructor.Spelling!, [.. Name(role, [.. kinds])]);
        return new TermLayout(template, IsSpelled: false);
    }

    public static TermLayout Spelled(string role, IEnumerable<Term> terms) =>
        Spelled(role, TermTemplate.TypeOf(terms.FirstOrDefault(term => term.IsAnnotated) ?? terms.First()));

    public static TermLayout Spelled(string role, TermRange type)
    {
        var text = TermTemplate.Verbatim(type, new Field(role, ValueKind.Text));
        var annotation = new Field($"{role}_{(type.HasOpenLanguage ? "language" : "datatype")}", ValueKind.Text);
        return new TermLayout(type.IsOpen ? text.Annotated(type, annotation) : text, IsSpelled: true);
    }

    /// <summary>The kind of a column that can hold them all.</summary>
    public static ValueKind CommonKind(IEnumerable<ValueKind> kinds) =>
        kinds.Aggregate((first, second) => first == second ? first : ValueKind.Text);

    public static IEnumerable<Field> Name(string role, IReadOnlyList<ValueKind> kinds) =>
        kinds.Select((kind, i) => new Field(kinds.Count == 1 ? role : $"{role}{i + 1}", kind));

    /// <summary>The same layout, in columns with other names.</summary>
    public TermLayout As(string role) =>
        this with { Template = Template with { Arguments = [.. Name(role, [.. Fields.Select(each => each.Kind)])] } };

    /// <summary>The values of its columns for one of its terms.</summary>
    public IEnumerable<Output> Columns(TermTemplate term)
    {
        IEnumerable<Expression> values =
            !IsSpelled ? term.Arguments : Template.Type.IsOpen ? [term.Text, term.Annotation] : [term.Text];
        return Fields.Zip(values, (field, value) => new Output(field.Name, value.As(field.Kind)));
    }
}
