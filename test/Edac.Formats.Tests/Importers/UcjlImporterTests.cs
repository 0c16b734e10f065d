using System.IO.Compression;
using System.Text;
using Edac.Formats.Importers;
using Edac.Market;

namespace Edac.Formats.Tests;

[DefaultFloatingPointTolerance(1e-9)]
internal sealed class UcjlImporterTests
{
    private const string Instance = """
        { "Parameters": { "Version": "0.4", "Time horizon (min)": 120, "Power balance penalty ($/MW)": 900 },
          "Buses": { "A": { "Load (MW)": 10 }, "B": { "Load (MW)": [30, 90] } },
          "Generators": {
            "T": { "Bus": "A", "Type": "Thermal", "Reserve eligibility": ["r"], "Ramp up limit (MW)": 30,
                   "Production cost curve (MW)": [10, [50, 60]], "Production cost curve ($)": [300, [1100, 1800]],
                   "Startup delays (h)": [1, 4], "Startup costs ($)": [70, 90], "Commitment status": [null, true],
                   "Initial status (h)": 3, "Initial power (MW)": 25 },
            "U": { "Bus": "B", "Production cost curve (MW)": [5], "Production cost curve ($)": [400],
                   "Commitment status": [false, null], "Initial status (h)": -7, "Initial power (MW)": 0 },
            "P": { "Bus": "B", "Type": "Profiled", "Cost ($/MW)": [1, 2], "Maximum power (MW)": [20, 40] } },
          "Price-sensitive loads": { "L": { "Bus": "B", "Revenue ($/MW)": 55, "Demand (MW)": [5, 0] } },
          "Transmission lines": {
            "l1": { "Source bus": "A", "Target bus": "B", "Susceptance (S)": 10, "Normal flow limit (MW)": [25, 35] },
            "l2": { "Source bus": "A", "Target bus": "B", "Susceptance (S)": 30, "Emergency flow limit (MW)": 80 } },
          "Contingencies": { "c": { "Affected lines": ["l1"] } },
          "Reserves": { "r": { "Type": "spinning", "Amount (MW)": 4, "Shortfall penalty ($/MW)": 300 } } }
        """;

    [Test]
    public void StatesDemandAndTheNetwork()
    {
        var day = Import(Instance).Day;

        using var all = Assert.EnterMultipleScope();
        Assert.That(day.Hours.Select(hour => hour.AverageDemandMw), Is.EqualTo([40.0, 100]));
        Assert.That(day.Hours.Select(hour => hour.Buses[0].LoadShare), Is.EqualTo([0.25, 0.1]));
        Assert.That(day.Loads.Single().Offers.Select(offers => offers.Energy.CostUpTo(99)), Is.EqualTo([275.0, 0]));
        Assert.That(day.Branches[0].XPu / day.Branches[1].XPu, Is.EqualTo(3.0));
        Assert.That(day.Hours.Select(hour => hour.Network.Branches[0].NormalMva), Is.EqualTo([25.0, 35]));
        Assert.That(day.Branches[0].EmergencyMva, Is.EqualTo(double.PositiveInfinity));
        Assert.That(day.Branches[1].NormalMva, Is.EqualTo(double.PositiveInfinity));
        Assert.That(day.Branches[1].EmergencyMva, Is.EqualTo(80));
        Assert.That(day.Contingencies, Has.Count.EqualTo(1));
        Assert.That(day.Hours[1].Min10SMw, Is.EqualTo(4));
        Assert.That(day.ViolationPrices[LimitKind.Shortage], Is.EqualTo(900));
        Assert.That(day.ViolationPrices[LimitKind.Reserve10S], Is.EqualTo(300));
        Assert.That(day.ViolationPrices[LimitKind.Transmission], Is.EqualTo(5000));
    }

    [Test]
    public void StatesUnitsHourByHour()
    {
        var imported = Import(Instance);
        var (thermal, block, profiled) = (imported.Unit("T"), imported.Unit("U"), imported.Unit("P"));

        using var all = Assert.EnterMultipleScope();
        Assert.That((Imported.Cost(thermal, 30), Imported.Cost(thermal, 30, hour: 1)), Is.EqualTo((700.0, 900.0)));
        Assert.That(thermal.Hours.Select(hour => hour.MustRun), Is.EqualTo([false, true]));
        Assert.That(thermal.Offers.Select(offers => offers.Reserve10S.TopMw), Is.EqualTo([40.0, 50]));
        Assert.That((thermal.InitialHoursOn, thermal.InitialMw, thermal.StartupLimitMw), Is.EqualTo((3, 25.0, 60.0)));
        Assert.That(thermal.StartupTiers, Is.EqualTo([new StartupTier(1, 70), new StartupTier(4, 90)]));
        Assert.That((block.CapMw(0), block.CapMw(1), block.InitialHoursOff), Is.EqualTo((0.0, 5.0, 7)));
        Assert.That(Imported.Cost(profiled, 99, hour: 1), Is.EqualTo(80));
    }

    [Test]
    public void WarnsOfTheLoadsConstantAndOfOverflows() => Assert.That(
        Import(Instance).Warnings,
        Has.Count.EqualTo(3).And.One.Contains("constant $275.00").And.One.Contains("worst overflow")
            .And.One.Contains("shed load at any bus"));

    [Test]
    public void AContingencyMayLoseAGenerator() => Assert.That(
        Import(Instance.Replace("[\"l1\"]", "[\"l1\"], \"Affected generators\": [\"T\"]")).Day.Contingencies.Single()
            .Resources,
        Is.EqualTo(["T"]));

