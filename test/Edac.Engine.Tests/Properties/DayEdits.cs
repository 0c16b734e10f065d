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

    /// <summary>The loss factors and adjustments that a pass ended with, fixed, on a network with no limits.</summary>
    public static Day WithFrozenLossesAndNoNetworkLimits(this Day day, PassResults pass)
    {
        var factors = pass.Prices.ToDictionary(row => (row.Hour - 1, row.Bus), row => row.MarginalLoss ?? 0);
        var hours = day.Hours.Select((given, hour) => given with
        {
            LossAdjustmentMw = pass.Balance[hour].LossAdjustmentMw,
            Buses =
                [.. given.Buses.Zip(day.Buses, (bus, named) => bus with { MarginalLoss = factors[(hour, named.Id)] })],
            Network = given.Network with
            {
                Branches = [.. given.Network.Branches.Select(branch => branch with { Monitored = false })],
                Interfaces = [],
            },
        });
        return day with
        {
            Hours = [.. hours],
            Settings = day.Settings with { PowerFlow = PowerFlowKind.Dc, Losses = LossMode.Fixed },
        };
    }

    /// <summary>A need for more of a product, which one more MW of it at the bus would meet exactly.</summary>
    public static Day WithMoreNeed(this Day day, Product product, int hour, int bus, double mw)
    {
        var given = day.Hours[hour];
        if (product == Product.Energy)
        {
            var demandMw = given.AverageDemandMw + mw;
            var buses = given.Buses.Select((each, index) => each with
            {
                LoadShare = ((each.LoadShare * given.AverageDemandMw) + (index == bus ? mw : 0)) / demandMw,
            });
            var loaded = given with { AverageDemandMw = demandMw, Buses = [.. buses] };
            return day with { Hours = Replace(day.Hours, hour, loaded) };
        }

        var tenMinuteMw = product == Product.Reserve30R ? 0 : mw;
        var needs = given with
        {
            Min10SMw = given.Min10SMw + (product == Product.Reserve10S ? mw : 0),
            Min10RMw = given.Min10RMw + tenMinuteMw,
            Min30RMw = given.Min30RMw + mw,
        };
        var regions = day.Regions.Select(region => region.Buses.Contains(bus)
            ? region with { Hours = Replace(region.Hours, hour, Raised(region.Hours[hour])) }
            : region);
        return day with { Hours = Replace(day.Hours, hour, needs), Regions = [.. regions] };

        RegionHour Raised(RegionHour limits) => new(
            limits.Min10RMw + tenMinuteMw, limits.Max10RMw + tenMinuteMw, limits.Min30RMw + mw, limits.Max30RMw + mw);
    }

    private static T[] Replace<T>(IEnumerable<T> items, int index, T item) =>
        [.. items.Select((other, at) => at == index ? item : other)];
}
