namespace Edac.Cli.Tests;

internal sealed class WhatIfBatchTests : ScratchTests
{
    [Test]
    public void AChangeToABaseRunsItsWhatIfDaysAgain()
    {
        Scratch.Write("days/usual/day.json", Days.Flat(demandMw: 10));
        Scratch.Write(
            "days/dear.json", """{ "base": "usual", "offers": [{ "resource": "G", "up_to_mw": 99, "price": 30 }] }""");
        Assert.That(Batch(), Is.EqualTo(["dear 300 0", "usual 200 0"]));
        Assert.That(Batch(), Is.EqualTo(["dear 300 1", "usual 200 1"]));

        Scratch.Write("days/usual/day.json", Days.Flat(demandMw: 20));

        Assert.That(Batch(), Is.EqualTo(["dear 600 0", "usual 400 0"]));
    }

    private List<string> Batch()
    {
        EdacProcess.Run("batch", Scratch.PathOf("days"), "--out", Out).Expect(0);
        return Files.Rows(Out, "batch.csv").ConvertAll(row => $"{row["day"]} {row["total_cost"]} {row["skipped"]}");
    }
}
