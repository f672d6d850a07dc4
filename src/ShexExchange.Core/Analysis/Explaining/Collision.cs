using System.Text;
using ShexExchange.Errors;
using ShexExchange.Expressions;
using ShexExchange.Proving;
using ShexExchange.Rdf;
using ShexExchange.Rules;

namespace ShexExchange.Analysis;

/// <summary>
/// Two terms that make one node, though their constructors or their arguments differ. The paper assumes that there are
/// none.
/// </summary>
internal sealed record Collision(TableauTerm First, TableauTerm Second, SmallInstance Instance)
{
    public string Remedy => (First.Constructor, Second.Constructor) switch
    {
        var (a, b) when a == b => RemedyWithin(a),
        ({ Role: ConstructorRole.Verbatim }, _) or (_, { Role: ConstructorRole.Verbatim }) =>
            "make the node with a template of its own in place of IRI(...)",
        ({ Role: ConstructorRole.Constant }, var other) => RemedyForConstant(other),
        (var other, { Role: ConstructorRole.Constant }) => RemedyForConstant(other),
        var (a, b) => $"begin the templates of {a} and {b} with texts of which neither begins the other",
    };

    /// <summary>Of two terms that make one node. Null if they have one constructor and equal arguments.</summary>
    public static Collision? Of(TableauTerm first, TableauTerm second, SmallInstance instance) =>
        first.Constructor == second.Constructor && instance.AreEqual(first.Cells, second.Cells)
            ? null
            : new Collision(first, second, instance);

    /// <summary>The first that the counterexample relies on, if any.</summary>
    public static Collision? In(Counterexample counterexample) => counterexample.Scenario.SameNodes
        .Select(pair => Of(pair.First, pair.Second, counterexample.Instance))
        .FirstOrDefault(collision => collision is not null);

    public string Describe(Phrasebook phrases)
    {
        var node = Instance.Make(First);
        var isSpelledAlready = (First.Term.ConstantValue ?? Second.Term.ConstantValue) is not null;
        var name = node.Kind == RdfTermKind.Iri && !isSpelledAlready ? $", {phrases.Prefixes.Shorten(node)}" : "";
        return $"{Spell(First)} and {Spell(Second)} are one node{name}.";

        string Spell(TableauTerm term) =>
            phrases.Term(term.Term, Instance.ValuesOf(term.Cells).Select(value => Wording.Quote(value!)));
    }

    private static string RemedyWithin(Constructor constructor) => constructor switch
    {
        { Lookup: null, BaseIri: not null, Parameters.Count: 1 } => "remove the base IRI, and store absolute IRIs",
        { Kind: RdfTermKind.BlankNode } => $"declare {constructor} with no template",
        _ when constructor.Template!.Slots.SkipLast(1).Any(slot => slot.Encoding.Keeps('/')) =>
            $"let only the last argument of {constructor} keep its slashes, as in \"{Separated(constructor)}\"",
        _ => $"use / between the arguments of {constructor}, as in \"{Separated(constructor)}\"",
    };

    private static string RemedyForConstant(Constructor other) =>
        $"call {other} in place of the constant, or choose an IRI that {other} cannot make";

    /// <summary>The template with every parameter in it, and between each two a character that none can hold.</summary>
    private static string Separated(Constructor constructor)
    {
        var template = constructor.Template!;
        var text = new StringBuilder(template.Parts[0]);
        foreach (var (i, slot) in template.Slots.Index())
        {
            var (after, isLast) = (template.Parts[i + 1], i == template.Slots.Count - 1);
            var encoding = isLast || !slot.Encoding.Keeps('/') ? slot.Encoding : ArgumentEncoding.IriSafe;
            text.Append('{').Append(encoding.Mark()).Append(constructor.Parameters[slot.Argument]).Append('}');
            text.Append(isLast ? after : AsSeparator(after, encoding));
        }

        var unused = constructor.Parameters.Where((_, i) => !template.Uses(i));
        return text.AppendJoin("", unused.Select(name => $"/{{{name}}}")).ToString();
    }

    private static string AsSeparator(string text, ArgumentEncoding encoding)
    {
        if (text.EnumerateRunes().Any(rune => rune.Value != '%' && !encoding.Keeps(rune)))
        {
            return text;
        }

        return text is [var only] && !char.IsLetterOrDigit(only) ? "/" : "/" + text;
    }
}
