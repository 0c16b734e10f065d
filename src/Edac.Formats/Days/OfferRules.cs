using Edac.Market;

namespace Edac.Formats;

/// <summary>What one resource may offer, and in which order of price.</summary>
internal sealed class OfferRules(DayTables input, string id)
{
    private readonly IdKind _kind = input.Ids.KindOfResource(id);

    private bool IsNonDispatchable => _kind == IdKind.Generator
        && OwnRow(GeneratorTable.Spec).Number(GeneratorTable.Kind) > (int)GeneratorKind.Dispatchable;

    private bool MayHaveSteam => _kind == IdKind.Generator && OwnRow(GeneratorTable.Spec) is var row
        && (row.Given(GeneratorTable.SteamTurbine) ?? row.Given(GeneratorTable.SteamBus)) is not null;

    /// <summary>Whether its energy curve is a bid; null where its direction was refused.</summary>
    private bool? IsBuyer => _kind != IdKind.Transaction ? _kind == IdKind.Load
        : OwnRow(TransactionTable.Spec).GivenWhole(TransactionTable.Direction) is { } direction
            ? direction == (int)TransactionDirection.Export
            : null;

    /// <param name="steps">One curve, in rising order of MW.</param>
    public void Check(List<Row> steps)
    {
        for (var i = 0; i < steps.Count; i++)
        {
            var product = steps[i].Whole(OfferTable.Product);
            CheckProduct(steps[i], product);
            CheckSteam(steps[i], product);
            if (i > 0)
            {
                var isBid = product == (int)Product.Energy ? IsBuyer : product == OfferTable.Charge;
                CheckOrder(steps[i - 1], steps[i], isBid);
            }
        }
    }

    private Row OwnRow(TableSpec spec) => input[spec].Rows[input.Ids[_kind].IndexOf(id)];

    private void CheckProduct(Row step, int product)
    {
        var cause = (_kind, product) switch
        {
            (IdKind.Link, _) => "a link, which makes no offers; see its price",
            (not IdKind.Storage, OfferTable.Charge) => "not storage, so it cannot bid charge",
            (IdKind.Transaction, (int)Product.Reserve10S) => "a transaction, which cannot offer 10s",
            (_, not (int)Product.Energy) when IsNonDispatchable => "not dispatchable, so it cannot offer reserve",
            _ => null,
        };
        if (cause is not null)
        {
            var column = _kind == IdKind.Link ? OfferTable.Resource : OfferTable.Product;
            input.Error(step, column, $"{Spelling.Quote(id)} is {cause}");
        }
    }

    private void CheckSteam(Row step, int product)
    {
        if (step.Number(OfferTable.SteamShare) > 0 && !MayHaveSteam)
        {
            input.Error(
                step, OfferTable.SteamShare, $"{Spelling.Quote(id)} has no steam_turbine: it is no pseudo-unit");
        }
        else if (step.Number(OfferTable.SteamShare) > 0 && product != (int)Product.Energy)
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
