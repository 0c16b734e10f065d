using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The security assessment of 4.4, made again on each hour of a finished schedule.</summary>
internal sealed class NetworkChecks(Day day)
{
    private readonly FacilityNames _names = new(day);

    private readonly GridModel? _grid =
        day.Branches.Count == 0 ? null : new GridModel([.. day.Hours.Select(hour => hour.Network)], day.Contingencies);

    public void Run(AuditedPass pass, int hour, double[] netInjectionMw, FlowFileChecks files, Ledger ledger)
    {
        var (place, method) = (new Place(Hour: hour), pass.Balance[hour].PowerFlow);
        var isAllowed = _grid is null
            ? method == PowerFlowKind.None
            : method == PowerFlowKind.Dc || method == day.Settings.PowerFlow;
        ledger.Require(Rule.PowerFlow, place, isAllowed, "balance.csv names a power flow that the run did not use");
        if (_grid is null)
        {
            var kinds = pass.Violations[hour].Select(row => row.Kind)
                .Concat(pass.Constraints[hour].Select(row => row.Kind));
            var message = "the results name a network limit, but the day has no branches";
            ledger.Require(Rule.Rows, place, !kinds.Any(FacilityNames.IsNetwork), message);
            return;
        }

        var flow = HourFlow.Solve(pass, hour, _grid[hour], netInjectionMw);
        if (method == PowerFlowKind.Ac && !flow.IsAc)
        {
            ledger.Warn(
                Rule.PowerFlow, place, "a fresh AC power flow does not converge, so the hour's flows are unchecked");
            return;
        }

        new SecurityChecks(pass, hour, flow, _names, ledger).Run();
        files.Run(hour, flow, ledger);
    }

    /// <summary>By bus: −Σ shift factor × shadow price, over the limits before and after contingencies.</summary>
    public double[] Congestion(AuditedPass pass, int hour)
    {
        var congestion = new double[day.Buses.Count];
        foreach (var row in pass.Constraints[hour].Where(row => FacilityNames.IsNetwork(row.Kind)))
        {
            if (_grid is not null && _names.Find(row.Kind, row.Facility, row.Name, row.Contingency) is { } key)
            {
                var price = row.Sense == LimitSense.Max ? row.ShadowPrice : -row.ShadowPrice;
                var factors = _grid[hour].ShiftFactors(key);
                for (var bus = 0; bus < congestion.Length; bus++)
                {
                    congestion[bus] -= factors[bus] * price;
                }
            }
        }

        return congestion;
    }

    public void CheckSkipped(IReadOnlyList<SkippedContingencyRow> rows, Ledger ledger)
    {
        for (var hour = 0; hour < day.HourCount; hour++)
        {
            var listed = rows.Where(row => (row.Hour ?? hour + 1) == hour + 1).Select(row => row.Contingency)
                .ToHashSet();
            listed.SymmetricExceptWith(
                _grid?[hour].SkippedContingencies.Select(skipped => day.Contingencies[skipped.Contingency].Id) ?? []);
            var message = "skipped_contingencies.csv and the network disagree on whether it can be studied";
            var place = new Place(listed.Min(StringComparer.Ordinal), hour);
            ledger.Require(Rule.SkippedContingencies, place, listed.Count == 0, message);
        }
    }
}
