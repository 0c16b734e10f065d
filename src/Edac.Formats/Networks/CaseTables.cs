namespace Edac.Formats.Networks;

/// <summary>
/// A network file as the rows of a day's <c>buses</c>, <c>branches</c> and <c>links</c>. Null is a blank.
/// </summary>
internal static class CaseTables
{
    /// <summary>The swing bus of the largest island that has one.</summary>
    public static string ReferenceBus(CaseData data) => CaseIslands.WithSwingBus(data).Take(1)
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
            (BusTable.RegulatedBus, control?.RemoteBus is { } held ? data.Buses[held].Bus.Id : null),
            (BusTable.MvarShare, control?.MvarShare is { } share and not 1 ? share : null),
            (BusTable.Zone, bus.Area),
        }));

    public static IEnumerable<(int Line, (Column Column, object? Value)[] Cells)> Branches(CaseData data)
    {
        var branches = data.Branches.FindAll(row => row.Branch.FromBus != row.Branch.ToBus);
        data.Source.WarnOf(
            "branches with a rating A but no rating B or C have no limit after a contingency",
            branches
                .Where(row => double.IsFinite(row.Branch.NormalMva) && !double.IsFinite(row.Branch.EmergencyMva))
                .Select(row => (row.Line, row.Branch.Id)));
        return branches.Select(row => (row.Line, new (Column, object?)[]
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

    public static IEnumerable<(int Line, (Column Column, object? Value)[] Cells)> Links(CaseData data)
    {
        void WarnOf(string cause, Func<CaseLink, bool> holds) =>
            data.Source.WarnOf(cause, data.Links.Where(holds).Select(link => (link.Line, link.Id)));
        WarnOf(
            "a link loses a share of its flow, so the fixed loss of DC lines is left out",
            link => link.FixedLossMw != 0);
        WarnOf("a link has one price either way, so the cost of DC lines is left out", link => Price(link) is null);
        WarnOf(
            "DC lines with no limit are limited to twice the file's load",
            link => !double.IsFinite(link.MinMw) || !double.IsFinite(link.MaxMw));
        var mostMw = 2 * data.Buses.Sum(bus => Math.Abs(bus.LoadMw));
        return data.Links.Select(link => (link.Line, new (Column, object?)[]
        {
            (LinkTable.Id, link.Id),
            (LinkTable.FromBus, data.Buses[link.FromBus].Bus.Id),
            (LinkTable.ToBus, data.Buses[link.ToBus].Bus.Id),
            (LinkTable.LossShare, link.LossShare),
            (LinkTable.Price, Price(link)),
            (LinkTable.MinMw, Finite(link.MinMw) ?? Math.Min(-mostMw, link.MaxMw)),
            (LinkTable.MaxMw, Finite(link.MaxMw) ?? Math.Max(mostMw, link.MinMw)),
        }));
    }

    /// <summary>
    /// The limits on angles that ratings do not already keep, as limits on the DC flow. A branch with no reactance has
    /// no angle to limit.
    /// </summary>
    public static IEnumerable<(int Line, string Branch, double MinMw, double MaxMw)> AngleLimitsMw(CaseData data)
    {
        foreach (var limit in data.AngleLimits)
        {
            var (line, branch) = data.Branches[limit.Branch];
            double Mw(double deg) =>
                data.BaseMva * double.DegreesToRadians(deg - branch.ShiftDeg) / (branch.XPu * branch.Tap);
            var (minMw, maxMw) =
                branch.XPu > 0 ? (Mw(limit.MinDeg), Mw(limit.MaxDeg)) : (Mw(limit.MaxDeg), Mw(limit.MinDeg));
            if (branch is { InService: true, XPu: not 0 } && (minMw > -branch.NormalMva || maxMw < branch.NormalMva))
            {
                yield return (line, branch.Id, minMw, maxMw);
            }
        }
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

    /// <summary>Null for a cost that is not one price on a flow in one direction.</summary>
    private static double? Price(CaseLink link) => link.Cost?.Value switch
    {
        null => 0,
        { IsPolynomial: true, Values: var terms } when terms.All(term => term == 0) => 0,
        { IsPolynomial: true, Values: [.. var higher, var slope, 0] } when higher.All(term => term == 0) =>
            link.MinMw >= 0 ? slope : link.MaxMw <= 0 ? -slope : null,
        _ => null,
    };

    private static RawCell ToRaw(object? value) =>
        new(value?.ToString(), value is double ? CellKind.Number : CellKind.Text);

    private static double? Finite(double? limit) => limit is { } value && double.IsFinite(value) ? value : null;
}
