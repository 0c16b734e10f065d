using System.Text.Json;

namespace Edac.Cli.Tests;

public class InputCommandTests
{
    [Test]
    public void TheStarterDayIsValidAndClearsWithNoWarningOrViolation()
    {
        using var folder = new TempFolder();
        EdacProcess.RunInProcess("init", folder.PathOf("new")).Expect(0);

        var validated = EdacProcess.RunInProcess("validate", folder.PathOf("new/day.json")).Expect(0);
        EdacProcess.RunInProcess("run", folder.PathOf("new"), "--out", folder.PathOf("out"), "--fail-on-violation")
            .Expect(0);

        Assert.That(
            validated.Out, Does.Contain("is valid: 24 hours, 2 buses, 2 branches, 2 contingencies, 3 generators."));
        Assert.That(validated.Error, Is.Empty);
        Assert.That(File.ReadAllText(folder.PathOf("out/summary.json")), Does.Contain("\"warnings\": []"));
    }

    [Test]
    public void InitReplacesNothing()
    {
        using var folder = new TempFolder();
        var mine = folder.Write("offers.csv", "mine");

        var outcome = EdacProcess.RunInProcess("init", folder.Root).Expect(2);

        Assert.That(outcome.Error, Does.Contain("offers.csv"));
        Assert.That(Directory.GetFiles(folder.Root), Is.EqualTo([mine]));
        Assert.That(File.ReadAllText(mine), Is.EqualTo("mine"));
    }

    [Test]
    public void SchemaPrintsJsonAndNothingElse()
    {
        using var schema = JsonDocument.Parse(EdacProcess.RunInProcess("schema").Expect(0).Out);

        Assert.That(schema.RootElement.GetProperty("required")[0].GetString(), Is.EqualTo("demand"));
    }

    [Test]
    public void SeveralMistakesAreToldAtOnceAndNothingIsWritten([Values("validate", "run")] string command)
    {
        using var folder = new TempFolder();
        folder.Write("day.json", """
            {
              "hours": 2, "settings": { "gap": -1 }, "colour": "red",
              "demand": "demand.csv", "generators": "generators.csv", "offers": "offers.csv",
              "loads": [{ "id": "L1", "bus": "nowhere" }]
            }
            """);
        folder.Write("demand.csv", "hour,average_mw\n1,100\n2,lots\n");
        folder.Write("generators.csv", "id,min_loding_mw,startup_limit_mw\nG1,50,40\nG2,,\nG2,,\n");
        folder.Write("offers.csv", "resource,up_to_mw,price\nG1,60,30\nG1,90,25\nG2,50,10\nL1,5,99\nWIND,10,5\n");

        var outcome = EdacProcess.RunIn(folder.Root, command, "day.json").Expect(2);

        string[] told =
        [
            "warning: day.json, colour: unknown key",
            "warning: generators.csv, row 2, column startup_limit_mw: the unit cannot start",
            "error: day.json, settings, gap: '-1' is out of range",
            "error: day.json, loads, row 1, column bus: unknown bus 'nowhere'",
            "error: demand.csv, row 3, column average_mw: 'lots' is not a number",
            "error: generators.csv, row 1, column min_loding_mw: unknown column; did you mean 'min_loading_mw'?",
            "error: generators.csv, row 4, column id: duplicate of row 3",
            "error: offers.csv, row 3, column price: the price of 'G1' falls from 30 to 25",
            "error: offers.csv, row 6, column resource: unknown resource 'WIND'",
            "error: day.json has 7 errors.",
        ];
        Assert.That(told.Where(line => !outcome.Error.Contains(line)), Is.Empty, outcome.Error);
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Has.Length.EqualTo(4));
    }

    [Test]
    public void IdsThatLookLikeFormulasSurviveVerifyCompareAndTheNextDay()
    {
        using var folder = new TempFolder();
        var (first, second) = (folder.PathOf("first"), folder.PathOf("second"));
        var day = folder.Write("day.json", """
            {
              "hours": 1, "demand": [{ "average_mw": 50 }], "buses": [{ "id": "@bus" }],
              "generators": [{ "id": "=1+1", "startup_cost": 900 }, { "id": "#2; $(x), <b>" }],
              "offers": [
                { "resource": "=1+1", "up_to_mw": 40, "price": 10 },
                { "resource": "#2; $(x), <b>", "up_to_mw": 20, "price": 30 }]
            }
            """);

        EdacProcess.RunInProcess("run", day, "--out", first).Expect(0);
        EdacProcess.RunInProcess("verify", day, first).Expect(0);
        EdacProcess.RunInProcess("compare", first, first).Expect(0);
        EdacProcess.RunInProcess("run", day, "--out", second, "--previous", first).Expect(0);

        Assert.That(File.ReadAllLines(Path.Combine(second, "final_state.csv"))[1], Does.StartWith("'=1+1,2,0,40,"));
    }

    [Test]
    public void AStoredDayAndItsResultsOfFormat1StillOpenAndVerify()
    {
        var stored = Checkout.PathOf("test/Edac.Formats.Tests/Stored/format-1");

        Assert.That(EdacProcess.RunInProcess("validate", stored).Expect(0).Error, Is.Empty);
        EdacProcess.RunInProcess("verify", stored, Path.Combine(stored, "expected")).Expect(0);
    }
}
