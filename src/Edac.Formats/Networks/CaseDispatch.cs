using Edac.Grid;

namespace Edac.Formats.Networks;

/// <summary>Sets up the power flow of a file's own loads and machines, by MATPOWER's rules.</summary>
internal static class CaseDispatch
{
    public static PowerFlowCase Build(CaseData data)
    {
        CaseIslands.MarkSwingBusesBehindLinks(data);
        data.Source.WarnOfNotes();
        var (buses, controls, islands) = (data.Buses, data.VoltageControls(), CaseIslands.WithSwingBus(data));
        if (islands.Count == 0 || data.Branches.Count == 0)
        {
            var cause = islands.Count == 0
                ? "no bus is a swing bus (type 3), and none has a machine in service"
                : "the file has no branches";
            throw data.Source.Error(buses[0].Line, cause);
        }

        double[] injectionMw = [.. buses.Select(bus => -bus.LoadMw)];
        double[] injectionMvar = [.. buses.Select(bus => -bus.LoadMvar)];
        foreach (var machine in data.Machines.Where(machine => machine.InService))
        {
            injectionMw[machine.Bus] += machine.Mw;
            injectionMvar[machine.Bus] += controls[machine.Bus] is null ? machine.Mvar : 0;
        }

        foreach (var link in data.Links)
        {
            injectionMw[link.FromBus] -= link.SentMw;
            injectionMw[link.ToBus] += link.ReceivedMw;
        }

        var swingBuses = islands.ConvertAll(island => ChooseSwingBus(data, island, controls));
        data.Source.WarnOf(
            "buses that no branch in service joins to a swing bus are de-energised",
            Enumerable.Range(0, buses.Count).Except(islands.SelectMany(island => island))
                .Select(bus => (buses[bus].Line, buses[bus].Bus.Id)));
        return new PowerFlowCase(
            data.ToNetwork() with { ReferenceBus = swingBuses[0] },
            new OperatingPoint(injectionMw, injectionMvar, controls),
            swingBuses,
            [.. buses.Select(bus => bus.VmPu)],
            [.. buses.Select(bus => bus.VaDeg)]);
    }

    /// <summary>Gives the chosen bus a voltage to hold if it has none.</summary>
    private static int ChooseSwingBus(CaseData data, int[] island, VoltageControl?[] controls)
    {
        var buses = data.Buses;
        var marked = Array.FindAll(island, bus => buses[bus].Kind == BusKind.Swing);
        var swing = marked.Concat(island).FirstOrDefault(bus => controls[bus] is not null, marked[0]);
        var (first, id) = (buses[marked[0]], buses[swing].Bus.Id);
        if (controls[marked[0]] is null)
        {
            var remedy = swing == marked[0] ? "it holds the file's voltage all the same" : $"bus {id} takes its place";
            data.Source.WarnOf($"a swing bus has no machine in service, and {remedy}", [(first.Line, first.Bus.Id)]);
        }

        data.Source.WarnOf(
            $"bus {id} is its island's swing bus, so others there only hold their voltage",
            marked.Where(bus => bus != swing && controls[bus] is not null)
                .Select(bus => (buses[bus].Line, buses[bus].Bus.Id)));
        controls[swing] ??=
            new VoltageControl(first.VmPu > 0 ? first.VmPu : 1, double.NegativeInfinity, double.PositiveInfinity);
        return swing;
    }
}
