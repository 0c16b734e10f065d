using Edac.Audit.Verify;
using Edac.Market;

namespace Edac.Engine.Tests.Properties;

/// <summary>A run that must end optimal within its gap, and leave the audit with nothing to say.</summary>
internal static class CheckedRun
{
    /// <summary>Most random days are too small for the fast search, but are given to it all the same.</summary>
    public static RunOptions Pass1(Strategy strategy) =>
        new() { Passes = 1, Threads = 1, Strategy = strategy, FewCommitments = 0 };

    /// <param name="mayHaveKinks">
    /// On a weak AC network the optimum can lie where a machine meets its MVAr limit or the power flow fails. No
    /// sensitivities hold on both sides, and the status says that the losses did not settle.
    /// </param>
    public static DayResults Of(Day day, RunOptions options, bool mayHaveKinks = false)
    {
        var results = DayAheadEngine.Run(day, options);
        var stopped = results.Passes.FirstOrDefault(pass => pass.StoppedBy is not null);
        var mayStop = stopped?.StoppedBy == StopReason.TimeLimit
            ? day.Settings.TimeLimitS == RandomDay.HardDayTimeLimitS
            : stopped?.StoppedBy == StopReason.LossesNotSettled && mayHaveKinks
                && day.Settings.PowerFlow == PowerFlowKind.Ac;
        PropertyException.Unless(
            results.Status == RunStatus.Optimal || mayStop,
            $"stopped by {stopped?.StoppedBy} under {day.Settings.PowerFlow}, {day.Settings.Losses}",
            $"Pass {stopped?.Pass}, {options.Strategy}: {string.Join('\n', results.Warnings)}");
        foreach (var pass in results.Passes.Where(pass => pass.StoppedBy is null))
        {
            var isProven = pass.Gap <= day.Settings.Gap + 1e-6 || pass.Objective - pass.Bound <= 0.01;
            PropertyException.Unless(isProven, "gap not met", $"Pass {pass.Pass} ends at a gap of {pass.Gap}");
        }

        RequireVerified(day, results, "in memory");
        return results;
    }

    /// <summary>Only a run that was stopped short may have audit warnings, which name what it left undone.</summary>
    public static void RequireVerified(Day day, DayResults results, string where)
    {
        var audit = Verifier.Verify(day, results, threads: 1);
        var faults = audit.Findings.Concat(results.Status == RunStatus.Optimal ? audit.Warnings : []).ToList();
        var kind = $"{faults.FirstOrDefault()?.Rule.Name} {where}";
        PropertyException.Unless(faults.Count == 0, kind, string.Join('\n', faults.Take(5)));
    }
}
