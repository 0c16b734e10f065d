using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>A limit, or a step of its violation price, which costs that price for each MW of excess above 0.</summary>
internal readonly record struct Penalty(double ExcessMw, double Price)
{
    public double Dollars => Price * Math.Max(0, ExcessMw);
}

/// <summary>
/// A pass with other schedules than the published ones, and what it costs by the audit's rules and a fresh power flow.
/// Nothing is forgiven as tolerance, and every contingency is paid for, so its cost is never too low.
/// </summary>
internal sealed class RivalPass
{
    private readonly AuditedPass _published;
    private readonly DayNetwork _network;
    private readonly ILookup<int, FlowRow> _flows;
    private readonly FlowKey[][] _monitored;

    public RivalPass(AuditedPass published, DayNetwork network)
    {
        (_published, _network, _flows) = (published, network, published.Results.Flows.ToLookup(row => row.Hour - 1));
        _monitored = [.. published.Day.Hours.Select((_, hour) => Monitored(hour))];
        Resources = [.. published.Resources];
        Pass = published with
        {
            Resources = Resources,
            LinkFlows = [.. published.LinkFlows],
            Constraints = Array.Empty<ConstraintRow>().ToLookup(row => row.Hour),
            Balance = [.. published.Balance.Select(row => row with { PowerFlow = published.Day.Settings.PowerFlow })],
        };
        Reset();
    }

    /// <summary>Of <see cref="Pass"/>, which changes with them.</summary>
    public ResourceSchedule[] Resources { get; }

    public AuditedPass Pass { get; }

    /// <summary>Goes back to the published schedules.</summary>
    public void Reset()
    {
        foreach (var (index, schedule) in _published.Resources.Index())
        {
            Resources[index] = schedule with { FillsInOrder = true };
        }

        foreach (var (hour, links) in _published.LinkFlows.Index())
        {
            Pass.LinkFlows[hour] = [.. links];
        }
    }

    public bool KeepsOwnLimits(ResourceSchedule schedule) => Enumerable.Range(0, schedule.Hours.Count)
        .SelectMany(hour => DispatchBounds.Of(Pass, schedule, hour)).All(bound => bound.Excess <= bound.Allowance);

    /// <summary>Infinite where a power flow fails.</summary>
    public double Cost() => CostChecks.Objective(Pass).Cost - _published.Results.ViolationCost + Pass.Day.Hours
        .Select((_, hour) => Penalties(hour, withNextRamp: false)?.Sum(each => each.Dollars) ?? double.PositiveInfinity)
        .Sum();

    /// <summary>The same limits in the same order for any schedules.</summary>
    /// <param name="withNextRamp">Also the ramp of net import into the next hour.</param>
    /// <returns>Null where the AC power flow fails, and the published one did not.</returns>
    public List<Penalty>? Penalties(int hour, bool withNextRamp)
    {
        var (audited, penalties) = (new AuditedHour(Pass, hour, _network, _flows[hour]), new List<Penalty>());
        if (_published.Balance[hour].PowerFlow == PowerFlowKind.Ac && !audited.Flow!.IsAc)
        {
            return null;
        }

        var leftMw = audited.LeftMw();
        Array.ForEach(leftMw, mw => Add(LimitKind.Shortage, -mw));
        Array.ForEach(leftMw, mw => Add(LimitKind.Surplus, mw));

        var next = withNextRamp && hour + 1 < Pass.Day.HourCount ? SystemLimits.NetImportRamp(Pass, hour + 1) : [];
        foreach (var limit in SystemLimits.Of(Pass, hour).Concat(next))
        {
            Add(limit.Kind, limit.Bound.Excess);
        }

        foreach (var reading in _monitored[hour].Select(key => audited.Flow!.Grid.Read(audited.Flow.State, key)))
        {
            var kind = reading.Key.Contingency < 0 ? LimitKind.Transmission : LimitKind.Contingency;
            Add(kind, reading.Mw - reading.MaxMw);
            Add(kind, reading.MinMw - reading.Mw);
        }

        return penalties;

        void Add(LimitKind kind, double excessMw)
        {
            if (double.IsNegativeInfinity(excessMw))
            {
                return;
            }

            var (steps, priceBefore) = (Pass.Day.ViolationPrices.StepsOf(kind), 0.0);
            foreach (var step in steps.Laminations)
            {
                penalties.Add(new Penalty(excessMw - step.FromMw, step.Price - priceBefore));
                priceBefore = step.Price;
            }

            penalties.Add(new Penalty(excessMw - steps.TopMw, Pass.Day.ViolationPrices[kind] - priceBefore));
        }
    }

    private FlowKey[] Monitored(int hour) => _network.Grid?[hour] is not { } grid ? [] :
    [
        .. from contingency in Enumerable.Range(-1, _published.Day.Contingencies.Count + 1)
        from key in grid.Network.Branches.Select((_, at) => new FlowKey(IsInterface: false, at, contingency))
            .Concat(grid.Network.Interfaces.Select((_, at) => new FlowKey(IsInterface: true, at, contingency)))
        where grid.IsMonitored(key)
        select key,
    ];
}
