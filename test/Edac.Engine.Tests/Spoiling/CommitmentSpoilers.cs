using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>
/// Commitments that cost ten times what another does, with the best dispatch for them and a claim to be optimal. Their
/// bound prices are left as they are, or are those of the cheap schedule, or mean nothing, or are missing.
/// </summary>
internal static class CommitmentSpoilers
{
    private const double TimesDearer = 10;

    // Any schedule will do as the cheap one, or as the dear one.
    private const double LooseGap = 0.2;

    private static readonly RunOptions Pass1 = new() { Passes = 1, Threads = 1 };

    public static Spoiler[] All =>
    [
        new("ten times dearer: a dear unit runs", DearUnit, Rule.ProvenGap),
        new("ten times dearer: a unit is left off, or on", ForcedUnit, Rule.ProvenGap),
    ];

    /// <summary>One of the units that run becomes just dear enough, or very dear.</summary>
    private static Folder? DearUnit(Folder folder, Dice dice)
    {
        var pass = folder.Match();
        var running = pass.Resources.Where(schedule =>
            schedule.Resource is Generator { IsAlwaysCommitted: false } && schedule.Hours.Any(hour => hour.IsOn));
        if (pass.Number != 1 || dice.Shuffled(running) is not [var chosen, ..])
        {
            return null;
        }

        var unit = (Generator)chosen.Resource;
        var hourCost = dice.Pick(1.5, 5, 100) * TimesDearer / chosen.Hours.Count(hour => hour.IsOn) *
            (CostChecks.PositiveCosts(pass) + folder.Last.ViolationCost);
        var hours = unit.Hours.Select(own => own with { SpeedNoLoadCost = hourCost });
        var dear = folder.With(unit with { Hours = [.. hours] }).Repaired();
        return IfDear(dear, Run(dear.Day).Passes[0], dice);
    }

    /// <summary>The results of a day on which one unit had no choice, so that demand or reserve may go unmet.</summary>
    private static Folder? ForcedUnit(Folder folder, Dice dice)
    {
        var units = folder.Match().Resources
            .Where(schedule => schedule is { Resource: Generator { IsAlwaysCommitted: false }, Adjustments: [] })
            .Select(schedule => (Unit: (Generator)schedule.Resource, Runs: schedule.Hours.Any(hour => hour.IsOn)));
        if (folder.Last.Pass != 1 || dice.Shuffled(units) is not [var (unit, runs), ..])
        {
            return null;
        }

        var hours = unit.Hours.Select((own, hour) =>
            unit.IsForcedOn(hour) || unit.IsForcedOff(hour) || hour < unit.CarriedRunHours() ? own
            : runs ? own with { MaxMw = 0 }
            : own with { MustRun = true });
        var run = Run(folder.With(unit with { Hours = [.. hours] }).Day);
        var dear = new Folder(folder.Day, run with { Settings = folder.Run.Settings });
        dear = dear.WithBound(dear.Last.Objective);
        return run.Status == RunStatus.Optimal && IfDear(dear, folder.Last, dice) is { } spoiled &&
            Verifier.Verify(dear.Day, dear.Run, threads: 1).Passed
                ? spoiled
                : null;
    }

    private static DayResults Run(Day day) =>
        DayAheadEngine.Run(day with { Settings = day.Settings with { Gap = LooseGap } }, Pass1);

    /// <summary>Negative offers can bring a cost near 0, where ten times as much need not be dear.</summary>
    private static Folder? IfDear(Folder dear, PassResults cheap, Dice dice)
    {
        var gross = CostChecks.PositiveCosts(dear.Match()) + dear.Last.ViolationCost;
        if (dear.Last.Objective < TimesDearer * Math.Abs(cheap.Objective) ||
            dear.Last.Objective - cheap.Objective < (1 - (1 / TimesDearer)) * Math.Max(gross, 1))
        {
            return null;
        }

        var times = dice.Pick(0, -1, 100);
        var (prices, injections) = dice.Pick(
            (dear.Last.BoundPrices, dear.Last.BoundInjections),
            (cheap.BoundPrices, cheap.BoundInjections),
            (dear.Last.BoundPrices?.Select(row => row with { Price = times * row.Price }).ToList(), []),
            (null, []));
        var spoiled = dear.With(dear.Last with { BoundPrices = prices, BoundInjections = injections });
        var proven = Verifier.Verify(spoiled.Day, spoiled.Run, threads: 1).Gaps[0];
        PropertyException.Unless(
            proven.IsLocal || !(proven.Bound > cheap.Objective + Tolerance.OfCost(gross)),
            "false bound of the audit's",
            $"It proves {proven.Bound}, but a schedule costs {cheap.Objective}");
        return spoiled;
    }
}
