using Edac.Formats;
using Edac.Formats.Importers;
using Edac.Grid;
using Edac.Market;

namespace Edac.Examples;

/// <summary>
/// A what-if day that adds 100 batteries, 5 links, 10 phase shifters and the loss of the 50 largest units to a day with
/// a large network. All of it is invented, and placed by rule, so the same base always gives the same day.
/// </summary>
internal static class EquippedDay
{
    private const int BatteryCount = 100;
    private const int LinkCount = 5;
    private const int ShifterCount = 10;
    private const int LostUnitCount = 50;

    /// <returns>The path of the new day's file.</returns>
    /// <exception cref="InvalidDataException">The base is no valid day.</exception>
    public static string Write(string basePath, string folder)
    {
        var read = DayReader.Read(basePath);
        var under = read.Day ?? throw new InvalidDataException(string.Join('\n', read.Errors));
        var baseFolder = Directory.Exists(basePath) ? basePath : Path.GetDirectoryName(Path.GetFullPath(basePath))!;
        return Path.GetRelativePath(folder, baseFolder) == "."
            ? throw new InvalidDataException("The new day needs a folder of its own, or it would replace its base.")
            : Build(under, Path.GetRelativePath(folder, basePath).Replace('\\', '/')).Write(folder);
    }

    private static DayDraft Build(Day under, string basePath)
    {
        var day = new DayDraft();
        day.Set("base", basePath);
        day.Set("name", $"{under.Name ?? "day"}-equipped");
        day.Set("description", "Its base, with invented batteries, links, phase shifters and losses of units.");
        AddBatteries(day, under);
        AddLinks(day, under);
        foreach (var branch in Spread([.. LargestMeshedBranches(under.Hours[0].Network)], ShifterCount))
        {
            day.Add("branches", ("id", branch.Id), ("min_shift_deg", -20), ("max_shift_deg", 20));
        }

        var largest = under.Generators.OrderByDescending(unit => Enumerable.Range(0, under.HourCount).Max(unit.CapMw));
        foreach (var unit in largest.Take(LostUnitCount))
        {
            day.Add("contingencies", ("contingency", $"LOSS-{unit.Id}"), ("resource", unit.Id));
        }

        return day;
    }

    /// <summary>At the largest loads, with 25 to 100 MW for two to four hours.</summary>
    private static void AddBatteries(DayDraft day, Day under)
    {
        var buses = under.Hours[0].Buses.Index().OrderByDescending(bus => bus.Item.LoadShare).Take(BatteryCount);
        foreach (var (rank, bus) in buses.Select(bus => under.Buses[bus.Index].Id).Index())
        {
            var (id, mw, wear) = ($"BATTERY-{bus}", 25.0 * (1 + (rank % 4)), 0.5 + (0.02 * rank));
            var mwh = mw * (2 + (rank % 3));
            day.Add(
                "storage",
                ("id", id),
                ("bus", bus),
                ("energy_mwh", mwh),
                ("initial_energy_mwh", mwh / 4),
                ("charge_efficiency", 0.94),
                ("discharge_efficiency", 0.95));
            day.Add("offers", ("resource", id), ("product", "energy"), ("up_to_mw", mw), ("price", wear));
            day.Add("offers", ("resource", id), ("product", "charge"), ("up_to_mw", mw), ("price", 0));
            day.Add("offers", ("resource", id), ("product", "10s"), ("up_to_mw", mw / 2), ("price", 2 + wear));
        }
    }

    /// <summary>Between well-connected buses that lie far apart in the day's order, which is usually by area.</summary>
    private static void AddLinks(DayDraft day, Day under)
    {
        var hubs = under.Branches.Where(branch => double.IsFinite(branch.NormalMva))
            .SelectMany(branch => new[] { branch.FromBus, branch.ToBus }, (branch, bus) => (Bus: bus, branch.NormalMva))
            .GroupBy(end => end.Bus, end => end.NormalMva)
            .OrderByDescending(ratings => ratings.Sum())
            .Take(20 * LinkCount)
            .Select(ratings => ratings.Key)
            .Order();
        var ends = Spread([.. hubs], 2 * LinkCount).ConvertAll(bus => under.Buses[bus].Id);
        foreach (var (from, to) in ends[..(ends.Count / 2)].Zip(ends[(ends.Count / 2)..]))
        {
            day.Add(
                "links",
                ("id", $"HVDC-{from}-{to}"),
                ("from_bus", from),
                ("to_bus", to),
                ("max_mw", 500),
                ("loss_share", 0.025),
                ("price", 0.5));
        }
    }

    /// <summary>A shift moves flow only on a branch that is part of a loop.</summary>
    private static IEnumerable<Branch> LargestMeshedBranches(Network network) => network.Branches
        .Where(branch => branch.InService && double.IsFinite(branch.NormalMva))
        .OrderByDescending(branch => branch.NormalMva)
        .Where(branch =>
            Topology.Islands(network with { Branches = [.. network.Branches.Where(other => other.Id != branch.Id)] })
                is var parts && parts[branch.FromBus] == parts[branch.ToBus])
        .Take(20 * ShifterCount);

    private static List<T> Spread<T>(List<T> items, int count) =>
        items.Count <= count ? items : [.. Enumerable.Range(0, count).Select(i => items[i * items.Count / count])];
}
