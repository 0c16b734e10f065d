using Edac.Engine.Commitment;
using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Money;

/// <summary>
/// The duals of Pass 1's problem with each resource free to follow any weighted mean of its feasible days. That is the
/// commitment search's relaxation, taken through a security loop of its own and then to its optimum.
/// </summary>
internal sealed class HullPrices
{
    // Shares of the positive costs: while the network is being learnt, and at the end.
    private const double RoughTolerance = 1e-5;
    private const double Tolerance = 1e-7;

    private const int MostRounds = 30;
    private const int RoundsOfDisplacing = 8;

    // So much more demand puts the prices on the side of a kink that the next MW takes.
    private const double NudgeMw = 1e-3;

    private readonly FinishedPass _first;
    private readonly RunContext _run;
    private readonly Deadline _deadline;
    private readonly Relaxation _relaxation;
    private HourLinearisation[] _network;

    private HullPrices(FinishedPass first, RunContext run, Deadline deadline)
    {
        (_first, _run, _deadline, _network) = (first, run, deadline, first.Search.Network.Tangents);
        _relaxation = new Relaxation(first.Pass, run.Workers, first.Search.BoundPrices ?? first.Outcome);
    }

    /// <returns>
    /// A solution with those prices, which is null where none was found in time, and what keeps it from being exact.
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

    private (Outcome? Priced, string? Shortfall) Find()
    {
        var (isSettled, rough) = SettleNetwork();
        if ((ForNextMegawatt(rough) ?? rough) is not { } relaxed)
        {
            return (null, "The time limit left no room for them.");
        }

        var excess = relaxed.Outcome.Objective - relaxed.Bound;
        return (relaxed.AtBound, relaxed.LeansOnBox || excess > Gap.Allowance(RoughTolerance, relaxed.Outcome)
            ? "A time or iteration limit stopped their search short."
            : isSettled ? null : "The losses and limits did not settle about their schedule.");
    }

    // The units hold the voltages that they do in Pass 1, which a weighted mean of days does not say.
    private (bool IsSettled, Relaxed? Last) SettleNetwork()
    {
        var (pass, assessment, last) = (_first.Pass, (Assessment?)null, (Relaxed?)null);
        for (var round = 1; round <= MostRounds; round++)
        {
            var tolerance = assessment is { LimitsAdded: 0 } && pass.IsLinear ? Tolerance : RoughTolerance;
            if (Solve(_network, tolerance) is not { } relaxed)
            {
                break;
            }

            last = relaxed;
            if (_run.Security is null || relaxed.LeansOnBox)
            {
                return (_run.Security is null, last);
            }

            var point = (pass.IsLinear ? null : _relaxation.Bend(_network, _run.Steps, assessment, _deadline, isRough: false))
                ?? relaxed.Outcome;
            point = point with { Schedule = point.Schedule with { Commitment = _first.Outcome.Schedule.Commitment } };
            assessment = _run.Security.Assess(pass, point, assessment, mayDisplace: round <= RoundsOfDisplacing);
            _network = assessment.Next;
            if (assessment.IsSecure && (pass.IsLinear ? tolerance == Tolerance : assessment.IsPriced))
            {
                return (true, last);
            }
        }

        return (false, last);
    }

    // In an hour where the next MW would begin a violation, the last MW sets the price.
    private Relaxed? ForNextMegawatt(Relaxed? rough)
    {
        var (sides, relaxed) = (Array.ConvertAll(_network, _ => 1), rough);
        while (relaxed is not null)
        {
            relaxed = Solve([.. _network.Zip(sides, Nudged)], Tolerance);
            var blocked = relaxed?.Outcome.ViolatedHours.Except(rough!.Outcome.ViolatedHours).Where(hour => sides[hour] != 0);
            if (blocked?.ToList() is not [_, ..] hours)
            {
                break;
            }

            hours.ForEach(hour => sides[hour] = sides[hour] > 0 ? -1 : 0);
        }

        return relaxed;

        static HourLinearisation Nudged(HourLinearisation hour, int side) => hour with
        {
            Losses = hour.Losses with
            {
                AdjustmentMw = Array.ConvertAll(hour.Losses.AdjustmentMw, mw => mw - (side * NudgeMw)),
            },
        };
    }

    private Relaxed? Solve(HourLinearisation[] network, double tolerance) =>
        _relaxation.Solve(network, tolerance, cutoff: double.PositiveInfinity, _deadline);
}
