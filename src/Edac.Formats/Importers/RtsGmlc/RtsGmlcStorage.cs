namespace Edac.Formats.Importers;

/// <summary>A storage unit of <c>gen.csv</c>, with its upper reservoir in <c>storage.csv</c>.</summary>
internal static class RtsGmlcStorage
{
    private const double MwhPerGwh = 1000;
    private const double Percent = 100;

    public static void Add(RtsGmlcSource source, SourceTable.Row unit, bool givesReserve, DayDraft day)
    {
        var id = unit.Text("GEN UID");
        var reservoir = source.Reservoirs.FirstOrDefault(row =>
            row.Text("GEN UID") == id && row.Text("position").Equals("head", StringComparison.OrdinalIgnoreCase));
        if (reservoir is null)
        {
            day.WarnOf("Left out storage that has no head reservoir in storage.csv", id);
            return;
        }

        // The volume is what can be generated, so the round trip's loss is taken on the way in.
        day.Add(
            "storage",
            ("id", id),
            ("bus", unit.Text("Bus ID")),
            ("energy_mwh", reservoir.Number("Max Volume GWh") * MwhPerGwh),
            ("initial_energy_mwh", reservoir.Number("Initial Volume GWh") * MwhPerGwh),
            ("charge_efficiency", unit.Number("Storage Roundtrip Efficiency") / Percent));
        var (dischargeMw, chargeMw) = (unit.Number("PMax MW"), unit.Number("Pump Load MW"));
        day.AddOffer(id, hour: null, "energy", dischargeMw, unit.Number("VOM"));
        day.AddOffer(id, hour: null, "charge", chargeMw, price: 0);
        if (givesReserve)
        {
            day.AddOffer(id, hour: null, "10s", dischargeMw + chargeMw, price: 0);
        }
    }
}
