using Edac.Engine.Commitment;
using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Results;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Money;

/// <summary>
/// The duals of Pass 1's problem with each resource free to follow any weighted mean of its feasible days. That is the
/// commitment search's relaxation, taken through a security loop of its own and then to its optimum.
/// </summary>
internal sealed class HullPrices
{
    // Shares of the positive costs: what a secure mix may cost above the bound, and the relaxation's own tolerance
    // while the network is being learnt and at the end.
    private const double SettledShare = 5e-5;
    private const double RoughTolerance = 1e-5;
    private const double Tolerance = 1e-7;

    private const int MostRounds = 30;

    // So much more demand puts the prices on the side of a kink that the next MW takes.
    private const double NudgeMw = 1e-3;

    private readonly FinishedPass _first;
    private readonly RunContext _run;
    private readonly Deadline _deadline;
    private readonly Relaxation _relaxation;
    private HourLinearisation[] _network;
    private Relaxed? _relaxed;

    private HullPrices(FinishedPass first, RunContext run, Deadline deadline)
    {
        (_first, _run, _deadline, _network) = (first, run, deadline, first.Search.Network.Tangents);
        _relaxation = new Relaxation(first.Pass, run.Workers, first.Search.BoundPrices ?? first.Outcome);
    }

    private PassDefinition Pass => _first.Pass;

    /// <returns>
    /// A solution with those prices, which is null where none was found, and what keeps it from being exact.
    /// </returns>
    public static (Outcome? Priced, string? Shortfall) Of(FinishedPass first, RunContext run, Deadline deadline)
    {
        // With no choice made, Pass 1's problem is its own hull.
        if (!first.Pass.HasChoices && first.Dispatch.Commitments.Choices is null && first.StoppedBy is null)
        {
            return (first.Outcome, null);
        }

        try
        {
            return new HullPrices(first, run, deadline).Find();
        }
        catch (SolverException failure)
        {
            return (null, failure.Message);
        }
    }

    private static bool IsWithin(double share, Outcome mix, Relaxed relaxed) =>
        !relaxed.LeansOnBox && Gap.IsClosed(share, mix, relaxed.Bound);

    private (Outcome? Priced, string? Shortfall) Find()
    {
        if (Solve(_network, RoughTolerance) is null)
        {
            return (null, "The run ended before their search began.");
        }

        var isSettled = _run.Security is null || SettleNetwork(_run.Security);
        SolveForNextMegawatt();
        var shortfall = _deadline.HasPassed || !IsWithin(RoughTolerance, _relaxed!.Outcome, _relaxed)
            ? "A time or iteration limit stopped their search short."
            : isSettled ? BeyondTheHull(_relaxed) : "The losses and limits did not settle about their own flows.";
        return (_relaxed!.AtBound, shortfall);
    }

    // A resource with no plans stands in by its rules. Where those leave it a feasible day, nothing is lost by that.
    private string? BeyondTheHull(Relaxed relaxed)
    {
        var inPart = relaxed.Outcome.Schedule.Commitment.Index()
            .Where(unit => _relaxation.Pools[unit.Index] is null && unit.Item.Any(Rounding.IsFractional))
            .Select(unit => unit.Index);
        string[] ids = [.. Pass.Resources.Select(resource => resource.Id), .. Pass.Day.Links.Select(link => link.Id)];
        return Phrases.Some(inPart.Union(relaxed.BreaksRampRanges).Order().Select(at => ids[at])) is not "" and var some
            ? $"An energy limit, ramp ranges or a direction is kept only in fractions for {some}."
            : null;
    }

    /// <summary>Assesses mixes until one is secure, and costs no more than the bound in the network about it.</summary>
    private bool SettleNetwork(SecurityAssessor security)
    {
        var (mix, assessment) = (_relaxed!.Outcome, (Assessment?)null);
        for (var round = 1; round <= MostRounds && !_deadline.HasPassed; round++)
        {
            // Prices from the tangents alone, between the steps, would draw the plans away from them.
            mix = (Pass.IsLinear ? null : _relaxation.Bend(_network, _run.Steps, mix, assessment, _deadline, false))
                ?? _relaxed.Outcome;

            // A weighted mean of days does not say which units hold their voltages, so those of Pass 1 do.
            var held = mix with { Schedule = mix.Schedule with { Commitment = _first.Outcome.Schedule.Commitment } };
            assessment = security.Assess(Pass, held, assessment, round <= PassRunner.RoundsOfDisplacing);
            _network = assessment.Next;
            var isAtRest = assessment.IsSecure && (Pass.IsLinear || assessment.IsPriced);
            var relaxed = Pass.IsLinear ? Solve(_network, Tolerance)
                : isAtRest ? Solve(_network, RoughTolerance)
                : null;
            if (isAtRest && relaxed is not null && IsWithin(Pass.IsLinear ? Tolerance : SettledShare, mix, relaxed))
            {
                return true;
            }
        }

        return false;
    }

    // In an hour where the next MW would begin a violation, the last MW sets the price.
    private void SolveForNextMegawatt()
    {
        var (sides, violated) = (Array.ConvertAll(_network, _ => 1), _relaxed!.Outcome.ViolatedHours.ToList());
        while (Solve([.. _network.Zip(sides, Nudged)], Tolerance)?.Outcome is { } mix
            && mix.ViolatedHours.Except(violated).Where(hour => sides[hour] != 0).ToList() is [_, ..] blocked)
        {
            blocked.ForEach(hour => sides[hour] = sides[hour] > 0 ? -1 : 0);
        }

        static HourLinearisation Nudged(HourLinearisation hour, int side) => hour with
        {
            Losses = hour.Losses with
            {
                AdjustmentMw = Array.ConvertAll(hour.Losses.AdjustmentMw, mw => mw - (side * NudgeMw)),
            },
        };
    }

    private Relaxed? Solve(HourLinearisation[] network, double tolerance)
    {
        var relaxed = _relaxation.Solve(network, tolerance, cutoff: double.PositiveInfinity, _deadline);
        _relaxed = relaxed ?? _relaxed;
        return relaxed;
    }
}
