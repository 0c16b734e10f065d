using Edac.Grid;

namespace Edac.Formats.Networks.Psse;

/// <summary>Reads a PSS/E RAW file's sections in the order of its revision. Fields carry PSS/E's names.</summary>
internal sealed class RawReader(RawText text, CaseData data)
{
    private const double DefaultLimit = 9999;

    private readonly int _revision = text.Revision;
    private readonly List<(int Line, string Name)> _remoteControls = [];

    public static CaseData Read(string text, CaseSource source)
    {
        var raw = new RawText(text, source);
        var data = new CaseData(source, raw.BaseMva);
        new RawReader(raw, data).ReadSections();
        return data;
    }

    private void ReadSections()
    {
        var (transformers, unmodelled) = (new RawTransformers(text, data), new RawUnmodelled(text, data.Source));
        Read(
            "system-wide",
            _ => { },
            _revision >= 34 && text.Peek() is { } first && (first.IsEndOfSection || !first.IsNumber(0)));
        Read("bus", AddBus);
        Read("load", AddLoad);
        Read("fixed shunt", AddFixedShunt, _revision >= 31);
        Read("generator", AddMachine);
        Read("branch", AddLine);

        // Some programs write revision 34 without this section, and say so only in their comment.
        var isLeftOut = text.LastComment.Contains("BEGIN TRANSFORMER", StringComparison.OrdinalIgnoreCase);
        Read("switching device", AddSwitch, _revision >= 34 && !isLeftOut);
        Read("transformer", transformers.Add);
        unmodelled.ReadAreasAndDcLines();
        Read("switched shunt", AddSwitchedShunt, _revision < 31);
        unmodelled.ReadTablesToFacts();
        Read("switched shunt", AddSwitchedShunt, _revision >= 31);
        unmodelled.ReadLastSections();

        var source = data.Source;
        source.WarnOf("remote voltage control is not modelled, so machines hold their own bus", _remoteControls);
        source.WarnOf("impedance correction tables are not applied", transformers.Corrected);
        source.WarnOf(
            "branches whose buses and circuit repeat an earlier one's are numbered",
            data.Branches.Where(row => row.Branch.Id is [.., '#', >= '2' and <= '9'])
                .Select(row => (row.Line, row.Branch.Id)));
    }

    private void Read(string section, Action<RawRecord> add, bool isPresent = true)
    {
        foreach (var record in isPresent ? text.Section(section) : [])
        {
            add(record);
        }
    }

    private void AddBus(RawRecord record)
    {
        var hasShunt = _revision < 31;
        data.AddBus(new CaseBus
        {
            Line = record.Line,
            Bus = new Bus
            {
                Id = $"{record.Whole(0, "I", 1, int.MaxValue)}",
                Kv = record.Amount(2, "BASKV", 0),
                ShuntMw = hasShunt ? record.Number(4, "GL", 0) : 0,
                ShuntMvar = hasShunt ? record.Number(5, "BL", 0) : 0,
                MaxPu = _revision >= 33 && record.Amount(9, "NVHI", 1.1) is > 0 and var maxPu
                    ? maxPu
                    : double.PositiveInfinity,
                MinPu = _revision >= 33 ? record.Amount(10, "NVLO", 0.9) : 0,
            },
            Kind = (BusKind)record.Whole(3, "IDE", 1, 4, 1),
            VmPu = record.Number(hasShunt ? 8 : 7, "VM", 1),
            VaDeg = record.Number(hasShunt ? 9 : 8, "VA", 0),
        });
    }

