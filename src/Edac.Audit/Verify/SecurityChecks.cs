using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// One hour's fresh power flow against the losses, violations and binding limits that the run reports, and against what
/// a stopped pass says that it left.
/// </summary>
internal sealed class SecurityChecks(AuditedHour audited, HourFlow flow, Ledger ledger)
{
    private readonly AuditedPass _pass = audited.Pass;
    private readonly List<UnresolvedRow> _left =
        [.. audited.Pass.Results.Unresolved.Where(row => row.Hour == audited.Hour + 1)];

    /// <summary>A limit's row is a tangent, which is the limit itself only once the loop has settled it.</summary>
    private bool AreRowsTrue =>
        Tolerance.IsExact(_pass.Day.Settings) || (_pass.Edition.IsProvable && !_pass.WasStopped);

    /// <summary>The first edition did not list what it left.</summary>
    private bool IsExcused => _pass.WasStopped && !_pass.Edition.IsProvable;

    public void Run()
    {
        for (var island = 0; island < audited.SwingBuses.Count && audited.HasComputedLosses; island++)
        {
            CheckMismatch(island);
        }

        if (audited.HasComputedLosses && _pass.Edition.IsProvable && _pass.Number != 2)
        {
            CheckLossFactors();
        }

        CheckOverloads();
        foreach (var row in _pass.Constraints[audited.Hour].Where(row => FacilityNames.IsNetwork(row.Kind)))
        {
            if (Find(row.Kind, row.Facility, row.Name, row.Contingency) is { } key)
            {
                var bound = BoundOf(flow.Grid.Read(flow.State, key), isFloor: row.Sense == LimitSense.Min);
                ShadowPriceChecks.CheckBinding(row, bound, At(key), onlyWarn: !AreRowsTrue, ledger, BetweenEndsMw(key));
            }
        }
    }

    private void CheckMismatch(int island)
    {
        var (row, place, allowanceMw) = (_pass.Balance[audited.Hour], audited.At(island), 2 * _pass.SumAllowanceMw);
        var mismatchMw = flow.State.Islands[island].MismatchMw - audited.ShortMw(island);
        var listed =
            _left.FindAll(left => !FacilityNames.IsNetwork(left.Kind) && audited.IslandNamed(left.Name) == island);
        if (listed.Count > 0)
        {
            var figure = new Figure(
                "the mismatch that it left", listed.Sum(left => left.Kind == LimitKind.Shortage ? left.Mw : -left.Mw));
            Confess(place, figure, mismatchMw, allowanceMw + Tolerance.AcFlowMw);
            return;
        }

        var mismatch = new Figure("the reference bus's mismatch", Math.Abs(mismatchMw));
        var mostMw = _pass.Edition.MismatchMw(row.DemandMw + row.LoadMw);
        ledger.Check(place, Bound.AtMost(Rule.Losses, mismatch, mostMw, allowanceMw), IsExcused);
    }

    private void CheckLossFactors()
    {
        var (price, fresh) = _pass.Prices[audited.Hour].Zip(flow.State.MarginalLoss)
            .MaxBy(bus => Math.Abs((bus.First.MarginalLoss ?? bus.Second) - bus.Second));
        var factor = new Figure("the loss factor", price.MarginalLoss ?? fresh, Unit.Plain);
        var allowance = Tolerance.LossFactor + Tolerance.Rounding;
        ledger.Equal(Rule.LossFactors, new Place(price.Bus, audited.Hour), factor, fresh, allowance, _pass.WasStopped);
    }

    private void CheckOverloads()
    {
        var paidMw = ByKey(
            _pass.Violations[audited.Hour].Select(row => (row.Kind, row.Facility, row.Name, row.Contingency, row.Mw)));
        var leftMw = ByKey(_left.Select(row => (row.Kind, row.Facility, (string?)row.Name, row.Contingency, row.Mw)));
        var listed = paidMw.Keys.Union(leftMw.Keys).Select(key => flow.Grid.Read(flow.State, key)).ToList();
        var paidFor = listed.Where(reading => paidMw.ContainsKey(reading.Key))
            .ToLookup(Direction, reading => paidMw[reading.Key]);
        var leftOn = listed.ToLookup(Direction, reading => leftMw.GetValueOrDefault(reading.Key));
        foreach (var reading in listed.UnionBy(flow.Screening.Overloads, reading => reading.Key))
        {
            var (bound, place) = (BoundOf(reading, Direction(reading).IsFloor), At(reading.Key));
            if (paidMw.TryGetValue(reading.Key, out var violationMw))
            {
                var violation = new Figure("the reported violation", violationMw);
                var overstated = Bound.AtMost(bound.Rule, violation, Math.Max(0, bound.Excess), bound.Allowance);
                ledger.Check(place, overstated, onlyWarn: !AreRowsTrue);
            }

            if (leftMw.TryGetValue(reading.Key, out var admittedMw))
            {
                var admitted = new Figure("the overload that it left", admittedMw);
                Confess(place, admitted, bound.Excess - violationMw, bound.Allowance);
                continue;
            }

            if (violationMw == 0)
            {
                violationMw = paidFor[Direction(reading)].OrderDescending()
                    .ElementAtOrDefault(HourFlow.ContingenciesPerLimit - 1);
            }

            violationMw += leftOn[Direction(reading)].DefaultIfEmpty().Max();
            ledger.Check(
                place, bound with { Limit = bound.Limit + (bound.IsFloor ? -violationMw : violationMw) }, IsExcused);
        }
    }

