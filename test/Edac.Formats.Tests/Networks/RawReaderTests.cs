using System.Text;
using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

internal sealed class RawReaderTests
{
    [TestCase("'MIDDLE'", "'O'HARE 2'")]
    [TestCase("'MIDDLE'", "'JAMES' BAY'")]
    [TestCase("'MIDDLE'", "'A, B / C'")]
    [TestCase("'MIDDLE'", "\"D'OR\"")]
    [TestCase("'MIDDLE'", "")]
    [TestCase("First title", "0 / Québec – l'été")]
    [TestCase("First title\nSecond title", "\n")]
    [TestCase("60.0, 20.0", "60.0, 20.0 / it's 5, 6")]
    [TestCase("60.0, 20.0", "6.0D1, 2E+1,,,,")]
    [TestCase("1,2,0,'1'", "1,2,,'1',,,,,,,'',")]
    [TestCase("2,'1',1,1,1,", "2,,,,,")]
    [TestCase("0,0.1\n1\n1", "0 0.1 100\n0\n0")]
    [TestCase("1,4,'1'", "1,-4,'1'")]
    [TestCase(",", " ")]
    [TestCase("\n", "\r\n")]
    [TestCase(", 33, 0, 0, 60.0 / a comment", " / PSS(R)E-33.4")]
    public void OtherSpellingsGiveTheSameFlows(string old, string replacement) =>
        Assert.That(Solution(Raw().With(old, replacement)), Is.EqualTo(Solution(Raw())).Within(1e-9));

    [Test]
    public void AnOldEncodingIsRead() =>
        Assert.That(
            Read(Encoding.Latin1.GetBytes(Raw().With("MIDDLE", "RIVIÈRE")), "RAW").Case!.Network.Buses[1].Kv,
            Is.EqualTo(115));

    [Test]
    public void ATransformerWhoseSecondLineStartsWith0DoesNotEndTheSection() => Assert.That(
        Case(Raw()).Network.Branches.Select(branch => (branch.Id, branch.XPu)),
        Is.EqualTo([("1-4-1", 0.1), ("1-2-1", 0.1), ("1-3-1", 0.2)]));

    [TestCase(", 33, 0, 0, 60.0", "", 1, "no revision number")]
    [TestCase(", 33,", ", 36,", 1, "revision 36 is not read")]
    [TestCase("60.0, 20.0", "60.0, 2O.0", 9, "is not a number")]
    [TestCase("1,4,'1', 0.01, 0.1, 0.02", "1,4,'1', 0.01", 15, "missing")]
    [TestCase("1,4,", "1,5,", 15, "there is no bus 5")]
    [TestCase("'FAR'", "'FAR", 7, "not closed")]
    [TestCase("0,0.2\n1\n1", "0,0.2\n1", 24, "inside the record that begins on line 21")]
    [TestCase("Q\n", "", 25, "cut off")]
    public void AMistakeIsToldWithItsLine(string old, string replacement, int line, string cause) =>
        AssertRefused(Raw().With(old, replacement), line, cause);

    /// <summary>
    /// A 50 MVA, 220/121 kV unit between buses of 230 and 115 kV, on its 231 and 117.37 kV taps. On its own base it
    /// has 0.006 + j0.08 pu, and draws 0.003 − j0.004 pu at 220 kV.
    /// </summary>
    [Test]
    public void EveryCodeStatesTheSameTransformer([Range(1, 3)] int cw, [Range(1, 3)] int cz, [Range(1, 2)] int cm)
    {
        var toBusBase = 230.0 * 230 / (220 * 220);
        var magnetising = cm == 1 ? $"{0.0015 * toBusBase},{-0.002 * toBusBase}" : "150000,0.005";
        var impedance = cz switch { 1 => "0.012,0.16", 2 => "0.006,0.08", _ => $"300000,{double.Hypot(0.006, 0.08)}" };
        var (first, second) = cw switch { 1 => (231 / 230.0, 117.37 / 115), 2 => (231, 117.37), _ => (1.05, 0.97) };
        var text =
            Raw($"1,2,0,'T',{cw},{cz},{cm},{magnetising}\n{impedance},50\n{first},220,-30,50,60,55\n{second},121");
        var network = Case(text).Network;
        var branch = network.Branches[1];

        // Seen from the 115 kV bus, one per unit of the unit's own impedance is 117.37²/50 ohms.
        var perOwnUnit = 117.37 * 117.37 / 50 / (115.0 * 115 / 100);
        Assert.That(
            new[] { branch.RPu, branch.XPu, branch.Tap, branch.ShiftDeg, branch.NormalMva, branch.EmergencyMva },
            Is.EqualTo([0.006 * perOwnUnit, 0.08 * perOwnUnit, 231 / 117.37 / 2, -30, 50, 60]).Within(1e-12));
        Assert.That(
            new[] { network.Buses[0].ShuntMw, network.Buses[0].ShuntMvar },
            Is.EqualTo([0.15 * toBusBase, -0.2 * toBusBase]).Within(1e-12));
    }

