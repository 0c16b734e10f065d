using Edac.Market;
using static Edac.Formats.ViolationStepTable;

namespace Edac.Formats;

internal static class ViolationPriceBuilder
{
    public static ViolationPrices Build(DayTables input)
    {
        var prices = ViolationPriceKeys.ToPrices(input.Object(ViolationPriceKeys.Spec));
        foreach (var rows in input.ByOwner(Spec))
        {
            var kind = (LimitKind)rows.Key;
            prices = prices.WithSteps(kind, ToCurve(input, [.. rows.OrderBy(row => row.Number(UpToMw))], prices[kind]));
        }

        return prices;
    }

    private static OfferCurve ToCurve(DayTables input, List<Row> rows, double lastPrice)
    {
        var steps = new List<Lamination>();
        foreach (var row in rows)
        {
            var (before, price) = (steps.LastOrDefault(), row.Number(Price));
            if (price < before.Price)
            {
                input.Error(row, Price, $"the price falls from {before.Price} to {price} above {before.UpToMw} MW; "
                    + "a larger violation must not cost less for each MW");
            }
            else if (price > lastPrice)
            {
                input.Error(row, Price, $"{price} is above {lastPrice}, which holds beyond the last step; raise "
                    + $"{Kind.Keywords[row.Whole(Kind)]} in violation_prices");
            }

            steps.Add(new(before.UpToMw, row.Number(UpToMw), price));
        }

        return new(steps);
    }
}
