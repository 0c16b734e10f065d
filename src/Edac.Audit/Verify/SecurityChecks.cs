using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// One hour's fresh power flow against the losses, violations and binding limits that the run reports.
/// </summary>
internal sealed class SecurityChecks(AuditedPass pass, int hour, HourFlow flow, FacilityNames names, Ledger ledger)
{
    private readonly bool _isExact = Tolerance.IsExact(pass.Day.Settings);

    public void Run()
    {
        if (pass.Day.Settings.Losses == LossMode.Computed)
        {
            CheckLosses();
        }

        CheckOverloads();
        foreach (var row in pass.Constraints[hour].Where(row => FacilityNames.IsNetwork(row.Kind)))
        {
            if (Find(row.Kind, row.Facility, row.Name, row.Contingency) is { } key)
            {
                var bound = BoundOf(flow.Grid.Read(flow.State, key), isFloor: row.Sense == LimitSense.Min);
                ShadowPriceChecks.CheckBinding(row, bound, At(key), onlyWarn: !_isExact, ledger);
            }
        }
    }

    private void CheckLosses()
    {
        var row = pass.Balance[hour];
        var mismatch = new Figure(
            "the reference bus's mismatch", Math.Abs(flow.State.MismatchMw - row.ShortageMw + row.SurplusMw));
        var mostMw = Tolerance.MismatchMw(row.DemandMw + row.LoadMw);
        var bound = Bound.AtMost(Rule.Losses, mismatch, mostMw, 2 * pass.SumAllowanceMw);
        ledger.Check(new Place(Hour: hour), bound, onlyWarn: pass.WasStopped);

        var (price, fresh) = pass.Prices[hour].Zip(flow.State.MarginalLoss)
            .MaxBy(bus => Math.Abs((bus.First.MarginalLoss ?? bus.Second) - bus.Second));
        if (price.MarginalLoss is { } frozen && Math.Abs(frozen - fresh) > Tolerance.FrozenLossFactor)
        {
            var message = $"its loss factor was frozen at {frozen:0.####}; the final power flow's is {fresh:0.####}";
            ledger.Warn(Rule.LossFactors, new Place(price.Bus, hour), message);
        }
    }

    private void CheckOverloads()
    {
        var reportedMw = new Dictionary<FlowKey, double>();
        foreach (var row in pass.Violations[hour].Where(row => FacilityNames.IsNetwork(row.Kind)))
        {
            if (Find(row.Kind, row.Facility, row.Name, row.Contingency) is { } key)
            {
                reportedMw[key] = reportedMw.GetValueOrDefault(key) + row.Mw;
            }
        }

        var violated = reportedMw.Keys.Select(key => flow.Grid.Read(flow.State, key)).ToList();
        var paidFor = violated.ToLookup(Direction, reading => reportedMw[reading.Key]);
        foreach (var reading in violated.UnionBy(flow.Screening.Overloads, reading => reading.Key))
        {
            var bound = BoundOf(reading, Direction(reading).IsFloor);
            if (reportedMw.TryGetValue(reading.Key, out var violationMw))
            {
                // An AC limit is a tangent, which may overstate an overload; the loop tests only that none is hidden.
                var violation = new Figure("the reported violation", violationMw);
                var overstated = Bound.AtMost(bound.Rule, violation, Math.Max(0, bound.Excess), bound.Allowance);
                ledger.Check(At(reading.Key), overstated, onlyWarn: !_isExact);
            }
            else
            {
                violationMw = paidFor[Direction(reading)].OrderDescending()
                    .ElementAtOrDefault(HourFlow.ContingenciesPerLimit - 1);
            }

            var allowedMw = bound.Limit + (bound.IsFloor ? -violationMw : violationMw);
            ledger.Check(At(reading.Key), bound with { Limit = allowedMw }, onlyWarn: pass.WasStopped);
        }
    }

    private static (FlowKey Facility, bool IsAfterContingency, bool IsFloor) Direction(FlowReading reading) => (
        reading.Key with { Contingency = -1 },
        reading.Key.Contingency >= 0,
        reading.MinMw - reading.Mw > reading.Mw - reading.MaxMw);

    private Bound BoundOf(FlowReading reading, bool isFloor)
    {
        var (key, limitMw) = (reading.Key, isFloor ? reading.MinMw : reading.MaxMw);
        var weight = key.IsInterface
            ? Math.Max(1, flow.Grid.Network.Interfaces[key.Facility].Terms.Sum(term => Math.Abs(term.Coefficient)))
            : 1;
        var allowanceMw = Tolerance.OverloadMw(pass.Day.Settings, limitMw) + (weight * pass.SumAllowanceMw);
        if (flow.IsAc && !key.IsInterface)
        {
            // sqrt(rating² − Q²) is steep where Q nears the rating.
            var mvar = Math.Max(Math.Abs(flow.State.FromMvar[key.Facility]), Math.Abs(flow.State.ToMvar[key.Facility]));
            allowanceMw += Math.Sqrt((limitMw * limitMw) + (2 * mvar * Tolerance.RatingMvar)) - Math.Abs(limitMw);
        }

        var rule = key.Contingency < 0 ? Rule.Transmission : Rule.Contingency;
        return new Bound(rule, new Figure("the flow", reading.Mw), limitMw, isFloor, allowanceMw);
    }

    private FlowKey? Find(LimitKind kind, FacilityKind? facility, string? name, string? contingency)
    {
        var key = names.Find(kind, facility, name, contingency);
        var isMonitored = key is { } known && flow.Grid.IsMonitored(known);
        var message = "the results name a network limit that is not monitored in this hour";
        return ledger.Require(Rule.Rows, new Place(name, hour), isMonitored, message) ? key : null;
    }

    private Place At(FlowKey key) => new(names.Describe(key), hour);
}
