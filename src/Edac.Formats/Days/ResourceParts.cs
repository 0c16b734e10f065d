using Edac.Market;

namespace Edac.Formats;

/// <summary>Builds what resources have in common: offers in force, and ramp ranges.</summary>
internal sealed class ResourceParts(DayTables input, OfferBook offers, Sites sites)
{
    private readonly ILookup<int, Row> _ranges = input.ByOwner(RampRangeTable.Spec);

    public OfferBook Book => offers;

    public Sites Sites => sites;

    /// <summary>A resource's offers, with none in an hour when either of its buses is de-energised.</summary>
    public Offers[] OffersInForce(Row row, string id, int bus, int? otherBus = null)
    {
        var given = offers.Of(id);
        if (offers.IsWholeFor(id) && Array.TrueForAll(given, hour => hour == Offers.None)
            && Array.TrueForAll(offers.ChargeBids(id), bid => bid == OfferCurve.None))
        {
            input.Warn(row, null, "no offer or bid in any hour");
        }

        if (HourLists.Describe(given.Length, hour => IsCutOff(bus, otherBus, hour)) is not { } hours)
        {
            return given;
        }

        input.Warn(
            row, null, $"{Spelling.Quote(id)} is forced off in {hours}, when it is cut off from the reference bus");
        return [.. given.Select((curves, hour) => IsCutOff(bus, otherBus, hour) ? Offers.None : curves)];
    }

    public bool IsCutOff(int bus, int? otherBus, int hour) =>
        !sites.IsEnergised(bus, hour) || !sites.IsEnergised(otherBus ?? bus, hour);

    public static bool HasSingleRate(Row row) =>
        (row.Given(ResourceColumns.RampUp) ?? row.Given(ResourceColumns.RampDown)) is not null;

    public void RefuseRangesWithoutRamps()
    {
        foreach (var range in input[RampRangeTable.Spec].Rows)
        {
            var id = range.Text(RampRangeTable.Resource);
            var cause = input.Ids.KindOfResource(id) switch
            {
                IdKind.Transaction => "a transaction, which has no ramp rates; see net_import_ramp",
                IdKind.Storage => "storage, which has no ramp rates",
                IdKind.Link => "a link, which has no ramp rates",
                _ => null,
            };
            if (cause is not null)
            {
                input.Error(range, RampRangeTable.Resource, $"{Spelling.Quote(id)} is {cause}");
            }
        }
    }

    public IReadOnlyList<RampRange> RampRanges(Row row, string id)
    {
        var hasSingleRate = HasSingleRate(row);
        var rows = RangeRows(id).OrderBy(range => range.Number(RampRangeTable.UpToMw)).ToList();
        if (rows.Count == 0)
        {
            return hasSingleRate
                ? [ToRange(row, double.PositiveInfinity, ResourceColumns.RampUp, ResourceColumns.RampDown)]
                : RampRange.Unlimited;
        }

        if (hasSingleRate)
        {
            input.Warn(row, null, "the single ramp rates are not used: ramp_ranges stands in their place");
        }

        var (reachMw, topMw) = (rows[^1].Number(RampRangeTable.UpToMw), offers.Of(id).Max(hour => hour.Energy.TopMw));
        if (reachMw < topMw && input[RampRangeTable.Spec].IsWholeFor(id))
        {
            input.Error(
                rows[^1], RampRangeTable.UpToMw, $"the ramp ranges of {Spelling.Quote(id)} end at {reachMw} MW, "
                + $"and must reach the top of its offer, {topMw} MW");
        }

        return rows.ConvertAll(
            range => ToRange(range, range.Number(RampRangeTable.UpToMw), RampRangeTable.Up, RampRangeTable.Down));
    }

    public IEnumerable<Row> RangeRows(string id) => _ranges[input.Ids[IdKind.Resource].IndexOf(id)];

    private static RampRange ToRange(Row row, double upToMw, Column up, Column down) =>
        new(upToMw, row.Number(up), row.Number(down));
}
