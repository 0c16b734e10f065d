using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>Days that differ from another in one respect. Hours start at 0.</summary>
internal static class DayEdits
{
    /// <summary>Each committable unit forced on or off in every hour.</summary>
    public static Day WithCommitment(this Day day, Func<Generator, int, bool> isOn) => day with
    {
        Generators =
        [
            .. day.Generators.Select(unit => unit.IsAlwaysCommitted ? unit : unit with
            {
                Hours =
                [
                    .. unit.Hours.Select((given, hour) => isOn(unit, hour)
                        ? given with { MustRun = true }
                        : given with { MaxMw = 0, MinMw = 0, MustRun = false, Regulating = false }),
                ],
            }),
        ],
    };

    /// <summary>Each resource kept to its first ramp range, which leaves no binary but the commitments.</summary>
    public static Day WithSingleRampRates(this Day day) => day with
    {
        Generators = [.. day.Generators.Select(unit => unit with { RampRanges = [unit.RampRanges[0]] })],
        Loads = [.. day.Loads.Select(load => load with { RampRanges = [load.RampRanges[0]] })],
    };

    public static Day WithCommitmentOf(this Day day, PassResults pass)
    {
        var isOn = pass.Schedules.ToDictionary(row => (row.Resource, row.Hour - 1), row => row.Committed);
        return day.WithCommitment((unit, hour) => isOn[(unit.Id, hour)]);
    }

    public static Day WithNoGap(this Day day) => day with { Settings = day.Settings with { Gap = 0 } };

    public static bool IsLinear(this Day day) =>
        day.Branches.Count == 0 || day.Settings is { PowerFlow: PowerFlowKind.Dc, Losses: LossMode.Fixed };

    /// <summary>Unlike more demand, it brings no MVAr and moves no share of a contingency's pick-up.</summary>
    public static Day WithFixedLoad(this Day day, int hour, int bus, double mw)
    {
        var bid = Offers.None with { Energy = new OfferCurve([new Lamination(0, mw, 0)]) };
        var load = new DispatchableLoad
        {
            Id = "PROBE",
            Bus = bus,
            Offers = Replace(day.Hours.Select(_ => Offers.None), hour, bid),
            MaxReductionMw = new double[day.HourCount],
        };
        return day with { Loads = [.. day.Loads, load] };
    }

    public static Day WithMoreDemand(this Day day, double mw) =>
        day with { Hours = [.. day.Hours.Select(hour => hour with { AverageDemandMw = hour.AverageDemandMw + mw })] };

    /// <summary>A need for more of a reserve, which one more MW of it at the bus would meet exactly.</summary>
    public static Day WithMoreNeed(this Day day, Product product, int hour, int bus, double mw)
    {
        var given = day.Hours[hour];
        var synchronisedMw = product == Product.Reserve10S ? mw : 0;
        var tenMinuteMw = product == Product.Reserve30R ? 0 : mw;
        var needs = given with
        {
            Min10SMw = given.Min10SMw + synchronisedMw,
            Min10RMw = given.Min10RMw + tenMinuteMw,
            Min30RMw = given.Min30RMw + mw,
        };
        var regions = day.Regions.Select(region => region.Buses.Contains(bus)
            ? region with { Hours = Replace(region.Hours, hour, Raised(region.Hours[hour])) }
            : region);
        return day with { Hours = Replace(day.Hours, hour, needs), Regions = [.. regions] };

        RegionHour Raised(RegionHour limits) => new(
            limits.Min10RMw + tenMinuteMw, limits.Max10RMw + tenMinuteMw, limits.Min30RMw + mw, limits.Max30RMw + mw)
        {
            Min10SMw = limits.Min10SMw + synchronisedMw,
        };
    }

    private static T[] Replace<T>(IEnumerable<T> items, int index, T item) =>
        [.. items.Select((other, at) => at == index ? item : other)];
}
