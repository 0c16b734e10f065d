using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Results with no <c>bound_kind</c> and no multipliers. Their prices have frozen loss factors and DC shift factors,
/// and their power flows follow the earlier rulings.
/// </summary>
internal sealed class FirstEdition : Edition
{
    private const double LeastMismatchMw = 0.5;

    public override bool IsProvable => false;

    public override IEnumerable<string> NotProven =>
    [
        "these results have no bound_kind, multipliers or bound prices, and are audited as an earlier release's",
        "that no resource would gain by moving energy between hours, or out of a ramp range",
        "that loss factors and congestion prices are the true ones, that a priced limit binds unless flows are DC and "
        + "losses fixed, or that an hour had to fall back to DC",
        "the size of any overload under status limit",
        "that the commitment is near the cheapest, beyond the gap that the schedule's own prices prove",
    ];

    public override bool WasStopped(DayResults run, PassResults pass) => run.Status == RunStatus.Limit;

    public override double MismatchMw(double demandMw) => Math.Max(LeastMismatchMw, base.MismatchMw(demandMw));

    /// <summary>It skips every contingency that cuts off a bus, even an empty one.</summary>
    public override GridModel Grid(Day day) => new([.. day.Hours.Select(hour => hour.Network)], day.Contingencies);

    /// <summary>
    /// A committed unit held its own bus's voltage, on outage too, and no other's. A bus stayed at an MVAr limit.
    /// </summary>
    public override OperatingPoint Point(Day day, int hour, double demandMw, double[] netMw, Func<int, bool> isOn)
    {
        Generator[] units =
        [
            .. day.Generators.Select(unit => unit with
            {
                SteamTurbine = null,
                Hours = unit.Hours[hour].MaxMw > 0
                    ? unit.Hours
                    : [.. unit.Hours.Select(each => each with { MaxMw = 1 })],
            }),
        ];
        return base.Point(day with { Generators = units }, hour, demandMw, netMw, isOn) with { KeepsMvarLimits = true };
    }

    public override LimitGradient[] Gradients(
        HourGrid grid, FlowState state, IReadOnlyList<(FlowKey Key, bool IsMax)> limits) =>
        [.. limits.Select(limit => grid.ShiftFactors(limit.Key))
            .Select(factors => new LimitGradient(factors, [], factors))];
}
