using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// The gap, the status and the kind of bound are what the objective, the bound and the day make them.
/// </summary>
internal static class GapChecks
{
    /// <summary>
    /// Half of the last decimal of a gap in <c>summary.json</c>, and what the solver leaves of a gap of 0.
    /// </summary>
    private const double GapAllowance = 2e-6;

    public static void Run(AuditedPass pass, double wantedGap, double costAllowance, Ledger ledger)
    {
        var (results, scale) = (pass.Results, Math.Max(1, CostChecks.PositiveCosts(pass)));
        var excess = results.Objective - results.Bound;

        // The rounding of the schedule blurs what the gap is a share of.
        var (least, most) = (excess / (scale + costAllowance), excess / Math.Max(1, scale - costAllowance));
        var (gap, allowance) = (excess / scale, GapAllowance + (Tolerance.Mw / scale));
        ledger.Require(Rule.Gap, default, gap.HasValue == results.Gap.HasValue, "it has a bound or a gap, not both");
        if (results is { Bound: { } bound, Gap: { } claimed })
        {
            var figure = new Figure("the bound", bound, Unit.Dollars);
            ledger.Check(default, Bound.AtMost(Rule.Bound, figure, results.Objective, costAllowance));
            var blur = Math.Abs(((claimed < gap ? least : most) - gap)!.Value);
            ledger.Equal(Rule.Gap, default, Percent("the gap", claimed), 100 * gap!.Value, 100 * (allowance + blur));
        }

        if (!pass.WasStopped)
        {
            var figure = Percent("the gap of a pass that was not stopped", least ?? double.PositiveInfinity);
            var noise = Tolerance.OfCost(results.Objective) / (scale + costAllowance);
            ledger.Check(default, Bound.AtMost(Rule.Status, figure, 100 * wantedGap, 100 * (allowance + noise)));
            ledger.Require(
                Rule.Status, default, results.Unresolved.Count == 0, "it was not stopped, but unresolved.csv has rows");
        }

        if (pass.Edition.IsProvable)
        {
            CheckKind(pass, ledger);
        }
    }

    public static void CheckStatus(DayResults run, Edition edition, Ledger ledger) => ledger.Require(
        Rule.Status,
        default,
        run.Status == RunStatus.Limit == run.Passes.Any(pass => edition.WasStopped(run, pass)),
        "the status is limit if, and only if, something stopped a pass");

    /// <summary>
    /// With computed losses it may always be local: a schedule that was tried may have had a negative price.
    /// </summary>
    private static void CheckKind(AuditedPass pass, Ledger ledger)
    {
        var (settings, hasBranches) = (pass.Day.Settings, pass.Day.Branches.Count > 0);
        var hasNegativePrice = pass.Results.Prices.Any(row => row.Energy < -Tolerance.Price);
        var isAllowed = pass.Results.BoundKind switch
        {
            BoundKind.Exact => !hasBranches || Tolerance.IsExact(settings) ||
                (settings.PowerFlow == PowerFlowKind.Dc && !hasNegativePrice),
            BoundKind.Local => !Tolerance.IsExact(settings),
            _ => false,
        };
        ledger.Require(
            Rule.Bound, default, isAllowed, "bound_kind is not what its power flow, losses and prices make it");
    }

    private static Figure Percent(string name, double share) => new(name, 100 * share, Unit.Percent);
}
