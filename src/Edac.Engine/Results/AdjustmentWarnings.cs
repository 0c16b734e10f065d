using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>One warning for each limit of a resource that was widened or gave way.</summary>
internal static class AdjustmentWarnings
{
    public static IEnumerable<string> Of(Day day, IEnumerable<AdjustmentRow> adjustments) =>
        adjustments.GroupBy(row => (row.Resource, row.Limit)).Select(rows =>
        {
            var (limit, unit) = Describe(rows.Key.Limit);
            var most = rows.MaxBy(row => Math.Abs(row.Used - row.Given))!;
            var change = rows.Key.Limit <= AdjustedLimit.ShutdownLimitMw ? "was widened" : "gave way";
            var hours = Phrases.Hours(rows.SelectMany(row => HoursOf(day, row)));
            return $"{rows.Key.Resource}: its {limit} {change} in {hours}, "
                + $"from {most.Given:0.####} to {most.Used:0.####} {unit}{(rows.Count() > 1 ? " at the most" : "")}, "
                + "because it could not otherwise keep to its hourly limits.";
        });

    private static IEnumerable<int> HoursOf(Day day, AdjustmentRow row) => Enumerable.Range(
        row.Hour - 1,
        row.Limit >= AdjustedLimit.MaxStarts ? Math.Min(Day.HoursPerDay, day.HourCount - row.Hour + 1) : 1);

    private static (string Limit, string Unit) Describe(AdjustedLimit limit) => limit switch
    {
        AdjustedLimit.RampUpMinutes => ("ramp up", "minutes"),
        AdjustedLimit.RampDownMinutes => ("ramp down", "minutes"),
        AdjustedLimit.StartupLimitMw => ("start-up limit (startup_limit_mw)", "MW"),
        AdjustedLimit.ShutdownLimitMw => ("shut-down limit (shutdown_limit_mw)", "MW"),
        AdjustedLimit.MinRunHours => ("minimum run time (min_run_hours)", "hours"),
        AdjustedLimit.MinDownHours => ("minimum down time (min_down_hours)", "hours"),
        AdjustedLimit.MaxStarts => ("maximum number of starts (max_starts)", "starts"),
        _ => ("daily energy limit (daily_energy_mwh)", "MWh"),
    };
}
