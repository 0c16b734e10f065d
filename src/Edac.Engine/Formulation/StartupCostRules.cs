using Edac.Engine.Limits;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>
/// 4.7.1: the cost of each start. Where it depends on the time offline, a start pays the coldest cost and is matched to
/// the stop before it for the difference.
/// </summary>
internal static class StartupCostRules
{
    // Stands for the stop that came before the day began.
    private const int BeforeTheDay = -1;

    public static void Add(ModelParts parts, int unit, UnitLimits limits, StatusTerms status)
    {
        // Where a warm start can cost more than a colder one, the match has to be enforced rather than merely allowed.
        var tiers = limits.Unit.StartupTiers;
        var mustMatch = tiers.Zip(tiers.Skip(1)).Any(pair => pair.Second.Cost < pair.First.Cost);
        var restartsOfStop = new SortedDictionary<int, LinearSum>();
        for (var hour = 0; hour < limits.HourCount; hour++)
        {
            if (!status.Start[hour].IsZero)
            {
                AddStart(parts, new Label(Family.Restart, unit, hour), limits, status, mustMatch, restartsOfStop);
            }
        }

        foreach (var (stop, restarts) in restartsOfStop)
        {
            var label = new Label(Family.RestartsOfStop, unit, Math.Max(0, stop), stop == BeforeTheDay ? 1 : 0);
            parts.Program.RequireAtMost(label, restarts.Add(stop == BeforeTheDay ? 1 : status.Stop[stop], -1), 0);
        }
    }

    private static void AddStart(
        ModelParts parts,
        Label label,
        UnitLimits limits,
        StatusTerms status,
        bool mustMatch,
        SortedDictionary<int, LinearSum> restartsOfStop)
    {
        var (hour, start) = (label.Hour, status.Start[label.Hour]);
        var coldCost = limits.StartCost(hour, int.MaxValue);
        var stops = limits.Unit.StartupTiers.Count > 1 ? PossibleStops(limits, status, hour) : [];
        if (start.IsConstant && stops.Count == 1)
        {
            parts.Charge(start, stops[0].Cost);
            return;
        }

        parts.Charge(start, coldCost);
        var restarts = new LinearSum().Add(start, -1);
        foreach (var (stop, cost) in stops.Where(candidate => mustMatch || candidate.Cost < coldCost))
        {
            var restart = parts.Program.AddColumn(label with { Index = stop + 2 }, 0, 1);
            parts.Charge(restart, cost - coldCost, Math.Max(0, cost) - Math.Max(0, coldCost));
            restarts.Add(restart);
            restartsOfStop.TryAdd(stop, new LinearSum());
            restartsOfStop[stop].Add(restart);
        }

        var lower = mustMatch ? 0 : double.NegativeInfinity;
        parts.Program.Require(label with { Family = Family.RestartsOfStart }, restarts, lower, 0);
    }

    private static List<(int Stop, double Cost)> PossibleStops(UnitLimits limits, StatusTerms status, int startHour)
    {
        var stops = new List<(int, double)>();
        var stop = startHour - 1;
        for (; stop >= 0 && status.On[stop] is not { IsConstant: true, Constant: 1 }; stop--)
        {
            if (!status.Stop[stop].IsZero && startHour - stop >= limits.MinDownHours[stop])
            {
                stops.Add((stop, limits.StartCost(startHour, startHour - stop)));
            }
        }

        if (stop < 0 && !limits.Unit.WasOn)
        {
            stops.Add((BeforeTheDay, limits.StartCost(startHour, limits.HoursOffAtFirstStart(startHour))));
        }

        return stops;
    }
}
