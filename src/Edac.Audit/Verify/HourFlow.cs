using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>A fresh power flow of one hour of a schedule, with its contingency analysis.</summary>
internal sealed record HourFlow(HourGrid Grid, FlowState State, Screening Screening)
{
    /// <summary>Where a limit cannot be met, this many of its contingencies are paid for.</summary>
    public const int ContingenciesPerLimit = 10;

    /// <summary>Shares of the schedule to go through, where AC does not converge from a cold start.</summary>
    private static readonly double[] LoadingSteps = [0.5, 0.8, 0.95, 1];

    public bool IsAc => State.Method == FlowMethod.Ac;

    /// <summary>By the method that the results say was used, so far as it converges.</summary>
    public static HourFlow Solve(AuditedPass pass, int hour, HourGrid grid, double[] netInjectionMw)
    {
        var method = pass.Balance[hour].PowerFlow == PowerFlowKind.Ac ? FlowMethod.Ac
            : Tolerance.IsExact(pass.Day.Settings) ? FlowMethod.DcLossless
            : FlowMethod.DcWithLosses;
        var state = grid.Solve(Point(share: 1), method);
        if (state.Method != method)
        {
            state = LoadingSteps.Aggregate(state, (start, share) => grid.Solve(Point(share), method, start));
        }

        // Finding every branch's worst loading takes twenty times as long as finding the overloads.
        var options = new ScreenOptions(ContingenciesPerLimit, WantWorstLoadings: pass.IsLast);
        return new HourFlow(grid, state, grid.Screen(state, options));

        OperatingPoint Point(double share) => OperatingPoints.Build(
            pass.Day,
            hour,
            share * pass.DemandMw(hour),
            [.. netInjectionMw.Select(mw => share * mw)],
            generator => pass.Resources[generator].Hours[hour].IsOn);
    }
}
