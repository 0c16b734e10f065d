using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The balance row of 4.11.1.4 with the losses that the run reports, and the totals of its file.</summary>
internal static class BalanceChecks
{
    public static void Run(AuditedHour audited, Ledger ledger)
    {
        var (pass, hour, netInjectionMw) = (audited.Pass, audited.Hour, audited.NetInjectionMw);
        var (row, place) = (pass.Balance[hour], new Place(Hour: hour));
        var allowanceMw = (2 * pass.SumAllowanceMw) + (Tolerance.LossFactorRounding * netInjectionMw.Sum(Math.Abs));
        var (lossesMw, leftMw) = (-row.LossAdjustmentMw, new double[audited.SwingBuses.Count]);
        foreach (var (bus, island) in audited.IslandOfBus.Index().Where(each => each.Item >= 0))
        {
            var factor = pass.Prices[hour][bus].MarginalLoss ?? 0;
            lossesMw -= factor * netInjectionMw[bus];
            leftMw[island] += (1 + factor) * netInjectionMw[bus];
        }

        var supplyMw = netInjectionMw.Sum() - lossesMw + row.ShortageMw - row.SurplusMw;
        ledger.Equal(Rule.Balance, place, new Figure("supply less demand and losses", supplyMw), 0, allowanceMw);

        // A given adjustment is the main island's. Computed ones are published only as a sum: see the mismatch.
        for (var island = 1; island < leftMw.Length && !audited.HasComputedLosses; island++)
        {
            var supply = new Figure("its island's supply less demand", leftMw[island] + audited.ShortMw(island));
            ledger.Equal(Rule.Balance, audited.At(island), supply, 0, allowanceMw);
        }

        Total("losses_mw", row.LossesMw, lossesMw + pass.LinkFlows[hour].Sum(link => link.LossMw));
        Total("demand_mw", row.DemandMw, pass.DemandMw(hour));
        Total("generation_mw", row.GenerationMw, Scheduled(ResourceType.Generator) + Scheduled(ResourceType.Storage));
        var chargeMw = pass.Resources.Sum(each => each.Hours[hour].ChargeMw);
        Total("load_mw", row.LoadMw, Scheduled(ResourceType.Load) + chargeMw);
        Total("import_mw", row.ImportMw, Scheduled(ResourceType.Import));
        Total("export_mw", row.ExportMw, Scheduled(ResourceType.Export));
        Total("loop_flow_mw", row.LoopFlowMw, pass.Day.Zones.Sum(zone => zone.LoopFlowMw[hour]));
        Total("shortage_mw", row.ShortageMw, Violated(LimitKind.Shortage));
        Total("surplus_mw", row.SurplusMw, Violated(LimitKind.Surplus));
        if (!audited.HasComputedLosses)
        {
            CheckFixedLosses(pass, hour, ledger);
        }

        void Total(string column, double reportedMw, double expectedMw) =>
            ledger.Equal(Rule.BalanceTotals, place, new Figure(column, reportedMw), expectedMw, allowanceMw);

        double Scheduled(ResourceType type) => pass.Resources.Select(schedule => schedule.Rows[hour])
            .Where(each => each.Type == type).Sum(each => each.EnergyMw + each.RampUpMw);

        double Violated(LimitKind kind) => pass.Violations[hour].Where(each => each.Kind == kind).Sum(each => each.Mw);
    }

    private static void CheckFixedLosses(AuditedPass pass, int hour, Ledger ledger)
    {
        var given = pass.Day.Hours[hour];
        var adjustment = new Figure("the loss adjustment", pass.Balance[hour].LossAdjustmentMw);
        ledger.Equal(Rule.LossFactors, new Place(Hour: hour), adjustment, given.LossAdjustmentMw, Tolerance.Mw);
        foreach (var (row, bus) in pass.Prices[hour].Zip(given.Buses))
        {
            if (row.MarginalLoss is { } reported)
            {
                var factor = new Figure("the loss factor", reported, Unit.Plain);
                var allowance = 2 * Tolerance.LossFactorRounding;
                ledger.Equal(Rule.LossFactors, new Place(row.Bus, hour), factor, bus.MarginalLoss, allowance);
            }
        }
    }
}
