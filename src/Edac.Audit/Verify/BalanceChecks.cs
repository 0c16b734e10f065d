using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The balance row of 4.11.1.4 with the losses that the run reports, and the totals of its file.</summary>
internal static class BalanceChecks
{
    public static void Run(AuditedPass pass, int hour, double[] netInjectionMw, Ledger ledger)
    {
        var (row, place) = (pass.Balance[hour], new Place(Hour: hour));
        var lossesMw = -row.LossAdjustmentMw;
        for (var bus = 0; bus < netInjectionMw.Length; bus++)
        {
            lossesMw -= (pass.Prices[hour][bus].MarginalLoss ?? 0) * netInjectionMw[bus];
        }

        var allowanceMw = (2 * pass.SumAllowanceMw) + (Tolerance.LossFactorRounding * netInjectionMw.Sum(Math.Abs));
        var supply = new Figure(
            "supply less demand and losses", netInjectionMw.Sum() - lossesMw + row.ShortageMw - row.SurplusMw);
        ledger.Equal(Rule.Balance, place, supply, 0, allowanceMw);

        Total("losses_mw", row.LossesMw, lossesMw);
        Total("demand_mw", row.DemandMw, pass.DemandMw(hour));
        Total("generation_mw", row.GenerationMw, Scheduled(ResourceType.Generator));
        Total("load_mw", row.LoadMw, Scheduled(ResourceType.Load));
        Total("import_mw", row.ImportMw, Scheduled(ResourceType.Import));
        Total("export_mw", row.ExportMw, Scheduled(ResourceType.Export));
        Total("loop_flow_mw", row.LoopFlowMw, pass.Day.Zones.Sum(zone => zone.LoopFlowMw[hour]));
        Total("shortage_mw", row.ShortageMw, Violated(LimitKind.Shortage));
        Total("surplus_mw", row.SurplusMw, Violated(LimitKind.Surplus));
        if (pass.Day.Settings.Losses == LossMode.Fixed || pass.Day.Branches.Count == 0)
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
