namespace Edac.Cli.Tests;

/// <summary>The days in <c>data/</c> show what its README says they do.</summary>
internal sealed class ExampleDayTests : ScratchTests
{
    [Test]
    public void TheThreeBusDayGivesTheResultsWorkedOutByHand()
    {
        EdacProcess.RunInProcess("run", Days.ThreeBus, "--out", Out).Expect(0);

        EdacProcess.RunInProcess("compare", Checkout.PathOf("data/three-bus/expected"), Out).Expect(0);
    }

    [Test]
    public void TheHotDayHasCongestionAndAPassTwoCommitment()
    {
        RunSoundDay("hot");

        using var all = Assert.EnterMultipleScope();
        Assert.That(Files.Column(Out, "constraints.csv", "kind"), Is.SupersetOf(["transmission", "contingency"]));
        Assert.That(Numbers("prices.csv", "congestion").Max(Math.Abs), Is.GreaterThan(1));
        Assert.That(Committed("pass2").Except(Committed("pass1")), Has.Some.StartsWith("WES-C-CT"));
        Assert.That(Numbers("turbines.csv", "mw").Max(), Is.Positive);
    }

    [Test]
    public void TheLightDayHasSurplusBaseloadAndNegativePrices()
    {
        RunSoundDay("light");

        var offeredWindMw = Files.Rows(Checkout.PathOf("data/ontario/light"), "offers.csv")
            .Where(IsWindInHour4).Sum(row => double.Parse(row["up_to_mw"]));
        var windMw = Files.Rows(Out, "schedules.csv").Where(IsWindInHour4).Sum(row => double.Parse(row["energy_mw"]));
        using var all = Assert.EnterMultipleScope();
        Assert.That(Numbers("balance.csv", "load_weighted_lmp").Take(6), Is.All.Negative);
        Assert.That(windMw, Is.LessThan(offeredWindMw / 2));
    }

    [Test]
    public void TheStorageDayUsesItsBatteriesLinkAndPhaseShifters()
    {
        RunSoundDay("storage");

        using var all = Assert.EnterMultipleScope();
        Assert.That(Files.Schedule(Out, "TOR-A-BATTERY", "charge_mw")[..6].Sum(), Is.GreaterThan(300));
        Assert.That(Files.Schedule(Out, "TOR-A-BATTERY", "energy_mw")[12..20].Sum(), Is.GreaterThan(300));
        Assert.That(Numbers("link_flows.csv", "mw").Max(), Is.EqualTo(400).Within(0.01));
        Assert.That(Numbers("flows.csv", "shift_deg").Max(Math.Abs), Is.InRange(0.1, 15));
    }

    private static bool IsWindInHour4(Dictionary<string, string> row) =>
        row["hour"] == "4" && row["resource"].Contains("WIND", StringComparison.Ordinal);

    private void RunSoundDay(string name)
    {
        EdacProcess.RunInProcess("run", Checkout.PathOf($"data/ontario/{name}"), "--out", Out).Expect(0);

        using var all = Assert.EnterMultipleScope();
        Assert.That(Files.Summary(Out).GetProperty("warnings").EnumerateArray(), Is.Empty);
        foreach (var pass in (string[])["pass1", "pass2", "."])
        {
            Assert.That(Files.Rows(Out, $"{pass}/violations.csv"), Is.Empty);
            Assert.That(Files.Column(Out, $"{pass}/balance.csv", "power_flow"), Has.Exactly(24).EqualTo("ac"));
            Assert.That(Numbers($"{pass}/voltages.csv", "vm_pu"), Is.All.InRange(1.0, 1.07));
        }
    }

    private List<double> Numbers(string file, string column) =>
        Files.Column(Out, file, column).ConvertAll(double.Parse);

    private IEnumerable<string> Committed(string pass) => Files.Rows(Out, $"{pass}/schedules.csv")
        .Where(row => row["committed"] == "1")
        .Select(row => $"{row["resource"]} in hour {row["hour"]}");
}
