namespace Edac.Cli.Tests;

internal sealed class ChainedWeekTests : ScratchTests
{
    [Test]
    public void DaysThatLookAheadVerifyAndCarryRunTimesAndStoredEnergyOverMidnight()
    {
        var week = Scratch.PathOf("week");
        var source = Checkout.Shared("data/rts-gmlc");
        string[] span = ["--date", "2020-07-13", "--days", "3", "--look-ahead", "4"];
        EdacProcess.RunInProcess(["import", "rts-gmlc", source, "--out", week, .. span]).Expect(0);

        // Midnight is what is tested here, and a wide gap under a DC flow comes to it sooner.
        string[] quickly = ["--gap", "0.03", "--power-flow", "dc", "--losses", "fixed"];
        EdacProcess.Run(["batch", week, "--chain", "--out", Out, .. quickly]).Expect(0);

        var days = Files.Column(Out, "batch.csv", "day");
        Assert.That(days, Has.Count.EqualTo(3));
        foreach (var day in days)
        {
            EdacProcess.RunInProcess("verify", Path.Combine(week, day), Path.Combine(Out, day)).Expect(0);
        }

        foreach (var (day, next) in days.Zip(days.Skip(1)))
        {
            var state = Files.Rows(Path.Combine(Out, next), "initial_state.csv").Single(row => row["stored_mwh"] != "");
            var storedMwh = Files.Schedule(Path.Combine(Out, day), state["resource"], "stored_mwh");
            Assert.That(double.Parse(state["stored_mwh"]), Is.EqualTo(storedMwh[23]));
        }

        var committed = days.SelectMany(day => Files.Rows(Path.Combine(Out, day), "schedules.csv"))
            .Where(row => int.Parse(row["hour"]) <= 24)
            .ToLookup(row => row["resource"], row => row["committed"] == "1");
        var heldOverMidnight = 0;
        foreach (var unit in Files.Rows(Path.Combine(week, days[0]), "generators.csv"))
        {
            var isOn = committed[unit["id"]].ToList();
            var changes = Enumerable.Range(1, isOn.Count - 1).Where(hour => isOn[hour] != isOn[hour - 1]).ToList();
            foreach (var (from, until) in changes.Zip(changes.Skip(1)))
            {
                var leastHours = int.Parse("0" + unit[isOn[from] ? "min_run_hours" : "min_down_hours"]);
                Assert.That(until - from, Is.AtLeast(leastHours), $"{unit["id"]} from hour {from + 1} of the week");
                heldOverMidnight += (from % 24) + leastHours > 24 ? 1 : 0;
            }
        }

        Assert.That(heldOverMidnight, Is.Positive);
    }
}
