namespace Edac.Grid.Ac;

/// <summary>Turns the voltage controls of buses into the regulators of nodes.</summary>
internal static class Regulators
{
    /// <summary>
    /// Buses that are one node pool their ranges, and follow the swing bus's control, or else the first's. Regulators
    /// of one target follow its own set point, or else the first's.
    /// </summary>
    public static List<Regulator> Of(NodeGraph graph, OperatingPoint point, double baseMva)
    {
        var (regulators, byNode) = (new List<Regulator>(), new Regulator?[graph.Pattern.Size]);
        for (var bus = 0; bus < graph.NodeOf.Length; bus++)
        {
            if (graph.NodeOf[bus] is >= 0 and var node && point.VoltageControls[bus] is { } control)
            {
                if (byNode[node] is not { } pool)
                {
                    pool = byNode[node] = new Regulator
                    {
                        Bus = bus,
                        Node = node,
                        Target = graph.NodeOf[control.RemoteBus ?? bus],
                        SetPointPu = control.VoltagePu,
                    };
                    regulators.Add(pool);
                }

                pool.MinPu += control.MinMvar / baseMva;
                pool.MaxPu += control.MaxMvar / baseMva;
                pool.Weight += control.MvarShare > 0 ? control.MvarShare : 1;
            }
        }

        regulators.RemoveAll(regulator => graph.IsSwing[regulator.Node]);
        regulators.AddRange(graph.SwingBuses.Zip(graph.SwingNodes, (bus, node) => new Regulator
        {
            Bus = bus,
            Node = node,
            Target = node,
            SetPointPu = point.VoltageControls[bus]?.VoltagePu ?? byNode[node]?.SetPointPu ?? 1,
            MinPu = double.NegativeInfinity,
            MaxPu = double.PositiveInfinity,
            Weight = 1,
        }));
        if (regulators.Exists(regulator => regulator.Target != regulator.Node))
        {
            KeepTargetsInReach(graph, regulators);
            AgreeOnSetPoints(regulators);
        }

        return regulators;
    }

    /// <summary>
    /// MVAr cannot move a swing bus, another island, or what lies behind a held voltage. A regulator that is aimed
    /// there holds its own node.
    /// </summary>
    private static void KeepTargetsInReach(NodeGraph graph, List<Regulator> regulators)
    {
        for (var isSettled = false; !isSettled;)
        {
            var held = regulators.Select(regulator => regulator.Target).ToHashSet();
            var astray = regulators.FindAll(regulator => regulator.Target != regulator.Node
                && (regulator.Target < 0 || graph.IsSwing[regulator.Target] || !Reaches(graph, regulator, held)));
            astray.ForEach(regulator => (regulator.Target, regulator.IsAstray) = (regulator.Node, true));
            isSettled = astray.Count == 0;
        }
    }

    private static bool Reaches(NodeGraph graph, Regulator regulator, HashSet<int> held)
    {
        var (seen, frontier) = (new HashSet<int> { regulator.Node }, new Queue<int>([regulator.Node]));
        while (!seen.Contains(regulator.Target) && frontier.TryDequeue(out var node))
        {
            foreach (var neighbour in held.Contains(node) ? [] : graph.Neighbours[node].Where(seen.Add))
            {
                frontier.Enqueue(neighbour);
            }
        }

        return seen.Contains(regulator.Target);
    }

    private static void AgreeOnSetPoints(List<Regulator> regulators)
    {
        foreach (var group in regulators.GroupBy(regulator => regulator.Target))
        {
            var setPointPu = group.FirstOrDefault(member => member.Node == group.Key, group.First()).SetPointPu;
            foreach (var member in group)
            {
                member.SetPointPu = setPointPu;
            }
        }
    }
}
