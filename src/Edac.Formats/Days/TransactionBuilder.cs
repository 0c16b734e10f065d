using Edac.Market;

namespace Edac.Formats;

internal static class TransactionBuilder
{
    public static List<Transaction> Build(DayTables input, ResourceParts parts, List<IntertieZone> zones)
    {
        var transactions = new List<Transaction>();
        foreach (var row in input[TransactionTable.Spec].Rows)
        {
            var id = row.Text(TransactionTable.Id);
            if (row.GivenWhole(ZoneTable.Zone) is not { } zone)
            {
                continue;
            }

            var bus = row.GivenWhole(TransactionTable.Bus) ?? zones[zone].Bus;
            var direction = (TransactionDirection)row.Whole(TransactionTable.Direction);
            var ramp = direction == TransactionDirection.Import
                ? ZoneTable.ImportReserveRamp
                : ZoneTable.ExportReserveRamp;
            transactions.Add(new()
            {
                Id = id,
                Bus = bus,
                Zone = zone,
                Direction = direction,
                Offers = parts.OffersInForce(row, id, bus),
                ReserveRampMwPerMin = input[ZoneTable.Spec].Rows[zone].Number(ramp),
            });
        }

        return transactions;
    }

    public static List<LinkedWheel> Wheels(DayTables input)
    {
        var table = input[TransactionTable.Spec];
        var wheels = new List<LinkedWheel>();
        foreach (var legs in table.Rows.ToLookup(row => row.GivenText(TransactionTable.Tag)))
        {
            if (legs.Key is null || !table.IsWhole
                || legs.Any(leg => leg.GivenWhole(TransactionTable.Direction) is null))
            {
                continue;
            }

            var (imports, exports) = (Legs(legs, TransactionDirection.Import), Legs(legs, TransactionDirection.Export));
            if (imports is [var import] && exports is [var export])
            {
                wheels.Add(new(legs.Key, import, export));
            }
            else
            {
                input.Error(legs.Last(), TransactionTable.Tag, "a linked wheel is one import and one export, but tag "
                    + $"{Spelling.Quote(legs.Key)} has {imports.Length} and {exports.Length}");
            }
        }

        return wheels;
    }

    private static int[] Legs(IEnumerable<Row> rows, TransactionDirection direction) =>
    [
        .. rows.Where(row => row.Whole(TransactionTable.Direction) == (int)direction)
            .Select(row => row.Whole(TransactionTable.Id)),
    ];
}
