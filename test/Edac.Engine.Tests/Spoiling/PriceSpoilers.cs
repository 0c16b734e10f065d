using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>Wrong prices whose parts add up, on the right schedule.</summary>
internal static class PriceSpoilers
{
    private const double FreeMw = 0.5;

    public static Spoiler[] All =>
    [
        new("an hour's energy price moved", EnergyPrice, Rule.AgainstPrice),
        new("a shadow price on a limit with room", PriceWithRoom, Rule.ShadowPrice),
        new("a wrong loss factor", LossFactor, Rule.LossFactors),
    ];

    /// <summary>Only in an hour where a unit is free to move inside a step, so that one price alone is right.</summary>
    private static Folder? EnergyPrice(Folder folder, Dice dice)
    {
        var pass = folder.Match();
        var hours =
            from schedule in pass.Resources
            where schedule is { Resource: Generator, SteamTurbine: null } && !folder.CanBeLost(schedule.Resource)
            from hour in Enumerable.Range(0, folder.Day.HourCount)
            let position = schedule.Hours[hour]
            where position.IsOn && schedule.Resource.Offers[hour].Energy.Laminations.Any(step =>
                position.EnergyMw - FreeMw > step.FromMw && position.EnergyMw + FreeMw < step.UpToMw)
            where DispatchBounds.Allow(pass, schedule, hour, position.Plus(Product.Energy, FreeMw))
                && DispatchBounds.Allow(pass, schedule, hour, position.Plus(Product.Energy, -FreeMw))
            select hour + 1;
        if (dice.Shuffled(hours) is not [var chosen, ..])
        {
            return null;
        }

        var change = dice.Pick(-5, -0.5, 0.5, 5);
        return WithPrices(folder, chosen, (row, _) => row with { Energy = row.Energy + change });
    }

    private static Folder? PriceWithRoom(Folder folder, Dice dice)
    {
        var candidates =
            from hour in folder.Hours()
            from branch in Enumerable.Range(0, folder.Day.Branches.Count)
            let key = new FlowKey(IsInterface: false, branch)
            where hour.Flow!.Grid.IsMonitored(key)
            let reading = hour.Flow!.Grid.Read(hour.Flow.State, key)
            where reading.Mw < (0.9 * reading.MaxMw) - 1
            select (hour, reading);
        if (dice.Shuffled(candidates) is not [var (audited, flow), ..])
        {
            return null;
        }

        var row = new ConstraintRow(
            audited.Hour + 1,
            LimitKind.Transmission,
            folder.Day.Branches[flow.Key.Facility].Id,
            null,
            LimitSense.Max,
            flow.Mw,
            flow.MaxMw,
            dice.Pick(0.5, 4),
            FacilityKind.Branch);
        var factors = audited.Network.Priced(audited.Flow, [row])[0].Gradient.ByBus;
        return WithPrices(
            folder.With(folder.Last with { Constraints = [.. folder.Last.Constraints, row] }),
            row.Hour,
            (price, bus) => price with { Congestion = price.Congestion - (row.ShadowPrice * factors[bus]) });
    }

    /// <summary>Computed ones are held to the schedule's own in Passes 1 and 3 alone.</summary>
    private static Folder? LossFactor(Folder folder, Dice dice)
    {
        var rows = folder.Last.Prices.Where(row => row.Lmp is not null && folder.Day.Buses.Count > 1);
        if (folder.Last.Pass == 2 || dice.Shuffled(rows) is not [var chosen, ..])
        {
            return null;
        }

        var change = dice.Pick(-0.05, -0.005, 0.005, 0.05);
        return WithPrices(
            folder,
            chosen.Hour,
            (row, _) => row == chosen ? row with { MarginalLoss = row.MarginalLoss + change } : row);
    }

    private static Folder WithPrices(Folder folder, int hourEnding, Func<PriceRow, int, PriceRow> edit) =>
        folder.With(folder.Last with
        {
            Prices =
            [
                .. folder.Last.Prices.Select((row, at) =>
                    row.Hour == hourEnding ? edit(row, at % folder.Day.Buses.Count) : row),
            ],
        }).Repaired();
}
