using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>A limit on a flow, which is <c>OffsetMw + Σ ShiftFactors·injection</c> (4.4.3.3, 4.4.3.4).</summary>
internal sealed record FlowLimit(FlowKey Key, LimitSense Sense, double[] ShiftFactors, double OffsetMw, double LimitMw);

/// <summary>What the security assessment has handed to the scheduling function for one hour (4.4.1).</summary>
internal sealed record HourLinearisation(
    double[] MarginalLoss,
    double LossAdjustmentMw,
    IReadOnlyList<FlowLimit> Limits)
{
    /// <summary>4.4.4: the input's losses, and no limits.</summary>
    public static HourLinearisation Initial(SystemHour hour) =>
        new([.. hour.Buses.Select(bus => bus.MarginalLoss)], hour.LossAdjustmentMw, []);
}
