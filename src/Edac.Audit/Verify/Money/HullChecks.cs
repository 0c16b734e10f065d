using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The folder <c>hull</c>: its prices are whole and add up, and its settlement follows from them.</summary>
internal static class HullChecks
{
    /// <param name="pass">The last.</param>
    /// <param name="paid">By hour, at that pass's own prices, which the hours that look ahead keep.</param>
    public static void Run(
        AuditedPass pass, HullResults hull, IReadOnlyList<HourPayments> paid, ParallelOptions options, Ledger ledger)
    {
        ledger.CannotProve("that no other prices leave less lost opportunity than the hull prices do");
        var (day, grid) = (pass.Day, new RowGrid(ledger, firstHour: 0, pass.Day.HourCount));
        var buses = grid.Arrange(
            "hull/prices.csv", hull.Prices, [.. day.Buses.Select(bus => bus.Id)], row => (row.Hour, row.Bus));
        var interties = grid.Arrange(
            "hull/intertie_prices.csv",
            hull.IntertiePrices,
            pass.IntertiePoints.ConvertAll(at => AuditedPass.PointId(day.Zones[at.Zone].Id, day.Buses[at.Bus].Id)),
            row => (row.Hour, AuditedPass.PointId(row.Zone, row.Bus)));
        if (ledger.HasFindings)
        {
            return;
        }

        for (var hour = 0; hour < day.HourCount; hour++)
        {
            foreach (var (row, bus) in buses[hour].Zip(day.Hours[hour].Buses))
            {
                Equal(row.Bus, row.Lmp, bus.IsEnergised ? row.Energy + row.Loss + row.Congestion ?? double.NaN : null);
            }

            foreach (var (row, (_, bus)) in interties[hour].Zip(pass.IntertiePoints))
            {
                var due = buses[hour][bus].Lmp + row.Intertie + row.NetImportRamp;
                Equal(AuditedPass.PointId(row.Zone, row.Bus), row.Lmp, due);
            }

            void Equal(string name, double? lmp, double? due) => ledger.Equal(
                Rule.PriceParts,
                new Place(name, hour),
                new Figure("the hull price", lmp ?? (due is null ? 0 : double.NaN), Unit.Price),
                due ?? (lmp is null ? 0 : double.NaN),
                Tolerance.Price);
        }

        if (pass.Number == Verifier.LastPass)
        {
            HourPayments[] atHull = [.. paid.Select((own, hour) =>
                hour < day.FinalHour ? HourPayments.Of(pass, buses[hour], interties[hour], [], 0) : own)];
            new SettlementChecks(pass, atHull, "hull/settlement.csv", ledger) { KnowsOwnPrices = false }
                .Run(hull.Settlement, options);
        }
    }
}
