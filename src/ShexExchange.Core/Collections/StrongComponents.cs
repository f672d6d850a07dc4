namespace ShexExchange.Collections;

/// <summary>Tarjan's algorithm, on a stack of its own.</summary>
internal static class StrongComponents
{
    /// <summary>The strongly connected components of a directed graph, each after all those that it reaches.</summary>
    /// <param name="successors">For each vertex, those that its edges lead to.</param>
    public static IEnumerable<List<int>> Of(int[][] successors)
    {
        const int Unseen = 0, Finished = int.MaxValue;
        var lowest = new int[successors.Length];
        var unfinished = new List<int>();
        var path = new Stack<(int Vertex, int Position, int NextEdge)>();
        for (var root = 0; root < successors.Length; root++)
        {
            Visit(root);
            while (path.TryPop(out var step))
            {
                var (vertex, position, nextEdge) = step;
                if (nextEdge < successors[vertex].Length)
                {
                    path.Push((vertex, position, nextEdge + 1));
                    Visit(successors[vertex][nextEdge]);
                    continue;
                }

                lowest[vertex] = successors[vertex].Select(next => lowest[next]).Append(position).Min();
                if (lowest[vertex] == position)
                {
                    var component = unfinished[(position - 1)..];
                    unfinished.RemoveRange(position - 1, component.Count);
                    component.ForEach(member => lowest[member] = Finished);
                    yield return component;
                }
            }
        }

        void Visit(int vertex)
        {
            if (lowest[vertex] == Unseen)
            {
                unfinished.Add(vertex);
                lowest[vertex] = unfinished.Count;
                path.Push((vertex, Position: unfinished.Count, NextEdge: 0));
            }
        }
    }
}
