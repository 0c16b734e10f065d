using Edac.Engine.Passes;
using Edac.Engine.Security;

namespace Edac.Engine.Commitment;

/// <summary>
/// Branch and price, for a pass too large for a MIP, where the relaxation's gap is that of a few large units. It splits
/// the node with the lowest bound by one unit-hour, both sides at once, and gives a share of its work to dives from
/// such nodes.
/// </summary>
internal sealed class Tree(Incumbent pass, Root root, RunContext run)
{
    // At a node, so many units that have not been branched on yet are tried.
    private const int MostTrials = 3;

    // Shares of the gap: how exactly a node is solved, and the least that a side of a branch is taken to gain.
    private const double Precision = 0.05;
    private const double LeastGain = 0.02;

    // Each holds a solution.
    private const int MostOpenNodes = 100;

    // Rounds of branching before a dive: the least, and for each round of the last.
    private const int RoundsBeforeDive = 150;
    private const int RoundsPerDiveRound = 2;

    private readonly PriorityQueue<Node, double> _open = new();

    // By unit: what its last branch gained, for each MWh in doubt.
    private readonly Dictionary<int, double> _gains = [];
    private double _closedBound = double.PositiveInfinity;
    private PassState? _grownAbout;
    private Linearisation? _plantedIn;
    private int _rounds;
    private int _nextDive;

    /// <summary>With few units or a tiny gap, a MIP's cuts do better than any number of branches.</summary>
    public bool CanGrow => pass.Best is not null && root.Solution is { Outcome.Basis.WasHardWon: false }
        && root.Relaxation.PoolCount >= Dive.FewUnits && pass.Pass.OpenCount > run.Options.ManyCommitments
        && root.GapShare <= pass.Pass.Day.Settings.Gap && (HasLapsed || _open.Count is > 0 and <= MostOpenNodes);

    private Standing Now => Standing.Of(pass);

    private double Bound => Math.Min(_closedBound, _open.TryPeek(out _, out var bound) ? bound : _closedBound);

    // See Incumbent for when a bound lapses.
    private bool HasLapsed => _plantedIn is null || pass.Network.Displacements != _plantedIn.Displacements
        || (!pass.Pass.IsLinear && (pass.Best != _grownAbout || pass.Network.IsExact != _plantedIn.IsExact));

    /// <summary>Goes on from where it last stopped.</summary>
    /// <param name="rounds">Of the relaxation.</param>
    public IEnumerable<Proposal> Grow(int rounds)
    {
        for (var last = (long)_rounds + rounds; _rounds < last && CanGrow;)
        {
            foreach (var proposal in HasLapsed ? Plant() : [])
            {
                yield return proposal;
            }

            if (!_open.TryDequeue(out var node, out _))
            {
                yield break;
            }

            var wasStale = IsStale(node);
            var children = wasStale ? [Solve(node.Relaxation, node.Bound, Now)] : Branch(node);
            if (children is null || (!wasStale && _rounds >= _nextDive))
            {
                yield return DiveFrom(node);

                // A node with nothing to branch on is still open where its schedule has shown new limits.
                children ??= IsStale(node) ? [node] : null;
            }

            _closedBound = children is null ? Math.Min(_closedBound, node.Bound) : _closedBound;
            Array.ForEach(children ?? [], Add);
            yield return new Proposal("branched") { Bound = HasLapsed ? double.NegativeInfinity : Bound };
        }
    }

    private IEnumerable<Proposal> Plant()
    {
        foreach (var proposal in root.Refresh())
        {
            yield return proposal;
        }

        (_grownAbout, _plantedIn, _closedBound) = (pass.Best, pass.Network, double.PositiveInfinity);
        _nextDive = _rounds + RoundsBeforeDive;
        _open.Clear();
        Add(new Node(root.Relaxation.Copy(), root.IsCurrent ? root.Solution : null, pass.Network)
        {
            Bound = root.IsCurrent ? root.Solution!.Bound : double.NegativeInfinity,
        });
    }

    private bool IsStale(Node node) => pass.Network.HasLimitsBeyond(node.Network);

    private void Add(Node node)
    {
        if (node.Relaxed is { IsCutOff: false, LeansOnBox: false } && node.Bound < Now.Cutoff)
        {
            _open.Enqueue(node, node.Bound);
        }
        else
        {
            _closedBound = Math.Min(_closedBound, node.Bound);
        }
    }

