using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// One hour of a Lagrangian bound. Any prices on the system's rows give one: no schedule costs less than the published
/// one by more than its violations, its resources' regrets at those prices, and the worth of the room in those rows.
/// </summary>
/// <param name="RoomWorth">In dollars, with what a violation or a phase shifter could gain at these prices.</param>
/// <param name="OffCosts">By unit: the worth of the room that only it can use, and so does not when it is off.</param>
internal sealed record BoundHour(HourPayments Paid, double RoomWorth, Dictionary<int, double> OffCosts)
{
    /// <param name="shadowPrices">By hour from 0.</param>
    /// <param name="energyPrices">By island.</param>
    /// <param name="changes">Where the losses' tangent is taken.</param>
    public static BoundHour Of(
        AuditedHour audited,
        ILookup<int, ConstraintRow> shadowPrices,
        double[] energyPrices,
        IEnumerable<BoundInjectionRow> changes)
    {
        var (pass, hour) = (audited.Pass, audited.Hour);
        var limits = shadowPrices == pass.Constraints
            ? audited.Limits
            : audited.Network.Priced(audited.Flow, shadowPrices[hour]);
        var (factors, leftMw) = audited.HasComputedLosses ? Tangent(audited, energyPrices, changes) : Given(audited);
        var derived = new DerivedPrices(audited, shadowPrices);
        var buses = derived.AtBuses(energyPrices, [.. factors.Select(factor => (double?)factor)], limits);

        var worth = energyPrices.Select((price, island) =>
            (price * leftMw[island]) + Gain(LimitKind.Shortage, price) + Gain(LimitKind.Surplus, -price)).Sum();
        var system = SystemLimits.Of(pass, hour);
        foreach (var row in shadowPrices[hour].Where(row => row.ShadowPrice > 0 && !FacilityNames.IsNetwork(row.Kind)))
        {
            var roomMw = -system.Find(limit => limit.Is(row.Kind, row.Name))?.Bound.Excess ?? double.PositiveInfinity;
            worth += (row.ShadowPrice * roomMw) + Gain(row.Kind, row.ShadowPrice);
        }

        var offCosts = new Dictionary<int, double>();
        foreach (var limit in limits.Where(limit => limit.Row.ShadowPrice > 0))
        {
            var reading = audited.Flow!.Grid.Read(audited.Flow.State, limit.Key);
            var roomMw = limit.Row.Sense == LimitSense.Max ? reading.MaxMw - reading.Mw : reading.Mw - reading.MinMw;
            worth += (limit.Row.ShadowPrice * roomMw) + Gain(limit.Row.Kind, limit.Row.ShadowPrice);
            if (SoleUser.Of(audited, limit) is var (unit, usedMw) && roomMw + usedMw > 0)
            {
                offCosts[unit] = offCosts.GetValueOrDefault(unit) + (limit.Row.ShadowPrice * (roomMw + usedMw));
            }
        }

        foreach (var (shifter, index) in (audited.Flow?.Grid.PhaseShifters ?? []).Index())
        {
            var (branch, angleDeg) = (audited.Flow!.Grid.Network.Branches[index], audited.Flow.Point.ShiftsDeg[index]);
            var cost =
                ShifterChecks.CostPerDeg(audited, shifter, limits, energyPrices[audited.IslandOfBus[branch.FromBus]]);
            worth += cost * (angleDeg - (cost > 0 ? branch.MinShiftDeg : branch.MaxShiftDeg)!.Value);
        }

        return new BoundHour(HourPayments.Of(pass, buses, derived.AtInterties(buses), limits, 0), worth, offCosts);

        // What a violation would gain at a price. Above the violation price there is no end to it.
        double Gain(LimitKind kind, double price) =>
            price > pass.Day.ViolationPrices[kind] + Tolerance.OfPrice(price) ? double.PositiveInfinity
            : pass.Day.ViolationPrices.StepsOf(kind)
                .Laminations.Sum(step => step.WidthMw * Math.Max(0, price - step.Price));
    }

    /// <returns>By bus, the loss factors; by island, supply less demand and losses at the published schedule.</returns>
    private static (double[] Factors, double[] LeftMw) Given(AuditedHour audited) =>
        ([.. audited.Pass.Day.Hours[audited.Hour].Buses.Select(bus => bus.MarginalLoss)], audited.LeftMw());

    /// <summary>
    /// Losses are those of the published schedule's power flow, with its slopes and the curvature of DC losses. Their
    /// tangent lies below them, which relaxes the balance only where energy has a positive price.
    /// </summary>
    private static (double[] Factors, double[] LeftMw) Tangent(
        AuditedHour audited, double[] energyPrices, IEnumerable<BoundInjectionRow> changes)
    {
        var (grid, point, state) = audited.Flow!;
        double[] factors = [.. state.MarginalLoss], leftMw = audited.LeftMw();
        var changeMw = new double[factors.Length];
        foreach (var row in changes)
        {
            if (audited.Network.Names.Bus(row.Bus) is { } bus && audited.IslandOfBus[bus] is >= 0 and var island &&
                energyPrices[island] > 0)
            {
                changeMw[bus] += row.ChangeMw;
            }
        }

        if (Array.TrueForAll(changeMw, mw => mw == 0))
        {
            return (factors, leftMw);
        }

        var here = state.Method == FlowMethod.DcWithLosses ? state : grid.Solve(point, FlowMethod.DcWithLosses);
        var there = grid.Solve(
            point with { InjectionMw = [.. point.InjectionMw.Zip(changeMw, (mw, change) => mw + change)] },
            FlowMethod.DcWithLosses);
        for (var island = 0; island < leftMw.Length; island++)
        {
            leftMw[island] += here.Islands[island].LossesMw - there.Islands[island].LossesMw;
        }

        foreach (var (bus, island) in audited.IslandOfBus.Index().Where(each => each.Item >= 0))
        {
            factors[bus] += there.MarginalLoss[bus] - here.MarginalLoss[bus];
            leftMw[island] -= there.MarginalLoss[bus] * changeMw[bus];
        }

        return (factors, leftMw);
    }
}
