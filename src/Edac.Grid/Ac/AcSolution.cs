using System.Numerics;

namespace Edac.Grid.Ac;

/// <summary>A solved AC power flow, with all that its Jacobian is made from.</summary>
/// <param name="Phasors">By node.</param>
/// <param name="Power">By node: what it injects.</param>
internal sealed record AcSolution(Admittances Admittances, NodeSchedule Schedule, Complex[] Phasors, Complex[] Power)
{
    /// <summary>Among buses that ties join: those that share any more MVAr that their node needs.</summary>
    public IReadOnlyList<int> FreeHolders { get; init; } = [];

    public Complex PhasorAt(int bus) => Phasors[Admittances.Graph.NodeOf[bus]];
}
