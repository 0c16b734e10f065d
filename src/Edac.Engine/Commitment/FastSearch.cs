using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Commits the units by the cheapest means that proves the gap: the relaxation for a bound, a dive for a schedule,
/// small MIPs to improve it, and the whole MIP only as the last resort.
/// </summary>
internal sealed class FastSearch(PassDefinition pass, Workers workers, Outcome? guess)
{
    private const int MostRounds = 200;

    private readonly Relaxation _relaxation = new(pass, workers, guess);

    // With a gap of 0 the whole MIP will have to finish the proof in any case.
    private readonly double _gap = Math.Max(pass.Day.Settings.Gap, 1e-5);

    /// <summary>A rough solution of the relaxation, from which to learn the network's limits and losses.</summary>
    public Outcome? Sketch(HourLinearisation[] network, Deadline deadline) =>
        _relaxation.Solve(network, Math.Max(_gap, Knob.Get("XSKETCH", 0.003)), MostRounds, deadline)?.Outcome;

    public void Solve(Incumbent incumbent)
    {
        var tolerance = _gap * Knob.Get("XTOL", 0.05);
        if (incumbent.IsDone || _relaxation.Solve(incumbent.Network, tolerance, MostRounds, incumbent.Deadline.Share(0.6)) is not { } root)
        {
            return;
        }

        incumbent.Raise(root.Bound, "solved the relaxation");
        if (!incumbent.IsDone)
        {
            var dive = new Dive(pass, incumbent.Network, workers);
            incumbent.Offer(dive.Run(_relaxation, root, tolerance, incumbent.Deadline), "dived");
        }

        if (!incumbent.IsDone && Knob.Get("XMIP", 1) > 0)
        {
            WholeMip.Solve(incumbent, pass.Status, double.PositiveInfinity);
        }
    }
}
