using Edac.Market;

namespace Edac.Formats;

internal sealed class GeneratorBuilder(DayTables input, ResourceParts parts)
{
    private readonly HourlyRows _hourly = new(input, GeneratorTable.Hourly, GeneratorTable.Spec);
    private readonly ILookup<int, Row> _tiers = input.ByOwner(StartupCostTable.Spec);
    private readonly SteamTurbines _turbines = new(input, parts.Sites);

    public static Generator[] Build(DayTables input, ResourceParts parts) =>
        [.. input[GeneratorTable.Spec].Rows.Select(new GeneratorBuilder(input, parts).Build)];

    private static GeneratorHour ToHour(HourCells cells) => new(
        cells.Number(GeneratorTable.MinLoadingMw),
        cells.Number(GeneratorTable.StartupCost),
        cells.Number(GeneratorTable.SpeedNoLoadCost),
        cells.Number(GeneratorTable.MinMw),
        cells.Number(GeneratorTable.MaxMw),
        cells.Flag(GeneratorTable.MustRun),
        cells.Flag(GeneratorTable.Regulating));

    /// <summary>4.9.1.2.</summary>
    private static bool IsAlwaysCommitted(Generator unit) =>
        unit.Kind != GeneratorKind.Dispatchable
        || (unit is { MinRunHours: 0, MinDownHours: 0, StartupTiers: [], StartupLimitMw: null, ShutdownLimitMw: null }
            && unit.Hours.All(hour => hour is { MinLoadingMw: 0, StartupCost: 0, SpeedNoLoadCost: 0 }));

    private Generator Build(Row row, int index)
    {
        var unit = AsGiven(row, index);
        unit = unit with { IsAlwaysCommitted = IsAlwaysCommitted(unit) };
        new GeneratorRules(input, parts.Book, _hourly, unit, index).Check();
        return unit with
        {
            Offers = parts.OffersInForce(row, unit.Id, unit.Bus, unit.SteamTurbine?.Bus),
            Hours = [.. unit.Hours.Select((_, hour) => InForce(unit, hour))],
        };
    }

    private GeneratorHour InForce(Generator unit, int hour)
    {
        var given = unit.Hours[hour];
        var isCutOff = parts.IsCutOff(unit.Bus, unit.SteamTurbine?.Bus, hour);
        var limits = isCutOff ? given with { MinMw = 0, MaxMw = 0, MustRun = false, Regulating = false } : given;
        return unit.IsAlwaysCommitted
            ? limits with { MinLoadingMw = isCutOff ? 0 : Math.Min(given.MinLoadingMw, unit.CapMw(hour)) }
            : limits;
    }

    private Generator AsGiven(Row row, int index) => new()
    {
        Id = row.Text(GeneratorTable.Id),
        Bus = parts.Sites.BusOf(row, ResourceColumns.Bus),
        Kind = (GeneratorKind)(row.GivenWhole(GeneratorTable.Kind) ?? 0),
        Fuel = row.GivenText(GeneratorTable.Fuel),
        Offers = parts.Book.Of(row.Text(GeneratorTable.Id)),
        Hours = _hourly.ByHour(index, ToHour),
        MinRunHours = row.Whole(GeneratorTable.MinRunHours),
        MinDownHours = row.Whole(GeneratorTable.MinDownHours),
        MaxStarts = row.GivenWhole(GeneratorTable.MaxStarts),
        DailyEnergyMwh = row.Number(GeneratorTable.DailyEnergyMwh),
        RampRanges = parts.RampRanges(row, row.Text(GeneratorTable.Id)),
        ReserveRampMwPerMin = row.Number(ResourceColumns.ReserveRamp),
        InitialHoursOn = row.Whole(GeneratorTable.InitialHoursOn),
        StartedInHourZero = row.Number(GeneratorTable.InitialHoursOn) is > 0 and < 1,
        InitialHoursOff = row.Number(GeneratorTable.InitialHoursOn) > 0
            ? null
            : row.GivenWhole(GeneratorTable.InitialHoursOff),
        InitialMw = row.Given(ResourceColumns.InitialMw),
        StartupLimitMw = row.Given(GeneratorTable.StartupLimitMw),
        ShutdownLimitMw = row.Given(GeneratorTable.ShutdownLimitMw),
        StartupTiers = Tiers(index),
        MinMvar = row.Given(GeneratorTable.MinMvar),
        MaxMvar = row.Given(GeneratorTable.MaxMvar),
        SteamTurbine = _turbines.Of(row),
    };

    private StartupTier[] Tiers(int index) => !_tiers.Contains(index)
        ? []
        :
        [
            .. _tiers[index]
                .OrderBy(row => row.Number(StartupCostTable.HoursOff))
                .Select(row =>
                    new StartupTier(row.Whole(StartupCostTable.HoursOff), row.Number(StartupCostTable.Cost))),
        ];
}
