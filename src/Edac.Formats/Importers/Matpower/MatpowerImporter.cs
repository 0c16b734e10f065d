using Edac.Formats.Networks;

namespace Edac.Formats.Importers;

/// <summary>
/// Makes a day of a MATPOWER case, which is one instant: its load in every hour, and its machines on offer.
/// </summary>
public sealed class MatpowerImporter
{
    private const int Hours = 24;

    /// <summary>Loads that cancel to within this part of their size leave no demand to take shares of.</summary>
    private const double LeastNetShare = 1e-6;

    private readonly CaseData _data;
    private readonly DayDraft _day = new();

    private MatpowerImporter(CaseData data) => _data = data;

    /// <exception cref="ImportException">The file cannot be read, or holds a cost that no offer states.</exception>
    public static DayDraft Import(string path)
    {
        var log = new ProblemLog();
        try
        {
            var day = new MatpowerImporter(NetworkFile.Load(path, log)).Build(Path.GetFileNameWithoutExtension(path));
            log.Warnings.ToList().ForEach(warning => day.Warn(warning.ToString()));
            return day;
        }
        catch (UnreadableFileException error)
        {
            throw new ImportException(error.Message);
        }
    }

    private static DraftCell? ToCell(object? value) => value switch
    {
        double number => number,
        bool flag => flag,
        _ => (DraftCell?)(string?)value,
    };

    private DayDraft Build(string name)
    {
        _day.Set("name", name);
        _day.Set("description", "Imported from a MATPOWER case.");
        _day.Set("hours", Hours);
        _day.Set("base_mva", _data.BaseMva);
        var referenceBus = CaseTables.ReferenceBus(_data);
        _day.Set("reference_bus", referenceBus);
        var islandBuses = KeepIslands(referenceBus);
        var bidMw = new MatpowerMachines(_data, _day, Hours, 2 * _data.Buses.Sum(bus => Math.Abs(bus.LoadMw))).Add();

        // A dispatchable load holds no voltage.
        _data.Machines.RemoveAll(MatpowerMachines.IsLoad);
        AddRows("links", CaseTables.Links(_data));
        AddIslandLinks(referenceBus, islandBuses);
        KeepNetExport();
        AddRows("buses", CaseTables.Buses(_data));
        AddRows("branches", CaseTables.Branches(_data));
        AddAngleLimits();

        var demandMw = _data.Buses.Sum(bus => bus.LoadMw) + bidMw;
        _day.Add("demand", ("average_mw", demandMw));
        _day.Warn($"A case is one instant: assumed its load of {demandMw:0.##} MW in each of {Hours} hours");
        _day.Warn(
            "Assumed that every unit was on all the day before, with no minimum run or down time, and no reserve");
        if (_data.Unread.Count > 0)
        {
            _day.Warn($"Left out {string.Join(", ", _data.Unread.Select(part => part.Name))}");
        }

        return _day;
    }

    /// <summary>Takes the load off the islands that nothing feeds, or a day would share it among the others.</summary>
    /// <returns>
    /// A bus of each of the other islands, unless it is the reference bus's or DC lines join it to that.
    /// </returns>
    private List<string> KeepIslands(string referenceBus)
    {
        if (_data.Branches.Count == 0)
        {
            _data.Buses.FindAll(bus => bus.Kind == BusKind.Isolated).ForEach(DropLoad);
            return [];
        }

        var fed = _data.Machines.Where(machine => machine.InService).Select(machine => machine.Bus).ToHashSet();
        var unjoined = new List<string>();
        foreach (var group in CaseIslands.JoinedByLinks(_data))
        {
            var buses = group.Select(bus => _data.Buses[bus]).ToList();
            if (buses.Exists(bus => bus.Bus.Id == referenceBus))
            {
                continue;
            }

            if (group.Any(fed.Contains))
            {
                unjoined.Add((buses.Find(bus => bus.Kind == BusKind.Swing) ?? buses[0]).Bus.Id);
            }
            else
            {
                buses.ForEach(DropLoad);
            }
        }

        return unjoined;
    }

    private void DropLoad(CaseBus bus)
    {
        if (bus.LoadMw != 0)
        {
            _day.WarnOf("Left out the load of buses that no machine can reach", bus.Bus.Id);
        }

        (bus.LoadMw, bus.LoadMvar) = (0, 0);
    }

    /// <summary>A day de-energises a part that nothing reaches, and balances on its own one that a link does.</summary>
    private void AddIslandLinks(string referenceBus, List<string> islandBuses)
    {
        foreach (var bus in islandBuses)
        {
            _day.Add("links", ("id", $"island-{bus}"), ("from_bus", referenceBus), ("to_bus", bus), ("max_mw", 0));
            _day.WarnOf("Each island serves its own load, behind a link of 0 MW", $"island-{bus}");
        }
    }

    /// <summary>
    /// Where the loads add up to nothing or less, each negative one becomes a generator at that output.
    /// </summary>
    private void KeepNetExport()
    {
        if (_data.Buses.Sum(bus => bus.LoadMw) > LeastNetShare * _data.Buses.Sum(bus => Math.Abs(bus.LoadMw)))
        {
            return;
        }

        foreach (var bus in _data.Buses.Where(bus => bus.LoadMw < 0))
        {
            var (id, mw) = ($"N{bus.Bus.Id}", -bus.LoadMw);
            _day.Add("generators", ("id", id), ("bus", bus.Bus.Id), ("kind", "self_scheduling"), ("min_mw", mw));
            _day.AddOffer(id, hour: null, "energy", mw, price: 0);
            _day.WarnOf("The loads add up to no demand, so the negative ones are generators at a fixed output", id);
            bus.LoadMw = 0;
        }
    }

    private void AddAngleLimits()
    {
        foreach (var (_, branch, minMw, maxMw) in CaseTables.AngleLimitsMw(_data))
        {
            var id = $"angle-{branch}";
            _day.Add("interface_branches", ("interface", id), ("branch", branch));
            _day.Add("interface_limits", ("interface", id), ("min_mw", minMw), ("max_mw", maxMw));
            _day.WarnOf(
                "Angle limits are interfaces, at the MW of the DC flow; under AC that is close and not exact", id);
        }
    }

    private void AddRows(string table, IEnumerable<(int Line, (Column Column, object? Value)[] Cells)> rows)
    {
        foreach (var (_, cells) in rows)
        {
            _day.Add(table, Array.ConvertAll(cells, cell => (cell.Column.Name, ToCell(cell.Value))));
        }
    }
}
