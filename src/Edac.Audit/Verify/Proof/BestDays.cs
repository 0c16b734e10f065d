using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>By how much a resource's best day at some prices earns more than its schedule.</summary>
/// <param name="Dollars">Never less than the truth.</param>
/// <param name="IsExact">No rule was relaxed in finding it.</param>
internal readonly record struct Regret(double Dollars, bool IsExact);

/// <summary>Each resource's best day at given prices, by the audit's own simple methods.</summary>
/// <param name="paid">By hour, for as many hours as the days are to have.</param>
internal sealed class BestDays(AuditedPass pass, IReadOnlyList<HourPayments> paid)
{
    /// <summary>By resource and hour: what it pays for being off. Its schedule is taken not to.</summary>
    public Func<int, int, double> OffCost { get; init; } = (_, _) => 0;

    /// <summary>Whether an earlier pass's commitments and transactions still bind.</summary>
    public bool Inherits { get; init; } = true;

    /// <summary>Of the minimum loading point, what is paid for in the hour before a start.</summary>
    public double RampUpFraction { get; init; }

    /// <summary>From this hour on, commitments stay as scheduled.</summary>
    public int FirstHourHeld { get; init; } = int.MaxValue;

    /// <summary>By hour: the commitments that are held, where they are not the schedule's.</summary>
    private bool[]? Held { get; init; }

    /// <summary>A wheel's regret stands with its import.</summary>
    public Regret Of(int index)
    {
        var schedule = pass.Resources[index];
        var (offered, prices) = (Offered(schedule), PricesOf(index));
        var (best, isExact) = schedule.Resource switch
        {
            Transaction trade => (BestTrade(trade, offered, prices), true),
            Storage storage => StorageDay.Best(storage, offered, prices),
            _ => BestWithinDailyEnergy(schedule, offered, prices),
        };
        return new Regret(best - Profit(schedule, offered, prices), isExact);
    }

    /// <summary>Of a unit that has these commitments.</summary>
    public Regret With(int unit, bool[] pattern) =>
        new BestDays(pass, paid) { OffCost = OffCost, FirstHourHeld = 0, Held = pattern }.Of(unit);

    /// <summary>The most that the prices and a negative offer can pay or charge a unit.</summary>
    public double Turnover(int unit) => PricesOf(unit).Zip(Offered(pass.Resources[unit]), (prices, offered) =>
    {
        var lowest = offered.Steps.Select(step => step.Price).Append(0).Min();
        double[] all = [prices.Sale, prices.SteamSale, prices.Reserve10S, prices.Reserve30R];
        return offered.TopMw * (all.Max(Math.Abs) - lowest);
    }).Sum();

    /// <summary>By hour: a unit's best commitments, if it had no daily energy limit.</summary>
    public bool[] PatternOf(int unit)
    {
        var (schedule, prices) = (pass.Resources[unit], PricesOf(unit));
        return BestRuns(schedule, Offered(schedule), prices, prices).Day?.Pattern(paid.Count) ?? new bool[paid.Count];
    }

    public double OfLink(int index) => paid.Select((hour, at) =>
    {
        var ((lowMw, highMw), prices) = (pass.Day.Links[index].Hours[at], hour.Links[index]);
        return new[] { lowMw, highMw, Math.Clamp(0, lowMw, highMw) }.Max(prices.Profit) -
            prices.Profit(pass.LinkFlows[at][index].Mw);
    }).Sum();

    private OfferedHour[] Offered(ResourceSchedule schedule) =>
        [.. paid.Select(
            (_, hour) => Inherits ? OfferedHour.Of(pass, schedule, hour) : OfferedHour.Alone(pass, schedule, hour))];

    private ResourcePrices[] PricesOf(int index) => [.. paid.Select(hour => hour.Resources[index])];

    private double Profit(ResourceSchedule schedule, OfferedHour[] offered, ResourcePrices[] prices) =>
        offered.Sum(hour => hour.Profit(prices[hour.Hour]) +
            (schedule.Starts(hour.Hour) ? RampUpRevenue(schedule, hour.Hour, prices) : 0)) -
        CostChecks.StandingCosts(schedule, offered.Length).Sum();

    private double RampUpRevenue(ResourceSchedule schedule, int start, ResourcePrices[] prices) =>
        start == 0 || RampUpFraction == 0 || !pass.IsConnected(schedule, start - 1)
            ? 0
            : RampUpFraction * prices[start - 1].Revenue(
                schedule.FloorMw(start), schedule.Resource.Offers[start].Energy.SteamMwUpTo(schedule.FloorMw(start)));

