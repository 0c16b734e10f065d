using Edac.Engine.Passes;
using Edac.Engine.Results;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Money;

/// <summary>Adds the money to a day's results: zone prices, the settlement, and hull prices.</summary>
internal static class DayMoney
{
    public static DayResults Settle(DayResults results, FinishedPass last, Workers workers, Deadline deadline)
    {
        var day = last.Pass.Day;
        PassResults[] passes = [.. results.Passes.Select(pass => pass with { ZonePrices = ZonePrices.Of(day, pass) })];
        if (last.Pass.Number < 3)
        {
            return results with { Passes = passes };
        }

        var settlement =
            Settlement.Of(last, passes[^1].Schedules, OwnPrices.Of(last.Pass, last.Outcome), workers, deadline);
        var rents = new Rents(last);
        passes[^1] = WithRents(passes[^1], last, rents);
        return results with
        {
            Passes = passes,
            Settlement = settlement.Rows,
            Money = rents.Totals with
            {
                BuyerPayments = settlement.Accounts.Sum(account => account.Purchases),
                SellerPayments = settlement.Accounts.Sum(account => account.Sales),
                ReservePayments = settlement.Rows.Sum(row => row.ReserveRevenue),
                MakeWhole = settlement.Rows.Sum(row => row.MakeWhole),
                LostOpportunity = settlement.Rows.Sum(row => row.LostOpportunity ?? 0),
            },
            Warnings = [.. results.Warnings, .. Unfinished(settlement.Rows, "settlement.csv")],
        };
    }

    public static DayResults AddHull(
        DayResults results,
        FinishedPass first,
        FinishedPass last,
        RunContext run,
        Deadline deadline)
    {
        var (day, (priced, shortfall)) = (first.Pass.Day, HullPrices.Of(first, run, deadline));
        if (priced is null)
        {
            return results with { Warnings = [.. results.Warnings, $"There are no hull prices. {shortfall}"] };
        }

        var (report, hours) = (new PriceReport(first.Pass, priced), Enumerable.Range(0, day.HourCount));
        var rows = last.Pass.Number < 3 ? [] : Settlement.Of(
            last,
            results.Passes[^1].Schedules,
            OwnPrices.UpToFinalHour(day, OwnPrices.Of(first.Pass, priced), OwnPrices.Of(last.Pass, last.Outcome)),
            run.Workers,
            deadline).Rows;
        string[] inexact = shortfall is null ? [] : [$"The hull prices may not be exact. {shortfall}"];
        return results with
        {
            Hull = new HullResults
            {
                Prices = [.. hours.SelectMany(report.Buses)],
                IntertiePrices = [.. hours.SelectMany(report.Interties)],
                Settlement = rows,
            },
            Warnings = [.. results.Warnings, .. inexact, .. Unfinished(rows, "hull/settlement.csv")],
        };
    }

    private static PassResults WithRents(PassResults pass, FinishedPass record, Rents rents)
    {
        var (day, limits) = (record.Pass.Day, LimitReport.Listed(record.Outcome));
        return pass with
        {
            Constraints = [.. pass.Constraints.Zip(limits, (row, limit) => row with { Rent = rents.Of(limit) })],
            LinkFlows =
            [
                .. pass.LinkFlows.Select((row, at) => row.Hour > day.FinalHour
                    ? row
                    : row with { Rent = rents.OfLink(at % day.Links.Count, row.Hour - 1) }),
            ],
        };
    }

    private static string[] Unfinished(SettlementRow[] rows, string file) =>
        rows.Count(row => row.LostOpportunity is null) is > 0 and var count
            ? [$"{file} has no lost opportunity for {count} of the resources: the time ran out, or the solver failed, "
                + "before their best days were found."]
            : [];
}
