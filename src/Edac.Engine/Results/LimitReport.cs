using Edac.Engine.Formulation;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>A pass's violations and binding limits as result rows.</summary>
internal sealed class LimitReport(Day day, Outcome outcome, Assessment? assessment)
{
    // Less than this is the solver's tolerance.
    private const double LeastMw = 1e-6;
    private const double LeastPrice = 1e-7;

    private readonly ILookup<int, LimitOutcome> _limits = Listed(outcome).ToLookup(limit => limit.Limit.Label.Hour);

    /// <summary>The limits that get a row of constraints, in the order of the day's rows.</summary>
    public static IEnumerable<LimitOutcome> Listed(Outcome outcome) => outcome.Limits
        .Where(limit => limit.ViolationMw > LeastMw || limit.ShadowPrice > LeastPrice)
        .OrderBy(limit => limit.Limit.Label.Hour)
        .ThenBy(limit => limit.Limit.Kind)
        .ThenBy(limit => (long)limit.Limit.Label);

    public IEnumerable<ViolationRow> Violations(int hour)
    {
        ViolationRow[] rows =
        [
            .. outcome.Imbalances[hour].SelectMany((own, island) => new[]
            {
                Row(LimitKind.Shortage, own.ShortageMw, new Label(Family.Shortage, island, hour)),
                Row(LimitKind.Surplus, own.SurplusMw, new Label(Family.Surplus, island, hour)),
            }),
            .. _limits[hour].Select(limit => Row(limit.Limit.Kind, limit.ViolationMw, limit.Limit.Label)),
        ];
        return rows.Where(row => row.Mw > LeastMw);

        ViolationRow Row(LimitKind kind, double mw, Label? label) =>
            new(
                hour + 1,
                kind,
                NameOf(day, label),
                label?.ContingencyId(day),
                mw,
                day.ViolationPrices.CostOf(kind, mw),
                FacilityOf(label));
    }

    public IEnumerable<ConstraintRow> Constraints(int hour) =>
        _limits[hour].Select(limit => new ConstraintRow(
            hour + 1,
            limit.Limit.Kind,
            NameOf(day, limit.Limit.Label),
            limit.Limit.Label.ContingencyId(day),
            limit.Limit.Sense,
            limit.ValueMw + (LimitMw(limit.Limit, hour) - limit.Limit.LimitMw),
            LimitMw(limit.Limit, hour),
            limit.ShadowPrice,
            FacilityOf(limit.Limit.Label)));

    public static FacilityKind? FacilityOf(Label? label) => label?.Family switch
    {
        Family.BranchMax or Family.BranchMin => FacilityKind.Branch,
        Family.InterfaceMax or Family.InterfaceMin => FacilityKind.Interface,
        _ => null,
    };

    public static string? NameOf(Day day, Label? label) => label?.Family switch
    {
        Family.NetImportUp => "up",
        Family.NetImportDown => "down",
        _ => label?.SystemOwnerId(day),
    };

    // Under AC a rating's MW move with the MVAr, and a row has those of the point where it was taken.
    private double LimitMw(SystemLimit limit, int hour) => limit.Flow is { } flow
        ? assessment!.Hours[hour].Witness.Network.Limits.First(fresh => fresh.Id == flow.Id).LimitMw
        : limit.LimitMw;
}
