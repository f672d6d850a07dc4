using System.Text;
using ShexExchange.Collections;
using ShexExchange.Rdf;
using ShexExchange.Runtime;

namespace ShexExchange.Shex;

/// <param name="Nodes">Term ids of one graph, each once.</param>
internal sealed record TypedNodes(RdfTerm Label, IReadOnlyList<int> Nodes);

/// <summary>Which nodes of one graph have which shapes (section 2 of the paper).</summary>
internal sealed record Typing(IReadOnlyList<TypedNodes> Shapes)
{
    /// <summary>
    /// All that a saved typing with no node holds. Any other shape map that selects nothing is taken for a slip, and
    /// fails. Saved files depend on these words, so they never change.
    /// </summary>
    public const string EmptyMark = "# Empty typing: no node of this graph has a shape.";

    public static Typing Empty { get; } = new([]);

    /// <summary>Writes a fixed shape map, with one node and one shape on each line.</summary>
    public void WriteShapeMap(RdfGraph graph, Stream output, Operation operation)
    {
        var text = new ByteBuffer();
        var isFirst = true;
        foreach (var (label, nodes) in Shapes)
        {
            var ending = Encoding.UTF8.GetBytes($"@{label}");
            foreach (var node in nodes)
            {
                text.Append(isFirst ? ""u8 : ",\n"u8);
                text.Append(graph.Spelling(node));
                text.Append(ending);
                isFirst = false;
                if (text.Length > 1 << 16)
                {
                    operation.ThrowIfStopped();
                    output.Write(text.Span);
                    text.Clear();
                }
            }
        }

        text.Append(isFirst ? EmptyMark + "\n" : "\n");
        output.Write(text.Span);
    }
}
