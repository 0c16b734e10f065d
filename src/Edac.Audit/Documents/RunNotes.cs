using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Documents;

/// <summary>What the terminal and the report both say of how a run ended.</summary>
public static class RunNotes
{
    /// <summary>A sentence for each limit that stopped a pass, with the flag that raises it.</summary>
    public static IReadOnlyList<string> Stops(DayResults results)
    {
        List<string> stops =
        [
            .. results.Passes.Where(pass => pass.StoppedBy is not null).GroupBy(pass => pass.StoppedBy!.Value)
                .Select(passes => Stop(passes.Key, Passes(passes), results.Settings)),
        ];
        return stops.Count == 0 && results.Status == RunStatus.Limit
            ? ["A time or iteration limit stopped a pass short: --time-limit and --max-rounds raise them."]
            : stops;
    }

    /// <summary>What the bounds, and so the gaps, prove. Null where the results do not say.</summary>
    public static string? Bounds(DayResults results)
    {
        var bounded = results.Passes.Where(pass => pass is { Bound: not null, BoundKind: not null }).ToList();
        var local = bounded.FindAll(pass => pass.BoundKind == BoundKind.Local);
        return bounded.Count == 0 ? null
            : local.Count == 0 ? "exact: no schedule costs less"
            : $"local{(local.Count < bounded.Count ? $" in {Passes(local)}" : "")}: proven for the network as "
                + "linearised around this schedule";
    }

    private static string Stop(StopReason reason, string passes, Settings settings) => reason switch
    {
        StopReason.TimeLimit =>
            $"The time limit of {Trimmed(settings.TimeLimitS, 3)} s stopped {passes}: raise it with --time-limit, or "
            + "ask for less with --gap.",
        StopReason.IterationLimit =>
            $"The limit on rounds of the security loop stopped {passes}: raise it with --max-rounds, or ask for less "
            + "with --gap.",
        StopReason.LossesNotSettled =>
            $"The losses and flows did not settle to their tolerance in {passes}, and no flag raises that limit. "
            + "--power-flow dc, or with it --losses fixed, gives a simpler network.",
        _ => $"An interrupt stopped {passes} early.",
    };

    private static string Passes(IEnumerable<PassResults> passes) =>
        (passes.Count() == 1 ? "Pass " : "Passes ") + List(passes.Select(pass => $"{pass.Pass}"));
}
