using Edac.Grid;

namespace Edac.Formats.Networks;

/// <summary>The two files that <c>edac powerflow</c> writes.</summary>
public static class PowerFlowFiles
{
    private const string BusFile = "buses.csv";
    private const string BranchFile = "branches.csv";
    private const int BusDecimals = 8;
    private const int BranchDecimals = 6;

    private static readonly Dictionary<string, string[]> Columns = new()
    {
        [BusFile] = ["bus", "vm_pu", "va_deg", "marginal_loss"],
        [BranchFile] = ["branch", "id", "from_bus", "to_bus", "p_from_mw", "q_from_mvar", "p_to_mw", "q_to_mvar"],
    };

    /// <summary>
    /// A file that writing would replace and that no power flow wrote, such as a day's table; or null.
    /// </summary>
    public static string? ForeignFile(string folder) => Columns
        .Select(file => (Path: Path.Combine(folder, file.Key), Header: string.Join(',', file.Value)))
        .Where(file => File.Exists(file.Path) && File.ReadLines(file.Path).FirstOrDefault(file.Header) != file.Header)
        .Select(file => file.Path)
        .FirstOrDefault();

    /// <summary>Earlier files are replaced only once both new ones are whole.</summary>
    public static void Write(Network network, FlowState state, string folder)
    {
        Directory.CreateDirectory(folder);
        try
        {
            WriteBuses(network, state, Draft(BusFile));
            WriteBranches(network, state, Draft(BranchFile));
            foreach (var name in Columns.Keys)
            {
                File.Move(Draft(name), Path.Combine(folder, name), overwrite: true);
            }
        }
        finally
        {
            File.Delete(Draft(BusFile));
            File.Delete(Draft(BranchFile));
        }

        string Draft(string name) => Path.Combine(folder, $".{name}.{Environment.ProcessId}.partial");
    }

    private static void WriteBuses(Network network, FlowState state, string path)
    {
        using var csv = new CsvOutput(path, Columns[BusFile]);
        foreach (var (index, bus) in network.Buses.Index())
        {
            csv.Text(bus.Id).Number(state.VmPu[index], BusDecimals).Number(state.VaDeg[index], BusDecimals)
                .Number(state.MarginalLoss[index], BusDecimals).EndRow();
        }
    }

    private static void WriteBranches(Network network, FlowState state, string path)
    {
        using var csv = new CsvOutput(path, Columns[BranchFile]);
        foreach (var (index, branch) in network.Branches.Index())
        {
            csv.Whole(index + 1).Text(branch.Id)
                .Text(network.Buses[branch.FromBus].Id).Text(network.Buses[branch.ToBus].Id)
                .Number(state.FromMw[index], BranchDecimals).Number(state.FromMvar[index], BranchDecimals)
                .Number(state.ToMw[index], BranchDecimals).Number(state.ToMvar[index], BranchDecimals).EndRow();
        }
    }
}
