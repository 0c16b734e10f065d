using System.Collections.Immutable;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>A limit on a flow, which is <c>OffsetMw + Factors·point</c> (4.4.3.3, 4.4.3.4).</summary>
internal sealed record FlowLimit(FlowKey Key, LimitSense Sense, double[] Factors, double OffsetMw, double LimitMw)
{
    public (FlowKey Key, LimitSense Sense) Id => (Key, Sense);

    /// <summary>1 for a maximum and −1 for a minimum.</summary>
    public int Sign => Sense == LimitSense.Max ? 1 : -1;

    public double ExcessMw(double[] point) => Sign * (OffsetMw + Vectors.Dot(Factors, point) - LimitMw);
}

/// <summary>
/// What each island has left after its losses, which is <c>AdjustmentMw + Factors·point</c> over its own coordinates
/// (4.11.1.4). A bus's factor is 1 plus its marginal loss.
/// </summary>
internal sealed record LossTangent(double[] Factors, double[] AdjustmentMw);

/// <summary>
/// Where a program may lose more than its tangent says, as the true network does away from that point.
/// </summary>
internal enum ExtraLosses
{
    /// <summary>The losses are the input's, or a negative price would pay for waste: the tangent holds.</summary>
    None,

    /// <summary>They balance the hour, but move no flow.</summary>
    AtSwingBus,

    /// <summary>At any bus, as DC losses can: nothing that the true network allows is then ruled out.</summary>
    Anywhere,
}

/// <summary>What the security assessment has handed to the scheduling function for one hour (4.4.1).</summary>
/// <param name="Point">Where the tangent and the limits were taken; null before the first power flow.</param>
internal sealed record HourLinearisation(double[]? Point, LossTangent Losses, IReadOnlyList<FlowLimit> Limits)
{
    public ExtraLosses ExtraLosses { get; init; }

    /// <summary>Null but for an AC power flow.</summary>
    public VoltageSupport? Support { get; init; }

    /// <summary>
    /// See <see cref="MvarCorners"/>. What the next step adds to the prices is then congestion alone.
    /// </summary>
    public bool IsAtCorner { get; init; }

    /// <summary>The limits whose rows were dropped for being slack. One that has come back stays.</summary>
    public ImmutableHashSet<(FlowKey Key, LimitSense Sense)> Retired { get; init; } = [];

    /// <summary>How many violated rows have made way for worse contingencies.</summary>
    public int Displacements { get; init; }

    /// <summary>What power flows at other points have added.</summary>
    public IReadOnlyList<NetworkCut> Cuts { get; init; } = [];

    /// <summary>4.4.4: the input's losses, and no limits.</summary>
    public static HourLinearisation Initial(SystemHour hour, Coordinates coordinates)
    {
        var factors = new double[coordinates.Count];
        foreach (var (index, bus) in hour.Buses.Index())
        {
            factors[index] = 1 + bus.MarginalLoss;
        }

        double[] adjustmentMw = [hour.LossAdjustmentMw, .. hour.Network.IslandSwingBuses.Select(_ => 0.0)];
        return new HourLinearisation(null, new LossTangent(factors, adjustmentMw), []);
    }
}
