using Edac.Market;

namespace Edac.Formats;

/// <summary>What one resource may offer, and in which order of price.</summary>
internal sealed class OfferRules(DayTables input, string id)
{
    private bool IsTransaction { get; init; }

    private bool IsNonDispatchable { get; init; }

    private bool MayHaveSteam { get; init; }

    /// <summary>Whether its energy curve is a bid; null where its direction was refused.</summary>
    private bool? IsBuyer { get; init; }

    public static OfferRules For(DayTables input, string id)
    {
        if (input.Ids[IdKind.Generator].IndexOf(id) is >= 0 and var generator)
        {
            var row = input[GeneratorTable.Spec].Rows[generator];
            return new(input, id)
            {
                IsBuyer = false,
                IsNonDispatchable = row.Number(GeneratorTable.Kind) > (int)GeneratorKind.Dispatchable,
                MayHaveSteam =
                    (row.Given(GeneratorTable.SteamTurbine) ?? row.Given(GeneratorTable.SteamBus)) is not null,
            };
        }

        if (input.Ids[IdKind.Load].IndexOf(id) >= 0)
        {
            return new(input, id) { IsBuyer = true };
        }

        var direction = input[TransactionTable.Spec].Rows[input.Ids[IdKind.Transaction].IndexOf(id)]
            .GivenWhole(TransactionTable.Direction);
        return new(input, id)
        {
            IsTransaction = true,
            IsBuyer = direction is null ? null : direction == (int)TransactionDirection.Export,
        };
    }

    /// <param name="steps">One curve, in rising order of MW.</param>
    public void Check(List<Row> steps)
    {
        for (var i = 0; i < steps.Count; i++)
        {
            var product = (Product)steps[i].Whole(OfferTable.Product);
            CheckProduct(steps[i], product);
            if (i > 0)
            {
                CheckOrder(steps[i - 1], steps[i], product == Product.Energy ? IsBuyer : false);
            }
        }
    }

    private void CheckProduct(Row step, Product product)
    {
        if (IsTransaction && product == Product.Reserve10S)
        {
            input.Error(step, OfferTable.Product, $"{Spelling.Quote(id)} is a transaction, which cannot offer 10s");
        }

        if (IsNonDispatchable && product != Product.Energy)
        {
            input.Error(
                step, OfferTable.Product, $"{Spelling.Quote(id)} is not dispatchable, so it cannot offer reserve");
        }

        if (step.Number(OfferTable.SteamShare) > 0 && !MayHaveSteam)
        {
            input.Error(
                step, OfferTable.SteamShare, $"{Spelling.Quote(id)} has no steam_turbine: it is no pseudo-unit");
        }
        else if (step.Number(OfferTable.SteamShare) > 0 && product != Product.Energy)
        {
            input.Warn(step, OfferTable.SteamShare, "not used: a pseudo-unit's reserve counts at its own bus");
        }
    }

    private void CheckOrder(Row before, Row step, bool? isBid)
    {
        var (from, to) = (before.Number(OfferTable.Price), step.Number(OfferTable.Price));
        if ((isBid == true && to > from) || (isBid == false && to < from))
        {
            var (verb, curve) = isBid == true ? ("rise", "a bid") : ("fall", "an offer");
            input.Error(step, OfferTable.Price, $"the price of {Spelling.Quote(id)} {verb}s from {from} to {to} above "
                + $"{before.Number(OfferTable.UpToMw)} MW; prices must not {verb} along {curve}");
        }
    }
}
