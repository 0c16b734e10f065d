using Edac.Grid;

namespace Edac.Formats.Networks.Matpower;

/// <summary>Reads the tables of a MATPOWER case, version 2. Fields carry MATPOWER's column names.</summary>
internal static class MatpowerReader
{
    private const double FullTurnDeg = 360;

    private static readonly string[] FieldsRead =
        ["version", "baseMVA", "bus", "gen", "gencost", "branch", "dcline", "dclinecost"];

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
        Table("bus", 13).ForEach(bus => data.AddBus(ToBus(bus, source)));
        var (machines, costs) = (Table("gen", 10), Table("gencost", 0, isRequired: false));
        foreach (var (index, machine) in machines.Index())
        {
            data.AddMachine(ToMachine(data, machine) with { Cost = CostOf(costs, index) });
        }

        var circuits = new Dictionary<(int, int), int>();
        foreach (var branch in Table("branch", 11))
        {
            data.AddBranch(branch, ToBranch(data, branch, circuits));
            AddAngleLimit(data, branch);
        }

        var linkCosts = Table("dclinecost", 0, isRequired: false);
        foreach (var (index, line) in Table("dcline", 4, isRequired: false).Index())
        {
            AddLink(data, line, $"DC{index + 1}", CostOf(linkCosts, index));
        }

        data.Unread.AddRange(
            script.Fields().Where(field => !FieldsRead.Contains(field.Name))
                .Select(field => (field.Line, Describe(field.Name))));
        data.Unread.AddRange(costs.Skip(machines.Count).Take(1).Select(cost => (cost.Line, "the costs of MVAr")));
        data.Unread.AddRange(
            machines.Where(machine => machine.Values is { Length: > 11 } values && values[10] != values[11])
            .Take(1).Select(machine => (machine.Line, "the machines' capability curves")));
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

    private static string Describe(string field) => field switch
    {
        "if" => "mpc.if (interface limits)",
        "reserves" => "mpc.reserves (reserve zones and offers)",
        "A" => "mpc.A (the user's own constraints)",
        "N" => "mpc.N (the user's own costs)",
        _ => $"mpc.{field}",
    };

    private static CaseBus ToBus(TableRow row, CaseSource source)
    {
        var id = $"{row.Whole(0, "BUS_I", 0, int.MaxValue)}";
        var (minPu, maxPu) =
            CaseBus.VoltageRange(row.LimitOr(12, "VMIN", 0), row.LimitOr(11, "VMAX", 0), source, row.Line, id);
        return new()
        {
            Line = row.Line,
            Bus = new Bus
            {
                Id = id,
                ShuntMw = row.Number(4, "GS"),
                ShuntMvar = row.Number(5, "BS"),
                Kv = row.Amount(9, "BASE_KV"),
                MaxPu = maxPu,
                MinPu = minPu,
            },
            Kind = (BusKind)row.Code(1, "BUS_TYPE", 4, fallback: null),
            Area = row.Area(6, "BUS_AREA", 0),
            LoadMw = row.Number(2, "PD"),
            LoadMvar = row.Number(3, "QD"),
            VmPu = row.Number(7, "VM"),
            VaDeg = row.Number(8, "VA"),
        };
    }

    private static CaseMachine ToMachine(CaseData data, TableRow row) => new(
        row.Line,
        data.BusAt(row, 0, "GEN_BUS"),
        row.Number(7, "GEN_STATUS") > 0,
        row.Number(1, "PG"),
        row.Number(2, "QG"),
        new VoltageControl(
            row.Number(5, "VG"),
            row.LimitOr(4, "QMIN", double.NegativeInfinity),
            row.LimitOr(3, "QMAX", double.PositiveInfinity)))
    {
        MaxMw = row.LimitOr(8, "PMAX", double.PositiveInfinity),
        MinMw = row.LimitOr(9, "PMIN", 0),
        RampMwPerMin = Array.Find(
            [row.LimitOr(18, "RAMP_30", 0) / 30, row.LimitOr(17, "RAMP_10", 0) / 10, row.LimitOr(16, "RAMP_AGC", 0)],
            rate => rate > 0),
    };

    private static Lazy<MachineCost>? CostOf(List<TableRow> costs, int index) =>
        index < costs.Count ? new(() => ToCost(costs[index])) : null;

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

    /// <summary>Of the branch last added. Two zeros are no limit, and one is a limit.</summary>
    private static void AddAngleLimit(CaseData data, TableRow row)
    {
        var (minDeg, maxDeg) = (row.LimitOr(11, "ANGMIN", -FullTurnDeg), row.LimitOr(12, "ANGMAX", FullTurnDeg));
        if ((minDeg, maxDeg) is not (0, 0) and not ( <= -FullTurnDeg, >= FullTurnDeg))
        {
            data.AngleLimits.Add(new(
                data.Branches.Count - 1,
                minDeg <= -FullTurnDeg ? double.NegativeInfinity : minDeg,
                maxDeg >= FullTurnDeg ? double.PositiveInfinity : maxDeg));
        }
    }

    /// <summary>What arrives follows from the losses, whatever PT says, as in MATPOWER.</summary>
    private static void AddLink(CaseData data, TableRow row, string id, Lazy<MachineCost>? cost)
    {
        var (from, to, sentMw) = (data.BusAt(row, 0, "F_BUS"), data.BusAt(row, 1, "T_BUS"), row.Number(3, "PF"));
        var (fixedLossMw, lossShare) = (row.Number(15, "LOSS0", 0), row.Number(16, "LOSS1", 0));
        if (row.Number(2, "BR_STATUS") <= 0)
        {
            return;
        }

        data.AddLink(new(row.Line, id, from, to, sentMw, sentMw - fixedLossMw - (lossShare * sentMw))
        {
            MinMw = row.LimitOr(9, "PMIN", double.NegativeInfinity),
            MaxMw = row.LimitOr(10, "PMAX", double.PositiveInfinity),
            LossShare = lossShare,
            FixedLossMw = fixedLossMw,
            Cost = cost,
        });

        // QF and QT, and their limits.
        if (row.Values.Index().Any(value => value is { Index: 5 or 6 or (>= 11 and <= 14), Item: not 0 }))
        {
            data.Source.Note(CaseLink.NoMvarWarning, row.Line, id);
        }
    }

    private sealed class TableRow(CaseSource source, int line, double[] values) : CaseRecord(source, line)
    {
        public double[] Values => values;

        protected override double? Value(int index, string field) => index < values.Length ? values[index] : null;
    }
}
