namespace Edac.Grid.Security;

/// <summary>Tells which losses of live branches split the energised network.</summary>
internal sealed class Islanding(NodeGraph graph, int referenceBus)
{
    private readonly bool[] _isBridge = FindBridges(graph, referenceBus);

    public bool Splits(int[] lost)
    {
        if (lost.Length == 1 || lost.Any(branch => _isBridge[branch]))
        {
            return lost.Any(branch => _isBridge[branch]);
        }

        var remains = graph.IsLive.ToArray();
        Array.ForEach(lost, branch => remains[branch] = false);
        var parts = new DisjointSets(graph.NodeOf.Length);
        for (var branch = 0; branch < remains.Length; branch++)
        {
            if (remains[branch])
            {
                parts.Join(graph.From[branch], graph.To[branch]);
            }
        }

        return lost.Any(branch => parts.Find(graph.From[branch]) != parts.Find(graph.To[branch]));
    }

    /// <summary>A depth-first search: a branch is a bridge if nothing below it reaches back above it.</summary>
    private static bool[] FindBridges(NodeGraph graph, int root)
    {
        var unexplored = Array.ConvertAll(graph.NodeOf, _ => new Stack<int>());
        foreach (var branch in graph.Lines.Concat(graph.Ties))
        {
            unexplored[graph.From[branch]].Push(branch);
            unexplored[graph.To[branch]].Push(branch);
        }

        var isBridge = new bool[graph.From.Length];
        var (depth, reach) = (new int[unexplored.Length], new int[unexplored.Length]);
        var path = new Stack<(int Bus, int Via)>([(root, -1)]);
        depth[root] = reach[root] = 1;
        while (path.TryPeek(out var top))
        {
            if (!unexplored[top.Bus].TryPop(out var branch))
            {
                path.Pop();
                if (path.TryPeek(out var parent))
                {
                    isBridge[top.Via] = reach[top.Bus] == depth[top.Bus];
                    reach[parent.Bus] = Math.Min(reach[parent.Bus], reach[top.Bus]);
                }

                continue;
            }

            var other = graph.From[branch] + graph.To[branch] - top.Bus;
            if (depth[other] == 0)
            {
                path.Push((other, branch));
                depth[other] = reach[other] = path.Count;
            }
            else if (branch != top.Via)
            {
                reach[top.Bus] = Math.Min(reach[top.Bus], depth[other]);
            }
        }

        return isBridge;
    }
}