    [TestCase(1, 1, "0,0.3,100, 0,0.5,100, 0,0.4,100", "1.05\n1.1\n1")]
    [TestCase(2, 2, "0,0.15,50, 0,0.1,20, 0,0.04,10", "241.5,220\n126.5,110\n13.8")]
    [TestCase(3, 3, "0,0.15,50, 0,0.1,20, 0,0.04,10", "1,241.5\n1.15,110\n1")]
    public void ThreeWindingsAreThreeBranchesAndAStar(int cw, int cz, string impedances, string windings)
    {
        var network = Case(Raw($"1,2,3,'A',{cw},{cz}\n{impedances}\n{windings}")).Network;
        var branches = network.Branches.Skip(1).ToList();
        Assert.That(branches.Select(branch => branch.Id), Is.EqualTo(["1-2-3-A-w1", "1-2-3-A-w2", "1-2-3-A-w3"]));
        Assert.That(branches.Select(branch => network.Buses[branch.ToBus].Id), Is.All.EqualTo("1-2-3-A"));
        Assert.That(branches.Select(branch => branch.XPu), Is.EqualTo([0.1, 0.2, 0.3]).Within(1e-12));
        Assert.That(branches.Select(branch => branch.Tap), Is.EqualTo([1.05, 1.1, 1]).Within(1e-12));
    }

    [TestCase(0, false, false, false)]
    [TestCase(1, true, true, true)]
    [TestCase(2, true, false, true)]
    [TestCase(3, true, true, false)]
    [TestCase(4, false, true, true)]
    public void OnlyTheWindingThatIsOutIsOpen(int status, params bool[] inService) => Assert.That(
        Case(Raw($"1,2,3,'A',,,,,,,'',{status}\n0,0.3,,0,0.5,,0,0.4\n1\n1\n1")).Network.Branches.Skip(1)
            .Select(branch => branch.InService),
        Is.EqualTo(inService));

    [Test]
    public void AWindingOfNoImpedanceSolves() => Assert.That(
        Solve(Raw("1,2,3,'A'\n0,0.1,,0,0.3,,0,0.2\n1.02\n1\n1")).FromMw.Skip(1), Is.EqualTo([70, -60, -10])
            .Within(1e-5));

    [Test]
    public void EveryRevisionStatesTheSameGrid([Range(29, 35)] int revision)
    {
        var read = Read(Revision(revision));
        Assert.That(read.Errors, Is.Empty);
        var (network, point) = (read.Case!.Network, read.Case.Point);

        // At 1.1 pu the load is 50 + 11 + 12.1 MW, and 10 + 5.5 + 2.42 MVAr.
        // 100 MW at 500 kV in 5 ohms lose 0.2 MW, and 20 MW come back.
        Assert.That(
            point.InjectionMw.Concat(point.InjectionMvar),
            Is.EqualTo([70 - 100 + 20, -73.1 + 99.8 - 20, 0, -17.92]).Within(1e-9));
        Assert.That(point.VoltageControls[0], Is.EqualTo(new Grid.VoltageControl(1.02, -80, 90)));
        Assert.That(
            network.Buses.SelectMany(bus => new[] { bus.ShuntMw, bus.ShuntMvar }),
            Is.EqualTo([1, 2, 3 + 5, 4 + 6 + 20]).Within(1e-9));
        Assert.That(
            network.Branches.Where(branch => branch.InService)
                .Select(branch => (branch.Id, branch.XPu, branch.NormalMva, branch.EmergencyMva)),
            Is.EqualTo([("1-2-1", 0.1, 100.0, 130.0), ("1-2-S", 0.0001, 200, 220), ("1-2-T", 0.4, 50, 70)]));
        Assert.That(read.Warnings.Select(warning => warning.Cause.Replace("\"", "").Replace("'", "")), Is.EquivalentTo(
        [
            "machines at a swing bus, or aimed at a bus not of type 1 or 2, hold their own voltage, at buses: 1",
            "DC lines carry MW alone; their converters MVAr and voltage control are left out: POLE, LINK",
            "FACTS devices are not modelled, and are left out: STATCOM",
        ]));
    }

