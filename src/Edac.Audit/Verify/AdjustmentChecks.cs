using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// A row of <c>adjustments.csv</c> excuses a broken limit, so it must itself be sound: it starts from the day's limit,
/// something beyond the engine's choice holds the resource, and Pass 1 could not have done with less.
/// </summary>
internal static class AdjustmentChecks
{
    public static void Run(AuditedPass first, IReadOnlyList<AdjustmentRow> rows, Ledger ledger)
    {
        var schedules = first.Resources.ToDictionary(schedule => schedule.Resource.Id);
        foreach (var row in rows)
        {
            var hour = row.Hour - 1;
            var isKnown = schedules.TryGetValue(row.Resource, out var schedule) && hour >= 0 &&
                hour < first.Day.HourCount && IsLimitOf(schedule.Resource, row);
            if (ledger.Require(Rule.Adjustment, new Place(row.Resource, hour), isKnown, "the day has no such limit"))
            {
                Check(first, schedule!, row, hour, ledger);
            }
        }
    }

    private static bool IsLimitOf(Resource resource, AdjustmentRow row) => row.Limit switch
    {
        AdjustedLimit.RampUpMinutes or AdjustedLimit.RampDownMinutes =>
            resource is not Transaction && row.Given is Ramping.HalfHour or Ramping.FullHour,
        _ => resource is Generator unit && Math.Abs(row.Given - GivenLimit(unit, row.Limit)) <= Tolerance.Mw,
    };

    private static double GivenLimit(Generator unit, AdjustedLimit limit) => limit switch
    {
        AdjustedLimit.StartupLimitMw => unit.StartupLimitMw ?? double.PositiveInfinity,
        AdjustedLimit.ShutdownLimitMw => unit.ShutdownLimitMw ?? double.PositiveInfinity,
        AdjustedLimit.MinRunHours => unit.MinRunHours,
        AdjustedLimit.MinDownHours => unit.MinDownHours,
        AdjustedLimit.MaxStarts => unit.MaxStarts ?? double.PositiveInfinity,
        _ => unit.DailyEnergyMwh,
    };

    private static void Check(AuditedPass first, ResourceSchedule schedule, AdjustmentRow row, int hour, Ledger ledger)
    {
        var place = schedule.At(hour);
        var message = "a limit gives way, but nothing that the operator set conflicts with it";
        if (ledger.Require(Rule.Adjustment, place, IsForced(first, schedule, row.Limit, hour), message))
        {
            var unused = new Figure("the part that Pass 1 does without", Unused(schedule, row, hour), Unit.Plain);
            ledger.Check(place, Bound.AtMost(Rule.Adjustment, unused, 0, Tolerance.UnusedAdjustment), onlyWarn: true);
        }
    }

    private static bool IsForced(AuditedPass first, ResourceSchedule schedule, AdjustedLimit limit, int hour)
    {
        var (resource, mw) = (schedule.Resource, schedule.Hours[hour].EnergyMw);
        var topMw = resource.Offers[hour].Energy.TopMw;
        if (resource is not Generator unit)
        {
            return limit == AdjustedLimit.RampUpMinutes
                ? topMw > ((DispatchableLoad)resource).MaxReductionMw[hour]
                : mw >= topMw - Tolerance.Mw;
        }

        var isEverForcedOn = Enumerable.Range(0, unit.Hours.Count).Any(unit.IsForcedOn);

        // Travel is measured from the loading point, so where that moves, even standing still can take too long.
        var hasNewOrigin = hour > 0 && unit.Hours[hour].MinLoadingMw != unit.Hours[hour - 1].MinLoadingMw;
        return limit switch
        {
            AdjustedLimit.RampUpMinutes or AdjustedLimit.RampDownMinutes when hasNewOrigin => true,
            AdjustedLimit.RampUpMinutes or AdjustedLimit.StartupLimitMw => unit.Hours[hour].MinMw > 0,
            AdjustedLimit.ShutdownLimitMw => unit.IsForcedOff(hour),
            AdjustedLimit.RampDownMinutes => !schedule.Hours[hour].IsOn || mw >= unit.CapMw(hour) - Tolerance.Mw,
            AdjustedLimit.DailyEnergyMwh when Enumerable.Range(0, unit.Hours.Count).Skip(hour).Take(Day.HoursPerDay)
                .Any(CouldGiveLess) => false,
            _ => isEverForcedOn || unit.WasOn,
        };

        bool CouldGiveLess(int at) =>
            DispatchBounds.Allow(first, schedule, at, schedule.Hours[at].Plus(Product.Energy, -Tolerance.FreeMoveMw));
    }

    /// <summary>A schedule that stays inside an adjusted limit shows that less would have done.</summary>
    private static double Unused(ResourceSchedule schedule, AdjustmentRow row, int hour)
    {
        var block = schedule.Hours.Skip(hour).Take(Day.HoursPerDay);
        return row.Limit switch
        {
            AdjustedLimit.RampUpMinutes => Room(Ramping.Up(schedule, hour)),
            AdjustedLimit.RampDownMinutes => Room(Ramping.Down(schedule, hour)),
            AdjustedLimit.StartupLimitMw =>
                row.Used - (schedule.Starts(hour) ? schedule.Hours[hour].EnergyMw : row.Given),
            AdjustedLimit.ShutdownLimitMw =>
                row.Used - (DispatchBounds.MwBeforeStop((Generator)schedule.Resource, schedule, hour) ?? row.Given),
            AdjustedLimit.MinRunHours or AdjustedLimit.MinDownHours =>
                CommitmentChecks.HoursUnchanged(schedule, hour) - row.Used,
            AdjustedLimit.MaxStarts => row.Used - CommitmentChecks.StartsInBlock(schedule, hour),
            _ => row.Used - block.Sum(position => position.EnergyMw),
        };

        double Room(Bound? ramp) => ramp is { } bound ? -bound.Excess - bound.Allowance : row.Used - row.Given;
    }
}
