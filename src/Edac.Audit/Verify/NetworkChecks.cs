using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>That each hour had the power flow that it should, and then all that rests on a fresh one.</summary>
internal static class NetworkChecks
{
    public static void Run(AuditedHour audited, FlowFileChecks files, Ledger ledger)
    {
        var (pass, hour) = (audited.Pass, audited.Hour);
        var (place, method, wanted) =
            (new Place(Hour: hour), pass.Balance[hour].PowerFlow, pass.Day.Settings.PowerFlow);
        var isAllowed = audited.Flow is null
            ? method == PowerFlowKind.None
            : method == PowerFlowKind.Dc || method == wanted;
        ledger.Require(Rule.PowerFlow, place, isAllowed, "balance.csv names a power flow that the run did not use");
        if (audited.Flow is not { } flow)
        {
            var kinds = pass.Violations[hour].Select(row => row.Kind)
                .Concat(pass.Constraints[hour].Select(row => row.Kind));
            var message = "the results name a network limit, but the day has no branches";
            ledger.Require(Rule.Rows, place, !kinds.Any(FacilityNames.IsNetwork), message);
            return;
        }

        if (method == PowerFlowKind.Ac && !flow.IsAc)
        {
            var message = "it claims an AC power flow, but a fresh one does not converge, so its flows are unchecked";
            if (pass.Edition.IsProvable)
            {
                ledger.Fail(Rule.PowerFlow, place, amount: null, message);
            }
            else
            {
                ledger.Warn(Rule.PowerFlow, place, message);
            }

            return;
        }

        if (method == PowerFlowKind.Dc && wanted == PowerFlowKind.Ac && pass.Edition.IsProvable)
        {
            var converges = flow.Grid.Solve(flow.Point, FlowMethod.Ac).Method == FlowMethod.Ac;
            ledger.Require(Rule.PowerFlow, place, !converges, "it fell back to DC, but its AC power flow converges");
        }

        new SecurityChecks(audited, flow, ledger).Run();
        ShifterChecks.Run(audited, flow, ledger);
        files.Run(hour, flow, ledger);
    }
}
