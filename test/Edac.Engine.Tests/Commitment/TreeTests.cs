using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Commitment;

/// <summary>
/// A hundred small units that are always worth running make a pass large, and a few large ones leave its relaxation far
/// from any schedule. The optimum is HiGHS's, of the whole model.
/// </summary>
public sealed class TreeTests
{
    private const int Hours = 4;

    private static RunOptions Branching => CheckedRun.Pass1(Strategy.Fast) with { ManyCommitments = 0 };

    [Test]
    public void BranchingProvesTheOptimumThatTheRelaxationCannot([Range(1, 4)] int seed)
    {
        var steps = new List<string>();
        var options = Branching with { Progress = progress => steps.Add(progress.Step) };
        var optimum = CheckedRun.Of(Lumpy(seed, gap: 0), CheckedRun.Pass1(Strategy.Plain)).Passes[0].Objective;

        var pass = CheckedRun.Of(Lumpy(seed, gap: 1e-4), options).Passes[0];

        Assert.That(steps, Does.Contain("branched"));
        Assert.That(optimum, Is.InRange(pass.Bound!.Value - 0.01, pass.Objective + 0.01));
    }

    [Test]
    public void TheTreeDoesNotDependOnTheThreads()
    {
        var (day, options) = (Lumpy(seed: 1, gap: 1e-4), Branching);

        var alone = DayAheadEngine.Run(day, options).Passes[0];
        var shared = DayAheadEngine.Run(day, options with { Threads = 4 }).Passes[0];

        Assert.That((shared.Objective, shared.Bound), Is.EqualTo((alone.Objective, alone.Bound)));
    }

    private static Day Lumpy(int seed, double gap)
    {
        var (draw, settings) = (new Random(seed), DaySheet.Cells(new { gap }));
        var sheet = new DaySheet(new() { ["format"] = 1, ["hours"] = Hours, ["settings"] = settings });
        foreach (var id in Enumerable.Range(0, 100).Select(unit => $"Small{unit}"))
        {
            sheet.Add("generators", new { id, min_loading_mw = 0.5, speed_no_load_cost = 1 });
            sheet.Add("offers", new { resource = id, up_to_mw = 1, price = 2 });
        }

        foreach (var id in Enumerable.Range(0, 7).Select(unit => $"Large{unit}"))
        {
            var topMw = draw.Next(200, 500);
            sheet.Add("generators", new
            {
                id,
                min_loading_mw = topMw / 2,
                startup_cost = draw.Next(9000),
                speed_no_load_cost = draw.Next(900, 4000),
                min_run_hours = 2,
            });
            sheet.Add("offers", new { resource = id, up_to_mw = topMw, price = draw.Next(15, 30) });
        }

        sheet.Add("generators", new { id = "Peaker" });
        sheet.Add("offers", new { resource = "Peaker", up_to_mw = 2000, price = 120 });
        foreach (var hour in Enumerable.Range(1, Hours))
        {
            sheet.Add("demand", new { hour, average_mw = draw.Next(700, 1400) });
        }

        return sheet.ToDay();
    }
}
