using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// A pass's relaxation, kept in step with its network: it finds most of the limits and losses, and the bound.
/// </summary>
/// <param name="guess">The pass before, whose prices and commitments are a good place to begin.</param>
internal sealed class Root(Incumbent pass, RunContext run, Outcome? guess)
{
    private const string Source = "solved the relaxation";
    private const int MostSketches = 15;

    // The first sketch is rough. They grow finer, down to a share of the gap, as the network stops moving their cost.
    private const double FirstTolerance = 0.01;
    private const double Refinement = 0.3;
    private const double ShareOfGap = 0.05;

    // The sketches end when they add this share to the limits, and their tangents lose this share of the gap.
    private const double FewLimitsShare = 0.1;
    private const double ShareLostAtFirst = 1;

    // About a schedule, the relaxation's tangents are taken again until they lose no more than this share.
    private const double ShareLostAtLast = 0.05;
    private const int MostBends = 2;

    private const double ShareOfTime = 0.6;
    private const double ShareOfOvertime = 0.3;

    private Linearisation? _network;
    private PassState? _bentAbout;

    public Relaxation Relaxation { get; } = new(pass.Pass, run.Workers, guess, Search.Relaxation);

    /// <summary>With a gap of 0 the whole MIP will have to finish the proof in any case.</summary>
    public double GapShare { get; } = Math.Max(pass.Pass.Day.Settings.Gap, 1e-4);

    /// <summary>Null where the time ran out before the first solution.</summary>
    public Relaxed? Solution { get; private set; }

    /// <summary>Whether its solution's bound still holds.</summary>
    public bool IsCurrent => _network == pass.Network;

    private double Tolerance => ShareOfGap * GapShare;

    /// <summary>The relaxation about a pass's final schedule.</summary>
    /// <returns>Null where there is no time for it.</returns>
    public static Relaxed? Last(Incumbent pass, RunContext run, Outcome schedule)
    {
        try
        {
            var root = pass.Deadlines.Pass.HasPassed ? null : new Root(pass, run, pass.BoundPrices ?? schedule);
            return root?.Solve(root.Tolerance, pass.Deadlines.Pass);
        }
        catch (SolverException)
        {
            return null;
        }
    }

    /// <summary>
    /// Sketches until the network is known about the relaxation's optimum, where a round costs little.
    /// </summary>
    public IEnumerable<Proposal> Explore()
    {
        // A sketch that is cut short is of no use, so one that has begun may go on.
        var (deadlines, tolerance) = (pass.Deadlines, FirstTolerance);
        var (lastStart, sketch) = (deadlines.Search.Share(0.5), (Outcome?)null);
        for (var count = 0; run.Security is not null && count < MostSketches && !lastStart.HasPassed; count++)
        {
            var findsFew = pass.Sketch?.LimitsAdded <= FewLimitsShare * pass.Network.LimitCount;
            tolerance = Math.Max(Tolerance, findsFew ? 0 : tolerance);

            // The flows of an unbalanced schedule would give losses that mislead every later round.
            if (Solve(tolerance, deadlines.Search) is not { LeansOnBox: false } relaxed)
            {
                break;
            }

            var lost = sketch?.Objective + pass.Sketch?.CostToSettle - relaxed.Bound;
            if (findsFew && (pass.Pass.IsLinear || lost <= Lost(ShareLostAtFirst)))
            {
                yield return Bound(relaxed);
                yield break;
            }

            var moved = Math.Abs(relaxed.Outcome.Objective - sketch?.Objective ?? 0)
                / Math.Max(1, relaxed.Outcome.PositiveCosts);
            sketch = Bend(pass.Sketch) ?? relaxed.Outcome;
            yield return new Proposal("assessed the relaxation") { Sketch = sketch };
            tolerance = Math.Min(tolerance, Refinement * Math.Max(tolerance, moved));
        }

        if (SolveInTime() is { } root)
        {
            yield return Bound(root);
        }
    }

    /// <summary>Finds the bound again, in the network as it now stands about the best schedule.</summary>
    public IEnumerable<Proposal> Refresh()
    {
        if (!IsCurrent && Solve(Tolerance, pass.Deadlines.Search) is { } root)
        {
            yield return Bound(root);
        }

        // The schedule's own tangents do where the relaxation lies near it. Otherwise it needs its own.
        for (var bend = 0; bend < MostBends && _bentAbout != pass.Best && !pass.Pass.IsLinear && IsCurrent; bend++)
        {
            var before = Solution!.Bound;
            if (Bend(null) is not { } sketch || sketch.Objective + sketch.CurvedCost - before <= Lost(ShareLostAtLast))
            {
                break;
            }

            yield return new Proposal("assessed the relaxation") { Sketch = sketch };
            if (Solve(Tolerance, pass.Deadlines.Search) is { } bent)
            {
                yield return Bound(bent);
            }
        }

        _bentAbout = pass.Best;
    }

    private static Proposal Bound(Relaxed root) => new(Source) { Bound = root.Bound, BoundPrices = root.AtBound };

    private double Lost(double shareOfGap) => Gap.Allowance(shareOfGap * GapShare, Solution!.Outcome);

    private Outcome? Bend(Assessment? before) => pass.Pass.IsLinear || pass.Network.Tangents[0].Point is null
        ? null
        : run.Clock.Time("relaxation", () => Relaxation.Bend(
            pass.Network.Tangents, run.Steps, Solution!.Outcome, before, pass.Deadlines.Search, isRough: true));

    private Relaxed? SolveInTime()
    {
        var root = Solve(Tolerance, pass.Deadlines.Search.Share(ShareOfTime));
        if (root is { LeansOnBox: false } || guess is not null)
        {
            return root;
        }

        // Every later pass builds on the first commitments, so it gives up time for them. One round is the least.
        var first = pass.Deadlines.FirstSchedule;
        return Solve(FirstTolerance, first.Share(ShareOfOvertime)) ?? root
            ?? Solve(GapShare, first, cutoff: double.NegativeInfinity);
    }

    private Relaxed? Solve(double tolerance, Deadline deadline, double cutoff = double.PositiveInfinity)
    {
        var relaxed =
            run.Clock.Time("relaxation", () => Relaxation.Solve(pass.Network.Hours, tolerance, cutoff, deadline));
        (Solution, _network) = relaxed is null ? (Solution, _network) : (relaxed, pass.Network);
        return relaxed;
    }
}
