using System.Numerics;
using Edac.Grid;

namespace Edac.Formats.Networks.Psse;

/// <summary>
/// Turns transformer records into branches. PSS/E's model is bus, ratio t1, impedance, ratio t2, bus: the impedance is
/// on the windings' own voltage base, so only its MVA base is converted, and it is then moved across t2.
/// </summary>
internal sealed class RawTransformers(int revision, CaseData data, CorrectionTables corrections)
{
    private const double WattsPerMw = 1e6;

    public static int WindingCount(RawRecord first) => first.Number(2, "K", 0) == 0 ? 2 : 3;

    /// <param name="lines">The buses and codes, the impedances, and a line for each winding.</param>
    public void Add(RawRecord[] lines)
    {
        var (first, impedances, windingCount) = (lines[0], lines[1], WindingCount(lines[0]));
        Winding[] windings =
            [.. Enumerable.Range(0, windingCount).Select(index => ReadWinding(first, lines[2 + index], index))];
        var id =
            string.Join('-', windings.Select(winding => data.Buses[winding.Bus].Bus.Id).Append(first.Text(3) ?? "1"));
        var magnetisedBus = windingCount == 2
            ? AddTwoWindings(first, id, impedances, windings)
            : AddThreeWindings(first, id, impedances, windings);
        var admittanceMva = MagnetisingMva(first, impedances, windings[0]);
        magnetisedBus?.AddShunt(admittanceMva.Real, admittanceMva.Imaginary);
    }

    private static Branch ToBranch(string id, Winding winding, int toBus, Complex impedancePu, bool inService)
    {
        var (normalMva, emergencyMva) = winding.Record.Ratings(3);
        return new Branch
        {
            Id = id,
            FromBus = winding.Bus,
            ToBus = toBus,
            RPu = impedancePu.Real,
            XPu = impedancePu.Imaginary,
            Tap = winding.RatioPu,
            ShiftDeg = winding.Record.Number(2, "ANG", 0),
            InService = inService,
            NormalMva = normalMva,
            EmergencyMva = emergencyMva,
        };
    }

    /// <summary>The other side of a right triangle, as a magnitude and its resistive part give it.</summary>
    private static double ReactivePart(RawRecord record, int index, string field, double magnitude, double resistive) =>
        Math.Abs(magnitude) >= Math.Abs(resistive)
            ? Math.CopySign(Math.Sqrt((magnitude * magnitude) - (resistive * resistive)), magnitude)
            : throw record.Error(
                index, field, $"{magnitude} pu is less than the {resistive:G4} pu that the loss in watts alone needs");

    /// <returns>The bus that draws the magnetising current, if any does.</returns>
    private CaseBus? AddTwoWindings(RawRecord first, string id, RawRecord impedances, Winding[] windings)
    {
        var (from, to) = (windings[0], windings[1]);
        var impedancePu = ImpedancePu(first, impedances, 0) * Correction(from, id) * to.RatioPu * to.RatioPu;
        var branch = ToBranch(id, from, to.Bus, impedancePu, first.IsInService(11, "STAT"));
        return data.AddBranch(first, branch with { Tap = from.RatioPu / to.RatioPu }) ? data.Buses[from.Bus] : null;
    }

    private CaseBus? AddThreeWindings(RawRecord first, string id, RawRecord impedances, Winding[] windings)
    {
        var status = first.Whole(11, "STAT", 0, 4, 1);
        var openWinding = status switch { 2 => 1, 3 => 2, 4 => 0, _ => -1 };
        var star = data.AddBus(new CaseBus
        {
            Line = first.Line,
            Bus = new Bus { Id = id },
            Area = data.Buses[windings[0].Bus].Area,
            Kind = status == 0 ? BusKind.Isolated : BusKind.Load,
            VmPu = impedances.Number(9, "VMSTAR", 1),
            VaDeg = impedances.Number(10, "ANSTAR", 0),
        });

        // Under ZCOD 1 a winding's table corrects the impedance to the next winding, and not that to the star.
        var factors = Array.ConvertAll(windings, winding => Correction(winding, id));
        var correctsPairs = revision >= 34 && first.Whole(21, "ZCOD", 0, 1, 0) == 1;

        // Between windings 1 and 2, 2 and 3, 3 and 1.
        Complex[] between =
            [.. factors.Select((factor, pair) => ImpedancePu(first, impedances, pair) * (correctsPairs ? factor : 1))];
        bool[] inService =
        [
            .. windings.Select((winding, index) =>
            {
                var toStar = (between[index] + between[(index + 2) % 3] - between[(index + 1) % 3]) / 2;
                toStar *= correctsPairs ? 1 : factors[index];
                return data.AddBranch(
                    first, ToBranch($"{id}-w{index + 1}", winding, star, toStar, index != openWinding));
            }),
        ];
        return inService[0] ? data.Buses[windings[0].Bus] : inService.Contains(true) ? data.Buses[star] : null;
    }

