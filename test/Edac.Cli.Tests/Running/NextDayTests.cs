namespace Edac.Cli.Tests;

internal sealed class NextDayTests : ScratchTests
{
    [Test]
    public void AStartInHour23RunsThroughHour2OfEachNextDay()
    {
        var first = Run("1", Days.WithPeak("2026-07-06", peakHour: 23));
        var second = Run("2", Days.WithPeak("2026-07-07", peakHour: 23), first);
        var third = Run("3", Days.WithPeak("2026-07-08", peakHour: 23), second);

        Assert.That(HoursOn(first), Is.EqualTo(new[] { 23, 24 }));
        Assert.That(HoursOn(second), Is.EqualTo(new[] { 1, 2, 23, 24 }));
        Assert.That(HoursOn(third), Is.EqualTo(new[] { 1, 2, 23, 24 }));

        // PEAK gives 20 MW in three hours and 50 in one, and BASE the rest of 1,300 MWh.
        Assert.That(Files.TotalCost(third), Is.EqualTo(1000 + (110 * 50) + (1190 * 10)));
    }

    [Test]
    public void VerifyProvesTheInitialStateOnlyFromTheRunBefore()
    {
        var first = Run("1", Days.WithPeak("2026-07-06", peakHour: 23));
        var other = Run("other", Days.WithPeak("2026-07-06", peakHour: null));
        var second = Run("2", Days.WithPeak("2026-07-07", peakHour: null), first);
        var day = Scratch.Write("second.json", Days.WithPeak("2026-07-07", peakHour: null));

        Assert.That(Verify().Expect(0).Out, Does.Contain("Not proven: the initial state"));
        Assert.That(Verify("--previous", first).Expect(0).Out, Does.Not.Contain("Not proven"));
        Assert.That(Verify("--previous", other).Expect(1).Out, Does.Contain("initial-state (3.8): PEAK"));

        Outcome Verify(params string[] flags) => EdacProcess.RunInProcess(["verify", day, second, .. flags]);
    }

    [Test]
    public void HoursAreCountedAcrossWholeDays()
    {
        var first = Run("1", Days.WithPeak("2026-07-06", peakHour: 23, minRunHours: 30));
        var second = Run("2", Days.WithPeak("2026-07-07", peakHour: null, minRunHours: 30), first);
        var third = Run("3", Days.WithPeak("2026-07-08", peakHour: null, minRunHours: 30), second);

        Assert.That(HoursOn(second), Has.Length.EqualTo(24));
        Assert.That(HoursOn(third), Is.EqualTo(new[] { 1, 2, 3, 4 }));
        Assert.That(Files.Rows(third, "final_state.csv")[1]["hours_off"], Is.EqualTo("20"));
    }

    [Test]
    public void AUnitCommittedAtZeroIsStillOn()
    {
        static string Day(string date, int demandMw, string mustRun) => $$"""
            { "date": "{{date}}", "demand": [ { "average_mw": {{demandMw}} } ],
              "generators": [ { "id": "PEAK", "startup_cost": 700, "speed_no_load_cost": 1 } ],
              "generator_hours": [ { "generator": "PEAK", "hour": 24, "must_run": {{mustRun}} } ],
              "offers": [ { "resource": "PEAK", "up_to_mw": 100, "price": 20 } ] }
            """;
        var first = Run("1", Day("2026-07-06", demandMw: 0, mustRun: "true"));
        var second = Run("2", Day("2026-07-07", demandMw: 50, mustRun: "false"), first);

        Assert.That(HoursOn(first), Is.EqualTo(new[] { 24 }));
        Assert.That(Files.Schedule(first, "PEAK", "energy_mw"), Is.All.Zero);
        Assert.That(Files.Schedule(second, "PEAK", "start"), Is.All.Zero);
        Assert.That(Files.TotalCost(second), Is.EqualTo(24 * (1 + (50 * 20))));
    }

    [Test]
    public void OutputConsumptionAndNetImportRampFromMidnight()
    {
        static string Day(string date, int offerPrice, int bidPrice) => $$"""
            { "date": "{{date}}", "demand": [ { "average_mw": 500, "dispatchable_mw": 0 } ],
              "generators": [ { "id": "BASE" },
                { "id": "SLOW", "ramp_up_mw_per_min": 0.5, "ramp_down_mw_per_min": 0.5 } ],
              "loads": [ { "id": "MILL", "ramp_up_mw_per_min": 0.25, "ramp_down_mw_per_min": 0.25 } ],
              "intertie_zones": [ { "id": "NY" } ],
              "transactions": [ { "id": "IN", "direction": "import", "zone": "NY" } ],
              "net_import_ramp": [ { "up_mw": 40, "down_mw": 40 } ],
              "offers": [ { "resource": "BASE", "up_to_mw": 1000, "price": 50 },
                { "resource": "SLOW", "up_to_mw": 100, "price": {{offerPrice}} },
                { "resource": "IN", "up_to_mw": 100, "price": {{offerPrice}} },
                { "resource": "MILL", "up_to_mw": 100, "price": {{bidPrice}} } ] }
            """;
        var first = Run("1", Day("2026-07-06", offerPrice: 10, bidPrice: 90));
        var second = Run("2", Day("2026-07-07", offerPrice: 90, bidPrice: 10), first);

        Assert.That(Files.Schedule(second, "SLOW", "energy_mw")[..2], Is.EqualTo(new[] { 70, 40 }));
        Assert.That(Files.Schedule(second, "MILL", "energy_mw")[..2], Is.EqualTo(new[] { 85, 70 }));
        Assert.That(Files.Schedule(second, "IN", "energy_mw")[..2], Is.EqualTo(new[] { 60, 20 }));
    }

    [TestCase("2026-07-06")]
    [TestCase("2026-07-08")]
    public void TheDatesMustFollow(string date)
    {
        var first = Run("1", Days.WithPeak("2026-07-06", peakHour: 23));
        var day = Scratch.Write("2.json", Days.WithPeak(date, peakHour: 23));

        var outcome = EdacProcess.RunInProcess("run", day, "--previous", first, "--out", Out).Expect(2);

        Assert.That(outcome.Error, Does.Contain("2026-07-06").And.Contain(date).And.Contain("does not follow"));
        Assert.That(Out, Does.Not.Exist);
    }

    [Test]
    public void AnotherSystemsResultsAreRefused()
    {
        var other = Run("1", Days.Flat(demandMw: 10));

        var outcome = EdacProcess.RunInProcess("run", Days.ThreeBus, "--previous", other, "--out", Out).Expect(2);

        Assert.That(outcome.Error, Does.Contain("none of this day's"));
    }

    [Test]
    public void AFolderWithoutResultsIsRefused() =>
        EdacProcess.RunInProcess("run", Days.ThreeBus, "--previous", Scratch.Root, "--out", Out).Expect(2);

    private static int[] HoursOn(string results) =>
    [
        .. Files.Schedule(results, "PEAK", "committed").Index()
            .Where(hour => hour.Item == 1)
            .Select(hour => hour.Index + 1),
    ];

    /// <returns>The results folder.</returns>
    private string Run(string name, string json, string? previous = null)
    {
        var day = Scratch.Write($"{name}.json", json);
        var results = Scratch.PathOf(name);
        string[] flags = previous is null ? [] : ["--previous", previous];
        EdacProcess.RunInProcess(["run", day, "--out", results, .. flags]).Expect(0);
        EdacProcess.RunInProcess("verify", day, results).Expect(0);
        return results;
    }
}
