using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>
/// A dispatchable load, which consumes its whole bid less a reduction that is paid at the bid's price.
/// </summary>
internal static class LoadRules
{
    public static void Add(ModelParts parts, int load)
    {
        var (resource, ramp) = (parts.Pass.UnitCount + load, parts.Pass.Limits.Loads[load]);
        var (levels, reserves) = (new LinearSum[ramp.HourCount], new LinearSum[ramp.HourCount]);
        for (var hour = 0; hour < ramp.HourCount; hour++)
        {
            levels[hour] = new LinearSum().Add(ramp.HighMw[hour]);
            parts.Contribute(resource, hour, Use.Energy, -ramp.HighMw[hour]);
            foreach (var step in parts.Pass.Offers[resource][hour].Energy)
            {
                var reduction = parts.AddStep(
                    new Label(Family.Reduction, resource, hour, step.Index + 1), 0, step.WidthMw, step.Price);
                parts.Contribute(resource, hour, Use.Energy, reduction);
                levels[hour].Add(reduction, -1);
            }

            reserves[hour] = ReserveTerms.Add(parts, resource, hour, 1, ramp.HighMw[hour] - ramp.LowMw[hour]).Total;

            // 4.9.1.7, 4.9.2.1, 4.9.2.3: reduction and reserve together stay within the bid and the maximum reduction.
            var ifCalled = new LinearSum().Add(levels[hour]).Add(reserves[hour], -1);
            parts.Program.RequireAtLeast(new Label(Family.Headroom, resource, hour), ifCalled, ramp.LowMw[hour]);
        }

        RampRules.AddForLoad(parts, resource, ramp, levels, reserves);
    }
}