    private Complex Correction(Winding winding, string id)
    {
        var record = winding.Record;
        var table = record.Number(revision switch { < 34 => 13, 34 => 22, _ => 23 }, "TAB", 0);
        if (table == 0)
        {
            return 1;
        }

        var shiftsPhase = Math.Abs(record.Number(revision < 34 ? 6 : 15, "COD", 0)) is 3 or 5;
        var factor = corrections.Factor(table, winding.RatioPu, record.Number(2, "ANG", 0), shiftsPhase);
        if (factor is null)
        {
            data.Source.Note(
                "transformers that name a missing impedance correction table keep their impedance", record.Line, id);
        }

        return factor ?? 1;
    }

    private Winding ReadWinding(RawRecord first, RawRecord record, int index)
    {
        var bus = data.BusAt(first, index, "IJK"[index..(index + 1)]);
        var (busKv, nominalKv) = (data.Buses[bus].Bus.Kv, record.Amount(1, "NOMV", 0));
        var nominalPu = nominalKv > 0 && busKv > 0 ? nominalKv / busKv : 1;
        var given = record.Amount(0, "WINDV", 0);
        var ratioPu = first.Code(4, "CW", 3) switch
        {
            3 => (given == 0 ? 1 : given) * nominalPu,
            _ when given == 0 => 1,
            1 => given,
            _ => busKv > 0
                ? given / busKv
                : throw record.Error(0, "WINDV", $"it is in kV, and bus {data.Buses[bus].Bus.Id} has no base voltage"),
        };
        return new Winding(record, bus, ratioPu, nominalPu);
    }

    /// <summary>On the system's MVA base.</summary>
    private Complex ImpedancePu(RawRecord first, RawRecord impedances, int pair)
    {
        var (resistance, reactance) = (impedances.Number(3 * pair, "R", 0), impedances.Number((3 * pair) + 1, "X"));
        var (code, ownMva) = (first.Code(5, "CZ", 3), OwnBaseMva(impedances, pair));
        if (code == 3)
        {
            resistance /= WattsPerMw * ownMva;
            reactance = ReactivePart(impedances, (3 * pair) + 1, "X", reactance, resistance);
        }

        return new Complex(resistance, reactance) * (code == 1 ? 1 : data.BaseMva / ownMva);
    }

    /// <summary>MW drawn and MVAr injected at 1 pu of the first winding's bus.</summary>
    private Complex MagnetisingMva(RawRecord first, RawRecord impedances, Winding winding)
    {
        var (conductance, susceptance) = (first.Number(7, "MAG1", 0), first.Number(8, "MAG2", 0));
        if (first.Code(6, "CM", 2) == 1)
        {
            return new Complex(conductance, susceptance) * data.BaseMva;
        }

        // The no-load loss in watts and the exciting current, both at the winding's nominal voltage.
        var ownMva = OwnBaseMva(impedances, 0);
        conductance /= WattsPerMw * ownMva;
        susceptance = susceptance == 0 ? 0 : -Math.Abs(ReactivePart(first, 8, "MAG2", susceptance, conductance));
        return new Complex(conductance, susceptance) * ownMva / (winding.NominalPu * winding.NominalPu);
    }

    private double OwnBaseMva(RawRecord impedances, int pair) =>
        impedances.Amount((3 * pair) + 2, "SBASE", 0) is > 0 and var mva ? mva : data.BaseMva;

    /// <param name="NominalPu">The nameplate voltage, in per unit of the bus's.</param>
    private sealed record Winding(RawRecord Record, int Bus, double RatioPu, double NominalPu);
}
