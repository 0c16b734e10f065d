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
    private readonly Relaxation _relaxation = new(pass, workers, guess);

    // With a gap of 0 the whole MIP will have to finish the proof in any case.
    private readonly double _gap = Math.Max(pass.Day.Settings.Gap, 1e-5);

    /// <summary>A rough solution of the relaxation, from which to learn the network's limits and losses.</summary>
    public Outcome? Sketch(HourLinearisation[] network, Deadline deadline) =>
        _relaxation.Solve(network, Math.Max(_gap, Knob.Get("XSKETCH", 0.003)), double.PositiveInfinity, deadline)?.Outcome;

    public void Solve(Incumbent incumbent)
    {
        var tolerance = _gap * Knob.Get("XTOL", 0.05);
        if (incumbent.IsDone || _relaxation.Solve(incumbent.Network, tolerance, double.PositiveInfinity, incumbent.Deadline.Share(0.6)) is not { } root)
        {
            return;
        }

        incumbent.Raise(root.Bound, "solved the relaxation");
        if (Knob.Get("XROOT", 0) > 0) { Knob.Trace(0, $"root rounds={Relaxation.Rounds} lb={root.Bound:F1}"); Environment.Exit(0); }
        if (!incumbent.IsDone)
        {
            var dive = new Dive(pass, incumbent.Network, workers, _gap, root, incumbent.Deadline);
            incumbent.Offer(dive.Run(_relaxation), "dived");
        }

        if (incumbent.IsDone || incumbent.Best is null || Knob.Get("XMIP", 1) == 0)
        {
            return;
        }

        var regrets = new Regrets(pass, _relaxation, root, workers);
        if (Knob.Get("XLNS", 1) > 0) { new Neighbourhoods(incumbent, regrets, workers).Improve(); }
        if (!incumbent.IsDone && Knob.Get("XMIP", 1) == 1)
        {
            // The proof has only to rule out the schedules that would put the best one outside its gap.
            var best = incumbent.Best;
            var cutoff = best.Outcome.Objective - (0.99 * Gap.Allowance(pass.Day.Settings.Gap, best.Outcome));
            WholeMip.Solve(incumbent, regrets.StatusBelow(cutoff, best.Patterns), cutoff);
        }
    }
}
