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
        LossTangent losses,
        Func<int, Term> onOf,
        BalanceTerms[] balances,
        LinearSum heldReserveMw)
    {
        var (pass, factors) = (parts.Pass, losses.Factors);
        var cover = new LinearSum()
            .Add(losses.AdjustmentMw.Sum() + Vectors.Dot(pass.FixedInjectionMw[hour], factors))
            .Add(MostSavedLossesMw(pass, hour, factors));
        Array.ForEach(balances, balance => cover.Add(balance.Shortage).Add(balance.ExtraLossesMw, -1));
        var leastFactor = 1.0;
        for (var resource = 0; resource < pass.Resources.Length; resource++)
        {
            var own = factors[pass.BusOf(resource, Use.Energy)];
            var factor = Math.Max(own, factors[pass.BusOf(resource, Use.SteamEnergy)]);
            cover.Add(MostInjectionWithReserveMw(pass, resource, hour, onOf), factor);
            leastFactor = pass.Offers[resource][hour].Reserve.Length > 0 ? Math.Min(leastFactor, factor) : leastFactor;
        }

        parts.Program.RequireAtLeast(new Label(Family.Capacity, 0, hour), cover.Add(heldReserveMw, -leastFactor), 0);
    }

    // By links and phase shifters.
    private static double MostSavedLossesMw(PassDefinition pass, int hour, double[] factors) =>
        pass.Day.Links.Sum(link => Math.Max(
            Saved(link.Hours[hour].MaxMw, link.FromBus, link.ToBus, link.LossShare, factors),
            Saved(-link.Hours[hour].MinMw, link.ToBus, link.FromBus, link.LossShare, factors)))
        + pass.Coordinates.Shifters.Sum(index =>
        {
            var (branch, factor) =
                (pass.Day.Hours[hour].Network.Branches[index], factors[pass.Coordinates.OfShifter(index)]);
            return factor * ((factor > 0 ? branch.MaxShiftDeg : branch.MinShiftDeg) ?? branch.ShiftDeg);
        });

    private static double Saved(double mostMw, int from, int to, double lossShare, double[] factors) =>
        Math.Max(0, mostMw) * Math.Max(0, ((1 - lossShare) * factors[to]) - factors[from]);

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
