using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// The prices that follow from one hour's shadow prices (6.12). They are blank at a de-energised bus.
/// </summary>
/// <param name="shadowPrices">By hour from 0.</param>
internal sealed class DerivedPrices(AuditedHour audited, ILookup<int, ConstraintRow> shadowPrices)
{
    private readonly Day _day = audited.Pass.Day;

    private readonly ILookup<(LimitKind, string?), double> _own =
        shadowPrices[audited.Hour].ToLookup(row => (row.Kind, row.Name), row => row.ShadowPrice);

    /// <param name="energyPrices">By island.</param>
    /// <param name="lossFactors">By bus.</param>
    public PriceRow[] AtBuses(
        IReadOnlyList<double> energyPrices, IReadOnlyList<double?> lossFactors, List<PricedLimit> limits)
    {
        var congestion = new double[_day.Buses.Count];
        foreach (var limit in limits)
        {
            var (factors, price) = (limit.Gradient.ByBus, limit.FlowPrice);
            for (var bus = 0; bus < congestion.Length; bus++)
            {
                congestion[bus] -= factors[bus] * price;
            }
        }

        var reserves = Reserves();
        return [.. _day.Buses.Select((bus, index) => Row(bus.Id, index))];

        PriceRow Row(string id, int bus)
        {
            if (audited.IslandOfBus[bus] < 0)
            {
                return new PriceRow(audited.Hour + 1, id, null, null, null, null, null, null, null, null);
            }

            var (energy, factor, (spinning, ten, thirty)) =
                (energyPrices[audited.IslandOfBus[bus]], lossFactors[bus], reserves[bus]);
            return new PriceRow(
                audited.Hour + 1,
                id,
                (energy * (1 + factor)) + congestion[bus],
                energy,
                energy * factor,
                congestion[bus],
                factor,
                spinning + ten + thirty,
                ten + thirty,
                thirty);
        }
    }

    public IntertiePriceRow[] AtInterties(PriceRow[] buses) =>
        [.. audited.Pass.IntertiePoints.Select(point => AtIntertie(point.Zone, buses[point.Bus]))];

    private IntertiePriceRow AtIntertie(int zone, PriceRow bus)
    {
        var terms = _day.IntertieLimits.SelectMany(limit => limit.Zones.Where(term => term.Zone == zone)
            .Select(term => (term.Coefficient, Price: Shadow(LimitKind.Intertie, limit.Id)))).ToList();
        var intertie = -terms.Sum(term => term.Coefficient * term.Price);
        var ramp = RampPrice(audited.Hour + 1) - RampPrice(audited.Hour);
        var thirty =
            Shadow(LimitKind.Reserve30R) - terms.Sum(term => SystemLimits.ReserveShare(term.Coefficient) * term.Price);
        return new IntertiePriceRow(
            bus.Hour, _day.Zones[zone].Id, bus.Bus, bus.Lmp + intertie + ramp, bus.Energy, bus.Loss, bus.Congestion,
            intertie, ramp, thirty + Shadow(LimitKind.Reserve10R), thirty);
    }

    /// <summary>By bus: the shadow prices of the three requirements, each by itself.</summary>
    private (double Spinning, double Ten, double Thirty)[] Reserves()
    {
        var byBus = new (double Spinning, double Ten, double Thirty)[_day.Buses.Count];
        Array.Fill(byBus, (Shadow(LimitKind.Reserve10S), Shadow(LimitKind.Reserve10R), Shadow(LimitKind.Reserve30R)));
        foreach (var region in _day.Regions)
        {
            var spinning = Shadow(LimitKind.RegionMin10S, region.Id);
            var ten = Shadow(LimitKind.RegionMin10R, region.Id) - Shadow(LimitKind.RegionMax10R, region.Id);
            var thirty = Shadow(LimitKind.RegionMin30R, region.Id) - Shadow(LimitKind.RegionMax30R, region.Id);
            foreach (var bus in region.Buses)
            {
                byBus[bus] = (byBus[bus].Spinning + spinning, byBus[bus].Ten + ten, byBus[bus].Thirty + thirty);
            }
        }

        return byBus;
    }

    /// <summary>SPRU − SPRD of the ramp into an hour.</summary>
    private double RampPrice(int into) => shadowPrices[into].Where(row => row.Kind == LimitKind.NetImportRamp)
        .Sum(row => row.Name == SystemLimits.RampUpName ? row.ShadowPrice : -row.ShadowPrice);

    private double Shadow(LimitKind kind, string? name = null) => _own[(kind, name)].Sum();
}
