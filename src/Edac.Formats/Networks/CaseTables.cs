namespace Edac.Formats.Networks;

/// <summary>A network file as the rows of a day's <c>buses</c> and <c>branches</c>. A null value is a blank.</summary>
internal static class CaseTables
{
    /// <summary>The swing bus of the largest island that has one.</summary>
    public static string ReferenceBus(CaseData data) => data.EnergisedIslands().Take(1)
        .SelectMany(island => island, (_, bus) => data.Buses[bus])
        .FirstOrDefault(bus => bus.Kind == BusKind.Swing, data.Buses[0]).Bus.Id;

    public static IEnumerable<(int Line, (Column Column, object? Value)[] Cells)> Buses(CaseData data) =>
        data.Buses.Zip(data.VoltageControls(), (bus, control) => (bus.Line, new (Column, object?)[]
        {
            (BusTable.Id, bus.Bus.Id),
            (BusTable.Kv, bus.Bus.Kv),
            (BusTable.MinPu, bus.Bus.MinPu),
            (BusTable.MaxPu, Finite(bus.Bus.MaxPu)),
            (BusTable.LoadShare, bus.LoadMw),
            (BusTable.MvarPerMw, bus.LoadMw == 0 ? 0 : bus.LoadMvar / bus.LoadMw),
            (BusTable.ShuntMw, bus.Bus.ShuntMw),
            (BusTable.ShuntMvar, bus.Bus.ShuntMvar - (bus.LoadMw == 0 ? bus.LoadMvar : 0)),
            (BusTable.VoltagePu, control?.VoltagePu),
            (BusTable.MinMvar, Finite(control?.MinMvar)),
            (BusTable.MaxMvar, Finite(control?.MaxMvar)),
        }));

    public static IEnumerable<(int Line, (Column Column, object? Value)[] Cells)> Branches(CaseData data)
    {
        data.Source.WarnOf(
            "branches with a rating A but no rating B or C have no limit after a contingency",
            data.Branches
                .Where(row => double.IsFinite(row.Branch.NormalMva) && !double.IsFinite(row.Branch.EmergencyMva))
                .Select(row => (row.Line, row.Branch.Id)));
        return data.Branches.Select(row => (row.Line, new (Column, object?)[]
        {
            (BranchTable.Id, row.Branch.Id),
            (BranchTable.FromBus, data.Buses[row.Branch.FromBus].Bus.Id),
            (BranchTable.ToBus, data.Buses[row.Branch.ToBus].Bus.Id),
            (BranchTable.RPu, row.Branch.RPu),
            (BranchTable.XPu, row.Branch.XPu),
            (BranchTable.BPu, row.Branch.BPu),
            (BranchTable.InService, row.Branch.InService),
            (BranchTable.Tap, row.Branch.Tap),
            (BranchTable.ShiftDeg, row.Branch.ShiftDeg),
            (BranchTable.NormalMva, Finite(row.Branch.NormalMva) ?? 0),
            (BranchTable.EmergencyMva, Finite(row.Branch.EmergencyMva) ?? 0),
        }));
    }

    /// <summary>The rows as a table to bind, whose problems name the network file's lines.</summary>
    public static RawTable ToRaw(CaseData data, IEnumerable<(int Line, (Column Column, object? Value)[] Cells)> rows)
    {
        var all = rows.ToList();
        return new RawTable(
            data.Source.Origin,
            [.. all.Take(1).SelectMany(row => row.Cells).Select(cell => new RawHeading(cell.Column.Name, null))],
            all.ConvertAll(row => new RawRow(row.Line, Array.ConvertAll(row.Cells, cell => ToRaw(cell.Value)))));
    }

    private static RawCell ToRaw(object? value) =>
        new(value?.ToString(), value is double ? CellKind.Number : CellKind.Text);

    private static double? Finite(double? limit) => limit is { } value && double.IsFinite(value) ? value : null;
}
