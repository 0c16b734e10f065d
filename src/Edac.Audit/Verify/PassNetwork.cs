using System.Collections.Concurrent;
using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// One pass's power flows and sensitivities as the audit takes them, for those who explain its prices.
/// </summary>
internal sealed class PassNetwork
{
    private readonly AuditedPass _pass;
    private readonly DayNetwork _network;
    private readonly ILookup<int, FlowRow> _flows;
    private readonly ConcurrentDictionary<int, AuditedHour> _hours = [];

    private PassNetwork(AuditedPass pass) => (_pass, _network, _flows) =
        (pass, new DayNetwork(pass.Day, pass.Edition), pass.Results.Flows.ToLookup(row => row.Hour - 1));

    /// <returns>Null where the pass's rows are not the day's.</returns>
    public static PassNetwork? Of(Day day, DayResults results, PassResults pass) =>
        AuditedPass.Match(Verifier.WithFlags(day, results), results, pass, null, new Ledger(pass.Pass)) is { } matched
            ? new PassNetwork(matched)
            : null;

    /// <param name="hour">From 0.</param>
    /// <returns>Null with no branches.</returns>
    public HourFlow? Flow(int hour) => At(hour).Flow;

    /// <returns>Null unless the row is one of the hour's network limits.</returns>
    public LimitGradient? Gradient(int hour, ConstraintRow row) =>
        At(hour).Limits.Find(limit => limit.Row == row)?.Gradient;

    private AuditedHour At(int hour) =>
        _hours.GetOrAdd(hour, _ => new AuditedHour(_pass, hour, _network, _flows[hour]));
}
