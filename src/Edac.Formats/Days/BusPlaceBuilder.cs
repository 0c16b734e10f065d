using Edac.Market;

namespace Edac.Formats;

internal static class BusPlaceBuilder
{
    public static BusPlace[] Build(DayTables input)
    {
        BusPlace[] places = [.. input[BusTable.Spec].Rows.Select(row => ToPlace(input, row))];
        return Array.TrueForAll(places, place => place == default) ? [] : places;
    }

    private static BusPlace ToPlace(DayTables input, Row row)
    {
        input.RequireBoth(new(row), BusTable.Latitude, BusTable.Longitude);
        if (row.GivenText(BusTable.Zone) == BusPlace.WholeSystem)
        {
            input.Error(row, BusTable.Zone, $"the zone '{BusPlace.WholeSystem}' is the whole system; use another name");
        }

        return new(row.GivenText(BusTable.Zone), row.Given(BusTable.Latitude), row.Given(BusTable.Longitude));
    }
}
