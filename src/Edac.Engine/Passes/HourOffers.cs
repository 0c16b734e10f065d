using Edac.Engine.Formulation;
using Edac.Market;

namespace Edac.Engine.Passes;

/// <summary>Turns a resource's curves into the steps that a pass schedules, at that pass's prices.</summary>
internal static class HourOffers
{
    public static readonly (Product Product, Use Use)[] ReserveClasses =
    [
        (Product.Reserve10S, Use.Reserve10S),
        (Product.Reserve10N, Use.Reserve10N),
        (Product.Reserve30R, Use.Reserve30R),
    ];

    /// <param name="pass1">Given in Pass 2, which reprices by it.</param>
    public static HourOffer[] Of(PassDefinition pass, int resource, Outcome? pass1)
    {
        var offers = new HourOffer[pass.HourCount];
        for (var hour = 0; hour < offers.Length; hour++)
        {
            var offer = pass.Resources[resource] switch
            {
                Generator unit => OfGenerator(pass.Day, unit, hour),
                Storage storage => AsGiven(pass.Day, storage, hour) with { Charge = Whole(storage.ChargeBids[hour]) },
                var other => AsGiven(pass.Day, other, hour),
            };
            offers[hour] = pass1 is null ? offer : Repriced(pass, resource, hour, offer, pass1);
        }

        return offers;
    }

    private static HourOffer AsGiven(Day day, Resource resource, int hour) =>
        new(Whole(resource.Offers[hour].Energy), ReserveSteps(day, resource, hour, double.PositiveInfinity));

    private static OfferStep[] Whole(OfferCurve curve) => EnergySteps(curve, 0, double.PositiveInfinity);

    private static HourOffer OfGenerator(Day day, Generator unit, int hour)
    {
        var (curve, floorMw) = (unit.Offers[hour].Energy, unit.Hours[hour].MinLoadingMw);
        var noLoadCost = unit.Hours[hour].SpeedNoLoadCost;

        // A pseudo-unit's laminations inject at different buses, so one above its cap may still be the better one.
        var topMw = unit.SteamTurbine is null ? unit.CapMw(hour) : double.PositiveInfinity;
        return new HourOffer(
            EnergySteps(curve, floorMw, topMw),
            ReserveSteps(day, unit, hour, unit.CapMw(hour) - floorMw),
            noLoadCost + curve.CostUpTo(floorMw),
            Math.Max(0, noLoadCost)
                + curve.Laminations.Sum(step => step.MwBetween(0, floorMw) * Math.Max(0, step.Price)),
            curve.SteamMwUpTo(floorMw));
    }

    private static OfferStep[] EnergySteps(OfferCurve curve, double floorMw, double topMw)
    {
        var steps = new List<OfferStep>(curve.Laminations.Count);
        for (var index = 0; index < curve.Laminations.Count; index++)
        {
            var step = curve.Laminations[index];
            if (step.MwBetween(floorMw, topMw) is > 0 and var widthMw)
            {
                var fromMw = Math.Max(0, step.FromMw - floorMw);
                steps.Add(new OfferStep(Use.Energy, index, fromMw, widthMw, step.Price, step.SteamShare));
            }
        }

        return [.. steps];
    }

    private static OfferStep[] ReserveSteps(Day day, Resource resource, int hour, double roomMw)
    {
        var steps = new List<OfferStep>();
        foreach (var (product, use) in ReserveClasses)
        {
            var laminations = resource.Offers[hour][product].Laminations;
            var topMw = Math.Min(roomMw, (use == Use.Reserve30R ? 30 : 10) * resource.ReserveRampMwPerMin);
            for (var index = 0; index < laminations.Count; index++)
            {
                var step = laminations[index];
                if (step.MwBetween(0, topMw) is > 0 and var widthMw && (step.Price < 0 || IsRequired(day, hour, use)))
                {
                    steps.Add(new OfferStep(use, index, step.FromMw, widthMw, step.Price));
                }
            }
        }

        return [.. steps];
    }

    private static bool IsRequired(Day day, int hour, Use use)
    {
        var system = day.Hours[hour];
        return Counts(system.Min10SMw, system.Min10RMw, system.Min30RMw) || day.Regions
            .Select(region => region.Hours[hour])
            .Any(region => Counts(region.Min10SMw, region.Min10RMw, region.Min30RMw));

        bool Counts(double min10SMw, double min10RMw, double min30RMw) =>
            min30RMw > 0 || (use != Use.Reserve30R && min10RMw > 0) || (use == Use.Reserve10S && min10SMw > 0);
    }

    // 5.7: what can follow five-minute dispatch is needed for a twelfth of the hour only.
    private static HourOffer Repriced(PassDefinition pass, int resource, int hour, HourOffer offer, Outcome pass1)
    {
        var owner = pass.Resources[resource];
        if (owner is Transaction or Storage || (owner is Generator && !pass1.Schedule.IsOn(resource, hour)))
        {
            return offer;
        }

        var lmp = pass1.Prices.Lmp[hour];
        var steamBus = pass.BusOf(resource, Use.SteamEnergy);
        return offer with { Energy = Array.ConvertAll(offer.Energy, Reprice) };

        OfferStep Reprice(OfferStep step)
        {
            var price = lmp[owner.Bus] + (step.SteamShare * (lmp[steamBus] - lmp[owner.Bus]));
            return step.Price > price
                ? step with { Price = price + ((step.Price - price) / pass.Day.Settings.PriceMultiplier) }
                : step;
        }
    }
}
