using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>Storage: its charge, discharge and reserve, and the energy that they leave it.</summary>
internal static class StorageRules
{
    // Above what an interior point leaves of a zero, and below what the result files show.
    private const double BothWaysMw = 2e-5;

    // Only enough to keep a round trip that gains nothing out of a solution, where it would get its direction held.
    private const double TieBreakPrice = 1e-5;

    public static void Add(ModelParts parts, int index)
    {
        var (pass, resource) = (parts.Pass, parts.Pass.FirstStorage + index);
        var (storage, limits) = (pass.Day.Storage[index], pass.Limits.Storage[index]);
        Term before = storage.InitialEnergyMwh;
        for (var hour = 0; hour < pass.HourCount; hour++)
        {
            var offer = pass.Offers[resource][hour];
            var discharge = AddSteps(parts, new Label(Family.Energy, resource, hour), offer.Energy, sign: 1);
            var charge = AddSteps(parts, new Label(Family.Charge, resource, hour), offer.Charge, sign: -1);
            var stored = parts.Program.AddColumn(
                new Label(Family.Stored, resource, hour), limits.LeastMwh(hour), storage.Hours[hour].EnergyMwh);
            var change = new LinearSum().Add(stored).Add(before, storage.LossPerHour - 1)
                .Add(charge, -storage.ChargeEfficiency).Add(discharge, 1 / storage.DischargeEfficiency);
            parts.Program.AddRow(new Label(Family.StoredChange, resource, hour), change, 0, 0);
            AddReserve(parts, resource, hour, limits, new LinearSum().Add(discharge).Add(charge, -1), stored);
            AddDirection(parts, resource, hour, limits, discharge, charge);
            before = stored;
        }
    }

    private static LinearSum AddSteps(ModelParts parts, Label label, OfferStep[] steps, int sign)
    {
        var sum = new LinearSum();
        foreach (var step in steps)
        {
            var mw = parts.AddStep(label with { Index = step.Index + 1 }, 0, step.WidthMw, sign * step.Price);
            parts.Contribute(label.Owner, label.Hour, Use.Energy, sign * mw);
            sum.Add(mw);
        }

        return sum;
    }

    private static void AddReserve(
        ModelParts parts,
        int resource,
        int hour,
        StorageLimits limits,
        LinearSum injection,
        Term stored)
    {
        var (topMw, settings) = (limits.MostDischargeMw(hour), parts.Pass.Day.Settings);
        var reserve = ReserveTerms.Add(parts, resource, hour, 1, topMw + limits.MostChargeMw(hour));
        parts.Program.RequireAtMost(new Label(Family.Headroom, resource, hour), injection.Add(reserve.Total), topMw);
        var ifCalled = new LinearSum().Add(stored)
            .Add(reserve.TenMinute, -settings.Reserve10EnergyFactor / limits.Storage.DischargeEfficiency)
            .Add(reserve.ThirtyMinute, -settings.Reserve30EnergyFactor / limits.Storage.DischargeEfficiency);
        parts.Program.RequireAtLeast(new Label(Family.StoredIfCalled, resource, hour), ifCalled, limits.FloorMwh[hour]);
    }

    private static void AddDirection(
        ModelParts parts,
        int resource,
        int hour,
        StorageLimits limits,
        LinearSum discharge,
        LinearSum charge)
    {
        if (discharge.IsConstant || charge.IsConstant)
        {
            return;
        }

        var offer = parts.Pass.Offers[resource][hour];
        foreach (var entry in offer.Charge[0].Price == offer.Energy[0].Price ? charge.Entries : [])
        {
            parts.Program.AddCost(new Term(entry.Column, 1, 0), TieBreakPrice);
        }

        var label = new Label(Family.Charging, resource, hour);
        var isCharging = parts.Program.AddBinary(label);
        Limit(index: 1, charge, limits.MostChargeMw(hour) * isCharging);
        Limit(index: 2, discharge, limits.MostDischargeMw(hour) * (1 - isCharging));
        parts.LazyChoices.Add(new LazyChoice(
            resource,
            label,
            [isCharging],
            values => Math.Min(charge.ValueIn(values), discharge.ValueIn(values)) <= BothWaysMw));

        void Limit(int index, LinearSum mw, Term mostMw) => parts.Program.RequireAtMost(
            new Label(Family.OneWay, resource, hour, index), new LinearSum().Add(mw).Add(mostMw, -1), 0);
    }
}
