using Edac.Audit.Verify;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>
/// 4.10.4.1: the energy so far, with what an hour's reserve would take, stays within the daily limit.
/// </summary>
internal static class EnergyLimit
{
    /// <summary>Set where <paramref name="extraMwh"/> more in the hour would pass the limit, then or later.</summary>
    public static Reason? SpentFrom(Participant who, int hour, double extraMwh = 0)
    {
        if (who.Unit is not { DailyEnergyMwh: < double.PositiveInfinity } unit)
        {
            return null;
        }

        var (first, settings) = (hour - (hour % Day.HoursPerDay), who.Cleared.Day.Settings);
        var limitMwh = unit.DailyEnergyMwh + who.Plan.Relief(AdjustedLimit.DailyEnergyMwh, first);
        var usedMwh = extraMwh + Tolerance.SumMw(Day.HoursPerDay);
        for (var at = first; at < Math.Min(first + Day.HoursPerDay, who.HourCount); at++)
        {
            var row = who.Schedule[at];
            usedMwh += row.EnergyMw;
            var ifCalledMwh = (settings.Reserve10EnergyFactor * (row.Reserve10SMw + row.Reserve10NMw))
                + (settings.Reserve30EnergyFactor * row.Reserve30RMw);
            if (at >= hour && usedMwh + ifCalledMwh > limitMwh)
            {
                return new(ReasonKind.DailyEnergy, $"its daily energy of {Trimmed(limitMwh)} MWh is used up");
            }
        }

        return null;
    }
}
