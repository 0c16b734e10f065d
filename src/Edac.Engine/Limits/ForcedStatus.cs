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

    /// <summary>
    /// Once the limits are widened: a unit that cannot start stays off after an hour off and was on before an hour on,
    /// and one that cannot stop the other way about.
    /// </summary>
    public static void Extend(UnitLimits limits)
    {
        var status = limits.Status;
        for (var hour = 0; hour < status.Length; hour++)
        {
            var before = hour == 0 ? limits.Unit.WasOn : status[hour - 1];
            status[hour] ??= before is { } wasOn && !CanTurn(!wasOn, hour) ? wasOn : null;
        }

        for (var hour = status.Length - 1; hour > 0; hour--)
        {
            status[hour - 1] ??= status[hour] is { } isOn && !CanTurn(isOn, hour) ? isOn : null;
        }

        bool CanTurn(bool on, int hour) => on ? limits.CanStart(hour) : limits.CanStop(hour);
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
