using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>Only a limit that binds has a price; none is above its violation price; a violated one is at it.</summary>
internal static class ShadowPriceChecks
{
    public static void Run(AuditedPass pass, int hour, Ledger ledger)
    {
        var penalties = pass.Day.ViolationPrices;
        foreach (var row in pass.Constraints[hour])
        {
            CheckRange(
                new Place(row.Name, hour), new Figure("the shadow price", row.ShadowPrice, Unit.Price), 0, row.Kind);
        }

        var energy = new Figure("the energy price", PriceChecks.EnergyPrice(pass, hour), Unit.Price);
        CheckRange(new Place(Hour: hour), energy, -penalties[LimitKind.Surplus], LimitKind.Shortage);
        var shadowPrices = pass.Constraints[hour]
            .ToLookup(row => (row.Kind, row.Name, row.Contingency), row => row.ShadowPrice);
        var violations = pass.Violations[hour].Where(row => row.Mw > Tolerance.Mw)
            .CountBy(row => (row.Kind, row.Name, row.Contingency));
        foreach (var (limit, count) in violations)
        {
            var shadowPrice = limit.Kind switch
            {
                LimitKind.Shortage => energy.Value,
                LimitKind.Surplus => -energy.Value,
                _ => shadowPrices[limit].Sum(),
            };
            var figure = new Figure("the shadow price of this violated limit", shadowPrice, Unit.Price);
            var least = count * penalties[limit.Kind];
            ledger.Check(new Place(limit.Name, hour), Bound.AtLeast(Rule.ShadowPrice, figure, least, Allowance(least)));
        }

        void CheckRange(Place place, Figure price, double least, LimitKind kind)
        {
            ledger.Check(place, Bound.AtLeast(Rule.ShadowPrice, price, least, Allowance(least)));
            ledger.Check(place, Bound.AtMost(Rule.ShadowPrice, price, penalties[kind], Allowance(penalties[kind])));
        }
    }

    /// <summary>A row of <c>constraints.csv</c> against the limit as the audit works it out.</summary>
    public static void CheckBinding(ConstraintRow row, Bound bound, Place place, bool onlyWarn, Ledger ledger)
    {
        var isFloor = row.Sense == LimitSense.Min;
        ledger.Require(Rule.ShadowPrice, place, isFloor == bound.IsFloor, "constraints.csv gives it the wrong sense");
        var (value, limit) = (new Figure("value_mw", row.ValueMw), new Figure("limit_mw", row.LimitMw));
        ledger.Equal(Rule.ShadowPrice, place, value, bound.Figure.Value, bound.Allowance, onlyWarn);
        ledger.Equal(Rule.ShadowPrice, place, limit, bound.Limit, bound.Allowance, onlyWarn);
        if (row.ShadowPrice > Tolerance.Price)
        {
            var room = new Figure("the room left in this priced limit", -bound.Excess);
            ledger.Check(place, Bound.AtMost(Rule.ShadowPrice, room, 0, bound.Allowance), onlyWarn);
        }
    }

    private static double Allowance(double price) => Tolerance.Price + (Tolerance.SolverShare * Math.Abs(price));
}
