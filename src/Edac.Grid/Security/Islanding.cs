namespace Edac.Grid.Security;

/// <summary>Finds what a loss of live branches cuts off from the swing buses.</summary>
internal sealed class Islanding
{
    private readonly NodeGraph _graph;
    private readonly List<int>[] _branchesAt;

    /// <summary>The buses as a depth-first search meets them: those below any one of them follow it.</summary>
    private readonly List<int> _order = [];

    /// <summary>By branch: the part of the order that only it reaches; null unless it is a bridge.</summary>
    private readonly Range?[] _behind;

    public Islanding(NodeGraph graph)
    {
        (_graph, _behind) = (graph, new Range?[graph.From.Length]);
        _branchesAt = Array.ConvertAll(graph.NodeOf, _ => new List<int>());
        foreach (var branch in graph.Lines.Concat(graph.Ties))
        {
            _branchesAt[graph.From[branch]].Add(branch);
            _branchesAt[graph.To[branch]].Add(branch);
        }

        FindBridges();
    }

    public Cut Of(int[] lost)
    {
        var (opened, cutOff) = lost switch
        {
            [var branch] when _behind[branch] is { } buses => ([], [.. _order[buses].Order()]),
            [] or [_] => (lost, []),
            _ => Split(lost),
        };
        int[] dead = lost.Length + cutOff.Length <= 1
            ? lost
            : [.. lost.Union(cutOff.SelectMany(bus => _branchesAt[bus])).Order()];
        return new Cut(opened, dead, cutOff);
    }

    private (int[] Opened, int[] CutOff) Split(int[] lost)
    {
        var (parts, remains) = (new DisjointSets(_graph.NodeOf.Length), _graph.IsLive.ToArray());
        Array.ForEach(lost, branch => remains[branch] = false);
        for (var branch = 0; branch < remains.Length; branch++)
        {
            if (remains[branch])
            {
                parts.Join(_graph.From[branch], _graph.To[branch]);
            }
        }

        int[] cutOff = [.. _order.Where(bus => parts.Find(bus) != parts.Find(_graph.SwingBusOf(bus))).Order()];
        var opened = new List<int>();
        foreach (var branch in lost)
        {
            if (parts.Find(_graph.From[branch]) == parts.Find(_graph.To[branch]))
            {
                opened.Add(branch);
            }

            parts.Join(_graph.From[branch], _graph.To[branch]);
        }

        return ([.. opened], cutOff);
    }

    /// <summary>A branch is a bridge if nothing below it reaches back above it.</summary>
    private void FindBridges()
    {
        // Both count from 1 along the order.
        var (place, reach) = (new int[_branchesAt.Length], new int[_branchesAt.Length]);
        var (explored, path) = (new int[_branchesAt.Length], new Stack<(int Bus, int Via)>());
        foreach (var swing in _graph.SwingBuses)
        {
            Enter(swing, -1);
            while (path.TryPeek(out var top))
            {
                if (explored[top.Bus] == _branchesAt[top.Bus].Count)
                {
                    Leave();
                    continue;
                }

                var branch = _branchesAt[top.Bus][explored[top.Bus]++];
                var other = _graph.From[branch] + _graph.To[branch] - top.Bus;
                if (place[other] == 0)
                {
                    Enter(other, branch);
                }
                else if (branch != top.Via)
                {
                    reach[top.Bus] = Math.Min(reach[top.Bus], place[other]);
                }
            }
        }

        void Enter(int bus, int via)
        {
            path.Push((bus, via));
            _order.Add(bus);
            place[bus] = reach[bus] = _order.Count;
        }

        void Leave()
        {
            var (bus, via) = path.Pop();
            if (path.TryPeek(out var parent))
            {
                _behind[via] = reach[bus] == place[bus] ? (place[bus] - 1).._order.Count : null;
                reach[parent.Bus] = Math.Min(reach[parent.Bus], reach[bus]);
            }
        }
    }
}
