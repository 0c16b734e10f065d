using Edac.Market;

namespace Edac.Formats;

internal sealed class StorageBuilder(DayTables input, ResourceParts parts)
{
    private readonly HourlyRows _hourly = new(input, StorageTable.Hourly, StorageTable.Spec);

    public static Storage[] Build(DayTables input, ResourceParts parts) =>
        [.. input[StorageTable.Spec].Rows.Select(new StorageBuilder(input, parts).Build)];

    private Storage Build(Row row, int index)
    {
        var (id, bus) = (row.Text(StorageTable.Id), parts.Sites.BusOf(row, ResourceColumns.Bus));
        var bids = parts.Book.ChargeBids(id);
        var storage = new Storage
        {
            Id = id,
            Bus = bus,
            Offers = parts.OffersInForce(row, id, bus),
            ChargeBids = [.. bids.Select((bid, hour) => parts.IsCutOff(bus, null, hour) ? OfferCurve.None : bid)],
            Hours = _hourly.ByHour(index, ToHour),
            InitialEnergyMwh = row.Number(StorageTable.InitialEnergyMwh),
            GivenFinalEnergyMwh = row.Given(StorageTable.FinalEnergyMwh),
            ChargeEfficiency = row.Number(StorageTable.ChargeEfficiency),
            DischargeEfficiency = row.Number(StorageTable.DischargeEfficiency),
            LossPerHour = row.Number(StorageTable.LossPerHour),
            ReserveRampMwPerMin = row.Number(ResourceColumns.ReserveRamp),
        };
        if (input[StorageTable.Hourly].IsWholeFor(id) && input.IsHourCountKnown)
        {
            Check(row, index, storage);
        }

        return storage;
    }

    private StorageHour ToHour(HourCells cells)
    {
        input.RequireOrder(cells, StorageTable.MinEnergyMwh, StorageTable.EnergyMwh);
        return new(cells.Number(StorageTable.EnergyMwh), cells.Number(StorageTable.MinEnergyMwh));
    }

    private void Check(Row row, int index, Storage storage)
    {
        Fits(row, StorageTable.FinalEnergyMwh, storage.Hours[^1]);
        if (Fits(row, StorageTable.InitialEnergyMwh, storage.Hours[0])
            && parts.Book.IsWholeFor(storage.Id)
            && storage.FirstOverfullHour() is var (hour, leastMwh))
        {
            var cause = $"{Spelling.Quote(storage.Id)} holds at least {leastMwh:0.####} MWh after hour {hour + 1}, "
                + $"which is above {storage.Hours[hour].EnergyMwh}, even if it discharges all that it offers";
            input.Log.Error(_hourly[index, hour].Problem(StorageTable.EnergyMwh, cause));
        }
    }

    private bool Fits(Row row, Column column, StorageHour nearest)
    {
        var capacityMwh = Math.Max(row.Number(StorageTable.EnergyMwh), nearest.EnergyMwh);
        if (row.Number(column) > capacityMwh)
        {
            input.Error(row, column, $"{row.Number(column)} is above the capacity, energy_mwh, of {capacityMwh}");
            return false;
        }

        return true;
    }
}
