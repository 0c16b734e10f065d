using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// The limits of every generator and load, in the day's order, and what was changed to make them feasible.
/// </summary>
internal sealed record DayLimits(UnitLimits[] Units, RampLimits[] Loads, IReadOnlyList<AdjustmentRow> Adjustments)
{
    public static DayLimits Widened(Day day)
    {
        UnitLimits[] units = [.. day.Generators.Select(unit => new UnitLimits(unit))];
        RampLimits[] loads = [.. day.Loads.Select(RampLimits.Of)];
        return new DayLimits(
            units,
            loads,
            [
                .. units.SelectMany(RampWidening.Widen),
                .. loads.SelectMany((ramp, load) => RampWidening.Widen(day.Loads[load].Id, ramp)),
            ]);
    }
}
