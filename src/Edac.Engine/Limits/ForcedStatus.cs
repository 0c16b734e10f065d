using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>The hours in which a unit's commitment is not a choice (4.9.1.2, 4.10.3.1).</summary>
internal static class ForcedStatus
{
    public static bool?[] Of(Generator unit)
    {
        bool?[] status = [.. Enumerable.Range(0, unit.Hours.Count).Select(hour => ByOperator(unit, hour))];
        var owedHours = unit.WasOn
            ? unit.MinRunHours - unit.InitialHoursOn
            : unit.MinDownHours - (unit.InitialHoursOff ?? unit.MinDownHours);
        for (var hour = 0; hour < Math.Min(owedHours, status.Length) && status[hour] != !unit.WasOn; hour++)
        {
            status[hour] = unit.WasOn;
        }

        return status;
    }

    private static bool? ByOperator(Generator unit, int hour)
    {
        var limits = unit.Hours[hour];
        var capMw = unit.CapMw(hour);
        return unit.IsAlwaysCommitted ? true
            : capMw <= 0 || capMw < limits.MinLoadingMw ? false
            : limits.MustRun || limits.Regulating || limits.MinMw > 0 ? true
            : null;
    }
}