    [Test]
    public void StorageKeepsItsLevelsAndNamesWhatItLoses()
    {
        var (day, warnings) = Imported.From(UcjlImporter.Import(Checkout.Shared("data/ucjl/case14-storage.json.gz")));
        var unit = day.Storage[1];

        using var all = Assert.EnterMultipleScope();
        Assert.That((unit.InitialEnergyMwh, unit.FinalEnergyMwh, unit.LossPerHour), Is.EqualTo((70.0, 80.0, 0.01)));
        Assert.That(unit.Hours.TakeLast(2), Is.EqualTo([new StorageHour(100, 10), new StorageHour(85, 10)]));
        Assert.That((unit.ChargeBids[0].CostUpTo(99), unit.Offers[0].Energy.CostUpTo(99)), Is.EqualTo((-30.0, 35.0)));
        Assert.That(
            warnings,
            Has.One.EndsWith("lower: su2, su3").And.One.EndsWith("by hour: su3").And.One.EndsWith("pays: su3"));
    }

    [Test]
    public void ReadsTheNamesOfVersionFive()
    {
        var renamed = Instance.Replace("Transmission lines", "Branches").Replace("flow limit (MW)", "flow limit (MVA)")
            .Replace("Affected lines", "Affected branches").Replace("(S)\": 30", "(p.u.)\": 30")
            .Replace("\"Susceptance (S)\": 10", "\"Resistance (p.u.)\": 0.04, \"Reactance (p.u.)\": 0.08");
        var (day, warnings) = Import(renamed);

        using var all = Assert.EnterMultipleScope();
        Assert.That(warnings, Is.EqualTo(Import(Instance).Warnings));
        Assert.That(day.Branches[0].XPu / day.Branches[1].XPu, Is.EqualTo(3.0));
        Assert.That((day.Branches[1].EmergencyMva, day.Contingencies.Count), Is.EqualTo((80.0, 1)));
    }

    [Test]
    public void ALimitOfZeroStaysALimit() =>
        Assert.That(Import(Instance.Replace("[25, 35]", "0")).Day.Branches[0].NormalMva, Is.LessThan(0.001));

    [TestCase("\"spinning\"", "\"flexiramp\"", "flexiramp reserve, which a day has no place for: r")]
    [TestCase("\"Affected lines\": [\"l1\"]", "\"Affected generators\": [\"T\"]", "lose a generator")]
    [TestCase("\"Ramp up limit (MW)\"", "\"Ramp-up limit (MW)\"", "\"Ramp-up limit (MW)\"")]
    [TestCase("\"Initial status (h)\": 3,", "", "no initial status")]
    [TestCase("80 }", "80, \"Flow limit penalty ($/MW)\": 7 }", "from 7 to 5000")]
    public void NamesWhatItCannotCarryOver(string before, string after, string warning) =>
        Assert.That(
            Import(Instance.Replace(before, after)).Warnings.Except(Import(Instance).Warnings).Single(),
            Does.Contain(warning));

    [TestCase("120,", "120, \"Time step (min)\": 15,", "time steps of 15 minutes")]
    [TestCase("120,", "90,", "whole number of hours")]
    [TestCase("\"T\": { \"Bus\": \"A\"", "\"T\": { \"Bus\": \"Z\"", "Generators, T, Bus: there is no bus \"Z\"")]
    [TestCase("[\"l1\"]", "[\"l9\"]", "there is no line \"l9\"")]
    [TestCase("[\"l1\"]", "[], \"Affected units\": [\"X\"]", "there is no generator \"X\"")]
    [TestCase("[\"r\"]", "[\"q\"]", "there is no reserve \"q\"")]
    [TestCase("[70, 90]", "[70]", "2 start-up delays and 1 start-up costs")]
    [TestCase("\"Initial status (h)\": 3", "\"Initial status (h)\": -3", "off, but its initial power is 25 MW")]
    [TestCase("\"Susceptance (S)\": 10", "\"Susceptance (S)\": 0", "l1, Susceptance (S)")]
    [TestCase("[30, 90] } },", "[30, 90] } } },", "case.json, line 2")]
    public void RefusesAMistakeWithItsCause(string right, string wrong, string cause) =>
        Assert.That(Imported.Refusal(UcjlImporter.Import, Instance.Replace(right, wrong)), Does.Contain(cause));

    [Test]
    public void ReadsGzipAndRefusesItCutShort()
    {
        using var folder = new TempFolder();
        var path = folder.PathOf("case.json.gz");
        using (var packed = new GZipStream(File.Create(path), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.UTF8.GetBytes(Instance));
        }

        var plain = UcjlImporter.Import(folder.Write("case.json", Instance));
        Assert.That(UcjlImporter.Import(path).ToFiles(), Is.EqualTo(plain.ToFiles()));
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..200]);
        Assert.That(() => UcjlImporter.Import(path), Throws.TypeOf<ImportException>());
    }

    [TestCase("case14", 6, 100)]
    [TestCase("case14-profiled", 8, 100)]
    [TestCase("case14-storage", 6, 100)]
    [TestCase("case118-initcond", 54, 61.19)]
    [TestCase("ucjl-0.2", 6, 57.30552)]
    public void ReadsAPublishedInstance(string name, int generators, double reserveMw)
    {
        var day = Imported.From(UcjlImporter.Import(Checkout.Shared($"data/ucjl/{name}.json.gz"))).Day;

        using var all = Assert.EnterMultipleScope();
        Assert.That((day.Name, day.Generators.Count, day.Hours[0].Min10SMw), Is.EqualTo((name, generators, reserveMw)));
        Assert.That(day.Generators.Sum(unit => unit.Offers[0].Reserve10S.TopMw), Is.GreaterThan(reserveMw));
    }

    private static Imported Import(string text) => Imported.FromText(UcjlImporter.Import, text);
}