    /// <summary>One grid with every kind of record, in a revision's own layout.</summary>
    public static string Revision(int revision)
    {
        var (name, rates) = revision >= 34 ? ("'NAME',", ",0,0,0,0,0,0,0,0,0") : ("", "");
        var node = revision >= 35 ? "0," : "";
        var switched = revision switch
        {
            29 => "2,1,1.1,0.9,0,'',20,1,30",
            30 or 31 => "2,1,1.1,0.9,0,100,'',20,1,30",
            < 35 => "2,1,0,1,1.1,0.9,0,100,'',20,1,30\n1,1,0,0,1.1,0.9,0,100,'',99",
            _ => "2,'1',1,0,1,1.1,0.9,0,0,100,'',20,1,1,30\n1,'1',1,0,0,1.1,0.9,0,0,100,'',99",
        };
        string?[] sections =
        [
            revision >= 34 ? "GENERAL, THRSHZ=0.0001\nRATING, 1, \"RATE1\", \"SET 1\"\n@! I,'NAME',BASKV" : null,
            revision < 31
                ? "1,'A',230,3,0,0,1,1,1,0\n2,'B',230,1,5,6,1,1,1.1,0"
                : "1,'A',230,3,1,1,1,1,0\n2,'B',230,1,1,1,1,1.1,0",
            (revision >= 34 ? "2,'1',1,1,1,57,13,10,5,10,-2,1,1,0,7,3,1" : "2,'1',1,1,1,50,10,10,5,10,-2,1")
                + "\n2,'2',0,1,1,99,99",
            revision >= 31 ? "2,'1',1,5,6\n2,'2',0,99,99" : null,
            $"1,'1',70,0,90,-80,1.02,2,{node}100,0,1,0,0,1,1,100,200,0\n"
                + $"1,'2',99,0,9,-9,1.05,0,{node}100,0,1,0,0,1,0,100,200,0",
            $"1,2,'1',0.01,0.1,0.02,{name}100,130,120{rates},0.01,0.02,0.03,0.04,1\n"
                + $"1,2,'2',0,0.1,0,{name}0,0,0{rates},9,9,9,9,0"
                + (revision < 34 ? "\n1,2,'S',0,0.0001,0,200,210,220" : ""),
            revision >= 34 ? $"1,2,'S',0.0001,200,210,220{rates},1,1\n1,2,'O',0.0001,0,0,0{rates},0,1" : null,
            $"1,2,0,'T',1,1,1,0,0,2,'',1\n0,0.2,100\n1,0,0,50,60,70{rates},0,0,{node}1.1,0.9,1.1,0.9,33,1,0,0\n1,0",
            "1,0,0,10,'AREA'",
            "'POLE',1,5,100,500,0,5\n1,1,25,15\n2,1,25,15",
            "'LINK',1,0\n1,1,1,150\n2,2,1,-20",
            revision < 31 ? switched : null,
            revision >= 34 ? "1,-30,1.1,0,0,2,0\n0,0,0" : "1,-30,1.1,0,2",
            "", "", "1,'ZONE'", "", "1,'OWNER'", "'STATCOM',2,0,1",
            revision >= 31 ? switched : null,
        ];
        var body = string.Concat(sections.OfType<string>().Select(section => $"{section}\n0 / END\n"));
        return $"0,100,{revision}\n\n\n{body}Q\n";
    }
}
