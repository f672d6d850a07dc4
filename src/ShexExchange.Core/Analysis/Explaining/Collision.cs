using System.Text;
using ShexExchange.Expressions;
using ShexExchange.Rdf;
using ShexExchange.Runtime;
using ShexExchange.Settings;

namespace ShexExchange.Analysis;

/// <summary>Two calls that make one node, though their constructors or their arguments differ. The paper assumes that there are none.</summary>
internal sealed record Collision(Call First, Call Second, SmallInstance Instance)
{
    public bool IsReal => First.Constructor != Second.Constructor || !Instance.AreEqual(First.Cells, Second.Cells);

    public string Remedy => (First.Constructor, Second.Constructor) switch
    {
        var (a, b) when a == b => a.Role == ConstructorRole.Verbatim ? "remove the base IRI, and store absolute IRIs"
            : a.Kind == RdfTermKind.BlankNode ? $"declare {a} with no template"
            : $"use / between the arguments of {a}, as in \"{Separated(a)}\"",
        ({ Role: ConstructorRole.Verbatim }, _) or (_, { Role: ConstructorRole.Verbatim }) =>
            "make the node with a template of its own in place of IRI(...)",
        ({ Role: ConstructorRole.Constant }, var other) => $"call {other} in place of the constant, or choose an IRI that {other} cannot make",
        (var other, { Role: ConstructorRole.Constant }) => $"call {other} in place of the constant, or choose an IRI that {other} cannot make",
        var (a, b) => $"begin the templates of {a} and {b} with texts of which neither begins the other",
    };

    /// <summary>The first of the witness's meetings that is a collision, if one is.</summary>
    public static Collision? In(Witness witness) =>
        witness.Lead.Meetings.Select(pair => new Collision(pair.First, pair.Second, witness.Instance)).FirstOrDefault(each => each.IsReal);

    public string Describe(Phrasebook phrases)
    {
        var node = Instance.Make(First);
        var isNamed = node.Kind == RdfTermKind.Iri && (First.Term.ConstantValue ?? Second.Term.ConstantValue) is null;
        return $"{Spell(First)} and {Spell(Second)} are one node{(isNamed ? $", {phrases.Prefixes.Shorten(node)}" : "")}.";

        string Spell(Call call) => phrases.Call(call.Term, Instance.ValuesOf(call.Cells).Select(value => Wording.Quote(value!)));
    }

    /// <summary>The template with every parameter in it, and between each two a character that no argument can hold.</summary>
    private static string Separated(Constructor constructor)
    {
        var (template, text) = (constructor.Template!, new StringBuilder(constructor.Template!.Parts[0]));
        foreach (var (i, slot) in template.Slots.Index())
        {
            var after = template.Parts[i + 1];
            var isSafe = i == template.Slots.Count - 1 || after.EnumerateRunes().Any(rune => rune.Value != '%' && !constructor.Encoding.Keeps(rune));
            var separator = isSafe ? after : after is [var only] && !char.IsLetterOrDigit(only) ? "/" : "/" + after;
            text.Append('{').Append(constructor.Parameters[slot]).Append('}').Append(separator);
        }

        return text.AppendJoin("", constructor.Parameters.Where((_, i) => !template.Slots.Contains(i)).Select(name => $"/{{{name}}}")).ToString();
    }
}
