using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Only a limit that binds has a price, which lies between what the last MW of its violation cost and what the next
/// would.
/// </summary>
internal static class ShadowPriceChecks
{
    public static void Run(AuditedHour audited, Ledger ledger)
    {
        var (pass, hour) = (audited.Pass, audited.Hour);
        var violations = pass.Violations[hour].ToLookup(row => (row.Kind, row.Name, row.Contingency), row => row.Mw);
        foreach (var row in pass.Constraints[hour])
        {
            var (place, price) =
                (new Place(row.Name, hour), new Figure("the shadow price", row.ShadowPrice, Unit.Price));
            AtLeast(place, price, 0);
            AtMost(place, price, NextPrice(row.Kind, violations[(row.Kind, row.Name, row.Contingency)].Sum()));
        }

        for (var island = 0; island < audited.SwingBuses.Count; island++)
        {
            var energy = new Figure("the energy price", audited.EnergyPrice(island), Unit.Price);
            AtLeast(audited.At(island), energy, -NextOf(LimitKind.Surplus));
            AtMost(audited.At(island), energy, NextOf(LimitKind.Shortage));

            double NextOf(LimitKind kind) => NextPrice(kind, audited.ViolatedMw(kind, island));
        }

        var shadowPrices = pass.Constraints[hour]
            .ToLookup(row => (row.Kind, row.Name, row.Contingency), row => row.ShadowPrice);
        foreach (var limit in violations.Where(limit => limit.Any(mw => mw > Tolerance.Mw)))
        {
            var ((kind, name, _), island) = (limit.Key, audited.IslandNamed(limit.Key.Name));
            var shadowPrice = kind switch
            {
                LimitKind.Shortage or LimitKind.Surplus when island < 0 => double.NaN,
                LimitKind.Shortage => audited.EnergyPrice(island),
                LimitKind.Surplus => -audited.EnergyPrice(island),
                _ => shadowPrices[limit.Key].Sum(),
            };
            AtLeast(
                new Place(name, hour),
                new Figure("the shadow price of this violated limit", shadowPrice, Unit.Price),
                limit.Where(mw => mw > Tolerance.Mw).Sum(mw => PriceAt(kind, mw - Tolerance.Mw)));
        }

        double NextPrice(LimitKind kind, double mw) => PriceAt(kind, mw + Tolerance.Mw);

        double PriceAt(LimitKind kind, double mw) => pass.Day.ViolationPrices.StepsOf(kind).Laminations
            .Where(step => mw <= step.UpToMw).Select(step => step.Price).FirstOrDefault(pass.Day.ViolationPrices[kind]);

        void AtLeast(Place place, Figure price, double least) =>
            Check(place, Bound.AtLeast(Rule.ShadowPrice, price, least, Tolerance.OfPrice(least)));

        void AtMost(Place place, Figure price, double most) =>
            Check(place, Bound.AtMost(Rule.ShadowPrice, price, most, Tolerance.OfPrice(most)));

        void Check(Place place, Bound bound) => ledger.Check(place, bound, onlyWarn: audited.MayBeUnsettled);
    }

    /// <summary>A row of <c>constraints.csv</c> against the limit as the audit works it out.</summary>
    /// <param name="shiftMw">By how much its value and its limit may both be out.</param>
    public static void CheckBinding(
        ConstraintRow row, Bound bound, Place place, bool onlyWarn, Ledger ledger, double shiftMw = 0)
    {
        var isFloor = row.Sense == LimitSense.Min;
        ledger.Require(Rule.ShadowPrice, place, isFloor == bound.IsFloor, "constraints.csv gives it the wrong sense");
        var (value, limit) = (new Figure("value_mw", row.ValueMw), new Figure("limit_mw", row.LimitMw));
        ledger.Equal(Rule.ShadowPrice, place, value, bound.Figure.Value, bound.Allowance + shiftMw, onlyWarn);
        ledger.Equal(Rule.ShadowPrice, place, limit, bound.Limit, bound.Allowance + shiftMw, onlyWarn);
        if (row.ShadowPrice > Tolerance.Price)
        {
            var room = new Figure("the room left in this priced limit", -bound.Excess);
            ledger.Check(place, Bound.AtMost(Rule.ShadowPrice, room, 0, bound.Allowance), onlyWarn);
        }
    }
}
