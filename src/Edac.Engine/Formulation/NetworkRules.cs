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

    public NetworkRules(ModelParts parts, SystemRows rows, int hour, HourLinearisation network)
    {
        (_parts, _rows, _hour, _network, Point) = (parts, rows, hour, network, new HourPoint(parts, hour));
        var (swingBuses, islands) =
            (parts.Pass.Day.Hours[hour].Network.SwingBuses, parts.Pass.Coordinates.IslandsIn(hour));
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
    /// <param name="commitments">Null where the program is no search, and its duals are the market's prices.</param>
    public void AddLimits(CommitmentTerms? commitments)
    {
        foreach (var flow in _network.Limits)
        {
            AddLimit(flow, commitments);
        }

        CutRows = [.. _network.Cuts.Select(cut => AddCut(cut, commitments))];
    }

    private void AddLimit(FlowLimit flow, CommitmentTerms? commitments)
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
        var limit = new SystemLimit(label, kind, flow.Sense, flow.LimitMw, flow);
        var flowMw = Point.Weighted(flow.Factors).Add(flow.OffsetMw);
        _extraLosses.ForEach(loss => flowMw.Add(loss.Mw, -flow.Factors[loss.Bus]));
        if (commitments is not null && _network.Support is { } support)
        {
            flowMw.Add(commitments.Harm(support, support.ExcessIfSwitchedMw(flow)), flow.Sign);
        }

        if (commitments is not null && SoleUnitLimit.Of(_parts.Pass, _hour, flow) is { } sole
            && commitments.IsOpen(sole.Unit))
        {
            limit = limit with { Tightened = sole };
            commitments.AddRow(flowMw.Add(sole.RoomMw), [sole.Unit], -sole.RoomMw, Close);
            return;
        }

        Close(flowMw);

        int Close(LinearSum sum)
        {
            _violations[flow.Id] = _rows.Add(limit, sum);
            return _rows.Rows[^1].Row;
        }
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

    private int AddCut(NetworkCut cut, CommitmentTerms? commitments)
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

        if (commitments is not null && cut.EaseIfSwitchedMw(_network.Support) is { } easeMw)
        {
            sum.Add(commitments.Harm(cut.Support!, Array.ConvertAll(easeMw, mw => -mw)), -1);
        }
        else
        {
            sum.Add(cut.EaseMw);
        }

        return _parts.Program.AddRow(new Label(Family.Cut, 0, _hour, cut.Number), sum, 0, double.PositiveInfinity);
    }
}
