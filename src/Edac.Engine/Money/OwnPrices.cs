using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Results;
using Edac.Market;

namespace Edac.Engine.Money;

/// <summary>What each resource's megawatts earn at a solution's prices.</summary>
internal static class OwnPrices
{
    /// <returns>By resource, laid out as <see cref="Schedule.Slot"/> says.</returns>
    public static double[][] Of(PassDefinition pass, Outcome outcome)
    {
        double[][] prices = [.. pass.Resources.Select((_, resource) => outcome.Prices.ForUnit(pass, resource))];
        var report = new PriceReport(pass, outcome);
        foreach (var (index, trade) in pass.Day.Transactions.Index())
        {
            var own = prices[pass.FirstTransaction + index];
            for (var hour = 0; hour < pass.HourCount; hour++)
            {
                var row = report.AtIntertie(hour, trade.Zone, trade.Bus);
                own[Schedule.Slot(hour, Use.Energy)] += (row.Intertie + row.NetImportRamp) ?? 0;
                own[Schedule.Slot(hour, Use.Reserve10N)] = row.Reserve10N ?? 0;
                own[Schedule.Slot(hour, Use.Reserve30R)] = row.Reserve30R ?? 0;
            }
        }

        return prices;
    }

    /// <summary>Hours that only look ahead are not settled, and keep the worth that the day gave them.</summary>
    public static double[][] UpToFinalHour(Day day, double[][] prices, double[][] lookAhead)
    {
        var end = day.FinalHour * Schedule.UseCount;
        return [.. prices.Zip(lookAhead, double[] (own, later) => [.. own[..end], .. later[end..]])];
    }
}
