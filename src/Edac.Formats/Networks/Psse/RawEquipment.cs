using Edac.Grid;

namespace Edac.Formats.Networks.Psse;

/// <summary>Adds the records of one line each, in a revision's layout. Fields carry PSS/E's names.</summary>
internal sealed class RawEquipment(int revision, CaseData data)
{
    private const double DefaultLimit = 9999;
    private const double Percent = 100;

    public void AddBus(RawRecord record)
    {
        var hasShunt = revision < 31;
        var id = $"{record.Whole(0, "I", 1, int.MaxValue)}";
        var (minPu, maxPu) = revision >= 33
            ? CaseBus.VoltageRange(
                record.Number(10, "NVLO", 0.9), record.Number(9, "NVHI", 1.1), data.Source, record.Line, id)
            : (0, double.PositiveInfinity);
        data.AddBus(new CaseBus
        {
            Line = record.Line,
            Bus = new Bus
            {
                Id = id,
                Kv = record.Amount(2, "BASKV", 0),
                ShuntMw = hasShunt ? record.Number(4, "GL", 0) : 0,
                ShuntMvar = hasShunt ? record.Number(5, "BL", 0) : 0,
                MaxPu = maxPu,
                MinPu = minPu,
            },

            // A generator bus at an MVAr limit may be saved as type -2.
            Kind = record.Number(3, "IDE", 1) == -2 ? BusKind.Generator : (BusKind)record.Code(3, "IDE", 4),
            Area = record.Area(hasShunt ? 6 : 4, "AREA", 1),
            VmPu = record.Number(hasShunt ? 8 : 7, "VM", 1),
            VaDeg = record.Number(hasShunt ? 9 : 8, "VA", 0),
        });
    }

    /// <summary>The constant-current and constant-admittance parts are taken at the file's voltage.</summary>
    public void AddLoad(RawRecord record)
    {
        var bus = data.Buses[data.BusAt(record, 0, "I")];
        var pu = bus.VmPu;
        var mw = record.Number(5, "PL", 0) + (pu * record.Number(7, "IP", 0)) + (pu * pu * record.Number(9, "YP", 0));
        var mvar =
            record.Number(6, "QL", 0) + (pu * record.Number(8, "IQ", 0)) - (pu * pu * record.Number(10, "YQ", 0));
        if (revision >= 34 && record.Number(16, "DGENF", 0) == 1)
        {
            (mw, mvar) = (mw - record.Number(14, "DGENP", 0), mvar - record.Number(15, "DGENQ", 0));
        }

        if (record.IsInService(2, "STATUS"))
        {
            (bus.LoadMw, bus.LoadMvar) = (bus.LoadMw + mw, bus.LoadMvar + mvar);
        }
    }

    public void AddFixedShunt(RawRecord record)
    {
        var (bus, mw, mvar) = (data.BusAt(record, 0, "I"), record.Number(3, "GL", 0), record.Number(4, "BL", 0));
        if (record.IsInService(2, "STATUS"))
        {
            data.Buses[bus].AddShunt(mw, mvar);
        }
    }

    public void AddSwitchedShunt(RawRecord record)
    {
        var bus = data.BusAt(record, 0, "I");
        var mvar = record.Number(revision switch { 29 => 6, < 32 => 7, < 35 => 9, _ => 11 }, "BINIT", 0);
        if (revision < 32 || record.IsInService(revision < 35 ? 3 : 4, "STAT"))
        {
            data.Buses[bus].AddShunt(0, mvar);
        }
    }

    public void AddMachine(RawRecord record)
    {
        var (bus, later) = (data.BusAt(record, 0, "I"), revision >= 35 ? 1 : 0);
        var inService = record.IsInService(14 + later, "STAT");
        var control = new VoltageControl(
            record.Number(6, "VS", 1), record.Limit(5, "QB", -DefaultLimit), record.Limit(4, "QT", DefaultLimit))
        {
            RemoteBus = inService ? RemoteBus(record, bus) : null,
            MvarShare = record.Number(15 + later, "RMPCT", Percent) is > 0 and var percent ? percent / Percent : 1,
        };
        data.AddMachine(new(record.Line, bus, inService, record.Number(2, "PG", 0), record.Number(3, "QG", 0), control)
        {
            MaxMw = record.Limit(16 + later, "PT", DefaultLimit),
            MinMw = record.Limit(17 + later, "PB", -DefaultLimit),
        });
        if (inService && data.Buses[bus].Kind == BusKind.Load)
        {
            data.Source.Note(
                "machines at load buses (type 1) give their MW and MVAr, as in MATPOWER; PSS/E may ignore them",
                record.Line,
                $"machine {record.Text(1) ?? "1"} at bus {data.Buses[bus].Bus.Id}");
        }
    }

    public void AddLine(RawRecord record)
    {
        var (ratings, shunts) = revision >= 34 ? (7, 19) : (6, 9);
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
    public void AddSwitch(RawRecord record) => data.AddBranch(
        record,
        ToBranch(record, record.Number(3, "X", 1e-4), 4) with { InService = record.Whole(16, "STAT", 0, 2, 1) > 0 });

    /// <summary>As in PSS/E, only a generator bus holds another, and only a load or generator bus is held.</summary>
    private int? RemoteBus(RawRecord record, int bus)
    {
        var number = record.Number(7, "IREG", 0);
        var held = number == 0 ? bus : data.FindBus(number);
        if (held == bus || data.Buses[bus].Kind is BusKind.Load or BusKind.Isolated)
        {
            return null;
        }

        if (data.Buses[bus].Kind == BusKind.Generator
            && held is { } other && data.Buses[other].Kind is BusKind.Load or BusKind.Generator)
        {
            return other;
        }

        data.Source.Note(
            "machines at a swing bus, or aimed at a bus not of type 1 or 2, hold their own voltage, at buses",
            record.Line,
            data.Buses[bus].Bus.Id);
        return null;
    }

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
