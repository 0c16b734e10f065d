using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Formulation;

/// <summary>
/// Committed capacity covers demand and reserve. The other rows imply it, but it is a knapsack on the commitments
/// alone, from which HiGHS derives its best cuts. It belongs in no priced model, where it would share the duals.
/// </summary>
internal static class CapacityCover
{
    /// <param name="onOf">A unit's commitment in the hour.</param>
    public static void Add(
        ModelParts parts,
        int hour,
        HourLinearisation network,
        Func<int, Term> onOf,
        BalanceTerms balance,
        LinearSum heldReserveMw)
    {
        var pass = parts.Pass;
        var cover = new LinearSum().Add(network.LossAdjustmentMw).Add(balance.Shortage)
            .Add(pass.FixedInjectionMw[hour].Select((mw, bus) => mw * (1 + network.MarginalLoss[bus])).Sum());
        var leastFactor = 1.0;
        for (var resource = 0; resource < pass.Resources.Length; resource++)
        {
            var own = 1 + network.MarginalLoss[pass.BusOf(resource, Use.Energy)];
            var factor = Math.Max(own, 1 + network.MarginalLoss[pass.BusOf(resource, Use.SteamEnergy)]);
            cover.Add(MostInjectionWithReserveMw(pass, resource, hour, onOf), factor);
            leastFactor = pass.Offers[resource][hour].Reserve.Length > 0 ? Math.Min(leastFactor, factor) : leastFactor;
        }

        parts.Program.RequireAtLeast(new Label(Family.Capacity, 0, hour), cover.Add(heldReserveMw, -leastFactor), 0);
    }

    private static Term MostInjectionWithReserveMw(PassDefinition pass, int resource, int hour, Func<int, Term> onOf) =>
        pass.Resources[resource] switch
        {
            Generator unit => unit.CapMw(hour) * onOf(resource),
            Transaction { Direction: TransactionDirection.Import } import => import.Offers[hour].Energy.TopMw,
            Transaction => 0,
            Storage storage => storage.Offers[hour].Energy.TopMw,
            _ => -pass.Limits.Loads[resource - pass.UnitCount].LowMw[hour],
        };
}
