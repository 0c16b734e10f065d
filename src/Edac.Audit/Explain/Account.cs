using Edac.Audit.Verify;
using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>
/// Offered costs against revenue at the pass's prices, in dollars. A buyer's energy is negative in both.
/// </summary>
internal sealed record Account(
    double StartupCost,
    double SpeedNoLoadCost,
    double EnergyCost,
    double ReserveCost,
    double EnergyRevenue,
    double ReserveRevenue)
{
    public static Account Zero { get; } = new(0, 0, 0, 0, 0, 0);

    public double OfferedCost => StartupCost + SpeedNoLoadCost + EnergyCost + ReserveCost;

    public double Revenue => EnergyRevenue + ReserveRevenue;

    public double Margin => Revenue - OfferedCost;

    public Account Plus(Account other) => new(
        StartupCost + other.StartupCost,
        SpeedNoLoadCost + other.SpeedNoLoadCost,
        EnergyCost + other.EnergyCost,
        ReserveCost + other.ReserveCost,
        EnergyRevenue + other.EnergyRevenue,
        ReserveRevenue + other.ReserveRevenue);

    /// <summary>A committed hour, without the start.</summary>
    public static Account OfHour(Participant who, int hour)
    {
        double cost = 0, revenue = 0, reserveCost = 0, reserveRevenue = 0;
        foreach (var lamination in who.Curve(hour).Laminations)
        {
            var mw = (who.Buys ? -1 : 1) * who.Plan.FilledMw(hour, Product.Energy, lamination);
            cost += mw * lamination.Price;
            revenue += mw * (who.Price(hour, lamination.SteamShare) ?? 0);
        }

        if (who.Store is { } store)
        {
            cost -= store.ChargeBids[hour].CostUpTo(who.ChargeMw(hour));
            revenue -= who.ChargeMw(hour) * (who.Price(hour) ?? 0);
        }

        AddReserve(Product.Reserve10S, who.Schedule[hour].Reserve10SMw);
        AddReserve(Product.Reserve10N, who.Schedule[hour].Reserve10NMw);
        AddReserve(Product.Reserve30R, who.Schedule[hour].Reserve30RMw);
        return new(0, who.Unit?.Hours[hour].SpeedNoLoadCost ?? 0, cost, reserveCost, revenue, reserveRevenue);

        void AddReserve(Product product, double mw)
        {
            if (mw > 0)
            {
                reserveCost += who.Resource.Offers[hour][product].CostUpTo(mw);
                reserveRevenue += mw * who.ReservePrice(hour, product);
            }
        }
    }

    /// <summary>A start in the hour, and what its ramp-up energy earns in the hour before (3.5.1).</summary>
    public static Account OfStart(Participant who, Generator unit, int hour)
    {
        var revenue = 0.0;
        if (hour > 0 && who.Schedule[hour - 1].RampUpMw is > 0 and var mw && who.FloorMw(hour) is > 0 and var floorMw)
        {
            revenue = mw * (who.Price(hour - 1, who.Curve(hour).SteamMwUpTo(floorMw) / floorMw) ?? 0);
        }

        return Zero with { StartupCost = StartCost(who, unit, hour), EnergyRevenue = revenue };
    }

    private static double StartCost(Participant who, Generator unit, int hour)
    {
        var stop = hour;
        while (stop > 0 && !who.IsOn(stop - 1))
        {
            stop--;
        }

        var hoursOff = hour - stop + (who.IsOn(stop - 1) ? 0 : unit.InitialHoursOff ?? double.PositiveInfinity);
        return CostChecks.StartupCost(unit, hour, hoursOff);
    }
}
