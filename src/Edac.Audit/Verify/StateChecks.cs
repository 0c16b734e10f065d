using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The run began where it should have, and the next day will begin where its last pass ends.</summary>
internal static class StateChecks
{
    /// <returns>The day as the run began it.</returns>
    public static Day Begin(Day day, DayResults run, Ledger ledger)
    {
        var began = day.WithInitialState(run.InitialState, run.InitialNetImportMw);
        var rows = run.InitialState.ToLookup(row => row.Resource);
        var differing = day.AllResources().Zip(began.AllResources())
            .Where(pair =>
                pair.First is not Transaction && (rows[pair.First.Id].Count() != 1 || !IsSame(pair.First, pair.Second)))
            .Select(pair => (string?)pair.First.Id).ToList();
        if (!IsSame(day.InitialNetImportMw, began.InitialNetImportMw))
        {
            differing.Add("net import");
        }

        // The first edition does not say whether it followed another run.
        if (differing.Count > 0 && !day.FollowsPrevious && (run.FollowsPrevious || !Edition.Of(run).IsProvable))
        {
            ledger.CannotProve("the initial state, which is not the day's own: name the run before with --previous");
            return began;
        }

        ledger.CountPassed();
        var source = day.FollowsPrevious ? "the end of the run before" : "the day's own, and no run came before";
        differing.ForEach(
            id => ledger.Fail(Rule.InitialState, new Place(id), null, $"its initial state is not {source}"));
        return day;
    }

    public static void CheckFinal(AuditedPass last, DayResults run, Ledger ledger)
    {
        var (rows, hour) = (run.FinalState.ToLookup(row => row.Resource), last.Day.FinalHour - 1);
        foreach (var schedule in last.Resources.Where(schedule => schedule.Resource is not Transaction))
        {
            var (place, own) = (schedule.At(hour: null), rows[schedule.Resource.Id].ToList());
            if (!ledger.Require(Rule.FinalState, place, own.Count == 1, "final_state.csv must have one row for it"))
            {
                continue;
            }

            var (level, due) = schedule.Resource is Storage
                ? (new Figure("its final energy", own[0].StoredMwh ?? double.NaN, Unit.Mwh), schedule.StoredMwh(hour))
                : (new Figure("its final level", own[0].Mw ?? 0), schedule.Hours[hour].EnergyMw);
            ledger.Equal(Rule.FinalState, place, level, due, Tolerance.Mw);
            if (schedule.Resource is Generator { IsAlwaysCommitted: false } unit)
            {
                var (on, off) = FinalHours(unit, [.. schedule.Hours.Take(hour + 1)]);
                var message = $"it ends the day on for {on} h and off for {off?.ToString() ?? "untold"} h, " +
                    "but final_state.csv says otherwise";
                ledger.Require(Rule.FinalState, place, own[0].HoursOn == on && own[0].HoursOff == off, message);
            }
        }

        var netImport = new Figure("the final net import", run.FinalNetImportMw);
        ledger.Equal(Rule.FinalState, default, netImport, last.NetImportMw(hour), last.SumAllowanceMw);
    }

    private static bool IsSame(Resource given, Resource began) => (given, began) switch
    {
        (Generator unit, Generator other) => (unit.WasOn, unit.InitialHoursOn) == (other.WasOn, other.InitialHoursOn) &&
            (unit.WasOn ? IsSame(unit.InitialMw, other.InitialMw) : unit.InitialHoursOff == other.InitialHoursOff),
        (DispatchableLoad load, DispatchableLoad other) => IsSame(load.InitialMw, other.InitialMw),
        _ => IsSame(((Storage)given).InitialEnergyMwh, ((Storage)began).InitialEnergyMwh),
    };

    private static bool IsSame(double? given, double? began) =>
        given.HasValue == began.HasValue && Math.Abs(given - began ?? 0) <= Tolerance.Mw;

    public static (int On, int? Off) FinalHours(Generator unit, IReadOnlyList<Position> day)
    {
        var isOn = day[^1].IsOn;
        var hours = day.Reverse().TakeWhile(position => position.IsOn == isOn).Count();
        var beganYesterday = hours == day.Count && unit.WasOn == isOn;
        return isOn
            ? (hours + (beganYesterday ? unit.InitialHoursOn : 0), 0)
            : (0, hours + (beganYesterday ? unit.InitialHoursOff : 0));
    }
}
