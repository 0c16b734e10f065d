using Edac.Market;

namespace Edac.Formats;

/// <summary>Warns of input that is valid, but is seldom meant.</summary>
internal static class LikelySlips
{
    private const double MarketPriceCap = 2000;

    private static readonly LimitKind[] ReserveKinds =
    [
        LimitKind.Reserve10S, LimitKind.Reserve10R, LimitKind.Reserve30R, LimitKind.RegionMin10S,
        LimitKind.RegionMin10R, LimitKind.RegionMin30R,
    ];

    public static void Warn(DayTables input, Day day)
    {
        WarnOfPrices(input, day.ViolationPrices);
        if (!input.Log.HasErrors)
        {
            WarnOfShortSupply(input, day);
        }
    }

    private static void WarnOfPrices(DayTables input, ViolationPrices prices)
    {
        Row? dearestEnergy = null, cheapestEnergy = null, dearestReserve = null;
        foreach (var row in input[OfferTable.Spec].Rows)
        {
            var price = row.Number(OfferTable.Price);
            if (Math.Abs(price) > MarketPriceCap)
            {
                input.Warn(row, OfferTable.Price, $"the price is beyond the market's range of ±${MarketPriceCap:N0}");
            }

            if (row.Whole(OfferTable.Product) is (int)Product.Energy or OfferTable.Charge)
            {
                dearestEnergy = price > (dearestEnergy?.Number(OfferTable.Price) ?? 0) ? row : dearestEnergy;
                cheapestEnergy = price < (cheapestEnergy?.Number(OfferTable.Price) ?? 0) ? row : cheapestEnergy;
            }
            else
            {
                dearestReserve = price > (dearestReserve?.Number(OfferTable.Price) ?? 0) ? row : dearestReserve;
            }
        }

        foreach (var kind in Enum.GetValues<LimitKind>())
        {
            var rival = kind == LimitKind.Surplus ? cheapestEnergy
                : Array.IndexOf(ReserveKinds, kind) >= 0 ? dearestReserve
                : kind is LimitKind.RegionMax10R or LimitKind.RegionMax30R ? null
                : dearestEnergy;
            if (rival is { } offer && Math.Abs(offer.Number(OfferTable.Price)) > prices[kind])
            {
                input.Warn(
                    input.Object(ViolationPriceKeys.Spec),
                    ViolationPriceKeys.Spec.Columns[(int)kind],
                    $"this violation price, {prices[kind]}, is below the offer of {offer.Number(OfferTable.Price)} by "
                    + $"{Spelling.Quote(offer.Text(OfferTable.Resource))} ({offer.Block.Origin.File}, "
                    + $"row {offer.Place}), so breaking the limit may be cheaper than keeping it");
            }
        }
    }

    private static void WarnOfShortSupply(DayTables input, Day day)
    {
        var hours = HourLists.Describe(day.HourCount, hour =>
            Math.Max(day.Hours[hour].AverageDemandMw, day.Hours[hour].PeakDemandMw) > SupplyMw(day, hour));
        if (hours is not null)
        {
            input.Log.Warn(input[DemandTable.Spec].Origin.Problem($"demand is above all supply in {hours}"));
        }
    }

    private static double SupplyMw(Day day, int hour) =>
        day.Generators.Sum(unit => unit.CapMw(hour))
        + day.Transactions.Sum(leg => leg.Direction == TransactionDirection.Import ? leg.Offers[hour].Energy.TopMw : 0)
        + day.Storage.Sum(storage => storage.Offers[hour].Energy.TopMw)
        + day.Zones.Sum(zone => zone.LoopFlowMw[hour]);
}
