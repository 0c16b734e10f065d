using Edac.Market;

namespace Edac.Engine.Proof;

/// <summary>A generator, load or storage, with what a finished pass gives it and pays it.</summary>
internal sealed class ScheduledResource
{
    private ScheduledResource()
    {
    }

    public required Resource Resource { get; init; }

    public required Settings Settings { get; init; }

    /// <summary>By hour.</summary>
    public required IReadOnlyList<ScheduleRow> Rows { get; init; }

    /// <summary>A pseudo-unit's.</summary>
    public required IEnumerable<LaminationRow> Laminations { get; init; }

    public required IEnumerable<AdjustmentRow> Adjustments { get; init; }

    /// <summary>By hour, at its own bus.</summary>
    public required Func<int, PriceRow> Prices { get; init; }

    /// <summary>By hour and steam share.</summary>
    public required Func<int, double, double> EnergyPrice { get; init; }

    /// <summary>By hour and steam share: the price above which Pass 2 reprices its energy (5.7), if it does.</summary>
    public required Func<int, double, double?> RepricedAbove { get; init; }

    public Generator? Unit => Resource as Generator;

    public static IEnumerable<ScheduledResource> All(
        Day day,
        IReadOnlyList<AdjustmentRow> adjustments,
        PassResults pass,
        PassResults? earlier,
        Func<int, int, (double Own, double Steam)>? steamPrice)
    {
        var resources = day.AllResources();
        var laminations = pass.Laminations.ToLookup(row => row.Resource);
        var adjusted = adjustments.ToLookup(row => row.Resource);
        return resources.Index().Where(each => each.Item is not Transaction).Select(each => Of(each.Index, each.Item));

        ScheduledResource Of(int index, Resource resource)
        {
            var steamBus = (resource as Generator)?.SteamTurbine?.Bus;
            return new ScheduledResource
            {
                Resource = resource,
                Settings = day.Settings,
                Rows = [.. Enumerable.Range(0, day.HourCount).Select(hour => Row(pass, hour))],
                Laminations = laminations[resource.Id],
                Adjustments = adjusted[resource.Id],
                Prices = hour => At(pass, hour, resource.Bus),
                EnergyPrice = (hour, share) => steamBus is null
                    ? Row(pass, hour).Price ?? Lmps(pass, hour).Own
                    : Mixed(steamPrice?.Invoke(index, hour) ?? Lmps(pass, hour), share),
                RepricedAbove = (hour, share) =>
                    pass.Pass == 2 && resource is not Storage && Row(earlier!, hour).Committed
                    ? Mixed(Lmps(earlier!, hour), share)
                    : null,
            };

            ScheduleRow Row(PassResults of, int hour) => of.Schedules[(hour * resources.Count) + index];

            (double Own, double Steam) Lmps(PassResults of, int hour) =>
                (At(of, hour, resource.Bus).Lmp ?? 0, At(of, hour, steamBus ?? resource.Bus).Lmp ?? 0);
        }

        PriceRow At(PassResults of, int hour, int bus) => of.Prices[(hour * day.Buses.Count) + bus];

        static double Mixed((double Own, double Steam) prices, double share) =>
            prices.Own + (share * (prices.Steam - prices.Own));
    }

    public bool IsOn(int hour) => hour < 0 ? Unit?.WasOn ?? true : Rows[hour].Committed;

    public double FloorMw(int hour) => IsOn(hour) ? Unit?.Hours[Math.Max(0, hour)].MinLoadingMw ?? 0 : 0;

    public double TenMinuteMw(int hour) => Rows[hour].Reserve10SMw + Rows[hour].Reserve10NMw;

    public double ReserveMw(int hour) => TenMinuteMw(hour) + Rows[hour].Reserve30RMw;

    /// <summary>What the hour's reserve would take if it were called.</summary>
    public double ReserveMwh(int hour) => (Settings.Reserve10EnergyFactor * TenMinuteMw(hour)) +
        (Settings.Reserve30EnergyFactor * Rows[hour].Reserve30RMw);

    /// <summary>By how much widening or the conflict rule has raised a limit.</summary>
    public double Extra(AdjustedLimit limit, int hour) =>
        Adjustments.Where(row => row.Limit == limit && row.Hour == hour + 1).Sum(row => row.Used - row.Given);

    public IReadOnlyList<RampRange> RangesInto(int hour) =>
        Unit?.RampRanges ?? (Resource as DispatchableLoad)?.RampRangesInto(hour) ?? RampRange.Unlimited;
}
