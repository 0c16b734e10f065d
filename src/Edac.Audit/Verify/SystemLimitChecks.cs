using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Reserve, intertie and net import limits against the violations and shadow prices reported for them.
/// </summary>
internal static class SystemLimitChecks
{
    public static void Run(AuditedPass pass, int hour, Ledger ledger)
    {
        var limits = SystemLimits.Of(pass, hour);
        foreach (var limit in limits)
        {
            var (place, bound) = (new Place(limit.Name, hour), limit.Bound);
            var reportedMw = pass.Violations[hour].Where(row => limit.Is(row.Kind, row.Name)).Sum(row => row.Mw);
            if (reportedMw == 0)
            {
                ledger.Check(place, bound);
            }
            else
            {
                var violation = new Figure($"the violation reported for {bound.Figure.Name}", reportedMw);
                ledger.Equal(bound.Rule, place, violation, Math.Max(0, bound.Excess), bound.Allowance);
            }

            foreach (var row in pass.Constraints[hour].Where(row => limit.Is(row.Kind, row.Name)))
            {
                ShadowPriceChecks.CheckBinding(row, bound, place, onlyWarn: false, ledger);
            }
        }

        var named = pass.Violations[hour].Select(row => (row.Kind, row.Name))
            .Union(pass.Constraints[hour].Select(row => (row.Kind, row.Name)))
            .Where(row => row.Kind is not
                (LimitKind.Shortage or LimitKind.Surplus or LimitKind.Transmission or LimitKind.Contingency));
        foreach (var (kind, name) in named)
        {
            var isKnown = limits.Any(limit => limit.Is(kind, name));
            ledger.Require(Rule.Rows, new Place(name, hour), isKnown, "the results name a limit that the day lacks");
        }
    }
}
