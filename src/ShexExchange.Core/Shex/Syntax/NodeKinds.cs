using ShexExchange.Shapes;

namespace ShexExchange.Shex;

/// <summary>The kinds' names, as ShExJ spells them. ShExC has the same ones, in any case.</summary>
internal static class NodeKinds
{
    private static readonly NodeKind[] All = Enum.GetValues<NodeKind>();

    public static string Name(this NodeKind kind) => kind switch
    {
        NodeKind.Iri => "iri",
        NodeKind.BlankNode => "bnode",
        NodeKind.NonLiteral => "nonliteral",
        NodeKind.Literal => "literal",
    };

    public static NodeKind? Named(string name)
    {
        foreach (var kind in All)
        {
            if (kind.Name() == name)
            {
                return kind;
            }
        }

        return null;
    }
}
