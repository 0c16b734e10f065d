using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>
/// Schedules that keep every rule and cost more. MW move between two resources at one bus, so no flow changes and only
/// the proof of the dispatch can tell.
/// </summary>
internal static class DispatchSpoilers
{
    private const int MostTries = 12;

    // A change is meaningful where each MW that it moves costs this much more, and this share of the hour's prices.
    private const double LeastDollarsPerMw = 0.1;
    private const double LeastShareOfPrice = 0.001;

    private static readonly Rule[] Reasons = [Rule.AgainstPrice, Rule.Multiplier];
    private static readonly double[] Amounts = [-10, -2, -0.5, 0.5, 2, 10];

    public static Spoiler[] All =>
    [
        new("energy moved to a dearer resource", (folder, dice) => First(folder, dice, InAnHour), Reasons),
        new("reserve moved to a dearer resource", (folder, dice) => First(folder, dice, OfReserve), Reasons),
        new("limited or stored energy moved to a cheaper hour", (folder, dice) => First(folder, dice, InTime), Reasons),
        new("a level moved to the edge of a ramp range", (folder, dice) => First(folder, dice, ToAnEdge), Reasons),
    ];

    private static IEnumerable<Move[]> InAnHour(ResourceSchedule own, int hour) =>
        Amounts.Select(mw => new[] { new Move(hour, Product.Energy, mw) });

    private static IEnumerable<Move[]> OfReserve(ResourceSchedule own, int hour) =>
        from product in Position.Products.Skip(1)
        from share in (double[])[0.5, 1]
        where own.Hours[hour][product] >= 1
        select new[] { new Move(hour, product, -share * own.Hours[hour][product]) };

    private static IEnumerable<Move[]> InTime(ResourceSchedule own, int hour) =>
        from other in Enumerable.Range(0, own.Hours.Count)
        from mw in (double[])[0.5, 5]
        where own.Resource is Storage or Generator { DailyEnergyMwh: < double.PositiveInfinity }
        where other != hour && (own.Hours[hour].EnergyMw >= mw || own.Hours[other].ChargeMw >= mw)
        select new[] { new Move(hour, Product.Energy, -mw), new Move(other, Product.Energy, mw) };

    private static IEnumerable<Move[]> ToAnEdge(ResourceSchedule own, int hour) =>
        from range in Ramping.RangesOf(own.Resource, hour).SkipLast(1)
        let mw = (own.Withdraws ? -range.UpToMw : range.UpToMw) - own.LevelMw(hour)
        where Math.Abs(mw) >= 0.5
        select new[] { new Move(hour, Product.Energy, mw) };

    private static Folder? First(Folder folder, Dice dice, Func<ResourceSchedule, int, IEnumerable<Move[]>> movesOf)
    {
        var pass = folder.Match();
        var cost = CostChecks.Objective(pass).Cost;
        var movable = pass.Resources.Where(each =>
            each.Resource is not Transaction && each.SteamTurbine is null && !folder.CanBeLost(each.Resource)).ToList();
        var candidates =
            from own in movable
            from other in movable.Where(other => other != own && other.Resource.Bus == own.Resource.Bus)
            from hour in Enumerable.Range(0, folder.Day.HourCount)
            from moves in movesOf(own, hour)
            where moves.All(move => own.Hours[move.Hour].IsOn && other.Hours[move.Hour].IsOn)
            select (Own: own, Other: other, Moves: moves);
        foreach (var (own, other, moves) in dice.Shuffled(candidates).Take(MostTries))
        {
            var moved = Moved(Moved(folder, own, moves, sign: 1), other, moves, sign: -1);
            var (after, ledger) = (moved.Match(), new Ledger(pass.Number));
            var leastDollars = moves.Sum(move => Math.Abs(move.Mw) * (LeastDollarsPerMw + (LeastShareOfPrice *
                pass.Prices[move.Hour].Max(row => Math.Abs(row.Lmp ?? 0) + Math.Abs(row.Reserve10S ?? 0)))));
            if (CostChecks.Objective(after).Cost >= cost + leastDollars)
            {
                DispatchChecks.Run(after, ledger);
                if (!ledger.HasFindings)
                {
                    return moved.Repaired();
                }
            }
        }

        return null;
    }

    private static Folder Moved(Folder folder, ResourceSchedule schedule, Move[] moves, int sign)
    {
        var (storage, rows) = (schedule.Resource as Storage, schedule.Rows.ToArray());
        foreach (var (hour, product, mw) in moves)
        {
            var (row, levelMw) = (rows[hour], schedule.LevelMw(hour) + (sign * mw));
            rows[hour] = product switch
            {
                Product.Reserve10S => row with { Reserve10SMw = row.Reserve10SMw + (sign * mw) },
                Product.Reserve10N => row with { Reserve10NMw = row.Reserve10NMw + (sign * mw) },
                Product.Reserve30R => row with { Reserve30RMw = row.Reserve30RMw + (sign * mw) },
                _ when storage is null => row with { EnergyMw = schedule.Withdraws ? -levelMw : levelMw },
                _ => row with { EnergyMw = Math.Max(0, levelMw), ChargeMw = Math.Max(0, -levelMw) },
            };
        }

        for (var (hour, storedMwh) = (0, storage?.InitialEnergyMwh); storage is not null && hour < rows.Length; hour++)
        {
            storedMwh = ((1 - storage.LossPerHour) * storedMwh) + (storage.ChargeEfficiency * rows[hour].ChargeMw)
                - (rows[hour].EnergyMw / storage.DischargeEfficiency);
            rows[hour] = rows[hour] with { StoredMwh = storedMwh };
        }

        var all = folder.Last.Schedules.Select(row => row.Resource == schedule.Resource.Id ? rows[row.Hour - 1] : row);
        return folder.With(folder.Last with { Schedules = [.. all] });
    }

    /// <param name="Mw">Of energy, more net injection.</param>
    private readonly record struct Move(int Hour, Product Product, double Mw);
}
