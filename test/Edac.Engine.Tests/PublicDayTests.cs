using Edac.Audit.Verify;
using Edac.Formats;
using Edac.Market;

namespace Edac.Engine.Tests;

/// <summary>Full-size days against figures that a separate implementation reached.</summary>
public sealed class PublicDayTests
{
    [TestCase("rts-gmlc-2020-07-15", 1_489_814, 1_494_581)]
    [TestCase("rts-gmlc-2020-04-12", 680_212, 681_262)]
    [TestCase("texas-2000-2016-07-20", 26_613_824, 26_618_370)]
    public void Pass1LiesInTheKnownBracket(string name, double leastCost, double mostCost)
    {
        var day = Read(name);
        day = day with { Settings = day.Settings with { PowerFlow = PowerFlowKind.Dc, Losses = LossMode.Fixed } };

        var results = DayAheadEngine.Run(day, new RunOptions { Passes = 1 });

        var pass = results.Passes.Single();
        Assert.That(pass.Objective, Is.AtLeast(leastCost));
        Assert.That(pass.Bound, Is.AtMost(mostCost));
        Assert.That(pass.Gap, Is.AtMost(day.Settings.Gap));
        Assert.That(Verifier.Verify(day, results).Findings, Is.Empty);
    }

    /// <summary>The benchmark runs and verifies the other days in this way; they are too slow for here.</summary>
    [Test]
    public void TheWholeDayIsSecureUnderAcPowerFlow()
    {
        var day = Read("rts-gmlc-2020-07-15");

        var results = DayAheadEngine.Run(day, new RunOptions());

        Assert.That(results.Status, Is.EqualTo(RunStatus.Optimal));
        Assert.That(
            results.Passes.SelectMany(pass => pass.Balance).Select(row => row.PowerFlow),
            Is.All.EqualTo(PowerFlowKind.Ac));
        Assert.That(Verifier.Verify(day, results).Findings, Is.Empty);
    }

    private static Day Read(string name) => DayReader.Read(Checkout.Shared($"days/{name}/day.json")).Day!;
}
