using System.Numerics.Tensors;

namespace Edac.Grid.Security;

/// <summary>
/// Makes up the injections that a contingency loses or cuts off, in their own island and at the buses that remain: by
/// pick-up shares, or else by load shares, or else at the swing bus.
/// </summary>
internal sealed class Pickup
{
    /// <summary>Shares that cancel to within this part of their size have no sum to divide by.</summary>
    private const double LeastNetShare = 1e-9;

    private readonly NodeGraph _graph;
    private readonly IReadOnlyList<double>[] _weightsInTurn;
    private readonly double[]?[] _intactShares;

    public Pickup(Network network, NodeGraph graph, IReadOnlyList<double>? loadShares)
    {
        (_graph, _intactShares) = (graph, new double[graph.SwingBuses.Length][]);
        double[] pickupShares = [.. network.Buses.Select(bus => bus.PickupShare)];
        _weightsInTurn = loadShares is null ? [pickupShares] : [pickupShares, loadShares];
    }

    /// <summary>By bus: how the contingency changes the injections. Null where it does not.</summary>
    public double[]? ChangesMw(OperatingPoint? point, int contingency, Cut cut)
    {
        if (point is null)
        {
            return null;
        }

        var lost = point.LostInjections.GetValueOrDefault(contingency, [])
            .Where(injection => _graph.IslandOf[injection.Bus] >= 0 && !cut.CutsOff(injection.Bus))
            .Concat(cut.CutOffBuses.Select(bus => (Bus: bus, Mw: point.InjectionMw[bus])))
            .Where(injection => injection.Mw != 0);
        double[]? changesMw = null;
        foreach (var island in lost.GroupBy(injection => _graph.IslandOf[injection.Bus]))
        {
            changesMw ??= new double[_graph.IslandOf.Length];
            TensorPrimitives.MultiplyAdd(Shares(island.Key, cut), island.Sum(at => at.Mw), changesMw, changesMw);
            foreach (var (bus, mw) in island)
            {
                changesMw[bus] -= mw;
            }
        }

        return changesMw;
    }

    /// <summary>By bus: what it does to a flow if a MW there is lost and made up.</summary>
    /// <param name="shiftFactors">The flow's, after the contingency.</param>
    public double[] FactorsOfLosing(double[] shiftFactors, Cut cut)
    {
        var ofPickup = _graph.SwingBuses
            .Select((_, island) => TensorPrimitives.Dot<double>(Shares(island, cut), shiftFactors)).ToArray();
        return [.. _graph.IslandOf.Select((island, bus) => island < 0 ? 0 : ofPickup[island] - shiftFactors[bus])];
    }

    /// <summary>By bus, adding up to 1.</summary>
    private double[] Shares(int island, Cut cut) => cut.CutOffBuses.Length == 0
        ? _intactShares[island] ??= Normalise(island, [])
        : Normalise(island, cut.CutOffBuses);

    private double[] Normalise(int island, int[] cutOffBuses)
    {
        var shares = new double[_graph.IslandOf.Length];
        foreach (var weights in _weightsInTurn)
        {
            for (var bus = 0; bus < shares.Length; bus++)
            {
                shares[bus] = _graph.IslandOf[bus] == island ? weights[bus] : 0;
            }

            Array.ForEach(cutOffBuses, bus => shares[bus] = 0);
            var total = TensorPrimitives.Sum<double>(shares);
            if (total > LeastNetShare * TensorPrimitives.SumOfMagnitudes<double>(shares))
            {
                TensorPrimitives.Divide(shares, total, shares);
                return shares;
            }
        }

        Array.Clear(shares);
        shares[_graph.SwingBuses[island]] = 1;
        return shares;
    }
}
