using System.CommandLine;
using Edac.Formats.Networks;
using Edac.Grid;

namespace Edac.Cli;

internal sealed class PowerflowCommand : EdacCommand
{
    private readonly Argument<string> _network =
        new("NETWORK") { Description = "A MATPOWER case (.m) or a PSS/E file (.raw or .rawx)." };

    private readonly Option<string?> _out = Flag.Path("--out", "DIR", "Where to write buses.csv and branches.csv.");
    private readonly Option<bool> _dc = new("--dc") { Description = "A lossless DC power flow in place of AC." };

    private readonly Option<bool> _noLimits =
        new("--no-q-limits") { Description = "Machines hold their voltage whatever MVAr that takes." };

    private readonly Option<bool> _keepLimits =
        new("--keep-q-limits") { Description = "A bus that reaches an MVAr limit stays there, as in MATPOWER." };

    public PowerflowCommand()
        : base(
            "powerflow",
            "Solve one power flow at a network file's own dispatch.",
            "edac powerflow case118.m --out flow",
            "edac powerflow grid.raw --dc --out flow")
    {
        _out.Required = true;
        Add(_network);
        Add(_out);
        Add(_dc);
        Add(_noLimits);
        Add(_keepLimits);
    }

    public override ExitCode Execute(Invocation call)
    {
        var (path, folder) = (call.Get(_network), call.Get(_out)!);
        if (call.Get(_keepLimits) && (call.Get(_noLimits) || call.Get(_dc)))
        {
            var other = call.Get(_dc) ? _dc : _noLimits;
            throw new CommandException($"{other.Name} applies no MVAr limits, so it excludes {_keepLimits.Name}.");
        }

        RefuseToLoseFiles(folder);
        var read = NetworkFile.Read(path);
        call.Tell("warning", read.Warnings);
        var flowCase = read.Case ?? throw new CommandException(string.Join('\n', read.Errors));
        var method = call.Get(_dc) ? CaseMethod.Dc
            : call.Get(_noLimits) ? CaseMethod.AcWithoutMvarLimits
            : call.Get(_keepLimits) ? CaseMethod.AcKeepingMvarLimits
            : CaseMethod.Ac;
        var state = flowCase.Solve(method, out var swingBus) ?? throw new CommandException(
            $"{path}: the AC power flow did not converge in the island of swing bus "
            + $"{flowCase.Network.Buses[swingBus].Id}, and nothing was written. "
            + $"Try {(call.Get(_noLimits) ? "" : "--no-q-limits or ")}--dc.",
            ExitCode.CheckFailed);
        foreach (var doubt in Doubts(flowCase.Network, state, method))
        {
            call.Error.WriteLine($"warning: {path}: {doubt}");
        }

        PowerFlowFiles.Write(flowCase.Network, state, folder);
        call.Out.WriteLine(Summary(flowCase.Network, state));
        call.Out.WriteLine($"Wrote buses.csv and branches.csv in {folder}");
        return ExitCode.Done;
    }

    private static void RefuseToLoseFiles(string folder)
    {
        if (File.Exists(folder))
        {
            throw new CommandException($"{folder} is a file, and --out must be a folder.");
        }

        if (PowerFlowFiles.ForeignFile(folder) is { } foreign)
        {
            throw new CommandException(
                $"{foreign} is not a power flow's result, and would be lost. Choose another --out.");
        }
    }

    private static IEnumerable<string> Doubts(Network network, FlowState state, CaseMethod method)
    {
        const int mostNamed = 10;
        if (method == CaseMethod.Ac && state.BusesStuckAtMvarLimit.Count > 0)
        {
            yield return "buses that found no rest off their MVAr limit stay at it, although their voltage "
                + $"asks for less: {Names(state.BusesStuckAtMvarLimit)}";
        }

        if (state.BusesOutOfReachOfRemote.Count > 0)
        {
            yield return "machines that cannot move the remote bus which they regulate hold their own bus at "
                + $"the set point: {Names(state.BusesOutOfReachOfRemote)}";
        }

        string Names(IReadOnlyList<int> buses) =>
            string.Join(", ", buses.Take(mostNamed).Select(bus => network.Buses[bus].Id))
            + (buses.Count > mostNamed ? $" and {buses.Count - mostNamed:N0} more" : "");
    }

    private static string Summary(Network network, FlowState state)
    {
        var size = $"{network.Buses.Count:N0} buses and {network.Branches.Count:N0} branches";
        var voltagesPu = state.VmPu.Where(pu => pu > 0).ToList();
        return state.Method == FlowMethod.Ac
            ? $"AC power flow of {size}: losses {state.LossesMw:0.00} MW, "
                + $"voltages {voltagesPu.Min():0.0000} to {voltagesPu.Max():0.0000} pu"
            : $"DC power flow of {size}";
    }
}
