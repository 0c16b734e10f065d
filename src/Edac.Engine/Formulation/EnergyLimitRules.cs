using Edac.Engine.Limits;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>
/// 4.10.4.1: the energy so far, with what the hour's reserve would take if called, stays within the daily limit. So
/// that only one row ties the whole day together, the others say it from the day's end: a call takes no more than the
/// later hours' energy and what is left over.
/// </summary>
internal static class EnergyLimitRules
{
    public static void Add(ModelParts parts, int unit, UnitLimits limits, GeneratorBlock block, Slack slack)
    {
        var settings = parts.Pass.Day.Settings;
        var reserveFactor = Math.Max(1, Math.Max(settings.Reserve10EnergyFactor, settings.Reserve30EnergyFactor));
        foreach (var hours in Enumerable.Range(0, limits.IsEnergyLimited ? limits.HourCount : 0).Chunk(Day.HoursPerDay))
        {
            var label = new Label(Family.DailyEnergy, unit, hours[0]);
            var (limitMwh, excessMwh) = (limits.EnergyMwh[UnitLimits.BlockOf(hours[0])], slack(label));
            var (binding, mostUsedMwh) = (new List<int>(), 0.0);
            foreach (var hour in hours)
            {
                var (floorMw, highMw) = (limits.Ramp.FloorMw[hour], limits.Ramp.HighMw[hour]);
                var canBind = mostUsedMwh + floorMw + (reserveFactor * highMw) > limitMwh;
                if (canBind && !block.Reserves[hour].Total.IsConstant)
                {
                    binding.Add(hour);
                }

                mostUsedMwh += floorMw + highMw;
            }

            var used = Energy(hours).Add(excessMwh, -1);
            if (binding.Count == 0)
            {
                parts.Program.RequireAtMost(label, used, limitMwh);
                continue;
            }

            var leftMwh = parts.Program.AddColumn(label with { Family = Family.EnergyLeft }, 0, limitMwh);
            parts.Program.AddRow(label, used.Add(leftMwh), limitMwh, limitMwh);
            foreach (var hour in binding)
            {
                var room = Energy(hours.Where(later => later > hour)).Add(leftMwh)
                    .Add(block.Reserves[hour].TenMinute, -settings.Reserve10EnergyFactor)
                    .Add(block.Reserves[hour].ThirtyMinute, -settings.Reserve30EnergyFactor);
                parts.Program.RequireAtLeast(new Label(Family.EnergyIfCalled, unit, hour), room, 0);
            }
        }

        LinearSum Energy(IEnumerable<int> hours) => hours.Aggregate(
            new LinearSum(),
            (sum, hour) => sum.Add(block.Status.On[hour], limits.Ramp.FloorMw[hour]).Add(block.Levels[hour]));
    }
}
