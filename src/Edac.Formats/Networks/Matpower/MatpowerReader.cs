using Edac.Grid;

namespace Edac.Formats.Networks.Matpower;

/// <summary>Reads the tables of a MATPOWER case, version 2. Fields carry MATPOWER's column names.</summary>
internal static class MatpowerReader
{
    public static CaseData Read(string text, CaseSource source)
    {
        var script = new MatlabScript(text, source);
        if (script.Field("version") is { Text: not "2" } and not { Rows: [[2]] })
        {
            throw source.Error(1, "only version 2 of MATPOWER's case format is read");
        }

        var baseMva = Table("baseMVA", 1) is [var row] && row.Amount(0, "baseMVA") is > 0 and var mva
            ? mva
            : throw source.Error(
                script.Field("baseMVA")?.Lines.FirstOrDefault(1), "baseMVA must be one number above 0");
        var data = new CaseData(source, baseMva);
        Table("bus", 13).ForEach(bus => data.AddBus(ToBus(bus)));
        var (machines, costs) = (Table("gen", 10), Table("gencost", 4, isRequired: false));
        foreach (var (index, machine) in machines.Index())
        {
            data.AddMachine(ToMachine(data, machine) with { Cost = index < costs.Count ? ToCost(costs[index]) : null });
        }

        var circuits = new Dictionary<(int, int), int>();
        Table("branch", 11).ForEach(branch => data.AddBranch(branch, ToBranch(data, branch, circuits)));
        source.WarnOf(
            "DC lines are not modelled, and are left out",
            Table("dcline", 2, isRequired: false)
                .Select(line => (line.Line, $"dcline {line.Values[0]}-{line.Values[1]}")));
        return data;

        List<TableRow> Table(string name, int leastWidth, bool isRequired = true) => script.Field(name) switch
        {
            { Text: null } table => RowsOf(table, name, leastWidth, source),
            null when !isRequired => [],
            _ => throw source.Error(
                script.LastLine, $"the file ends with no mpc.{name}: it is cut off, or is not a case"),
        };
    }

    private static List<TableRow> RowsOf(MatlabValue table, string name, int leastWidth, CaseSource source) =>
    [
        .. table.Rows.Zip(table.Lines, (values, line) => values.Length >= leastWidth
            ? new TableRow(source, line, values)
            : throw source.Error(line, $"a row of mpc.{name} needs {leastWidth} values, and this has {values.Length}")),
    ];

    private static CaseBus ToBus(TableRow row) => new()
    {
        Line = row.Line,
        Bus = new Bus
        {
            Id = $"{row.Whole(0, "BUS_I", 0, int.MaxValue)}",
            ShuntMw = row.Number(4, "GS"),
            ShuntMvar = row.Number(5, "BS"),
            Kv = row.Amount(9, "BASE_KV"),
            MaxPu = row.Limit(11, "VMAX") is > 0 and var maxPu ? maxPu : double.PositiveInfinity,
            MinPu = Math.Max(0, row.Limit(12, "VMIN")),
        },
        Kind = (BusKind)row.Whole(1, "BUS_TYPE", 1, 4),
        LoadMw = row.Number(2, "PD"),
        LoadMvar = row.Number(3, "QD"),
        VmPu = row.Number(7, "VM"),
        VaDeg = row.Number(8, "VA"),
    };

    private static CaseMachine ToMachine(CaseData data, TableRow row) => new(
        row.Line,
        data.BusAt(row, 0, "GEN_BUS"),
        row.Number(7, "GEN_STATUS") > 0,
        row.Number(1, "PG"),
        row.Number(2, "QG"),
        new VoltageControl(row.Number(5, "VG"), row.Limit(4, "QMIN"), row.Limit(3, "QMAX")))
    {
        MaxMw = row.Limit(8, "PMAX"),
        MinMw = row.Limit(9, "PMIN"),
        RampMwPerMin = Array.Find(
            [row.Limit(18, "RAMP_30", 0) / 30, row.Limit(17, "RAMP_10", 0) / 10, row.Limit(16, "RAMP_AGC", 0)],
            rate => rate > 0),
    };

    private static MachineCost ToCost(TableRow row)
    {
        const int first = 4;
        var isPolynomial = row.Whole(0, "MODEL", 1, 2) == 2;
        var valuesPerTerm = isPolynomial ? 1 : 2;
        var count = valuesPerTerm * row.Whole(3, "NCOST", 0, (row.Values.Length - first) / valuesPerTerm);
        double[] values = [.. Enumerable.Range(first, count).Select(index => row.Number(index, "COST"))];
        return new MachineCost(row.Line, isPolynomial, row.Number(1, "STARTUP"), row.Number(2, "SHUTDOWN"), values);
    }

    /// <param name="circuits">How many branches have been read so far, by from bus and to bus.</param>
    private static Branch ToBranch(CaseData data, TableRow row, Dictionary<(int, int), int> circuits)
    {
        var (from, to) = (data.BusAt(row, 0, "F_BUS"), data.BusAt(row, 1, "T_BUS"));
        var circuit = circuits[(from, to)] = circuits.GetValueOrDefault((from, to)) + 1;
        var (normalMva, emergencyMva) = row.Ratings(5);
        return new Branch
        {
            Id = data.BranchId(from, to, $"{circuit}"),
            FromBus = from,
            ToBus = to,
            RPu = row.Number(2, "BR_R"),
            XPu = row.Number(3, "BR_X"),
            BPu = row.Number(4, "BR_B"),
            NormalMva = normalMva,
            EmergencyMva = emergencyMva,
            Tap = row.Number(8, "TAP") is not 0 and var tap ? tap : 1,
            ShiftDeg = row.Number(9, "SHIFT"),
            InService = row.Whole(10, "BR_STATUS", 0, 1) == 1,
        };
    }

    private sealed class TableRow(CaseSource source, int line, double[] values) : CaseRecord(source, line)
    {
        public double[] Values => values;

        protected override double? Value(int index, string field) => index < values.Length ? values[index] : null;
    }
}
