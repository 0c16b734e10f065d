using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Grid;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <param name="ExtraLossesMw">Beyond the tangent's, as they weigh in the balance.</param>
internal sealed record BalanceTerms(int Row, LinearSum Shortage, LinearSum Surplus, LinearSum ExtraLossesMw);

/// <summary>The rows that weigh an hour's point by what the security assessment found.</summary>
internal sealed class NetworkRules
{
    private readonly ModelParts _parts;
    private readonly SystemRows _rows;
    private readonly int _hour;
    private readonly HourLinearisation _network;
    private readonly List<(int Bus, Term Mw)> _extraLosses = [];
    private readonly Dictionary<(FlowKey, LimitSense), LinearSum> _violations = [];
    private ILookup<int, Term>? _commitments;

    public NetworkRules(ModelParts parts, SystemRows rows, int hour, HourLinearisation network)
    {
        (_parts, _rows, _hour, _network, Point) = (parts, rows, hour, network, new HourPoint(parts, hour));
        var (swingBuses, islands) = (parts.Pass.Day.Hours[hour].Network.SwingBuses, parts.Pass.Coordinates.IslandsIn(hour));
        var buses = network.ExtraLosses == ExtraLosses.None ? []
            : network.ExtraLosses == ExtraLosses.AtSwingBus || network.Limits.Count == 0 ? swingBuses
            : Enumerable.Range(0, parts.Pass.Coordinates.BusCount).Where(bus => islands[bus] >= 0);
        _extraLosses.AddRange(buses.Select(bus =>
            (bus, parts.Program.AddColumn(new Label(Family.ExtraLosses, bus, hour), 0, double.PositiveInfinity))));
        Balances = [.. swingBuses.Select((_, island) => AddBalance(island, islands))];
    }

    public HourPoint Point { get; }

    /// <summary>By island.</summary>
    public BalanceTerms[] Balances { get; }

    /// <summary>In the order of the network's cuts.</summary>
    public int[] CutRows { get; private set; } = [];

    /// <summary>4.11.3.3 and 4.11.3.4, and then the cuts.</summary>
    /// <param name="onOf">A unit's commitment in the hour; null where the program does not decide them one by one.</param>
    /// <param name="isOpen">Whether a unit's own limits are to be scaled by its commitment in the hour.</param>
    public void AddLimits(Func<int, Term>? onOf, Func<int, bool> isOpen)
    {
        var support = onOf is null ? null : new SupportTerms(_parts.Program, _hour, onOf);
        foreach (var flow in _network.Limits)
        {
            var family = (flow.Key.IsInterface, flow.Sense) switch
            {
                (true, LimitSense.Max) => Family.InterfaceMax,
                (true, _) => Family.InterfaceMin,
                (_, LimitSense.Max) => Family.BranchMax,
                _ => Family.BranchMin,
            };
            var label = new Label(family, flow.Key.Facility, _hour, flow.Key.Contingency + 1);
            var kind = flow.Key.Contingency < 0 ? LimitKind.Transmission : LimitKind.Contingency;
            var flowMw = Point.Weighted(flow.Factors).Add(flow.OffsetMw);
            _extraLosses.ForEach(loss => flowMw.Add(loss.Mw, -flow.Factors[loss.Bus]));
            if (_network.Support is { } own)
            {
                support?.AddSwitches(flowMw, own, own.ExcessIfSwitchedMw(flow), flow.Sign);
            }

            var limit = new SystemLimit(label, kind, flow.Sense, flow.LimitMw, flow);
            if (SoleUnitLimit.Of(_parts.Pass, _hour, flow) is { } sole && isOpen(sole.Unit))
            {
                limit = limit with { Tightened = sole };
                flowMw.Add(sole.RoomMw).Add(Commitment(sole.Unit), -sole.RoomMw);
            }

            _violations[flow.Id] = _rows.Add(limit, flowMw);
        }

        CutRows = [.. _network.Cuts.Select(cut => AddCut(cut, support))];
    }

    private LinearSum Commitment(int unit)
    {
        _commitments ??= _parts.Contributions[_hour].Where(own => own.Use == Use.Commitment)
            .ToLookup(own => own.Resource, own => own.Mw);
        return _commitments[unit].Aggregate(new LinearSum(), (sum, on) => sum.Add(on));
    }

    // 4.11.1.4. The row's dual is the price at the island's swing bus.
    private BalanceTerms AddBalance(int island, int[] islands)
    {
        var shortage = _rows.AddViolation(new Label(Family.Shortage, island, _hour), LimitKind.Shortage);
        var surplus = _rows.AddViolation(new Label(Family.Surplus, island, _hour), LimitKind.Surplus);
        double[] factors = [.. _network.Losses.Factors.Select((factor, at) => islands[at] == island ? factor : 0)];
        var extraMw = new LinearSum();
        _extraLosses.ForEach(loss => extraMw.Add(loss.Mw, factors[loss.Bus]));
        var supply = Point.Weighted(factors)
            .Add(_network.Losses.AdjustmentMw[island]).Add(shortage).Add(surplus, -1).Add(extraMw, -1);
        var row = _parts.Program.AddRow(new Label(Family.Balance, island, _hour), supply, 0, 0);
        return new BalanceTerms(row, shortage, surplus, extraMw);
    }

    private int AddCut(NetworkCut cut, SupportTerms? support)
    {
        var sum = Point.Weighted(cut.Factors).Add(cut.ConstantMw);
        foreach (var (balance, share) in Balances.Zip(cut.LossShares))
        {
            sum.Add(balance.ExtraLossesMw, share);
        }

        foreach (var (limit, share) in cut.LimitShares)
        {
            sum.Add(_violations[limit.Id], share);
        }

        if (support is not null && cut.EaseIfSwitchedMw(_network.Support) is { } easeMw)
        {
            support.AddSwitches(sum, cut.Support!, easeMw);
        }
        else
        {
            sum.Add(cut.EaseMw);
        }

        return _parts.Program.AddRow(new Label(Family.Cut, 0, _hour, cut.Number), sum, 0, double.PositiveInfinity);
    }
}
