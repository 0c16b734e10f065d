using Edac.Market;

namespace Edac.Audit.Tests.Verify;

/// <summary>Results that differ from good ones in one place. Hours start at 1, as in the rows.</summary>
internal static class ResultEdits
{
    public static DayResults InPass(this DayResults run, int pass, Func<PassResults, PassResults> edit) =>
        run with { Passes = Edited(run.Passes, each => each.Pass == pass, edit) };

    public static DayResults Schedule(
        this DayResults run, int pass, int hour, string resource, Func<ScheduleRow, ScheduleRow> edit) =>
        run.InPass(pass, each => each with
        {
            Schedules = Edited(each.Schedules, row => row.Hour == hour && row.Resource == resource, edit),
        });

    public static DayResults Energy(this DayResults run, int pass, int hour, string resource, double mw) =>
        run.Schedule(pass, hour, resource, row => row with { EnergyMw = mw });

    public static DayResults MoreEnergy(this DayResults run, int pass, int hour, string resource, double mw) =>
        run.Schedule(pass, hour, resource, row => row with { EnergyMw = row.EnergyMw + mw });

    public static DayResults Spinning(this DayResults run, int hour, string resource, double mw) =>
        run.Schedule(1, hour, resource, row => row with { Reserve10SMw = mw });

    public static DayResults Committed(this DayResults run, int pass, int hour, string resource, bool isOn) =>
        run.Schedule(pass, hour, resource, row => row with { Committed = isOn });

    public static DayResults Price(this DayResults run, int hour, string bus, Func<PriceRow, PriceRow> edit) =>
        run.InPass(
            1, each => each with { Prices = Edited(each.Prices, row => row.Hour == hour && row.Bus == bus, edit) });

    public static DayResults Balance(this DayResults run, int hour, Func<BalanceRow, BalanceRow> edit) =>
        run.InPass(1, each => each with { Balance = Edited(each.Balance, row => row.Hour == hour, edit) });

    public static DayResults Violation(this DayResults run, ViolationRow row) =>
        run.InPass(1, each => each with { Violations = [.. each.Violations, row] });

    public static T[] Edited<T>(IReadOnlyList<T> rows, Func<T, bool> isChosen, Func<T, T> edit)
    {
        Assert.That(rows.Count(isChosen), Is.EqualTo(1), "The edit must find just one row.");
        return [.. rows.Select(row => isChosen(row) ? edit(row) : row)];
    }
}
