using Edac.Market;

namespace Edac.Formats;

/// <summary>The rules between a generator's cells, and between those and its offer.</summary>
/// <param name="unit">As it was given, before any de-energising.</param>
internal sealed class GeneratorRules(DayTables input, OfferBook offers, HourlyRows hourly, Generator unit, int index)
{
    private readonly Row _row = input[GeneratorTable.Spec].Rows[index];
    private readonly List<(InputProblem Problem, int Hour)> _found = [];

    private string Name => Spelling.Quote(unit.Id);

    public void Check()
    {
        var isKindKnown = !double.IsNaN(_row.Number(GeneratorTable.Kind));
        var isCommittable = isKindKnown && !unit.IsAlwaysCommitted;
        input.RequireOrder(new(_row), GeneratorTable.MinMvar, GeneratorTable.MaxMvar);
        CheckInitialState(isCommittable);
        if (unit.StartupTiers.Count > 0 && unit.Hours.Any(hour => Math.Abs(hour.StartupCost) > 0))
        {
            input.Warn(_row, GeneratorTable.StartupCost, "not used: startup_costs stands in its place");
        }

        if (!offers.IsWholeFor(unit.Id) || !input[GeneratorTable.Hourly].IsWholeFor(unit.Id) || !input.IsHourCountKnown)
        {
            return;
        }

        for (var hour = 0; hour < input.HourCount; hour++)
        {
            CheckHour(hour, isCommittable);
        }

        ReportByHours();
    }

    private void CheckInitialState(bool isCommittable)
    {
        var hoursOn = _row.Number(GeneratorTable.InitialHoursOn);
        if (hoursOn > 0 && _row.Number(GeneratorTable.InitialHoursOff) > 0)
        {
            input.Error(_row, GeneratorTable.InitialHoursOff, $"{Name} cannot have been both on and off when the day "
                + "begins; leave this blank, or set initial_hours_on to 0");
        }

        if (isCommittable && hoursOn == 0 && unit.InitialMw > 0)
        {
            input.Error(_row, ResourceColumns.InitialMw, $"{Name} produces {unit.InitialMw} MW in hour 0, but is off "
                + "then: initial_hours_on is 0 or blank");
        }
    }

    private void CheckHour(int hour, bool isCommittable)
    {
        var (limits, cells) = (unit.Hours[hour], hourly[index, hour]);
        var (topMw, capMw) = (unit.Offers[hour].Energy.TopMw, unit.CapMw(hour));
        var isForcedOff = capMw == 0 || capMw < limits.MinLoadingMw;
        if (isCommittable && topMw > 0 && topMw < limits.MinLoadingMw)
        {
            _found.Add((offers.TopStep(unit.Id, hour).Problem(OfferTable.UpToMw, $"the offer of {Name} ends at {topMw} "
                + $"MW, below its minimum loading point (min_loading_mw) of {limits.MinLoadingMw} MW"), hour));
        }
        else if (limits.MinMw > capMw)
        {
            var cap = topMw == 0 ? "it has no offer"
                : topMw < limits.MaxMw ? $"its offer ends at {topMw} MW"
                : $"max_mw is {capMw}";
            var cause = $"{Name} must produce {limits.MinMw} MW, but {cap}";
            _found.Add((cells.Problem(GeneratorTable.MinMw, cause), hour));
        }
        else if (isCommittable && isForcedOff && ForcedOnBy(limits) is { } column)
        {
            var why = topMw == 0 ? "it has no offer"
                : capMw == 0 ? "max_mw is 0"
                : $"max_mw, {capMw}, is below its minimum loading point of {limits.MinLoadingMw} MW";
            _found.Add((cells.Problem(column, $"{Name} is forced on, but also forced off because {why}"), hour));
        }

        if (isCommittable && !isForcedOff)
        {
            WarnOfLimit(GeneratorTable.StartupLimitMw, "start", hour);
            WarnOfLimit(GeneratorTable.ShutdownLimitMw, "stop", hour);
        }
    }

    private static Column? ForcedOnBy(GeneratorHour limits) =>
        limits.MustRun ? GeneratorTable.MustRun
        : limits.Regulating ? GeneratorTable.Regulating
        : limits.MinMw > 0 ? GeneratorTable.MinMw
        : null;

    /// <summary>The cause has no name or figure, so that a whole fleet with such limits gets one warning.</summary>
    private void WarnOfLimit(Column column, string verb, int hour)
    {
        if (_row.Number(column) < unit.Hours[hour].MinLoadingMw)
        {
            input.Warn(_row, column, $"the unit cannot {verb} in the hours when this is below its minimum loading "
                + "point, unless it is forced to");
        }
    }

    /// <summary>A row that holds all day gets one error, which names the hours.</summary>
    private void ReportByHours()
    {
        if (_found.Count == 0)
        {
            return;
        }

        foreach (var hours in _found.ToLookup(found => found.Problem, found => found.Hour))
        {
            var when = HourLists.Describe(input.HourCount, hours.Contains);
            input.Log.Error(hours.Key with { Cause = $"{hours.Key.Cause}, in {when}" });
        }
    }
}
