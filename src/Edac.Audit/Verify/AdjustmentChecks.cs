using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// A row of <c>adjustments.csv</c> excuses a broken limit, so it must itself be sound: it starts from the day's limit,
/// and with any less the resource, taken alone, would have no day at all.
/// </summary>
internal static class AdjustmentChecks
{
    public static void Run(AuditedPass first, IReadOnlyList<AdjustmentRow> rows, Ledger ledger)
    {
        var schedules = first.Resources.ToDictionary(schedule => schedule.Resource.Id);
        foreach (var row in rows)
        {
            var place = new Place(row.Resource, row.Hour - 1);
            var isKnown = schedules.TryGetValue(row.Resource, out var schedule) && row.Hour >= 1 &&
                row.Hour <= first.Day.HourCount && IsLimitOf(schedule.Resource, row);
            if (!ledger.Require(Rule.Adjustment, place, isKnown, "the day has no such limit"))
            {
                continue;
            }

            var isNeeded = IsNeeded(schedule!, row);
            if (!isNeeded && IsHiddenByStandstill(schedule!, row))
            {
                ledger.CannotProve($"the need to widen {row.Resource}'s ramp into hour {row.Hour} in minutes");
                continue;
            }

            var message = "a limit gives way, but the resource has a schedule that needs less of that, or none";
            ledger.Require(Rule.Adjustment, place, isNeeded, message);
        }
    }

    /// <summary>
    /// Where the loading point moves, so does the travel to a level that stays. The least step through a range of rate
    /// 0 would seem to make up for any such minutes, of which there can be as many as the moved MW take.
    /// </summary>
    private static bool IsHiddenByStandstill(ResourceSchedule schedule, AdjustmentRow row)
    {
        var (hour, isUp) = (row.Hour - 1, row.Limit == AdjustedLimit.RampUpMinutes);
        if (hour == 0 || !(isUp || row.Limit == AdjustedLimit.RampDownMinutes))
        {
            return false;
        }

        var (travel, floorMw, beforeMw) =
            (schedule.TravelInto(hour, isUp), schedule.FloorMw(hour), schedule.FloorMw(hour - 1));
        var movedMinutes = isUp ? travel.Minutes(floorMw, beforeMw) : travel.Minutes(beforeMw, floorMw);
        return travel.Rates(0, double.MaxValue).Slowest == Travel.StandstillMwPerMin &&
            row.Used > row.Given && row.Used <= movedMinutes + Tolerance.UnusedAdjustment;
    }

    private static bool IsLimitOf(Resource resource, AdjustmentRow row) => row.Limit switch
    {
        AdjustedLimit.RampUpMinutes or AdjustedLimit.RampDownMinutes =>
            resource is Generator or DispatchableLoad && row.Given is Ramping.HalfHour or Ramping.FullHour,
        AdjustedLimit.RampUpMw or AdjustedLimit.RampDownMw =>
            resource is Generator or DispatchableLoad && row.Given == 0,
        AdjustedLimit.MinEnergyMwh => IsNear(row.Given, (resource as Storage)?.Hours[row.Hour - 1].MinEnergyMwh),
        AdjustedLimit.FinalEnergyMwh => IsNear(row.Given, (resource as Storage)?.FinalEnergyMwh),
        AdjustedLimit.EnergyMwh => false,
        _ => resource is Generator unit && IsNear(row.Given, GivenLimit(unit, row.Limit)),
    };

    private static bool IsNear(double value, double? other) => value - other is >= -Tolerance.Mw and <= Tolerance.Mw;

    private static double GivenLimit(Generator unit, AdjustedLimit limit) => limit switch
    {
        AdjustedLimit.StartupLimitMw => unit.StartupLimitMw ?? double.PositiveInfinity,
        AdjustedLimit.ShutdownLimitMw => unit.ShutdownLimitMw ?? double.PositiveInfinity,
        AdjustedLimit.MinRunHours => unit.MinRunHours,
        AdjustedLimit.MinDownHours => unit.MinDownHours,
        AdjustedLimit.MaxStarts => unit.MaxStarts ?? double.PositiveInfinity,
        _ => unit.DailyEnergyMwh,
    };

    /// <summary>
    /// Ramps widen whatever the participant's limits; then run and down times are kept before starts, and starts before
    /// energy.
    /// </summary>
    private static bool IsNeeded(ResourceSchedule schedule, AdjustmentRow row)
    {
        if (schedule.Resource is Storage storage)
        {
            var reachableMwh = row.Limit == AdjustedLimit.FinalEnergyMwh
                ? StorageBounds.FinalFloorMwh(storage)
                : StorageBounds.FloorMwh(storage, row.Hour - 1);
            return IsNear(row.Used, reachableMwh);
        }

        var isTime = row.Limit is AdjustedLimit.MinRunHours or AdjustedLimit.MinDownHours;
        if (isTime ? row.Used > row.Given : row.Used < row.Given)
        {
            return false;
        }

        var less = row with { Used = isTime ? row.Used + 1 : row.Used - Step(schedule, row) };
        var rows = schedule.Adjustments.Select(each => each == row ? less : AtItsLeast(each, row));
        var tighter = schedule with { Adjustments = [.. rows] };
        var (runs, isEnergy) = (new LowestRuns(tighter), row.Limit == AdjustedLimit.DailyEnergyMwh);
        var chooser = new RunChooser(tighter, schedule.Hours.Count)
        {
            KeepsRunAndDownTimes = isTime || isEnergy || row.Limit == AdjustedLimit.MaxStarts,
            KeepsMaxStarts = isEnergy || row.Limit == AdjustedLimit.MaxStarts,
            StopAllowanceMw = 0,
        };
        return chooser.Best(runs.From) is not { } day || (isEnergy && runs.LevelsMw(day).Chunk(Day.HoursPerDay).Index()
            .Any(block => block.Item.Sum() > tighter.DailyEnergyMwh(block.Index * Day.HoursPerDay)));
    }

    /// <summary>Through a rate of 0 even rounding is worth many minutes, which hides those of the same ramp.</summary>
    private static AdjustmentRow AtItsLeast(AdjustmentRow row, AdjustmentRow tested) =>
        row.Hour == tested.Hour && (row.Limit, tested.Limit) is
            (AdjustedLimit.RampUpMw, AdjustedLimit.RampUpMinutes) or
            (AdjustedLimit.RampDownMw, AdjustedLimit.RampDownMinutes)
            ? row with { Used = row.Used - Tolerance.UnusedAdjustment }
            : row;

    /// <summary>The least that rounding cannot account for.</summary>
    private static double Step(ResourceSchedule schedule, AdjustmentRow row)
    {
        if (row.Limit is not (AdjustedLimit.RampUpMinutes or AdjustedLimit.RampDownMinutes))
        {
            var creptMwh = Day.HoursPerDay * Travel.CreptMw(schedule.Hours.Count);
            return row.Limit == AdjustedLimit.MaxStarts
                ? 1
                : Tolerance.UnusedAdjustment + (row.Limit == AdjustedLimit.DailyEnergyMwh ? creptMwh : 0);
        }

        var rates = schedule.TravelInto(row.Hour - 1, row.Limit == AdjustedLimit.RampUpMinutes)
            .Rates(0, double.MaxValue);
        return Tolerance.UnusedAdjustment + (2 * Tolerance.Mw * Math.Min(row.Used, 1 / rates.Slowest));
    }
}
