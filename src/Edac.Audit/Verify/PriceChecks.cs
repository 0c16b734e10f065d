using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Each price of one hour is the sum of its parts, and each part follows from the shadow prices (6.12).
/// </summary>
internal sealed class PriceChecks(AuditedPass pass, int hour, Ledger ledger)
{
    private readonly double _energyPrice = EnergyPrice(pass, hour);

    private readonly double _allowance = Tolerance.Price + (Tolerance.Rounding * pass.Constraints[hour].Count()) +
        (Tolerance.SolverShare *
            (Math.Abs(EnergyPrice(pass, hour)) + pass.Constraints[hour].Sum(row => Math.Abs(row.ShadowPrice))));

    private readonly ILookup<(LimitKind, string?), double> _shadowPrices =
        pass.Constraints[hour].ToLookup(row => (row.Kind, row.Name), row => row.ShadowPrice);

    /// <summary>The shadow price of the balance row.</summary>
    public static double EnergyPrice(AuditedPass pass, int hour) =>
        pass.Prices[hour][pass.Day.ReferenceBus].Energy ?? double.NaN;

    /// <param name="congestion">By bus: −Σ shift factor × shadow price.</param>
    public void Run(IReadOnlyList<double> congestion)
    {
        var system = new ReservePrices(Shadow(LimitKind.Reserve10R), Shadow(LimitKind.Reserve30R));
        var spinning = Shadow(LimitKind.Reserve10S);
        var regional = RegionalPrices();
        var weightedLmp = 0.0;
        foreach (var (bus, row) in pass.Prices[hour].Index())
        {
            var (place, given) = (new Place(row.Bus, hour), pass.Day.Hours[hour].Buses[bus]);
            if (!given.IsEnergised)
            {
                ledger.Require(Rule.PriceParts, place, row.Lmp is null, "it is de-energised, but has a price");
                continue;
            }

            Equal(Rule.PriceParts, place, "lmp", row.Lmp, row.Energy + row.Loss + row.Congestion);
            Equal(Rule.PriceParts, place, "the energy part", row.Energy, _energyPrice);
            Equal(Rule.PriceParts, place, "the loss part", row.Loss, _energyPrice * row.MarginalLoss);
            Equal(Rule.CongestionPrice, place, "the congestion part", row.Congestion, congestion[bus]);
            var thirty = system.Thirty + regional[bus].Thirty;
            var ten = thirty + system.Ten + regional[bus].Ten;
            Equal(Rule.ReservePrice, place, "the 30r price", row.Reserve30R, thirty);
            Equal(Rule.ReservePrice, place, "the 10n price", row.Reserve10N, ten);
            Equal(Rule.ReservePrice, place, "the 10s price", row.Reserve10S, ten + spinning);
            weightedLmp += given.LoadShare * (row.Lmp ?? 0);
        }

        var reportedLmp = pass.Balance[hour].LoadWeightedLmp;
        Equal(Rule.BalanceTotals, new Place(Hour: hour), "load_weighted_lmp", reportedLmp, weightedLmp);
        foreach (var (point, row) in pass.IntertiePoints.Zip(pass.IntertiePrices[hour]))
        {
            CheckIntertie(point.Zone, pass.Prices[hour][point.Bus], row, system);
        }
    }

    private void CheckIntertie(int zone, PriceRow atBus, IntertiePriceRow row, ReservePrices system)
    {
        var place = new Place(AuditedPass.PointId(row.Zone, row.Bus), hour);
        if (atBus.Lmp is null)
        {
            ledger.Require(Rule.IntertiePrice, place, row.Lmp is null, "its bus has no price, but it has one");
            return;
        }

        var terms = pass.Day.IntertieLimits.SelectMany(limit => limit.Zones.Where(term => term.Zone == zone)
            .Select(term => (term.Coefficient, Price: Shadow(LimitKind.Intertie, limit.Id)))).ToList();
        var parts = row.Energy + row.Loss + row.Congestion + row.Intertie + row.NetImportRamp;
        Equal(Rule.IntertiePrice, place, "lmp", row.Lmp, parts);
        Equal(Rule.IntertiePrice, place, "the energy part", row.Energy, atBus.Energy);
        Equal(Rule.IntertiePrice, place, "the loss part", row.Loss, atBus.Loss);
        Equal(Rule.IntertiePrice, place, "the congestion part", row.Congestion, atBus.Congestion);
        var intertie = -terms.Sum(term => term.Coefficient * term.Price);
        Equal(Rule.IntertiePrice, place, "the intertie part", row.Intertie, intertie);
        Equal(Rule.IntertiePrice, place, "the ramp part", row.NetImportRamp, RampPrice(hour + 1) - RampPrice(hour));

        var thirty = system.Thirty - terms.Sum(term => SystemLimits.ReserveShare(term.Coefficient) * term.Price);
        Equal(Rule.ReservePrice, place, "the 30r price", row.Reserve30R, thirty);
        Equal(Rule.ReservePrice, place, "the 10n price", row.Reserve10N, thirty + system.Ten);
    }

    private ReservePrices[] RegionalPrices()
    {
        var byBus = new ReservePrices[pass.Day.Buses.Count];
        foreach (var region in pass.Day.Regions)
        {
            var ten = Shadow(LimitKind.RegionMin10R, region.Id) - Shadow(LimitKind.RegionMax10R, region.Id);
            var thirty = Shadow(LimitKind.RegionMin30R, region.Id) - Shadow(LimitKind.RegionMax30R, region.Id);
            foreach (var bus in region.Buses)
            {
                byBus[bus] = new ReservePrices(byBus[bus].Ten + ten, byBus[bus].Thirty + thirty);
            }
        }

        return byBus;
    }

    /// <summary>SPRU − SPRD of the ramp into an hour.</summary>
    private double RampPrice(int into) => pass.Constraints[into].Where(row => row.Kind == LimitKind.NetImportRamp)
        .Sum(row => row.Name == SystemLimits.RampUpName ? row.ShadowPrice : -row.ShadowPrice);

    private double Shadow(LimitKind kind, string? name = null) => _shadowPrices[(kind, name)].Sum();

    private void Equal(Rule rule, Place place, string name, double? reported, double? expected)
    {
        if (reported is { } price && expected is { } expectedPrice)
        {
            ledger.Equal(rule, place, new Figure(name, price, Unit.Price), expectedPrice, _allowance);
        }
        else
        {
            ledger.Fail(rule, place, amount: null, $"{name}, or a figure that it comes from, is blank");
        }
    }

    /// <summary>The shadow prices of the 10-minute and the 30-minute requirements, each by itself.</summary>
    private readonly record struct ReservePrices(double Ten, double Thirty);
}