    private double BestTrade(Transaction trade, OfferedHour[] offered, ResourcePrices[] prices)
    {
        var own = offered.Select(hour => HourChoice.Of(hour, prices[hour.Hour]));
        if (pass.WheelOf(trade) is not { } wheel)
        {
            return own.Sum(choice => choice.ByLevel!.PeakValue);
        }

        var export = pass.Transaction(wheel.Export);
        var (exported, exportPrices) = (Offered(export), PricesOf(pass.IndexOf(export.Resource)));
        var exportProfit = Profit(export, exported, exportPrices);
        return trade.Direction == TransactionDirection.Export
            ? exportProfit
            : own.Select((import, hour) =>
                DispatchProof.WheelByMw(import, HourChoice.Of(exported[hour], exportPrices[hour]))!.PeakValue)
                    .Sum() - exportProfit;
    }

    /// <summary>
    /// A daily energy limit is paid for and not kept, which at any price gives a profit that is too high, if anything.
    /// The least is found one block at a time.
    /// </summary>
    private (double Profit, bool IsExact) BestWithinDailyEnergy(
        ResourceSchedule schedule, OfferedHour[] offered, ResourcePrices[] prices)
    {
        var (best, charged, repaid) = (BestRuns(schedule, offered, prices, prices), prices, 0.0);
        foreach (var block in offered.Select(hour => hour.Hour).Chunk(Day.HoursPerDay))
        {
            var (limitMwh, settings) = (schedule.DailyEnergyMwh(block[0]), pass.Day.Settings);
            var perCall = Math.Max(1, Math.Max(settings.Reserve10EnergyFactor, settings.Reserve30EnergyFactor));
            if (perCall * block.Sum(schedule.MostMw) > limitMwh)
            {
                var dearest = block.Max(hour => HourChoice.Of(offered[hour], prices[hour]).LargestMargin);
                var (water, profit) = Convex.Least(ProfitAt, best.Profit, dearest);
                best = best with { Profit = profit, IsExact = false };
                (charged, repaid) = (ChargedFor(water), repaid + (water * limitMwh));
            }

            double ProfitAt(double price) =>
                BestRuns(schedule, offered, ChargedFor(price), prices).Profit + repaid + (price * limitMwh);

            ResourcePrices[] ChargedFor(double price)
            {
                ResourcePrices[] less = [.. charged];
                foreach (var use in RulesAcrossHours.UsesOf(schedule, ResourceRule.DailyEnergy, block[^1], settings))
                {
                    less[use.Hour] = less[use.Hour].Less(use, price);
                }

                return less;
            }
        }

        return (best.Profit, best.IsExact);
    }

    /// <param name="rampUpPrices">Ramp-up energy is outside the daily limit.</param>
    private (double Profit, bool IsExact, Runs? Day) BestRuns(
        ResourceSchedule schedule, OfferedHour[] offered, ResourcePrices[] prices, ResourcePrices[] rampUpPrices)
    {
        var (unit, index) = (schedule.Resource as Generator, pass.IndexOf(schedule.Resource));
        var profits = new RunProfits(
            schedule,
            [.. offered.Select(hour => HourChoice.Of(hour, prices[hour.Hour]))],
            hour => (unit?.Hours[hour].SpeedNoLoadCost ?? 0) - OffCost(index, hour));
        var chooser = new RunChooser(schedule, offered.Length)
        {
            IsKeptOn = hour => (Inherits && schedule.Earlier?.Hours[hour].IsOn == true) ||
                (hour >= FirstHourHeld && IsOn(hour)),
            IsKeptOff = hour => hour >= FirstHourHeld && !IsOn(hour),
            StartCost = (hour, hoursOff) =>
                CostChecks.StartupCost(unit!, hour, hoursOff) - RampUpRevenue(schedule, hour, rampUpPrices),
        };

        // With no day at all the schedule has broken a rule, and nothing is proven.
        var day = chooser.Best(profits.From);
        var best = day?.Value ?? double.PositiveInfinity;
        return (best - offered.Sum(hour => OffCost(index, hour.Hour)), profits.IsExact, day);

        bool IsOn(int hour) => Held?[hour] ?? schedule.Hours[hour].IsOn;
    }
}
