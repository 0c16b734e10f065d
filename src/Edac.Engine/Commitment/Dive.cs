using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Commitment;

/// <summary>
/// Turns the relaxation into commitments: it fixes a few of the undecided units, the largest first, lets the others
/// answer, and repeats, so that ever smaller units make up for the rounding. It stops when it can afford to round up
/// all that are left. Its budgets are shares of the dollars that the gap allows.
/// </summary>
internal sealed class Dive(
    PassDefinition pass,
    HourLinearisation[] network,
    Workers workers,
    double gap,
    Relaxation relaxation,
    Relaxed root,
    Deadline deadline)
{
    public const int FewUnits = 100;

    private const double ShareFixedAtOnce = 0.25;
    private const int StepsBetweenFinishes = 3;

    // What a step may cost before it is retried with one unit.
    private const double StepBudget = 0.1;

    // Rounding up the rest may take the whole dive this far above the bound, or add this much for each step so far.
    private const double WholeBudget = 0.7;
    private const double FinishBudgetPerStep = 0.01;

    // How exactly each step's relaxation is solved.
    private const double Precision = 0.05;

    private readonly double _allowance = Gap.Allowance(gap, root.Outcome);

    private readonly int _mostRounds = MostRounds(relaxation.PoolCount, root.Outcome);

    /// <summary>Of the relaxation, so far.</summary>
    public int Rounds { get; private set; }

    /// <summary>Otherwise it only rounds up.</summary>
    public bool IsThorough => _mostRounds > 0;

    private bool IsSpent => Rounds >= _mostRounds || deadline.HasPassed;

    /// <summary>Leaves the relaxation as it is.</summary>
    public bool[][] Run()
    {
        var node = new Node(relaxation, root);
        for (var step = 0; ; step++)
        {
            var rounding = new Rounding(pass, node.Relaxation, node.Relaxed!);
            var undecided = rounding.Undecided();
            var mustFinish = undecided.Length == 0 || IsSpent;
            if (mustFinish || step % StepsBetweenFinishes == 0)
            {
                var patterns = workers.Map(pass.UnitCount, rounding.Up);
                var cutoff = Math.Max(
                    root.Bound + (WholeBudget * _allowance), node.Cost + (step * FinishBudgetPerStep * _allowance));
                if (mustFinish || Try(Child(node, patterns.Index()), cutoff).IsSolved)
                {
                    return patterns;
                }
            }

            node = Step(node, rounding, undecided) ?? node;
        }
    }

    // With few units a dive soon costs more than the small MIPs that would do better, and at once if lines bind too.
    // Where every round is a long solve, rounding up is tried first.
    private static int MostRounds(int units, Outcome root) => root.Basis.WasHardWon
        || (units < FewUnits && root.Limits.Any(limit => limit is { Limit.Flow: not null, ShadowPrice: > 0 }))
            ? 0
            : 60 + (units / 3);

    private static Node Child(Node parent, IEnumerable<(int Unit, bool[] Pattern)> fixings)
    {
        var relaxation = parent.Relaxation.Copy();
        foreach (var (unit, pattern) in fixings)
        {
            relaxation.Fix(unit, pattern);
        }

        return new Node(relaxation, null);
    }

    /// <returns>Null where the dive is spent.</returns>
    private Node? Step(Node node, Rounding rounding, int[] undecided)
    {
        var cutoff = node.Cost + (StepBudget * _allowance);
        var count = (int)Math.Ceiling(ShareFixedAtOnce * undecided.Length);
        if (count > 1)
        {
            var nearest = workers.Map(count, index => rounding.Nearest(undecided[index]));
            if (Try(Child(node, undecided.Zip(nearest)), cutoff) is { IsSolved: true } batch)
            {
                return batch;
            }
        }

        // Best first: whichever choice has the lowest bound goes on until it is solved or another's bound is lower.
        var unit = undecided[0];
        var choices = rounding.Choices(unit).Select(pattern => Child(node, [(unit, pattern)])).ToList();
        while (!IsSpent)
        {
            var ranked = choices.OrderBy(choice => choice.Bound).ToList();
            var rival = ranked.Count > 1 ? ranked[1].Bound : double.PositiveInfinity;
            var tried =
                Try(ranked[0], Math.Max(cutoff, rival + Math.Max(0.5 * (rival - node.Cost), Precision * _allowance)));
            if (tried.IsSolved)
            {
                return tried;
            }

            choices[choices.IndexOf(ranked[0])] = tried;
        }

        return null;
    }

    private Node Try(Node node, double cutoff)
    {
        var relaxed = node.Relaxation.Solve(network, Precision * gap, cutoff, deadline);
        Rounds += relaxed?.Rounds ?? 0;
        return node with { Relaxed = relaxed };
    }

    private sealed record Node(Relaxation Relaxation, Relaxed? Relaxed)
    {
        public double Cost => Relaxed!.Outcome.Objective;

        public double Bound => Relaxed?.Bound ?? double.NegativeInfinity;

        public bool IsSolved => Relaxed is { IsCutOff: false, LeansOnBox: false };
    }
}
