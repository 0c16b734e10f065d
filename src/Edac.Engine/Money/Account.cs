using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Market;

namespace Edac.Engine.Money;

/// <summary>What a resource's schedule earns and what its offers ask for it, over some hours.</summary>
/// <param name="InjectedMwh">With ramp-up energy; negative for a buyer.</param>
/// <param name="Sales">For the energy that it injects.</param>
/// <param name="Purchases">What it pays for the energy that it withdraws.</param>
internal readonly record struct Account(
    double InjectedMwh,
    double Sales,
    double Purchases,
    double ReserveRevenue,
    double OfferedCost)
{
    public double Margin => Sales - Purchases + ReserveRevenue - OfferedCost;

    /// <param name="prices">Laid out as <see cref="Schedule.Slot"/> says.</param>
    /// <param name="hourCount">From the day's first.</param>
    public static Account Of(FinishedPass record, int resource, double[] prices, int hourCount)
    {
        var (pass, mw) = (record.Pass, record.Outcome.Schedule.Mw[resource]);
        var (owner, isUnit) = (pass.Resources[resource], resource < pass.UnitCount);
        double injectedMwh = 0, sales = 0, purchases = 0, reserve = 0, cost = 0;
        for (var hour = 0; hour < hourCount; hour++)
        {
            var (rampUpMw, rampUpSteamMw) =
                isUnit ? (pass.RampUpMw[resource][hour], pass.RampUpSteamMw(resource, hour)) : (0, 0);
            var (own, steam) = (Schedule.Slot(hour, Use.Energy), Schedule.Slot(hour, Use.SteamEnergy));
            var (ownMw, steamMw) = (mw[own] + rampUpMw - rampUpSteamMw, mw[steam] + rampUpSteamMw);
            var revenue = (ownMw * prices[own]) + (steamMw * prices[steam]);
            injectedMwh += ownMw + steamMw;
            (sales, purchases) = ownMw + steamMw < 0 ? (sales, purchases - revenue) : (sales + revenue, purchases);
            cost += EnergyCost(record, resource, hour);
            foreach (var (product, use) in HourOffers.ReserveClasses)
            {
                reserve += mw[Schedule.Slot(hour, use)] * prices[Schedule.Slot(hour, use)];
                cost += owner.Offers[hour][product].CostUpTo(mw[Schedule.Slot(hour, use)]);
            }
        }

        cost += isUnit ? pass.CommitmentCost(resource, record.Dispatch.Patterns[resource][..hourCount]) : 0;
        return new Account(injectedMwh, sales, purchases, reserve, cost);
    }

    // A generator's is that above its minimum loading point; the rest is part of its commitment's.
    private static double EnergyCost(FinishedPass record, int resource, int hour)
    {
        var (owner, mw) = (record.Pass.Resources[resource], record.Outcome.Schedule.EnergyMw(resource, hour));
        var (curve, steps) = (owner.Offers[hour].Energy, record.Pass.Offers[resource][hour].Energy);
        return owner switch
        {
            Generator { SteamTurbine: not null } => steps.Sum(step =>
                step.Price * record.Outcome.LaminationMw.GetValueOrDefault((resource, hour, step.Index))),
            Generator unit => steps.Sum(step => step.Price * step.MwAt(mw - unit.Hours[hour].MinLoadingMw)),
            Storage storage => curve.CostUpTo(mw) - storage.ChargeBids[hour].CostUpTo(-mw),
            _ => Math.Sign(mw) * curve.CostUpTo(Math.Abs(mw)),
        };
    }
}
