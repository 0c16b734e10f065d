using Edac.Grid;

namespace Edac.Formats.Networks;

/// <summary>Both formats number them so.</summary>
internal enum BusKind
{
    Load = 1,
    Generator,
    Swing,
    Isolated,
}

/// <summary>A bus, on which its file's loads and shunts are summed as they are read.</summary>
internal sealed class CaseBus
{
    public required int Line { get; init; }

    public required BusKind Kind { get; init; }

    public required Bus Bus { get; set; }

    public required double VmPu { get; init; }

    public required double VaDeg { get; init; }

    public double LoadMw { get; set; }

    public double LoadMvar { get; set; }

    public void AddShunt(double mw, double mvar) =>
        Bus = Bus with { ShuntMw = Bus.ShuntMw + mw, ShuntMvar = Bus.ShuntMvar + mvar };
}

/// <summary>A machine's cost in dollars an hour: points of MW and cost, or a polynomial's coefficients.</summary>
/// <param name="Values">MW and cost in turn, or from the highest power down.</param>
internal sealed record MachineCost(
    int Line, bool IsPolynomial, double StartupCost, double ShutdownCost, double[] Values);

internal sealed record CaseMachine(int Line, int Bus, bool InService, double Mw, double Mvar, VoltageControl Control)
{
    public required double MinMw { get; init; }

    public required double MaxMw { get; init; }

    /// <summary>0 where the file gives none.</summary>
    public double RampMwPerMin { get; init; }

    public MachineCost? Cost { get; init; }
}

/// <summary>What a network file holds, whatever its format.</summary>
internal sealed class CaseData(CaseSource source, double baseMva)
{
    private const double SmallestRatio = 1e-3;
    private const double LargestRatio = 1e3;

    private readonly Dictionary<string, int> _busOfId = [];
    private readonly HashSet<string> _branchIds = [];

    public CaseSource Source => source;

    public double BaseMva => baseMva;

    public List<CaseBus> Buses { get; } = [];

    public List<(int Line, Branch Branch)> Branches { get; } = [];

    public List<CaseMachine> Machines { get; } = [];

    public int AddBus(CaseBus bus)
    {
        if (!_busOfId.TryAdd(bus.Bus.Id, Buses.Count))
        {
            throw source.Error(bus.Line, $"bus {bus.Bus.Id} is already on line {Buses[_busOfId[bus.Bus.Id]].Line}");
        }

        Buses.Add(bus);
        return Buses.Count - 1;
    }

    /// <summary>The bus whose number is in a field. RAW files mark a branch's metered end with a minus sign.</summary>
    public int BusAt(CaseRecord record, int index, string field) =>
        Math.Abs(record.Number(index, field)) is var number && _busOfId.TryGetValue($"{number}", out var bus)
            ? bus
            : throw record.Error(field, $"there is no bus {number}");

    public string BranchId(int fromBus, int toBus, string circuit) =>
        $"{Buses[fromBus].Bus.Id}-{Buses[toBus].Bus.Id}-{circuit}";

    /// <returns>Whether it is in service, which one at an isolated bus is not.</returns>
    public bool AddBranch(CaseRecord record, Branch branch)
    {
        if (branch.FromBus == branch.ToBus)
        {
            throw record.Error(null, $"branch {branch.Id} must join two different buses");
        }

        if (branch.Tap is not (>= SmallestRatio and <= LargestRatio))
        {
            throw record.Error(null, $"branch {branch.Id} has a turns ratio of {branch.Tap} pu, which cannot be right");
        }

        if (!(Math.Abs(branch.RPu) + Math.Abs(branch.XPu) <= CaseSource.LargestValue))
        {
            throw record.Error(null, $"branch {branch.Id} has an impedance that is too large");
        }

        var id = branch.Id;
        for (var copy = 2; !_branchIds.Add(id); copy++)
        {
            id = $"{branch.Id}#{copy}";
        }

        var inService = branch.InService && IsConnected(branch.FromBus) && IsConnected(branch.ToBus);
        Branches.Add((record.Line, branch with { Id = id, InService = inService }));
        return inService;
    }

    public void AddMachine(CaseMachine machine)
    {
        var (setPointPu, minMvar, maxMvar) = machine.Control;
        var inService = machine.InService && IsConnected(machine.Bus);
        if (inService && Buses[machine.Bus].Kind != BusKind.Load)
        {
            if (setPointPu is <= 0 or > 2)
            {
                throw source.Error(machine.Line, $"a voltage set point of {setPointPu} pu cannot be right");
            }

            if (minMvar > maxMvar || double.IsPositiveInfinity(minMvar) || double.IsNegativeInfinity(maxMvar))
            {
                throw source.Error(machine.Line, $"the machine's MVAr range, {minMvar} to {maxMvar}, is empty");
            }
        }

        Machines.Add(machine with { InService = inService });
    }

    public Network ToNetwork() => new()
    {
        BaseMva = baseMva,
        Buses = [.. Buses.Select(bus => bus.Bus)],
        Branches = [.. Branches.Select(branch => branch.Branch)],
    };

    /// <summary>
    /// By bus. Machines in service pool their ranges, and the last one's set point holds, as in MATPOWER.
    /// </summary>
    public VoltageControl?[] VoltageControls()
    {
        var controls = new VoltageControl?[Buses.Count];
        foreach (var (_, bus, _, _, _, own) in Machines.Where(machine => machine.InService))
        {
            if (Buses[bus].Kind != BusKind.Load)
            {
                var pool = controls[bus].GetValueOrDefault();
                controls[bus] = own with { MinMvar = pool.MinMvar + own.MinMvar, MaxMvar = pool.MaxMvar + own.MaxMvar };
            }
        }

        return controls;
    }

    /// <summary>The buses of each island that has a swing bus, the largest island first.</summary>
    public List<int[]> EnergisedIslands()
    {
        var islands = Topology.Islands(ToNetwork());
        return
        [
            .. Enumerable.Range(0, Buses.Count).GroupBy(bus => islands[bus], (_, buses) => buses.ToArray())
                .Where(buses => buses.Any(bus => Buses[bus].Kind == BusKind.Swing))
                .OrderByDescending(buses => buses.Length),
        ];
    }

    private bool IsConnected(int bus) => Buses[bus].Kind != BusKind.Isolated;
}
