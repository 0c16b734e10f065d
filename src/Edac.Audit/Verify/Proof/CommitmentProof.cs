using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>How far a pass's cost can be from the least, as a share of its positive offered costs.</summary>
/// <param name="Claimed">The run's gap.</param>
/// <param name="Proven">The audit's own; null where the prices give no bound.</param>
/// <param name="Bound">The audit's own.</param>
/// <param name="IsLocal">It holds for the network as linearised at the schedule.</param>
internal sealed record ProvenGap(int Pass, double? Claimed, double? Proven, double? Bound, bool IsLocal)
{
    public override string ToString() =>
        $"Pass {Pass}: the run claims {Share(Claimed)}, and the audit proves {Share(Proven)} by itself" +
        (IsLocal && Proven is not null ? ", in the linearised network." : ".");

    private static string Share(double? gap) => gap is null ? "no gap" : $"a gap of {100 * gap:#,0.###}%";
}

/// <summary>
/// The audit's own bound on a pass that chooses commitments, from each resource's best day at the bound's prices. Where
/// those are missing or leave much unproven, the schedule's own prices are tried too.
/// </summary>
internal sealed class CommitmentProof(AuditedPass pass, DayNetwork network)
{
    /// <summary>A gap that is not worth a second try.</summary>
    public const double SmallGap = 0.005;

    private readonly BoundHour[] _atBound = new BoundHour[pass.Day.HourCount];
    private readonly BoundHour[] _atSchedule = new BoundHour[pass.Day.HourCount];

    private readonly ILookup<int, BoundPriceRow> _energyPrices =
        (pass.Results.BoundPrices ?? []).Where(row => row.Kind is null).ToLookup(row => row.Hour - 1);

    private readonly ILookup<int, BoundInjectionRow> _changes =
        pass.Results.BoundInjections.ToLookup(row => row.Hour - 1);

    /// <summary>A negative price on a limit would prove nothing, and is left out.</summary>
    private readonly ILookup<int, ConstraintRow> _shadowPrices = (pass.Results.BoundPrices ?? [])
        .Where(row => row is { Kind: not null, Price: > 0 })
        .ToLookup(row => row.Hour - 1, row => new ConstraintRow(
            row.Hour,
            row.Kind!.Value,
            row.Name,
            row.Contingency,
            row.Sense ?? LimitSense.Max,
            0,
            0,
            row.Price,
            row.Facility));

    /// <summary>Takes what it needs of an hour's power flow. Hours may come side by side.</summary>
    public void Add(AuditedHour audited)
    {
        var (hour, islands) = (audited.Hour, Enumerable.Range(0, audited.SwingBuses.Count));
        _atSchedule[hour] = BoundHour.Of(audited, pass.Constraints, [.. islands.Select(audited.EnergyPrice)], []);
        if (_energyPrices.Count > 0)
        {
            var prices = islands.Select(island =>
                _energyPrices[hour].Where(row => audited.IslandNamed(row.Name) == island).Sum(row => row.Price));
            _atBound[hour] = BoundHour.Of(audited, _shadowPrices, [.. prices], _changes[hour]);
        }
    }

    /// <param name="isFeasible">The results have broken no rule so far, so a rival can be made from them.</param>
    public void Run(ParallelOptions options, bool isFeasible, Ledger ledger)
    {
        var (results, scale) = (pass.Results, Math.Max(1, CostChecks.PositiveCosts(pass)));
        var (excess, hours) = (_energyPrices.Count > 0 ? Excess(_atBound, options) : double.PositiveInfinity, _atBound);
        if (excess > SmallGap * scale && Excess(_atSchedule, options) is var other && other <= excess)
        {
            (excess, hours) = (other, _atSchedule);
        }

        if (pass.Edition.IsProvable && results.Gap is { } claimed)
        {
            new DearCommitment(pass, DaysAt(hours), excess, claimed * scale).Check(
                isFeasible && RivalSearch.Suits(pass) ? Search : null, ledger);
        }

        if (_energyPrices.Count == 0 && pass.Edition.IsProvable && pass.Resources.Any(UnitStatus.HasChoice))
        {
            ledger.CannotProve(
                $"Pass {pass.Number}'s gap from its bound's own prices, which bound_prices.csv does not give");
        }

        var proven = double.IsFinite(excess) ? excess : (double?)null;
        var isLocal = pass.Day.Branches.Count > 0 && !Tolerance.IsExact(pass.Day.Settings);
        ledger.Prove(new ProvenGap(pass.Number, results.Gap, proven / scale, results.Objective - proven, isLocal));

        Rival? Search(IEnumerable<int> units, double leastSaving) =>
            new RivalSearch(pass, network, new(pass, [.. _atSchedule.Select(hour => hour.Paid)]), DaysAt(hours))
                .Find(units, leastSaving);
    }

    private BestDays DaysAt(BoundHour[] hours) =>
        new(pass, [.. hours.Select(hour => hour.Paid)])
        {
            OffCost = (unit, hour) => hours[hour].OffCosts.GetValueOrDefault(unit),
        };

    /// <summary>The most by which the objective can lie above the least cost.</summary>
    private double Excess(BoundHour[] hours, ParallelOptions options)
    {
        var days = DaysAt(hours);
        var regrets = new double[pass.Resources.Count];
        Parallel.For(0, regrets.Length, options, resource => regrets[resource] = days.Of(resource).Dollars);
        var excess = pass.Results.ViolationCost + hours.Sum(hour => hour.RoomWorth) + regrets.Sum() +
            pass.Day.Links.Select((_, link) => days.OfLink(link)).Sum();
        return double.IsNaN(excess) ? double.PositiveInfinity : Math.Max(0, excess);
    }
}
