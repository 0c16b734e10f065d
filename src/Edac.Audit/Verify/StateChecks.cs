using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The state that the next day will begin from is where the last pass ends.</summary>
internal static class StateChecks
{
    public static void Run(AuditedPass last, DayResults run, Ledger ledger)
    {
        var rows = run.FinalState.ToLookup(row => row.Resource);
        foreach (var schedule in last.Resources.Where(schedule => schedule.Resource is not Transaction))
        {
            var (place, own) = (schedule.At(hour: null), rows[schedule.Resource.Id].ToList());
            if (!ledger.Require(Rule.FinalState, place, own.Count == 1, "final_state.csv must have one row for it"))
            {
                continue;
            }

            var level = new Figure("its final level", own[0].Mw ?? 0);
            ledger.Equal(Rule.FinalState, place, level, schedule.Hours[^1].EnergyMw, Tolerance.Mw);
            if (schedule.Resource is Generator { IsAlwaysCommitted: false } unit)
            {
                var (on, off) = FinalHours(unit, schedule);
                var message = $"it ends the day on for {on} h and off for {off?.ToString() ?? "untold"} h, " +
                    "but final_state.csv says otherwise";
                ledger.Require(Rule.FinalState, place, own[0].HoursOn == on && own[0].HoursOff == off, message);
            }
        }

        var netImport = new Figure("the final net import", run.FinalNetImportMw);
        ledger.Equal(
            Rule.FinalState, default, netImport, last.NetImportMw(last.Day.HourCount - 1), last.SumAllowanceMw);
    }

    private static (int On, int? Off) FinalHours(Generator unit, ResourceSchedule schedule)
    {
        var isOn = schedule.Hours[^1].IsOn;
        var hours = schedule.Hours.Reverse().TakeWhile(position => position.IsOn == isOn).Count();
        var beganYesterday = hours == schedule.Hours.Count && unit.WasOn == isOn;
        return isOn
            ? (hours + (beganYesterday ? unit.InitialHoursOn : 0), 0)
            : (0, hours + (beganYesterday ? unit.InitialHoursOff : 0));
    }
}
