using System.Numerics;
using Edac.Grid;

namespace Edac.Formats.Networks;

/// <summary>What a network file holds, whatever its format.</summary>
internal sealed class CaseData(CaseSource source, double baseMva)
{
    private const double SmallestRatio = 1e-3;
    private const double LargestRatio = 1e3;
    private const double HighestSetPointPu = 2;

    private readonly Dictionary<string, int> _busOfId = [];
    private readonly HashSet<string> _branchIds = [];
    private readonly HashSet<string> _linkIds = [];

    public CaseSource Source => source;

    public double BaseMva => baseMva;

    public List<CaseBus> Buses { get; } = [];

    public List<(int Line, Branch Branch)> Branches { get; } = [];

    public List<CaseMachine> Machines { get; } = [];

    public List<CaseLink> Links { get; } = [];

    public List<AngleLimit> AngleLimits { get; } = [];

    /// <summary>What the file holds beside its network, machines and costs, each with its line.</summary>
    public List<(int Line, string Name)> Unread { get; } = [];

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
        FindBus(record.Number(index, field))
            ?? throw record.Error(index, field, $"there is no bus {Math.Abs(record.Number(index, field))}");

    public int? FindBus(double number) => _busOfId.TryGetValue($"{Math.Abs(number)}", out var bus) ? bus : null;

    public string BranchId(int fromBus, int toBus, string circuit) =>
        $"{Buses[fromBus].Bus.Id}-{Buses[toBus].Bus.Id}-{circuit}";

    /// <returns>Whether it is in service, which one at an isolated bus is not.</returns>
    public bool AddBranch(CaseRecord record, Branch branch)
    {
        if (branch.Tap is not (>= SmallestRatio and <= LargestRatio))
        {
            throw record.Error($"branch {branch.Id} has a turns ratio of {branch.Tap} pu, which cannot be right");
        }

        if (!(Math.Abs(branch.RPu) + Math.Abs(branch.XPu) <= CaseSource.LargestValue))
        {
            throw record.Error($"branch {branch.Id} has an impedance that is too large");
        }

        var id = Numbered(branch.Id, _branchIds, record.Line, "branches whose buses and circuit repeat");
        var inService = branch.InService && IsConnected(branch.FromBus) && IsConnected(branch.ToBus);
        var isLoop = branch.FromBus == branch.ToBus;
        if (isLoop)
        {
            source.Note("branches from a bus to itself carry nothing, and count only as shunts", record.Line, id);
            var shuntMva = inService ? baseMva * LoopAdmittancePu(branch) : 0;
            Buses[branch.FromBus].AddShunt(shuntMva.Real, shuntMva.Imaginary);
        }

        Branches.Add((record.Line, branch with { Id = id, InService = inService && !isLoop }));
        return inService;
    }

    public void AddMachine(CaseMachine machine)
    {
        var inService = machine.InService && IsConnected(machine.Bus);
        var control = inService && Buses[machine.Bus].Kind != BusKind.Load ? Usable(machine) : machine.Control;
        Machines.Add(machine with { InService = inService, Control = control });
    }

    public void AddLink(CaseLink link)
    {
        if (link.FromBus == link.ToBus || !IsConnected(link.FromBus) || !IsConnected(link.ToBus))
        {
            source.Note("DC lines from a bus to itself or at an isolated bus are left out", link.Line, link.Id);
            return;
        }

        Links.Add(link with { Id = Numbered(link.Id, _linkIds, link.Line, "DC lines whose names repeat") });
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

    /// <summary>The sum of the four entries that a branch puts in the admittance matrix.</summary>
    private static Complex LoopAdmittancePu(Branch branch)
    {
        var (impedance, ends) = (new Complex(branch.RPu, branch.XPu), 1 + (1 / (branch.Tap * branch.Tap)));
        var circulating = ends - (2 * Math.Cos(double.DegreesToRadians(branch.ShiftDeg)) / branch.Tap);
        return new Complex(0, branch.BPu * ends / 2)
            + (impedance.Magnitude > 1 / CaseSource.LargestValue ? circulating / impedance : 0);
    }

    private string Numbered(string id, HashSet<string> taken, int line, string what)
    {
        var unique = id;
        for (var copy = 2; !taken.Add(unique); copy++)
        {
            unique = $"{id}#{copy}";
        }

        if (unique != id)
        {
            source.Note($"{what} an earlier one's are numbered", line, unique);
        }

        return unique;
    }

    private VoltageControl Usable(CaseMachine machine)
    {
        var (control, bus) = (machine.Control, Buses[machine.Bus]);
        if (control.VoltagePu is <= 0 or > HighestSetPointPu)
        {
            source.Note(
                "machines whose set point is no voltage in pu hold their bus's own in the file, at buses",
                machine.Line,
                bus.Bus.Id);
            control =
                control with { VoltagePu = bus.VmPu is > 0 and <= HighestSetPointPu ? bus.VmPu : 1, RemoteBus = null };
        }

        if (control.MinMvar > control.MaxMvar)
        {
            source.Note(
                "a machine's lower MVAr limit is above its upper, so they are swapped, at buses",
                machine.Line,
                bus.Bus.Id);
            control = control with { MinMvar = control.MaxMvar, MaxMvar = control.MinMvar };
        }

        return double.IsPositiveInfinity(control.MinMvar) || double.IsNegativeInfinity(control.MaxMvar)
            ? throw source.Error(
                machine.Line, $"the machine's MVAr range, {control.MinMvar} to {control.MaxMvar}, is empty")
            : control;
    }

    private bool IsConnected(int bus) => Buses[bus].Kind != BusKind.Isolated;
}
