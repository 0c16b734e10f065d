using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// A limit has one price and one violation in an hour. With two rows its price could pass the violation price, and its
/// violation be paid for twice at the first step.
/// </summary>
internal static class LimitRowChecks
{
    public static void Run(AuditedHour audited, Ledger ledger)
    {
        var (pass, hour) = (audited.Pass, audited.Hour);
        if (!pass.Edition.IsProvable)
        {
            return;
        }

        foreach (var rows in pass.Constraints[hour]
            .GroupBy(row => (Limit(row.Kind, row.Facility, row.Name, row.Contingency), row.Sense)))
        {
            var place = new Place(rows.First().Name, hour);
            ledger.Require(Rule.Rows, place, rows.Count() == 1, "constraints.csv has more than one row for it");
        }

        foreach (var rows in pass.Violations[hour]
            .GroupBy(row => Limit(row.Kind, row.Facility, row.Name, row.Contingency)).Where(rows => rows.Count() > 1))
        {
            var (kind, prices) = (rows.First().Kind, pass.Day.ViolationPrices);
            var cost = new Figure("the cost of its rows", rows.Sum(row => prices.CostOf(kind, row.Mw)), Unit.Dollars);
            var due = prices.CostOf(kind, rows.Sum(row => row.Mw));
            ledger.Equal(Rule.ViolationCost, new Place(rows.First().Name, hour), cost, due, Tolerance.OfCost(due));
        }

        foreach (var row in pass.Results.Unresolved.Where(row => row.Hour == hour + 1))
        {
            var isKnown = FacilityNames.IsNetwork(row.Kind)
                ? audited.Flow is not null
                : row.Kind is LimitKind.Shortage or LimitKind.Surplus && audited.HasComputedLosses &&
                    audited.IslandNamed(row.Name) >= 0;
            ledger.Require(Rule.Rows, new Place(row.Name, hour), isKnown, "unresolved.csv names what cannot be left");
        }

        (LimitKind, string?, FlowKey?) Limit(LimitKind kind, FacilityKind? facility, string? name, string? after) =>
            kind is LimitKind.Shortage or LimitKind.Surplus
                ? (kind, name ?? pass.Day.Buses[audited.SwingBuses[0]].Id, null)
                : (kind, name,
                    FacilityNames.IsNetwork(kind) ? audited.Network.Names.Find(kind, facility, name, after) : null);
    }
}
