namespace Edac.Grid.Security;

/// <summary>
/// What a contingency does to a topology. Buses that it cuts off stay in the equations, with no injection, each part
/// hanging on one of the lost branches: that branch then carries nothing, just as if it were open.
/// </summary>
/// <param name="Opened">The lost branches that the equations lose.</param>
/// <param name="Dead">In rising order: the live branches that are lost, or that join buses which are cut off.</param>
/// <param name="CutOffBuses">In rising order.</param>
internal sealed record Cut(int[] Opened, int[] Dead, int[] CutOffBuses)
{
    public bool Kills(int branch) => Array.BinarySearch(Dead, branch) >= 0;

    public bool CutsOff(int bus) => Array.BinarySearch(CutOffBuses, bus) >= 0;
}