    /// <summary>A row of <c>unresolved.csv</c> must be true, and is a warning even so.</summary>
    private void Confess(Place place, Figure listed, double freshMw, double allowanceMw)
    {
        ledger.Equal(Rule.Unresolved, place, listed, freshMw, allowanceMw);
        ledger.Warn(
            Rule.Unresolved, place, $"the pass was stopped, and {listed.Name} is {listed.Format(listed.Value)}");
    }

    private Dictionary<FlowKey, double> ByKey(
        IEnumerable<(LimitKind Kind, FacilityKind? Facility, string? Name, string? Contingency, double Mw)> rows)
    {
        var totalMw = new Dictionary<FlowKey, double>();
        foreach (var row in rows.Where(row => FacilityNames.IsNetwork(row.Kind)))
        {
            if (Find(row.Kind, row.Facility, row.Name, row.Contingency) is { } key)
            {
                totalMw[key] = totalMw.GetValueOrDefault(key) + row.Mw;
            }
        }

        return totalMw;
    }

    private static (FlowKey Facility, bool IsAfterContingency, bool IsFloor) Direction(FlowReading reading) => (
        reading.Key.Intact(),
        reading.Key.Contingency >= 0,
        reading.MinMw - reading.Mw > reading.Mw - reading.MaxMw);

    private Bound BoundOf(FlowReading reading, bool isFloor)
    {
        var (key, limitMw) = (reading.Key, isFloor ? reading.MinMw : reading.MaxMw);
        var weight = key.IsInterface
            ? Math.Max(1, flow.Grid.Network.Interfaces[key.Facility].Terms.Sum(term => Math.Abs(term.Coefficient)))
            : 1;
        var allowanceMw = Tolerance.OverloadMw(_pass.Day.Settings, limitMw) + (weight * _pass.SumAllowanceMw);
        if (flow.IsAc && !key.IsInterface && !IsOverloadedByMvar(key))
        {
            // sqrt(rating² − Q²) is steep where Q nears the rating.
            var mvar = Math.Max(Math.Abs(flow.State.FromMvar[key.Facility]), Math.Abs(flow.State.ToMvar[key.Facility]));
            allowanceMw += Math.Sqrt((limitMw * limitMw) + (2 * mvar * Tolerance.RatingMvar)) - Math.Abs(limitMw);
        }

        var rule = key.Contingency < 0 ? Rule.Transmission : Rule.Contingency;
        return new Bound(rule, new Figure("the flow", reading.Mw), limitMw, isFloor, allowanceMw);
    }

    /// <summary>At both ends and beyond doubt, so that its MW limit is 0 exactly.</summary>
    private bool IsOverloadedByMvar(FlowKey key)
    {
        var (network, at) = (flow.Grid.Network, key.Facility);
        var ratingMva = key.Contingency < 0
            ? network.Branches[at].NormalMva
            : network.ContingencyRatingsMva.GetValueOrDefault((key.Contingency, at), network.Branches[at].EmergencyMva);
        return Math.Min(Math.Abs(flow.State.FromMvar[at]), Math.Abs(flow.State.ToMvar[at])) >
            ratingMva + Tolerance.AcFlowMvar;
    }

    /// <summary>A row may have read a branch at its other end.</summary>
    private double BetweenEndsMw(FlowKey key) =>
        key.IsInterface ? 0 : Math.Abs(flow.State.FromMw[key.Facility] + flow.State.ToMw[key.Facility]);

    private FlowKey? Find(LimitKind kind, FacilityKind? facility, string? name, string? contingency)
    {
        var key = audited.Network.Names.Find(kind, facility, name, contingency);
        var isMonitored = key is { } known && flow.Grid.IsMonitored(known);
        var message = "the results name a network limit that is not monitored in this hour";
        return ledger.Require(Rule.Rows, new Place(name, audited.Hour), isMonitored, message) ? key : null;
    }

    private Place At(FlowKey key) => new(audited.Network.Names.Describe(key), audited.Hour);
}
