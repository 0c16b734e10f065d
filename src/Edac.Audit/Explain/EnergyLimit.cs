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

        var first = hour - (hour % Day.HoursPerDay);
        var limitMwh = unit.DailyEnergyMwh + who.Plan.Relief(AdjustedLimit.DailyEnergyMwh, first);
        var usedMwh = extraMwh + Tolerance.SumMw(Day.HoursPerDay);
        for (var at = first; at < Math.Min(first + Day.HoursPerDay, who.HourCount); at++)
        {
            usedMwh += who.Mw(at);
            if (at >= hour && usedMwh + IfCalledMwh(who, at) > limitMwh)
            {
                return new Reason(ReasonKind.DailyEnergy, $"its daily energy of {Trimmed(limitMwh)} MWh is used up")
                {
                    Worth = OwnMultipliers.StoredEnergy(who, hour),
                };
            }
        }

        return null;
    }

    /// <summary>The energy that an hour's reserve would deliver.</summary>
    public static double IfCalledMwh(Participant who, int hour)
    {
        var (row, settings) = (who.Schedule[hour], who.Cleared.Day.Settings);
        return (settings.Reserve10EnergyFactor * (row.Reserve10SMw + row.Reserve10NMw))
            + (settings.Reserve30EnergyFactor * row.Reserve30RMw);
    }
}
