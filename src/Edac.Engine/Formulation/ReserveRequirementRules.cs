using Edac.Engine.Passes;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>
/// 4.11.2.2: system and regional reserve requirements. Each counts its own class and the quicker ones.
/// </summary>
internal static class ReserveRequirementRules
{
    /// <returns>The largest system requirement less its violation: reserve that every schedule holds.</returns>
    public static LinearSum Add(ModelParts parts, SystemRows rows, int hour)
    {
        var system = parts.Pass.Day.Hours[hour];
        (Family Family, LimitKind Kind, Use Slowest, double Mw)[] requirements =
        [
            (Family.Require10S, LimitKind.Reserve10S, Use.Reserve10S, system.Min10SMw),
            (Family.Require10R, LimitKind.Reserve10R, Use.Reserve10N, system.Min10RMw),
            (Family.Require30R, LimitKind.Reserve30R, Use.Reserve30R, system.Min30RMw),
        ];
        var held = new LinearSum();
        foreach (var (family, kind, slowest, mw) in requirements.Where(requirement => requirement.Mw > 0))
        {
            var limit = new SystemLimit(new Label(family, 0, hour), kind, LimitSense.Min, mw);
            var violation = rows.Add(limit, Reserve(parts, hour, slowest, region: null));
            held = mw >= held.Constant ? new LinearSum().Add(mw).Add(violation, -1) : held;
        }

        for (var region = 0; region < parts.Pass.Day.Regions.Count; region++)
        {
            AddRegion(parts, rows, region, hour);
        }

        return held;
    }

    private static void AddRegion(ModelParts parts, SystemRows rows, int index, int hour)
    {
        var region = parts.Pass.Day.Regions[index];
        var limits = region.Hours[hour];
        Add(Family.RegionMin10S, LimitKind.RegionMin10S, LimitSense.Min, Use.Reserve10S, limits.Min10SMw);
        Add(Family.RegionMin10R, LimitKind.RegionMin10R, LimitSense.Min, Use.Reserve10N, limits.Min10RMw);
        Add(Family.RegionMin30R, LimitKind.RegionMin30R, LimitSense.Min, Use.Reserve30R, limits.Min30RMw);
        Add(Family.RegionMax10R, LimitKind.RegionMax10R, LimitSense.Max, Use.Reserve10N, limits.Max10RMw);
        Add(Family.RegionMax30R, LimitKind.RegionMax30R, LimitSense.Max, Use.Reserve30R, limits.Max30RMw);

        void Add(Family family, LimitKind kind, LimitSense sense, Use slowest, double mw)
        {
            if (sense == LimitSense.Min ? mw > 0 : double.IsFinite(mw))
            {
                rows.Add(
                    new SystemLimit(new Label(family, index, hour), kind, sense, mw),
                    Reserve(parts, hour, slowest, region));
            }
        }
    }

    private static LinearSum Reserve(ModelParts parts, int hour, Use slowest, ReserveRegion? region)
    {
        var (pass, sum) = (parts.Pass, new LinearSum());
        foreach (var (resource, use, mw) in parts.Contributions[hour])
        {
            // Reserve from an intertie lies in no region (6.12.7.1).
            var counts = region is null
                || (pass.Resources[resource] is not Transaction and var owner && region.Buses.Contains(owner.Bus));
            if (counts && use >= Use.Reserve10S && use <= slowest)
            {
                sum.Add(mw);
            }
        }

        return sum;
    }
}
