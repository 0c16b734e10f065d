using Edac.Engine.Limits;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>
/// 4.10.4.1: the energy so far, with what the hour's reserve would take if called, stays within the daily limit.
/// </summary>
internal static class EnergyLimitRules
{
    public static void Add(ModelParts parts, int unit, UnitLimits limits, GeneratorBlock block, Slack slack)
    {
        var settings = parts.Pass.Day.Settings;
        var reserveFactor = Math.Max(1, Math.Max(settings.Reserve10EnergyFactor, settings.Reserve30EnergyFactor));
        for (var first = 0; first < limits.HourCount; first += Day.HoursPerDay)
        {
            var limitMwh = limits.EnergyMwh[UnitLimits.BlockOf(first)];
            var last = Math.Min(first + Day.HoursPerDay, limits.HourCount) - 1;
            var used = new LinearSum().Add(slack(new Label(Family.DailyEnergy, unit, first)), -1);
            var mostUsedMwh = 0.0;
            for (var hour = first; hour <= last && double.IsFinite(limitMwh); hour++)
            {
                var (floorMw, highMw, reserve) =
                    (limits.Ramp.FloorMw[hour], limits.Ramp.HighMw[hour], block.Reserves[hour]);
                used.Add(block.Status.On[hour], floorMw).Add(block.Levels[hour]);
                var canBind = mostUsedMwh + floorMw + (reserveFactor * highMw) > limitMwh;
                if (canBind && (hour == last || !reserve.Total.IsConstant))
                {
                    var ifCalled = new LinearSum().Add(used)
                        .Add(reserve.TenMinute, settings.Reserve10EnergyFactor)
                        .Add(reserve.ThirtyMinute, settings.Reserve30EnergyFactor);
                    parts.Program.RequireAtMost(new Label(Family.DailyEnergy, unit, hour), ifCalled, limitMwh);
                }

                mostUsedMwh += floorMw + highMw;
            }
        }
    }
}
