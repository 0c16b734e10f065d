using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>One hour of a pass, with its fresh power flow. Islands count as the network's swing buses do.</summary>
internal sealed class AuditedHour
{
    public AuditedHour(AuditedPass pass, int hour, DayNetwork network, IEnumerable<FlowRow> flows)
    {
        (Pass, Hour, Network, NetInjectionMw) = (pass, hour, network, pass.NetInjectionMw(hour));
        Flow = network.Solve(pass, hour, NetInjectionMw, flows);
        Limits = network.Priced(Flow, pass.Constraints[hour]);
        SwingBuses = Flow?.Grid.Network.SwingBuses ?? [pass.Day.ReferenceBus];
        IslandOfBus = Flow?.Grid.IslandOfBus ?? new int[NetInjectionMw.Length];
        var share = pass.Edition.IsProvable && !Tolerance.IsExact(pass.Day.Settings) ? Tolerance.SensitivityShare : 0;
        var shadowPrices = Limits.Sum(limit => Math.Abs(limit.FlowPrice));
        var allowance = share * shadowPrices;
        SettledAllowance = allowance + (share > 0 && IsCongestionOffBy(allowance) ? CornerPrice() : 0);
        MayBeUnsettled = share > 0 && pass.WasStopped;
        CongestionAllowance = MayBeUnsettled ? shadowPrices + LargestEnergyPrice : SettledAllowance;
    }

    public AuditedPass Pass { get; }

    public int Hour { get; }

    public DayNetwork Network { get; }

    public double[] NetInjectionMw { get; }

    /// <summary>Null with no branches.</summary>
    public HourFlow? Flow { get; }

    /// <summary>Those of <c>constraints.csv</c>.</summary>
    public List<PricedLimit> Limits { get; }

    public IReadOnlyList<int> SwingBuses { get; }

    /// <summary>-1 where a bus is de-energised.</summary>
    public IReadOnlyList<int> IslandOfBus { get; }

    public bool HasComputedLosses => Flow is not null && Pass.Day.Settings.Losses == LossMode.Computed;

    /// <summary>By how much a price's congestion may differ from what the fresh sensitivities give.</summary>
    public double CongestionAllowance { get; }

    /// <summary>The same once the loop has settled the prices.</summary>
    public double SettledAllowance { get; }

    /// <summary>The pass was stopped, so its prices may have the sensitivities of an earlier schedule.</summary>
    public bool MayBeUnsettled { get; }

    public double LargestEnergyPrice => SwingBuses.Select((_, island) => Math.Abs(EnergyPrice(island))).Max();

    /// <summary>The shadow price of an island's balance row.</summary>
    public double EnergyPrice(int island) => Pass.Prices[Hour][SwingBuses[island]].Energy ?? double.NaN;

    /// <summary>A row with no name is of the reference bus's island.</summary>
    /// <returns>-1 where no island has such a swing bus.</returns>
    public int IslandNamed(string? swingBus) =>
        swingBus is null ? 0 : SwingBuses.ToList().FindIndex(bus => Pass.Day.Buses[bus].Id == swingBus);

    public double ViolatedMw(LimitKind kind, int island) =>
        Pass.Violations[Hour].Where(row => row.Kind == kind && IslandNamed(row.Name) == island).Sum(row => row.Mw);

    /// <summary>Its shortage less its surplus.</summary>
    public double ShortMw(int island) => ViolatedMw(LimitKind.Shortage, island) - ViolatedMw(LimitKind.Surplus, island);

    /// <summary>By island: supply less demand and losses, without shortage and surplus.</summary>
    public double[] LeftMw()
    {
        if (HasComputedLosses)
        {
            return [.. Flow!.State.Islands.Select(island => -island.MismatchMw)];
        }

        var (given, leftMw) = (Pass.Day.Hours[Hour], new double[SwingBuses.Count]);
        leftMw[0] = given.LossAdjustmentMw;
        foreach (var (bus, island) in IslandOfBus.Index().Where(each => each.Item >= 0))
        {
            leftMw[island] += (1 + given.Buses[bus].MarginalLoss) * NetInjectionMw[bus];
        }

        return leftMw;
    }

    public Place At(int island) => new(island == 0 ? null : Pass.Day.Buses[SwingBuses[island]].Id, Hour);

    private bool IsCongestionOffBy(double price) => Limits.Count > 0 && Pass.Prices[Hour].Index().Any(bus =>
        Math.Abs(bus.Item.Congestion + Limits.Sum(limit => limit.FlowPrice * limit.Gradient.ByBus[bus.Index]) ?? 0)
            > price);

    /// <summary>How far apart the prices are on the two sides of an MVAr limit that a bus is just at.</summary>
    private double CornerPrice() => MvarCorners
        .Jumps(
            Flow!.Grid,
            Flow.State,
            [.. Limits.Select(limit => (limit.Key, limit.Row.Sense == LimitSense.Max))],
            Tolerance.CornerMvar)
        .Zip(Limits, (jump, limit) => jump * Math.Abs(limit.FlowPrice)).Sum();
}
