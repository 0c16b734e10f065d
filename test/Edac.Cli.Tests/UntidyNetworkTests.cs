using System.Text.RegularExpressions;
using static Edac.Cli.Tests.EdacProcess;

namespace Edac.Cli.Tests;

/// <summary>Whole days on network files. A run that ends with 0 has also passed its own audit.</summary>
internal sealed class UntidyNetworkTests
{
    /// <summary>
    /// <code>
    /// 1 ===== 2 --tie-- 3 -------- 4 --- 5     6
    ///  \__shifter__ 7 __capacitor_/
    /// </code>
    /// The reference bus, 1, has no unit. The cheap one is at 2, behind the tie's 60 MW and the long way round.
    /// </summary>
    private const string Grid = """
        mpc.baseMVA = 100;
        mpc.bus = [1 3 0 0 0 0 1 1 0 0 1 2 0; 2 2 0 0 0 0 1 1 0 0 1 2 0; 3 1 0 0 0 0 1 1 0 0 1 2 0
                   4 2 90 9 0 0 1 1 0 0 1 2 0; 5 1 10 1 0 0 1 1 0 0 1 2 0; 6 1 0 0 0 0 1 1 0 0 1 2 0
                   7 1 0 3 0 0 1 1 0 0 1 2 0];
        mpc.gen = [2 0 0 90 -90 1 100 1 200 0; 4 0 0 90 -90 1 100 1 200 0];
        mpc.branch = [1 2 0.01 0.2 0 0 0 0 0 0 1; 1 2 0.01 0.2 0 0 0 0 0 0 1; 2 3 0 0 0 60 200 0 0 0 1
                      3 4 0.01 0.1 0 0 0 0 0 0 1; 4 5 0.01 0.1 0 0 0 0 0 0 1
                      1 7 0.01 0.3 0 0 0 0 1 2 1; 7 4 0 -0.1 0 200 200 0 0 0 1];
        """;

    private const string Day = """
        { "hours": 3, "network": "grid.m", "settings": { "n_minus_1": true }, "demand": [ { "average_mw": 100 } ],
          "generators": [ { "id": "Cheap", "bus": "2" }, { "id": "Dear", "bus": "4" } ],
          "offers": [ { "resource": "Cheap", "up_to_mw": 200, "price": 10 },
                      { "resource": "Dear", "up_to_mw": 200, "price": 50 } ],
          "branch_hours": [ { "branch": "4-5-1", "hour": 2, "in_service": false } ] }
        """;

    [TestCase("ac", "computed")]
    [TestCase("dc", "computed")]
    [TestCase("dc", "fixed")]
    public void ATiesRatingBindsAndDeadBusesAreNamed(string powerFlow, string losses)
    {
        using var folder = new TempFolder();
        folder.Write("grid.m", Grid);
        var (day, results) = (folder.Write("day.json", Day), folder.PathOf("results"));
        RunInProcess("run", day, "--out", results, "--power-flow", powerFlow, "--losses", losses).Expect(0);

        Assert.That(Column(results, "balance.csv", "power_flow"), Is.All.EqualTo(powerFlow));
        var tieLoadings = Column(results, "flows.csv", "loading_pct", "^.,2-3-1,").Select(double.Parse).ToList();
        Assert.That(tieLoadings, Has.Count.EqualTo(3).And.All.EqualTo(100).Within(0.2));
        Assert.That(Column(results, "prices.csv", "lmp", "^2,5,"), Is.EqualTo([""]));
        Assert.That(File.ReadAllText(Path.Combine(results, "summary.json")), Does.Contain("de-energised"));
        Assert.That(Directory.GetFiles(results, "*.csv").Select(File.ReadAllText), Has.None.Contains("NaN"));
        if (losses == "fixed")
        {
            // The tie carries 3/4 of the transfer, and the 8.7266 MW that 2° drive around a loop of 0.4 pu.
            Assert.That(
                Column(results, "schedules.csv", "energy_mw", "Cheap").Select(double.Parse),
                Is.All.EqualTo((60 - 8.7266) / 0.75).Within(1e-3));
        }
    }