    /// <summary>The constant-current and constant-admittance parts are taken at the file's voltage.</summary>
    private void AddLoad(RawRecord record)
    {
        var bus = data.Buses[data.BusAt(record, 0, "I")];
        var pu = bus.VmPu;
        var mw = record.Number(5, "PL", 0) + (pu * record.Number(7, "IP", 0)) + (pu * pu * record.Number(9, "YP", 0));
        var mvar =
            record.Number(6, "QL", 0) + (pu * record.Number(8, "IQ", 0)) - (pu * pu * record.Number(10, "YQ", 0));
        if (_revision >= 34 && record.Number(16, "DGENF", 0) == 1)
        {
            (mw, mvar) = (mw - record.Number(14, "DGENP", 0), mvar - record.Number(15, "DGENQ", 0));
        }

        if (record.IsInService(2, "STATUS"))
        {
            (bus.LoadMw, bus.LoadMvar) = (bus.LoadMw + mw, bus.LoadMvar + mvar);
        }
    }

    private void AddFixedShunt(RawRecord record)
    {
        var (bus, mw, mvar) = (data.BusAt(record, 0, "I"), record.Number(3, "GL", 0), record.Number(4, "BL", 0));
        if (record.IsInService(2, "STATUS"))
        {
            data.Buses[bus].AddShunt(mw, mvar);
        }
    }

    private void AddSwitchedShunt(RawRecord record)
    {
        var bus = data.BusAt(record, 0, "I");
        var mvar = record.Number(_revision switch { 29 => 6, < 32 => 7, < 35 => 9, _ => 11 }, "BINIT", 0);
        if (_revision < 32 || record.IsInService(_revision < 35 ? 3 : 4, "STAT"))
        {
            data.Buses[bus].AddShunt(0, mvar);
        }
    }

    private void AddMachine(RawRecord record)
    {
        var (bus, later) = (data.BusAt(record, 0, "I"), _revision >= 35 ? 1 : 0);
        var control = new VoltageControl(
            record.Number(6, "VS", 1), record.Limit(5, "QB", -DefaultLimit), record.Limit(4, "QT", DefaultLimit));
        var inService = record.IsInService(14 + later, "STAT");
        data.AddMachine(new(record.Line, bus, inService, record.Number(2, "PG", 0), record.Number(3, "QG", 0), control)
        {
            MaxMw = record.Limit(16 + later, "PT", DefaultLimit),
            MinMw = record.Limit(17 + later, "PB", -DefaultLimit),
        });
        if (inService && record.Number(7, "IREG", 0) is not 0 and var held && held != record.Number(0, "I"))
        {
            _remoteControls.Add((record.Line, data.Buses[bus].Bus.Id));
        }
    }

    private void AddLine(RawRecord record)
    {
        var (ratings, shunts) = _revision >= 34 ? (7, 19) : (6, 9);
        var line = ToBranch(record, record.Number(4, "X"), ratings) with
        {
            RPu = record.Number(3, "R", 0),
            BPu = record.Number(5, "B", 0),
            InService = record.IsInService(shunts + 4, "ST"),
        };
        var baseMva = data.AddBranch(record, line) ? data.BaseMva : 0;
        data.Buses[line.FromBus].AddShunt(
            baseMva * record.Number(shunts, "GI", 0), baseMva * record.Number(shunts + 1, "BI", 0));
        data.Buses[line.ToBus].AddShunt(
            baseMva * record.Number(shunts + 2, "GJ", 0), baseMva * record.Number(shunts + 3, "BJ", 0));
    }

    /// <summary>Status 2 is stuck closed.</summary>
    private void AddSwitch(RawRecord record) => data.AddBranch(
        record,
        ToBranch(record, record.Number(3, "X", 1e-4), 4) with { InService = record.Whole(16, "STAT", 0, 2, 1) > 0 });

    private Branch ToBranch(RawRecord record, double xPu, int firstRating)
    {
        var (from, to) = (data.BusAt(record, 0, "I"), data.BusAt(record, 1, "J"));
        var (normalMva, emergencyMva) = record.Ratings(firstRating);
        return new Branch
        {
            Id = data.BranchId(from, to, record.Text(2) ?? "1"),
            FromBus = from,
            ToBus = to,
            XPu = xPu,
            NormalMva = normalMva,
            EmergencyMva = emergencyMva,
        };
    }
}
