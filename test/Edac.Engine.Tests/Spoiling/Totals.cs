using Edac.Audit.Verify;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>What a careful forger does after a change: makes every figure that follows from the others agree.</summary>
internal static class Totals
{
    /// <summary>The rules that a change breaks only where this was left undone.</summary>
    public static IReadOnlyList<Rule> Rules { get; } =
    [
        Rule.Rows, Rule.Objective, Rule.TotalCost, Rule.Gap, Rule.BalanceTotals, Rule.PriceParts, Rule.IntertiePrice,
        Rule.OwnPrice, Rule.FinalState, Rule.Turbines, Rule.PowerFlow,
    ];

    /// <summary>The money is not repaired, so nothing that these rules find counts as catching a change.</summary>
    public static IReadOnlyList<Rule> MoneyRules { get; } =
        [Rule.ZonePrice, Rule.Settlement, Rule.LostOpportunity, Rule.Rent, Rule.MoneyTotals, Rule.MoneyIdentity];

    public static Folder Repaired(this Folder folder)
    {
        var hours = folder.Hours();
        PriceRow[][] prices = [.. hours[0].Pass.Prices.Select(hour => Array.ConvertAll(hour, AddedUp))];
        IntertiePriceRow[][] interties =
            [.. hours.Select(hour => new DerivedPrices(hour, hour.Pass.Constraints).AtInterties(prices[hour.Hour]))];
        var flows = folder.Last.Flows.ToLookup(row => row.Hour - 1);
        var solved = hours.Where(hour => hour.Flow is not null).ToList();
        var rows = folder.With(folder.Last with
        {
            Schedules = [.. hours.SelectMany(hour => Priced(hour, prices[hour.Hour], interties[hour.Hour]))],
            Prices = [.. prices.SelectMany(hour => hour)],
            IntertiePrices = [.. interties.SelectMany(hour => hour)],
            Balance = [.. hours.Select(hour => Balance(hour, prices[hour.Hour]))],
            Flows = [.. solved.SelectMany(hour => flows[hour.Hour].Select((row, at) => Flow(hour.Flow!, row, at)))],
            InterfaceFlows = [.. solved.SelectMany(InterfaceFlows)],
            Voltages = [.. solved.SelectMany(Voltages)],
        });
        return WithFinalState(WithCosts(rows));
    }

    /// <summary>The last pass with another bound, and the gap that goes with it.</summary>
    public static Folder WithBound(this Folder folder, double? bound) => folder.With(folder.Last with
    {
        Bound = bound,
        Gap = (folder.Last.Objective - bound) / Math.Max(1, CostChecks.PositiveCosts(folder.Match())),
    });

    // It claims to be optimal.
    private static Folder WithCosts(Folder folder)
    {
        var objective = CostChecks.Objective(folder.Match()).Cost;
        var costed = folder.With(folder.Last with { Objective = objective }).WithBound(objective);
        var totalCost = folder.Last.Pass == 3 ? CostChecks.Total(costed.Match()) : (double?)null;
        return costed with { Run = costed.Run with { TotalCost = totalCost } };
    }

    private static Folder WithFinalState(Folder folder)
    {
        var (pass, hour) = (folder.Match(), folder.Day.FinalHour - 1);
        var state = pass.Resources.Where(schedule => schedule.Resource is not Transaction).Select(schedule =>
        {
            var (on, off) = schedule.Resource is Generator unit
                ? StateChecks.FinalHours(unit, [.. schedule.Hours.Take(hour + 1)])
                : default;
            return new StateRow(schedule.Resource.Id, on, off, schedule.Hours[hour].EnergyMw)
            {
                StoredMwh = schedule.Rows[hour].StoredMwh,
            };
        });
        var run = folder.Run with { FinalState = [.. state], FinalNetImportMw = pass.NetImportMw(hour) };
        return folder with { Run = run };
    }

    private static PriceRow AddedUp(PriceRow row) => row with
    {
        Loss = row.Energy * row.MarginalLoss,
        Lmp = (row.Energy * (1 + row.MarginalLoss)) + row.Congestion,
    };

    private static IEnumerable<ScheduleRow> Priced(AuditedHour hour, PriceRow[] buses, IntertiePriceRow[] interties) =>
        hour.Pass.Resources.Zip(HourPayments.Of(hour.Pass, buses, interties, hour.Limits, 0).Resources, (own, paid) =>
        {
            var row = own.Rows[hour.Hour];
            var mw = row.EnergyMw + row.RampUpMw;
            var price = mw > Tolerance.FreeMoveMw ? paid.Revenue(mw, own.SteamMw(hour.Hour)) / mw : paid.Sale;
            return row with { Price = row.Price is null ? null : price };
        });

    private static BalanceRow Balance(AuditedHour hour, PriceRow[] prices)
    {
        var (row, resources) = (hour.Pass.Balance[hour.Hour], hour.Pass.Resources.Select(each => each.Rows[hour.Hour]));
        var shortMw = row.ShortageMw - row.SurplusMw;
        var deliveredMw = prices.Zip(hour.NetInjectionMw, (bus, mw) => (1 + (bus.MarginalLoss ?? 0)) * mw).Sum();
        var adjustmentMw = hour.HasComputedLosses ? -deliveredMw - shortMw : row.LossAdjustmentMw;
        var shares = hour.Pass.Day.Hours[hour.Hour].Buses.Select(bus => bus.LoadShare);
        return row with
        {
            DemandMw = hour.Pass.DemandMw(hour.Hour),
            GenerationMw = Scheduled(ResourceType.Generator) + Scheduled(ResourceType.Storage),
            LoadMw = Scheduled(ResourceType.Load) + resources.Sum(each => each.ChargeMw),
            LossesMw = hour.NetInjectionMw.Sum() - deliveredMw - adjustmentMw
                + hour.Pass.LinkFlows[hour.Hour].Sum(link => link.LossMw),
            LossAdjustmentMw = adjustmentMw,
            LoadWeightedLmp = shares.Zip(prices, (share, bus) => share * (bus.Lmp ?? 0)).Sum(),
        };

        double Scheduled(ResourceType type) =>
            resources.Where(each => each.Type == type).Sum(each => each.EnergyMw + each.RampUpMw);
    }

    private static FlowRow Flow(HourFlow flow, FlowRow row, int branch) => row with
    {
        Mw = flow.State.FromMw[branch],
        Mvar = flow.State.FromMvar[branch],
        LoadingPct = Known(flow.Screening.LoadingPct[branch]),
        WorstLoadingPct = Known(flow.Screening.WorstLoadingPct[branch]),
    };

    private static IEnumerable<InterfaceFlowRow> InterfaceFlows(AuditedHour hour) => hour.Pass.Results.InterfaceFlows
        .Where(row => row.Hour == hour.Hour + 1)
        .Select((row, at) => row with { Mw = hour.Flow!.Grid.Read(hour.Flow.State, new FlowKey(true, at)).Mw });

    private static IEnumerable<VoltageRow> Voltages(AuditedHour hour) => hour.Pass.Day.Buses.Select((bus, at) =>
        new VoltageRow(hour.Hour + 1, bus.Id, hour.Flow!.State.VmPu[at], hour.Flow.State.VaDeg[at]));

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
