using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>Who is on when: forced hours, starts, run and down times, and what a pass inherits.</summary>
internal static class CommitmentChecks
{
    public static void Run(AuditedPass pass, Ledger ledger)
    {
        foreach (var schedule in pass.Resources)
        {
            for (var hour = 0; hour < pass.Day.HourCount; hour++)
            {
                CheckStatus(schedule, hour, ledger);
                CheckInheritance(pass.Number, schedule, hour, ledger);
                CheckRampUpEnergy(pass, schedule, hour, ledger);
            }

            if (schedule.Resource is Generator { IsAlwaysCommitted: false } unit)
            {
                CheckRunAndDownTimes(unit, schedule, ledger);
                CheckStarts(unit, schedule, ledger);
            }
        }
    }

    /// <summary>For how many hours from <paramref name="hour"/> the unit stays on, or stays off.</summary>
    private static int HoursUnchanged(ResourceSchedule schedule, int hour) =>
        schedule.Hours.Skip(hour).TakeWhile(position => position.IsOn == schedule.Hours[hour].IsOn).Count();

    private static int StartsInBlock(ResourceSchedule schedule, int firstHour) =>
        Enumerable.Range(firstHour, Math.Min(Day.HoursPerDay, schedule.Hours.Count - firstHour)).Count(schedule.Starts);

    private static void CheckStatus(ResourceSchedule schedule, int hour, Ledger ledger)
    {
        var (row, place, unit) = (schedule.Rows[hour], schedule.At(hour), schedule.Resource as Generator);
        ledger.Require(Rule.Rows, place, row.Type == schedule.Type, "schedules.csv gives it another type than the day");
        var (mustBeOn, mustBeOff) = (unit?.IsForcedOn(hour) ?? true, unit?.IsForcedOff(hour) ?? false);
        ledger.Require(Rule.Commitment, place, row.Committed || !mustBeOn, "it is off, but must be committed");
        ledger.Require(Rule.Commitment, place, !row.Committed || !mustBeOff, "it is committed, but is unavailable");
        ledger.Require(
            Rule.Start,
            place,
            row.Start == schedule.Starts(hour),
            row.Start ? "a start is reported, but it does not come on" : "it comes on, but no start is reported");
    }

    private static void CheckInheritance(int pass, ResourceSchedule schedule, int hour, Ledger ledger)
    {
        if (schedule.Earlier?.Hours[hour].IsOn is not { } wasOn)
        {
            return;
        }

        var (isOn, place) = (schedule.Hours[hour].IsOn, schedule.At(hour));
        if (pass == 2)
        {
            ledger.Require(Rule.Pass2Commitment, place, isOn || !wasOn, "it is off, but Pass 1 committed it");
        }
        else
        {
            ledger.Require(Rule.Pass3Commitment, place, isOn == wasOn, "its commitment is not that of Pass 2");
        }
    }

    private static void CheckRampUpEnergy(AuditedPass pass, ResourceSchedule schedule, int hour, Ledger ledger)
    {
        var isRampingUp = pass.Number == 3 && hour + 1 < pass.Day.HourCount && schedule.Starts(hour + 1) &&
            pass.IsConnected(schedule, hour);
        var expectedMw = isRampingUp ? pass.Day.Settings.RampUpFraction * schedule.LoadingPointMw(hour + 1) : 0;
        var reported = new Figure("ramp-up energy", schedule.Rows[hour].RampUpMw);
        ledger.Equal(Rule.RampUpEnergy, schedule.At(hour), reported, expectedMw, Tolerance.Mw);
    }

    private static void CheckRunAndDownTimes(Generator unit, ResourceSchedule schedule, Ledger ledger)
    {
        var carriedHours = schedule.Hours.TakeWhile(position => position.IsOn == unit.WasOn).Count();
        Check(0, unit.WasOn, "the rest of the time begun yesterday", carriedHours, Math.Max(
            unit.CarriedRunHours(), unit.CarriedDownHours()));
        for (var hour = 0; hour < schedule.Hours.Count; hour++)
        {
            if (schedule.Starts(hour))
            {
                var leastHours = unit.MinRunHours + schedule.Relief(AdjustedLimit.MinRunHours, hour);
                Check(hour, isRun: true, "the run that begins here", HoursUnchanged(schedule, hour), leastHours);
            }
            else if (schedule.Stops(hour))
            {
                var leastHours = unit.MinDownHours + schedule.Relief(AdjustedLimit.MinDownHours, hour);
                Check(hour, isRun: false, "the time off from here", HoursUnchanged(schedule, hour), leastHours);
            }
        }

        void Check(int hour, bool isRun, string name, int hours, double leastHours) => ledger.Check(
            schedule.At(hour),
            Bound.AtLeast(
                isRun ? Rule.MinRunTime : Rule.MinDownTime,
                new Figure(name, hours, Unit.Hours),
                Math.Min(leastHours, schedule.Hours.Count - hour)));
    }

    private static void CheckStarts(Generator unit, ResourceSchedule schedule, Ledger ledger)
    {
        if (unit.MaxStarts is not { } mostStarts)
        {
            return;
        }

        for (var first = 0; first < schedule.Hours.Count; first += Day.HoursPerDay)
        {
            var starts = new Figure("the day's count of starts", StartsInBlock(schedule, first), Unit.Plain);
            var limit = mostStarts + schedule.Relief(AdjustedLimit.MaxStarts, first);
            ledger.Check(schedule.At(first), Bound.AtMost(Rule.MaxStarts, starts, limit));
        }
    }
}