    private Proposal DiveFrom(Node node)
    {
        var (now, relaxed) = (Now, node.Relaxed!);
        var dive = new Dive(pass.Pass, now.Network, run.Workers, root.GapShare, node.Relaxation, relaxed, now.Deadline);
        var patterns = dive.Run();
        _rounds += dive.Rounds;
        _nextDive = _rounds + Math.Max(RoundsBeforeDive, RoundsPerDiveRound * dive.Rounds);
        return new Proposal("dived") { Commitments = new Commitments(patterns), Near = relaxed.Outcome };
    }

    /// <returns>Null where no unit that has a pool is in doubt.</returns>
    private Node[]? Branch(Node node)
    {
        var (now, commitment) = (Now, node.Relaxed!.Outcome.Schedule.Commitment);
        var doubts = new Rounding(pass.Pass, node.Relaxation, node.Relaxed).Undecided()
            .Where(unit => node.Relaxation.Pools[unit] is not null)
            .Select(unit => Doubt.Of(pass.Pass, unit, commitment[unit]))
            .Where(doubt => doubt.Mwh > 0)
            .ToLookup(doubt => _gains.ContainsKey(doubt.Unit));
        var trials = doubts[true].OrderByDescending(doubt => doubt.Mwh * _gains[doubt.Unit]).Take(1)
            .Concat(doubts[false].OrderByDescending(doubt => doubt.Mwh).Take(MostTrials));
        var (best, bestGain) = ((Node[]?)null, 0.0);
        foreach (var doubt in trials)
        {
            var children = Split(node, doubt, now);
            var gain = Math.Sqrt(children.Select(child => Math.Min(child.Bound, now.Cost) - node.Bound)
                .Aggregate(1.0, (product, own) => product * Math.Max(own, LeastGain * now.Allowance)));
            _gains[doubt.Unit] = gain / doubt.Mwh;
            (best, bestGain) = gain > bestGain || best is null ? (children, gain) : (best, bestGain);
            if (Array.Exists(children, child => child.Bound >= now.Cutoff))
            {
                return children;
            }
        }

        return best;
    }

    private Node[] Split(Node node, Doubt doubt, Standing now)
    {
        var prices = node.Relaxed!.Outcome.Prices;
        var sides =
            Array.ConvertAll([false, true], isOn => node.Relaxation.Deciding(doubt.Unit, doubt.Hour, isOn, prices));
        return run.Workers.Map(2, side => sides[side] is { } relaxation
            ? Solve(relaxation, node.Bound, now)
            : node with { Relaxed = null, Bound = double.PositiveInfinity });
    }

    private Node Solve(Relaxation relaxation, double knownBound, Standing now)
    {
        var relaxed = relaxation.Solve(now.Network, Precision * root.GapShare, now.Cutoff, now.Deadline);
        Interlocked.Add(ref _rounds, relaxed?.Rounds ?? 0);
        var bound = Math.Max(knownBound, relaxed?.Bound ?? knownBound);
        return new Node(relaxation, relaxed, pass.Network) { Bound = bound };
    }

    /// <param name="Relaxed">Null where it has no schedule, or the time ran out.</param>
    /// <param name="Network">In which it was solved.</param>
    private sealed record Node(Relaxation Relaxation, Relaxed? Relaxed, Linearisation Network)
    {
        public required double Bound { get; init; }
    }

    /// <param name="Hour">In the middle of those in which the unit is partly on.</param>
    /// <param name="Mwh">Its capacity in those hours, each weighted by how far it is from whole.</param>
    private readonly record struct Doubt(int Unit, int Hour, double Mwh)
    {
        public static Doubt Of(PassDefinition pass, int unit, double[] commitment)
        {
            double[] hourly = [.. commitment.Select((on, hour) =>
                Rounding.IsFractional(on) ? on * (1 - on) * pass.Day.Generators[unit].CapMw(hour) : 0)];
            var (middle, mwh) = (0, hourly.Sum());
            for (var before = hourly[0]; before < mwh / 2; before += hourly[middle])
            {
                middle++;
            }

            return new Doubt(unit, middle, mwh);
        }
    }
}
