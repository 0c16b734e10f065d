using Edac.Engine.Passes;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>
/// One hour's grid in the schedule's coordinates: its power flow at a point, and its derivatives there.
/// </summary>
internal sealed class HourNetwork(Day day, int hour, HourGrid grid, Coordinates coordinates)
{
    // Near voltage collapse the derivative grows without limit, and at −1 a generator would deliver nothing.
    private const double LargestMarginalLoss = 0.9;

    // Where power is worth nothing or less, a little curvature still keeps each step near the last.
    private const double LeastPriceShare = 0.01;
    private const double LeastPrice = 1e-3;

    // Buses with no resistance between them would otherwise make the curvature singular.
    private const double LeastWeightShare = 1e-3;
    private const double LeastWeight = 1e-8;

    private readonly int[][] _supportUnits = VoltageSupport.UnitsByBus(day, hour);
    private FlowState? _last;

    public HourGrid Grid => grid;

    public FlowMethod Method { get; } = day.Settings.PowerFlow == PowerFlowKind.Ac ? FlowMethod.Ac
        : day.Settings.Losses == LossMode.Computed ? FlowMethod.DcWithLosses
        : FlowMethod.DcLossless;

    public FlowState Solve(PassDefinition pass, double[] point, Func<int, bool> isOn) =>
        _last = Solve(pass, point, isOn, _last);

    /// <returns>Null where the flow has no voltages.</returns>
    public VoltageSupport? Support(PassDefinition pass, double[] point, Func<int, bool> isOn, FlowState state) =>
        state.Method != FlowMethod.Ac
            ? null
            : new VoltageSupport(grid, state, _supportUnits, isOn, others => Solve(pass, point, others, state));

    /// <summary>The adjustment makes the balance row exact at the power flow.</summary>
    public LossTangent Losses(FlowState state, double[] point)
    {
        var factors = new double[point.Length];
        for (var bus = 0; bus < coordinates.BusCount; bus++)
        {
            factors[bus] = 1 + Math.Clamp(state.MarginalLoss[bus], -LargestMarginalLoss, double.PositiveInfinity);
        }

        foreach (var (branch, mwPerDegree) in grid.PhaseShifters.Zip(state.LossesByShiftDeg))
        {
            factors[coordinates.OfShifter(branch)] = -mwPerDegree;
        }

        double[] adjustmentMw = [.. state.Islands.Select(island => -island.MismatchMw)];
        foreach (var (at, island) in coordinates.IslandsIn(hour).Index().Where(entry => entry.Item >= 0))
        {
            adjustmentMw[island] -= factors[at] * point[at];
        }

        return new LossTangent(factors, adjustmentMw);
    }

    /// <summary>4.4.3.3: each flow as it is now, plus its first-order change.</summary>
    public FlowLimit[] Limits(FlowState state, double[] point, IReadOnlyList<(FlowKey Key, LimitSense Sense)> ids)
    {
        var gradients = grid.Gradients(state, [.. ids.Select(id => (id.Key, id.Sense == LimitSense.Max))]);
        return [.. ids.Zip(gradients, (id, gradient) =>
        {
            var (reading, factors) = (grid.Read(state, id.Key), Factors(id.Key, gradient));
            var offsetMw = reading.Mw - Vectors.Dot(factors, point);
            return new FlowLimit(id.Key, id.Sense, factors, offsetMw, OverloadTriage.LimitMw(reading, id.Sense));
        })];
    }

    /// <param name="prices">By coordinate.</param>
    public HourCurvature Curvature(double[] prices, IReadOnlyList<double[]> bends)
    {
        var least = Math.Max(LeastPrice, LeastPriceShare * prices.Take(coordinates.BusCount).Average(Math.Abs));
        var losses = grid.LossCurvature.At(grid.Network, coordinates.Shifters, branch =>
            day.Settings.Losses == LossMode.Fixed
                ? least
                : Math.Max(least, (prices[branch.FromBus] + prices[branch.ToBus]) / 2));
        return new HourCurvature(losses, Math.Max(LeastWeight, LeastWeightShare * losses.MeanWeight), bends);
    }

    private FlowState Solve(PassDefinition pass, double[] point, Func<int, bool> isOn, FlowState? start)
    {
        var given = OperatingPoints.Build(day, hour, pass.DemandMw[hour], point[..coordinates.BusCount], isOn) with
        {
            ShiftsDeg =
                grid.PhaseShifters.ToDictionary(branch => branch, branch => point[coordinates.OfShifter(branch)]),
            LostInjections = coordinates.LostByContingency.ToDictionary(
                entry => entry.Key,
                IReadOnlyList<(int, double)> (entry) =>
                    [.. entry.Value.Select(lost => (lost.Bus, point[lost.Coordinate]))]),
        };
        return grid.Solve(given, Method, start);
    }

    private double[] Factors(FlowKey key, LimitGradient gradient)
    {
        var factors = gradient.ByBus;
        Array.Resize(ref factors, coordinates.Count);
        foreach (var (branch, mwPerDegree) in grid.PhaseShifters.Zip(gradient.ByShiftDeg))
        {
            factors[coordinates.OfShifter(branch)] = mwPerDegree;
        }

        foreach (var (coordinate, bus) in coordinates.LostByContingency.GetValueOrDefault(key.Contingency, []))
        {
            factors[coordinate] = gradient.ByBusIfLost[bus] - gradient.ByBus[bus];
        }

        return factors;
    }
}
