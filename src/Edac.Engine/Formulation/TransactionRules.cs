using Edac.Engine.Passes;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>A transaction's hour, for the intertie rows.</summary>
/// <param name="InflowMw">Negative for an export.</param>
internal sealed record TransactionTerms(LinearSum InflowMw, LinearSum ReserveMw);

/// <summary>Imports, exports and linked wheels in one hour.</summary>
internal static class TransactionRules
{
    public static TransactionTerms[] Add(ModelParts parts, int hour)
    {
        var day = parts.Pass.Day;
        TransactionTerms[] terms = [.. day.Transactions.Select((_, transaction) => Add(parts, transaction, hour))];
        foreach (var wheel in day.Wheels)
        {
            // 4.9.1.5
            var net = new LinearSum().Add(terms[wheel.Import].InflowMw).Add(terms[wheel.Export].InflowMw);
            parts.Program.Require(new Label(Family.Wheel, parts.Pass.FirstTransaction + wheel.Import, hour), net, 0, 0);
        }

        return terms;
    }

    private static TransactionTerms Add(ModelParts parts, int transaction, int hour)
    {
        var (pass, resource) = (parts.Pass, parts.Pass.FirstTransaction + transaction);
        var isImport = pass.Day.Transactions[transaction].Direction == TransactionDirection.Import;
        var inheritedMw = pass.InheritedMw(transaction, hour);
        var inflow = new LinearSum();
        foreach (var step in pass.Offers[resource][hour].Energy)
        {
            var label = new Label(Family.Energy, resource, hour, step.Index + 1);
            var mw = isImport
                ? parts.AddStep(label, step.MwAt(inheritedMw ?? 0), step.WidthMw, step.Price)
                : -1 * parts.AddStep(label, 0, step.MwAt(inheritedMw ?? double.PositiveInfinity), -step.Price);
            parts.Contribute(resource, hour, Use.Energy, mw);
            inflow.Add(mw);
        }

        // 4.9.2.9, 4.9.2.11: an export's reserve is the export itself, and an import's what is left of its offer.
        var topMw = pass.Resources[resource].Offers[hour].Energy.TopMw;
        var reserve = ReserveTerms.Add(parts, resource, hour, 1, topMw).Total;
        var ifCalled = new LinearSum().Add(inflow).Add(reserve);
        parts.Program.RequireAtMost(new Label(Family.Headroom, resource, hour), ifCalled, isImport ? topMw : 0);
        return new TransactionTerms(inflow, reserve);
    }
}
