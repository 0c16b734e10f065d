using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>
/// False claims: about the gap, the limits that had to give way, the power flow and the day before.
/// </summary>
internal static class ClaimSpoilers
{
    public static Spoiler[] All =>
    [
        new("a gap that the bound does not give", UnderstatedGap, Rule.Gap),
        new("status optimal beyond the gap", (folder, _) => WithWideGap(folder), Rule.Status),
        new("an adjustment that nothing made necessary", NeedlessAdjustment, Rule.Adjustment),
        new("a needless fall back to DC", FallBack, Rule.PowerFlow),
        new("an initial state that is not the day's", InitialState, Rule.InitialState),
    ];

    private static Folder UnderstatedGap(Folder folder, Dice dice)
    {
        var wide = WithWideGap(folder);
        return wide.With(wide.Last with { Gap = dice.Pick(0, folder.Run.Settings.Gap) });
    }

    private static Folder WithWideGap(Folder folder)
    {
        var pass = folder.Match();
        var scale = Math.Max(1, CostChecks.PositiveCosts(pass)) + CostChecks.Objective(pass).Allowance;
        var noise = 2 * Tolerance.OfCost(folder.Last.Objective);
        return folder.WithBound(folder.Last.Objective - ((folder.Run.Settings.Gap + 0.002) * scale) - noise);
    }

    private static Folder? NeedlessAdjustment(Folder folder, Dice dice)
    {
        var hour = dice.Whole(1, folder.Day.HourCount);
        var rows =
            from unit in folder.Day.Generators
            where !folder.Run.Adjustments.Any(row => row.Resource == unit.Id)
            from row in new AdjustmentRow[]
            {
                new(unit.Id, hour, dice.Pick(AdjustedLimit.RampUpMinutes, AdjustedLimit.RampDownMinutes), 60, 90),
                new(unit.Id, hour, AdjustedLimit.MinRunHours, unit.MinRunHours, unit.MinRunHours - 1),
                new(unit.Id, hour, AdjustedLimit.MinDownHours, unit.MinDownHours, unit.MinDownHours - 1),
                new(unit.Id, 1, AdjustedLimit.MaxStarts, unit.MaxStarts ?? 0, unit.MaxStarts + 1 ?? 0),
                new(unit.Id, 1, AdjustedLimit.DailyEnergyMwh, unit.DailyEnergyMwh, unit.DailyEnergyMwh + 10),
            }
            where row.Used is > 0 and < double.PositiveInfinity
            select row;
        return dice.Shuffled(rows) is [var chosen, ..]
            ? folder with { Run = folder.Run with { Adjustments = [.. folder.Run.Adjustments, chosen] } }
            : null;
    }

    private static Folder? FallBack(Folder folder, Dice dice)
    {
        if (dice.Shuffled(folder.Last.Balance.Where(row => row.PowerFlow == PowerFlowKind.Ac)) is not [var chosen, ..])
        {
            return null;
        }

        var rows = folder.Last.Balance.Select(row => row == chosen ? row with { PowerFlow = PowerFlowKind.Dc } : row);
        return folder.With(folder.Last with { Balance = [.. rows] }).Repaired();
    }

    private static Folder InitialState(Folder folder, Dice dice)
    {
        var chosen = dice.Pick(folder.Run.InitialState);
        var other = chosen switch
        {
            { StoredMwh: { } mwh } => chosen with { StoredMwh = mwh + 1 },
            { HoursOn: 0 } => chosen with { HoursOn = 5, HoursOff = 0 },
            _ => chosen with { Mw = chosen.Mw + 5 ?? 5 },
        };
        var rows = folder.Run.InitialState.Select(row => row == chosen ? other : row);
        return folder with { Run = folder.Run with { InitialState = [.. rows] } };
    }
}
