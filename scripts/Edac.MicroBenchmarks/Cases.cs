using Edac.Formats.Networks;
using Edac.Grid;

namespace Edac.MicroBenchmarks;

internal static class Cases
{
    public static string Folder { get; set; } = "";

    public static PowerFlowCase Read(string name)
    {
        var read = NetworkFile.Read(Path.Combine(Folder, $"{name}.m"));
        return read.Case ?? throw new InvalidDataException(read.Errors[0].ToString());
    }

    /// <summary>A power flow that failed must not be timed as if it had been solved.</summary>
    public static FlowState Converged(FlowState? state) =>
        state is { Method: FlowMethod.Ac } ? state : throw new InvalidOperationException("The AC power flow failed.");
}
