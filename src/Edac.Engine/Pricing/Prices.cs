using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Pricing;

/// <summary>
/// The price of energy and reserve at every bus, from the shadow prices (4.12.1, 6.12.2, 6.12.4 to 6.12.6).
/// </summary>
internal sealed class Prices
{
    private readonly Day _day;
    private readonly Coordinates _coordinates;

    // By hour: the reserve limits that have a shadow price.
    private readonly ILookup<int, LimitOutcome> _reserveLimits;

    // By unit: the limits that it alone moves.
    private readonly ILookup<int?, LimitOutcome> _tightenedLimits;

    /// <param name="curvedCosts">By hour and coordinate: what curvature added to the cost of a MW.</param>
    public Prices(
        PassDefinition pass,
        HourLinearisation[] network,
        HourDuals[] duals,
        LimitOutcome[] limits,
        double[][]? curvedCosts)
    {
        (_day, _coordinates, Duals) = (pass.Day, pass.Coordinates, duals);
        var priced = Array.FindAll(limits, limit => limit.ShadowPrice > 0);
        var flowLimits = priced.Where(limit => limit.Limit.Flow is not null).ToLookup(limit => limit.Limit.Label.Hour);
        _reserveLimits = priced.Where(limit => limit.Limit.Kind is <= LimitKind.RegionMax30R or LimitKind.RegionMin10S)
            .ToLookup(limit => limit.Limit.Label.Hour);
        _tightenedLimits = limits.ToLookup(limit => limit.Limit.Tightened?.Unit);
        HourEnergyPrices[] hours = [.. network.Select((own, hour) =>
            HourEnergyPrices.Of(pass, hour, own, duals[hour], [.. flowLimits[hour]], curvedCosts?[hour]))];
        EnergyPrice = Array.ConvertAll(hours, hour => hour.EnergyPrice);
        ReferencePrice = Array.ConvertAll(hours, hour => hour.EnergyPrice[0]);
        LossFactors = Array.ConvertAll(hours, hour => hour.LossFactors);
        Lmp = Array.ConvertAll(hours, hour => hour.Lmp);
    }

    /// <summary>By unit: what being on earns in a search's rows.</summary>
    public required ILookup<int, (int Hour, double Price)> Commitments { get; init; }

    /// <summary>By hour.</summary>
    public HourDuals[] Duals { get; }

    /// <summary>By hour: SPL.</summary>
    public double[] ReferencePrice { get; }

    /// <summary>By hour and island.</summary>
    public double[][] EnergyPrice { get; }

    /// <summary>By hour and coordinate: at a bus, 1 plus the marginal loss that is in its price.</summary>
    public double[][] LossFactors { get; }

    /// <summary>By hour and coordinate, of which the buses come first.</summary>
    public double[][] Lmp { get; }

    /// <summary>What one more MW of a limit's quantity is worth: a gain at a minimum and a cost at a maximum.</summary>
    public static double ValueOfMore(LimitOutcome outcome) =>
        outcome.Limit.Sense == LimitSense.Min ? outcome.ShadowPrice : -outcome.ShadowPrice;

    /// <summary>
    /// What a resource or a link earns at a bus: the LMP, less what its own loss costs in a contingency.
    /// </summary>
    public double Energy(int hour, int owner, int bus) =>
        Lmp[hour][bus] + (_coordinates.OfLost(owner, bus) is { } lost ? Lmp[hour][lost] : 0);

    /// <param name="bus">Null for an intertie, which lies in no region.</param>
    public double Reserve(int hour, int? bus, Use use)
    {
        var price = 0.0;
        foreach (var outcome in _reserveLimits[hour])
        {
            var kind = outcome.Limit.Kind;
            var slowest = kind switch
            {
                LimitKind.Reserve10S or LimitKind.RegionMin10S => Use.Reserve10S,
                LimitKind.Reserve10R or LimitKind.RegionMin10R or LimitKind.RegionMax10R => Use.Reserve10N,
                _ => Use.Reserve30R,
            };
            var applies = kind <= LimitKind.Reserve30R
                || (bus is { } at && _day.Regions[outcome.Limit.Label.Owner].Buses.Contains(at));
            price += applies && use <= slowest ? ValueOfMore(outcome) : 0;
        }

        return price;
    }

    /// <summary>What a generator's megawatts earn, laid out as <see cref="Schedule.Slot"/> says.</summary>
    public double[] ForUnit(PassDefinition pass, int unit)
    {
        var prices = new double[pass.HourCount * Schedule.UseCount];
        for (var hour = 0; hour < pass.HourCount; hour++)
        {
            for (var use = Use.Energy; use <= Use.Reserve30R; use++)
            {
                var bus = pass.BusOf(unit, use);
                prices[Schedule.Slot(hour, use)] =
                    use < Use.Reserve10S ? Energy(hour, unit, bus) : Reserve(hour, bus, use);
            }
        }

        foreach (var (hour, price) in Commitments[unit])
        {
            prices[Schedule.Slot(hour, Use.Commitment)] += price;
        }

        return prices;
    }

    /// <summary>
    /// By hour: the lowest cap that the unit's own limits put on it. Null where it has no such limits.
    /// </summary>
    public OutputCap?[]? CapsOf(PassDefinition pass, int unit)
    {
        var caps = _tightenedLimits.Contains(unit) ? new OutputCap?[pass.HourCount] : null;
        foreach (var own in _tightenedLimits[unit])
        {
            ref var lowest = ref caps![own.Limit.Label.Hour];
            lowest = SoleUnitLimit.CapOf(pass, own) is { } cap && !(cap.Mw >= lowest?.Mw) ? cap : lowest;
        }

        return caps;
    }
}
