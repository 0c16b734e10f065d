using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

internal sealed record BalanceTerms(int Row, LinearSum Shortage, LinearSum Surplus);

/// <summary>The rows that weigh each bus's injection by what the security assessment found, in one hour.</summary>
internal sealed class NetworkRules
{
    private readonly ModelParts _parts;
    private readonly int _hour;
    private readonly HourLinearisation _network;
    private readonly double[] _constantMw;
    private readonly List<(int Bus, Term Mw)> _injections = [];

    public NetworkRules(ModelParts parts, int hour, HourLinearisation network)
    {
        (_parts, _hour, _network) = (parts, hour, network);
        _constantMw = [.. parts.Pass.FixedInjectionMw[hour]];
        foreach (var (resource, use, mw) in parts.Contributions[hour])
        {
            if (use < Use.Reserve10S)
            {
                var bus = parts.Pass.BusOf(resource, use);
                _constantMw[bus] += mw.Constant;
                if (!mw.IsConstant)
                {
                    _injections.Add((bus, mw with { Constant = 0 }));
                }
            }
        }
    }

    /// <summary>4.11.1.4. The row's dual is the price at the reference bus.</summary>
    public BalanceTerms AddBalance(SystemRows rows)
    {
        var program = _parts.Program;
        var shortage = rows.AddViolation(new Label(Family.Shortage, 0, _hour), LimitKind.Shortage);
        var surplus = rows.AddViolation(new Label(Family.Surplus, 0, _hour), LimitKind.Surplus);
        var supply = Weighted(Array.ConvertAll(_network.MarginalLoss, loss => 1 + loss))
            .Add(_network.LossAdjustmentMw).Add(shortage).Add(surplus, -1);
        return new BalanceTerms(program.AddRow(new Label(Family.Balance, 0, _hour), supply, 0, 0), shortage, surplus);
    }

    /// <summary>4.11.3.3 and 4.11.3.4</summary>
    public void AddFlowLimits(SystemRows rows)
    {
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
            rows.Add(
                new SystemLimit(label, kind, flow.Sense, flow.LimitMw, flow),
                Weighted(flow.ShiftFactors).Add(flow.OffsetMw));
        }
    }

    private LinearSum Weighted(double[] factorByBus)
    {
        var sum = new LinearSum().Add(Vectors.Dot(factorByBus, _constantMw));
        foreach (var (bus, mw) in _injections)
        {
            sum.Add(mw, factorByBus[bus]);
        }

        return sum;
    }
}
