using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The part of a lamination that a pass is free to schedule: all of it above the loading point.</summary>
/// <param name="IsBid">It buys energy: a load's, an export's or a charge's.</param>
/// <param name="Price">As the pass values it.</param>
internal readonly record struct OfferStep(
    Product Product, bool IsBid, double Price, double WidthMw, double FilledMw, double SteamShare)
{
    public double RoomMw => WidthMw - FilledMw;
}

/// <summary>
/// What one resource offers to a pass in one hour, if it is committed. A level is its net injection.
/// </summary>
internal sealed record OfferedHour(ResourceSchedule Schedule, int Hour, IReadOnlyList<OfferStep> Steps)
{
    /// <summary>A generator's minimum loading point.</summary>
    public double FloorMw { get; private init; }

    public double LowMw { get; init; }

    public double HighMw { get; init; }

    /// <summary>The most that the level and all reserve may add up to.</summary>
    public double TopMw { get; init; }

    public static OfferedHour Of(AuditedPass pass, ResourceSchedule schedule, int hour)
    {
        var offered = Alone(pass, schedule, hour);
        if (schedule.Resource is not Transaction || schedule.Earlier is null || pass.IsWheeled(schedule.Resource))
        {
            return offered;
        }

        // 5.12.5, 6.11.4: no import is cut, and no export raised.
        return offered with { LowMw = Math.Clamp(schedule.Earlier.LevelMw(hour), offered.LowMw, offered.HighMw) };
    }

    /// <summary>Without the limits that an earlier pass sets.</summary>
    public static OfferedHour Alone(AuditedPass pass, ResourceSchedule schedule, int hour)
    {
        var (resource, offerMw) = (schedule.Resource, schedule.Resource.Offers[hour].Energy.TopMw);
        var (lowMw, topMw) = resource switch
        {
            Storage storage => (-storage.ChargeBids[hour].TopMw, offerMw),
            _ when schedule.Withdraws => (-schedule.MostMw(hour), -schedule.LeastMw(hour)),
            _ => (schedule.LeastMw(hour), schedule.MostMw(hour)),
        };
        return new OfferedHour(schedule, hour, StepsOf(pass, schedule, hour))
        {
            FloorMw = schedule.FloorMw(hour),
            LowMw = lowMw,
            HighMw = topMw,
            TopMw = topMw,
        };
    }

    /// <summary>With only the energy that it bids for, or only what it offers; null leaves it neither.</summary>
    public OfferedHour OneWay(bool? isBid) =>
        this with { Steps = [.. Steps.Where(step => step.Product != Product.Energy || step.IsBid == isBid)] };

    /// <summary>Of the energy up to the loading point, which no pass reprices.</summary>
    public double FloorProfit(ResourcePrices prices)
    {
        if (FloorMw == 0)
        {
            return 0;
        }

        var curve = Schedule.Resource.Offers[Hour].Energy;
        return prices.Revenue(FloorMw, curve.SteamMwUpTo(FloorMw)) - curve.CostUpTo(FloorMw);
    }

    /// <summary>Of the schedule, without speed-no-load and start-up costs and ramp-up energy.</summary>
    public double Profit(ResourcePrices prices) => !Schedule.Hours[Hour].IsOn
        ? 0
        : FloorProfit(prices) +
            Steps.Sum(step => (step.IsBid ? -1 : 1) * step.FilledMw * (prices.For(step) - step.Price));

    private static List<OfferStep> StepsOf(AuditedPass pass, ResourceSchedule schedule, int hour)
    {
        var (resource, position, steps) = (schedule.Resource, schedule.Hours[hour], new List<OfferStep>());
        var isRepriced = pass.Number == 2 && resource is Generator or DispatchableLoad &&
            schedule.Earlier!.Hours[hour].IsOn;
        foreach (var product in Position.Products)
        {
            var isEnergy = product == Product.Energy;
            foreach (var step in resource.Offers[hour][product].Laminations)
            {
                var committedMw = isEnergy ? step.MwBetween(0, schedule.FloorMw(hour)) : 0;
                steps.Add(new OfferStep(
                    product,
                    isEnergy && schedule.Withdraws,
                    isEnergy && isRepriced ? Repriced(pass, schedule, hour, step) : step.Price,
                    step.WidthMw - committedMw,
                    schedule.FilledMw(hour, product, step) - (position.IsOn ? committedMw : 0),
                    step.SteamShare));
            }
        }

        foreach (var step in (resource as Storage)?.ChargeBids[hour].Laminations ?? [])
        {
            steps.Add(
                new(Product.Energy, IsBid: true, step.Price, step.WidthMw, step.MwBetween(0, position.ChargeMw), 0));
        }

        return steps;
    }

    /// <summary>5.7: energy that Pass 1 left idle is needed only for the peak's few minutes.</summary>
    private static double Repriced(AuditedPass pass, ResourceSchedule schedule, int hour, Lamination step)
    {
        var (prices, bus) = (pass.Earlier!.Prices[hour], schedule.Resource.Bus);
        var lmp = ((1 - step.SteamShare) * prices[bus].Lmp) +
            (step.SteamShare * prices[schedule.SteamTurbine?.Bus ?? bus].Lmp);
        return step.Price > lmp
            ? lmp.Value + ((step.Price - lmp.Value) / pass.Day.Settings.PriceMultiplier)
            : step.Price;
    }
}
