using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Formats;
using Edac.Market;

namespace Edac.Engine.Tests.Money;

public sealed class MoneyProperties
{
    private const double Cents = 0.05;

    private static readonly Rule[] MoneyRules =
        [Rule.ZonePrice, Rule.Settlement, Rule.LostOpportunity, Rule.Rent, Rule.MoneyTotals, Rule.MoneyIdentity];

    /// <summary>The audit checks each figure too, from the files, and at hull prices.</summary>
    [Test]
    public void TheIdentityHoldsAndTheLimitsShareTheRent() => PropertyRun.Check(share: 0.6, AnyDay, (sheet, seed) =>
    {
        var day = sheet.ToDay();
        var results = Clear(day, seed, withHull: true);
        var (money, record) = (results.Money!, results.Passes[^1]);
        var paid = record.Balance.Take(day.FinalHour).Sum(row => row.DemandMw * row.LoadWeightedLmp)
            - results.Settlement.Sum(row => row.EnergyRevenue);
        var rents = record.Constraints.Sum(row => row.Rent ?? 0) + record.LinkFlows.Sum(row => row.Rent ?? 0);
        var kept = rents + money.LossSurplus + money.ViolationValue + money.LoopFlowValue;

        // Where no limit binds, a price under AC keeps a trace of congestion that no limit has a share of.
        var allowed = Cents + (day.Settings.PowerFlow == PowerFlowKind.Ac ? 1e-5 * Math.Abs(money.DemandPayment) : 0);
        PropertyException.Unless(Math.Abs(paid - kept) <= allowed, "identity", $"{paid} is paid and {kept} kept");
        using var folder = new TempFolder();
        ResultsWriter.Write(results, folder.Root);
        var faults = Verifier.Verify(day, ResultsReader.Read(folder.Root), threads: 1).Findings
            .Where(finding => MoneyRules.Contains(finding.Rule) || finding.Message.Contains("hull")).ToList();
        PropertyException.Unless(faults is [], $"{faults.FirstOrDefault()?.Rule.Name}", string.Join('\n', faults));
        return true;
    });

    [Test]
    public void AResourceWithNoChoiceMadeForItLosesNoOpportunity() =>
        PropertyRun.Check(share: 0.6, seed => AnyDay(seed + 1000), (sheet, seed) =>
        {
            var day = sheet.ToDay();
            var results = Clear(day, seed, withHull: false);
            var free = day.AllResources().Zip(results.Settlement)
                .Where(each => IsFree(day, results, each.First)).ToList();
            foreach (var (_, row) in free)
            {
                var allowed = Cents + (1e-6 * Math.Abs(row.EnergyRevenue));
                PropertyException.Unless(row.LostOpportunity <= allowed, $"{row.Type} loses", row.ToString());
            }

            return free.Count > 0;
        });

    /// <summary>
    /// At a pass's own prices the network loses nothing, and at hull prices it cannot gain. So on any network the
    /// resources lose no more at hull prices than at those.
    /// </summary>
    [Test]
    public void HullPricesLeaveNoMoreLostOpportunityThanThePassesOwn() =>
        PropertyRun.Check(share: 0.6, HullDay, (sheet, seed) =>
        {
            var results = Clear(sheet.ToDay(), seed, withHull: true);
            var atHull = results.Hull!.Settlement.Sum(row => row.LostOpportunity);
            var atOwn = results.Money!.LostOpportunity;
            var allowed = Cents + (1e-6 * results.Settlement.Sum(row => Math.Abs(row.EnergyRevenue)));
            PropertyException.Unless(atHull <= atOwn + allowed, "hull loses more", $"{atHull} against {atOwn}");
            return true;
        });

    private static DaySheet AnyDay(int seed) => RandomDay.Create(seed, DaySize.Small, isExact: false);

    // Without what Pass 1's problem lacks, and what its hull takes only nearly.
    private static DaySheet HullDay(int seed)
    {
        var sheet = RandomDay.Create(seed, DaySize.Small, isExact: true, mayGoBeyondAppendix: false);
        sheet.Json["settings"]!["ramp_up_fraction"] = 0;
        sheet.Json.Remove("ramp_ranges");
        sheet.Rows("generators").ForEach(row => row.Remove("daily_energy_mwh"));
        return sheet;
    }

    private static DayResults Clear(Day day, int seed, bool withHull)
    {
        var options = CheckedRun.Pass1(seed % 2 == 0 ? Strategy.Fast : Strategy.Plain);
        var results = DayAheadEngine.Run(day, options with { Passes = 3, MaxRounds = 100, HullPrices = withHull });
        var unfinished = results.Warnings.FirstOrDefault(text =>
            (text.Contains("hull") && !text.Contains("in fractions")) || text.Contains("best days"));
        PropertyException.Unless(unfinished is null || results.Status == RunStatus.Limit, $"{unfinished}", "");
        return results;
    }

    // Prices also hold a ramp range, and the direction of storage that would gain by going both ways.
    private static bool IsFree(Day day, DayResults results, Resource resource) => resource switch
    {
        Generator unit => unit is { IsAlwaysCommitted: true, RampRanges.Count: 1 },
        DispatchableLoad load => load.RampRanges.Count == 1,
        Storage storage => Rows(results.Passes[2], storage).All(row => row.Price >= 0
            && results.Passes[2].Prices.All(price => !(price.Reserve10S > 0))
            && storage.ChargeBids[row.Hour - 1].Laminations.All(bid => storage.Offers[row.Hour - 1].Energy.Laminations
                .All(offer => bid.Price <= storage.ChargeEfficiency * storage.DischargeEfficiency * offer.Price))),
        Transaction trade when day.Wheels.Any(wheel =>
            day.Transactions[wheel.Import] == trade || day.Transactions[wheel.Export] == trade) => true,
        Transaction { Direction: TransactionDirection.Import } =>
            Rows(results.Passes[1], resource).All(row => row.EnergyMw == 0),
        _ => Rows(results.Passes[1], resource).All(row => row.EnergyMw >= resource.Offers[row.Hour - 1].Energy.TopMw),
    };

    private static IEnumerable<ScheduleRow> Rows(PassResults pass, Resource resource) =>
        pass.Schedules.Where(row => row.Resource == resource.Id);
}
