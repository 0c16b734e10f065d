using Edac.Market;

namespace Edac.Formats;

internal sealed class LinkBuilder(DayTables input, Sites sites)
{
    private readonly HourlyRows _hourly = new(input, LinkTable.Hourly, LinkTable.Spec);

    public static Link[] Build(DayTables input, Sites sites) =>
        [.. input[LinkTable.Spec].Rows.Select(new LinkBuilder(input, sites).Build)];

    public static (int FromBus, int ToBus) Ends(Row link) =>
        (link.GivenWhole(LinkTable.FromBus) ?? 0, link.GivenWhole(LinkTable.ToBus) ?? 0);

    private Link Build(Row row, int index)
    {
        var (id, (from, to)) = (row.Text(LinkTable.Id), Ends(row));
        if (row.Number(LinkTable.FromBus) == row.Number(LinkTable.ToBus))
        {
            input.Error(row, LinkTable.ToBus, "a link must join two different buses");
        }
        else if (input[BranchTable.Spec] is { IsWhole: true, Rows: [] })
        {
            input.Warn(row, null, "the day has no branches, so its buses are one copper plate, which needs no link");
        }

        var missing = HourLists.Describe(input.HourCount, hour => _hourly[index, hour].Given(LinkTable.MaxMw) is null);
        if (missing is not null && input[LinkTable.Hourly].IsWholeFor(id) && input.IsHourCountKnown)
        {
            input.Error(row, LinkTable.MaxMw, $"a value is required, here or in link_hours, for {missing}");
        }

        bool IsCutOff(int hour) => !sites.IsEnergised(from, hour) || !sites.IsEnergised(to, hour);
        if (HourLists.Describe(input.HourCount, IsCutOff) is { } hours)
        {
            input.Warn(row, null, $"{Spelling.Quote(id)} is off in {hours}, when it is cut off from the reference bus");
        }

        return new()
        {
            Id = id,
            FromBus = from,
            ToBus = to,
            LossShare = row.Number(LinkTable.LossShare),
            Price = row.Number(LinkTable.Price),
            Hours = [.. _hourly.ByHour(index, ToHour).Select((limits, hour) => IsCutOff(hour) ? default : limits)],
        };
    }

    private LinkHour ToHour(HourCells cells)
    {
        var maxMw = cells.Number(LinkTable.MaxMw);
        input.RequireOrder(cells, LinkTable.MinMw, LinkTable.MaxMw);
        if (maxMw < 0 && cells.Given(LinkTable.MinMw) is null)
        {
            input.Log.Error(
                cells.Problem(LinkTable.MaxMw, "a negative one, which forces a flow from to_bus, needs min_mw"));
        }

        return new(cells.Given(LinkTable.MinMw) ?? 0 - maxMw, maxMw);
    }
}
