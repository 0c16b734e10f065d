using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>Results that ignore a limit: the day is made tighter than the one that they were found for.</summary>
internal static class LimitSpoilers
{
    private const double LeastMw = 5;
    private const double ShareLeft = 0.8;

    public static Spoiler[] All =>
    [
        new("a ramp rate ignored", SlowRamp, Rule.RampUp),
        new("a daily energy limit ignored", LittleEnergy, Rule.DailyEnergy),
        new("a reserve requirement ignored", MoreReserve, Rule.SystemReserve),
        new("demand left unserved", MoreDemand, Rule.Balance, Rule.Losses, Rule.PowerFlow),
        new("an overload", (folder, dice) => Overload(folder, dice)?.Folder, Rule.Transmission),
        new("an overload unlisted under status limit", (folder, dice) => Stopped(folder, dice, 0), Rule.Transmission),
        new("an overload halved under status limit", (folder, dice) => Stopped(folder, dice, 0.5), Rule.Unresolved),
    ];

    private static Folder? SlowRamp(Folder folder, Dice dice) => dice.Shuffled(
        from schedule in Units(folder)
        from hour in Enumerable.Range(1, folder.Day.HourCount - 1)
        let riseMw = AboveFloorMw(schedule, hour) - AboveFloorMw(schedule, hour - 1)
        where riseMw >= LeastMw
        let range = new RampRange(double.PositiveInfinity, ShareLeft * riseMw / 60, double.PositiveInfinity)
        select (Generator)schedule.Resource with { RampRanges = [range] })
        .Select(unit => folder.With(unit).Repaired()).FirstOrDefault();

    private static Folder? LittleEnergy(Folder folder, Dice dice) => dice.Shuffled(
        from schedule in Units(folder)
        let usedMwh = schedule.Hours.Take(Day.HoursPerDay).Sum(position => position.EnergyMw)
        where usedMwh >= LeastMw
        select (Generator)schedule.Resource with { DailyEnergyMwh = usedMwh - 0.5 })
        .Select(unit => folder.With(unit).Repaired()).FirstOrDefault();

    private static Folder MoreReserve(Folder folder, Dice dice)
    {
        var hour = dice.Whole(0, folder.Day.HourCount - 1);
        var given = folder.Day.Hours[hour];
        var heldMw = folder.Match().Resources.Sum(schedule => schedule.Hours[hour].ReserveMw);
        return folder.With(hour, given with { Min30RMw = Math.Max(heldMw, given.Min30RMw) + 0.5 }).Repaired();
    }

    private static Folder MoreDemand(Folder folder, Dice dice)
    {
        var hour = dice.Whole(0, folder.Day.HourCount - 1);
        var given = folder.Day.Hours[hour];
        var mw = 0.5 + (0.001 * given.PeakDemandMw);
        var more = given with { AverageDemandMw = given.AverageDemandMw + mw, PeakDemandMw = given.PeakDemandMw + mw };
        return folder.With(hour, more).Repaired();
    }

    private static Folder? Stopped(Folder folder, Dice dice, double shareListed)
    {
        if (Overload(folder, dice) is not var (overloaded, row))
        {
            return null;
        }

        var stopped = overloaded.With(overloaded.Last with
        {
            StoppedBy = StopReason.TimeLimit,
            Unresolved = shareListed > 0 ? [row with { Mw = shareListed * row.Mw }] : [],
        });
        return stopped with { Run = stopped.Run with { Status = RunStatus.Limit } };
    }

    /// <returns>With the row that would own up to it.</returns>
    private static (Folder Folder, UnresolvedRow Row)? Overload(Folder folder, Dice dice)
    {
        var candidates =
            from row in folder.Last.Flows
            let index = folder.Day.Branches.Select(branch => branch.Id).ToList().IndexOf(row.Branch)
            where Math.Abs(row.Mw) >= LeastMw && folder.Day.Hours[row.Hour - 1].Network.Branches[index].Monitored
            where !folder.Last.Constraints.Any(limit => limit.Name == row.Branch)
            select (Row: row, Index: index);
        if (dice.Shuffled(candidates) is not [var (flow, branch), ..])
        {
            return null;
        }

        var (hour, ratingMva) = (flow.Hour - 1, ShareLeft * double.Hypot(flow.Mw, flow.Mvar));
        var given = folder.Day.Hours[hour];
        var branches =
            given.Network.Branches.Select((own, at) => at == branch ? own with { NormalMva = ratingMva } : own);
        var tight = folder.With(hour, given with { Network = given.Network with { Branches = [.. branches] } })
            .Repaired();
        var (grid, _, state) = tight.Hours()[hour].Flow!;
        var overloadMw = grid.Read(state, new FlowKey(IsInterface: false, branch)).ExcessMw;
        return (tight, new(flow.Hour, LimitKind.Transmission, flow.Branch, null, overloadMw, FacilityKind.Branch));
    }

    private static IEnumerable<ResourceSchedule> Units(Folder folder) =>
        folder.Match().Resources.Where(schedule => schedule is { Resource: Generator, Adjustments: [] });

    private static double AboveFloorMw(ResourceSchedule schedule, int hour) =>
        schedule.Hours[hour].EnergyMw - schedule.LoadingPointMw(hour);
}