    /// <summary>
    /// <code>
    /// A ===== B --- C        B ~~link~~ I --- J
    /// </code>
    /// The unit at C holds B's voltage. What it gave when its line is lost is made up at A, over the pair of lines.
    /// </summary>
    [TestCase("ac", "computed", 3)]
    [TestCase("dc", "computed", 3)]
    [TestCase("dc", "fixed", 1e-3)]
    public void AUnitThatMayBeCutOffRelievesNothing(string powerFlow, string losses, double lossesMw)
    {
        using var folder = new TempFolder();
        var day = folder.Write("day.json", """
            { "hours": 1, "settings": { "islanding": "assess" }, "demand": [ { "average_mw": 200 } ],
              "buses": [ { "id": "A", "pickup_share": 1, "voltage_pu": 1.02 }, { "id": "B", "load_share": 3 },
                         { "id": "C", "voltage_pu": 1.01, "regulated_bus": "B" },
                         { "id": "I" }, { "id": "J", "load_share": 1, "voltage_pu": 1.03 } ],
              "branches": [
                { "id": "AB1", "from_bus": "A", "to_bus": "B", "r_pu": 0.01, "x_pu": 0.1, "normal_mva": 70 },
                { "id": "AB2", "from_bus": "A", "to_bus": "B", "r_pu": 0.01, "x_pu": 0.1 },
                { "id": "BC", "from_bus": "B", "to_bus": "C", "x_pu": 0.05 },
                { "id": "IJ", "from_bus": "I", "to_bus": "J", "r_pu": 0.01, "x_pu": 0.1 } ],
              "links": [ { "id": "DC", "from_bus": "B", "to_bus": "I", "max_mw": 80 } ],
              "contingencies": [ { "contingency": "spur", "branch": "BC" } ],
              "generators": [ { "id": "Cheap", "bus": "A" }, { "id": "Spur", "bus": "C" },
                              { "id": "Dear", "bus": "B" } ],
              "offers": [ { "resource": "Cheap", "up_to_mw": 300, "price": 10 },
                          { "resource": "Spur", "up_to_mw": 300, "price": 20 },
                          { "resource": "Dear", "up_to_mw": 300, "price": 50 } ] }
            """);
        var results = folder.PathOf("results");
        RunInProcess("run", day, "--out", results, "--power-flow", powerFlow, "--losses", losses).Expect(0);

        // The pair carries 140 MW at the most, with or without the spur's.
        Assert.That(
            Column(results, "schedules.csv", "energy_mw").Select(double.Parse),
            Is.EqualTo([140, 0, 60]).Within(lossesMw));
        Assert.That(
            Column(results, "voltages.csv", "vm_pu", "^1,[BJ],").Select(double.Parse),
            powerFlow == "ac" ? Is.EqualTo([1.01, 1.03]) : Is.All.EqualTo(1));
    }

    /// <summary>Behind a series capacitor, less MVAr gives a higher voltage, so B leaves its limit in vain.</summary>
    [TestCase(-0.1, "\"max_mvar\": 5", "found no rest off the MVAr limit of bus B in hours 1-2")]
    [TestCase(0.1, "\"regulated_bus\": \"A\"", "the MVAr of bus B in hours 1-2 cannot move the remote bus")]
    [TestCase(0.1, "\"max_mvar\": 5", null)]
    public void AVoltageControlThatIsNotAsAskedIsAWarning(double reactancePu, string control, string? warning)
    {
        using var folder = new TempFolder();
        var day = folder.Write("day.json", $$"""
            { "hours": 2, "demand": [ { "average_mw": 100 } ], "generators": [ { "id": "G", "bus": "A" } ],
              "buses": [ { "id": "A" },
                         { "id": "B", "load_share": 1, "mvar_per_mw": 0.3, "voltage_pu": 1, {{control}} } ],
              "branches": [ { "id": "AB", "from_bus": "A", "to_bus": "B", "x_pu": {{reactancePu}} } ],
              "offers": [ { "resource": "G", "up_to_mw": 200, "price": 10 } ] }
            """);

        var run = RunInProcess("run", day, "--out", folder.PathOf("results"), "--quiet").Expect(0);

        Assert.That(run.Error, warning is null ? Is.Empty : Does.Contain(warning));
    }

    [Test]
    public void Case9RunsWithItsThreeRadialOutagesListed()
    {
        using var folder = new TempFolder();
        RunInProcess("import", "matpower", Checkout.Shared("data/matpower/case9.m"), "--out", folder.Root).Expect(0);
        var secure = File.ReadAllText(folder.PathOf("day.json"))
            .Replace("\"hours\": 24,", "\"hours\": 2, \"settings\": { \"n_minus_1\": true },");
        var results = folder.PathOf("results");
        RunInProcess("run", folder.Write("day.json", secure), "--out", results).Expect(0);
        Assert.That(
            Column(results, "skipped_contingencies.csv", "contingency", "islanding"),
            Is.EqualTo(["1-4-1", "3-6-1", "8-2-1"]));
    }

    private static List<string> Column(string folder, string file, string column, string rowPattern = "")
    {
        var lines = File.ReadAllLines(Path.Combine(folder, file));
        var index = Array.IndexOf(lines[0].Split(','), column);
        var rows = lines.Skip(1).Where(line => Regex.IsMatch(line, rowPattern));
        return [.. rows.Select(line => line.Split(',')[index])];
    }
}
