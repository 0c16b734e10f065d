using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>One warning for each limit of a resource that was widened or gave way.</summary>
internal static class AdjustmentWarnings
{
    private const string HourlyLimits = "it could not otherwise keep to its hourly limits";
    private const string FullCharging = "even full charging cannot reach it";

    public static IEnumerable<string> Of(Day day, IEnumerable<AdjustmentRow> adjustments) =>
        adjustments.GroupBy(row => (row.Resource, row.Limit)).Select(rows =>
        {
            var (change, unit, reason) = Describe(rows.Key.Limit);
            var most = rows.MaxBy(row => Math.Abs(row.Used - row.Given))!;
            var hours = Phrases.Hours(rows.SelectMany(row => HoursOf(day, row)));
            return $"{rows.Key.Resource}: its {change} in {hours}, "
                + $"from {most.Given:0.####} to {most.Used:0.####} {unit}{(rows.Count() > 1 ? " at the most" : "")}, "
                + $"because {reason}.";
        });

    private static IEnumerable<int> HoursOf(Day day, AdjustmentRow row) => Enumerable.Range(
        row.Hour - 1,
        row.Limit is AdjustedLimit.MaxStarts or AdjustedLimit.DailyEnergyMwh
            ? Math.Min(Day.HoursPerDay, day.HourCount - row.Hour + 1)
            : 1);

    private static (string Change, string Unit, string Reason) Describe(AdjustedLimit limit) => limit switch
    {
        AdjustedLimit.RampUpMinutes => ("ramp up was widened", "minutes", HourlyLimits),
        AdjustedLimit.RampDownMinutes => ("ramp down was widened", "minutes", HourlyLimits),
        AdjustedLimit.RampUpMw => ("ramp up at a rate of 0 was widened", "MW", HourlyLimits),
        AdjustedLimit.RampDownMw => ("ramp down at a rate of 0 was widened", "MW", HourlyLimits),
        AdjustedLimit.StartupLimitMw => ("start-up limit (startup_limit_mw) was widened", "MW", HourlyLimits),
        AdjustedLimit.ShutdownLimitMw => ("shut-down limit (shutdown_limit_mw) was widened", "MW", HourlyLimits),
        AdjustedLimit.MinRunHours => ("minimum run time (min_run_hours) gave way", "hours", HourlyLimits),
        AdjustedLimit.MinDownHours => ("minimum down time (min_down_hours) gave way", "hours", HourlyLimits),
        AdjustedLimit.MaxStarts => ("maximum number of starts (max_starts) gave way", "starts", HourlyLimits),
        AdjustedLimit.DailyEnergyMwh => ("daily energy limit (daily_energy_mwh) gave way", "MWh", HourlyLimits),
        AdjustedLimit.MinEnergyMwh => ("least stored energy (min_energy_mwh) gave way", "MWh", FullCharging),
        _ => ("final stored energy (final_energy_mwh) gave way", "MWh", FullCharging),
    };
}
