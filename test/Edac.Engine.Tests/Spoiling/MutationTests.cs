using System.Collections.Concurrent;
using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

public sealed class MutationTests
{
    private const string Clean = "optimal, with no finding and no warning";
    private const string Doubted = "optimal, with a warning of its gap";
    private const string Unsettled = $"stopped by {nameof(StopReason.LossesNotSettled)}";
    private const int MostSeedsNamed = 10;

    // By seed. A day that fails is tried again as it is shrunk, and only its first trial counts.
    private readonly ConcurrentDictionary<int, string> _endings = [];
    private readonly ConcurrentDictionary<(Spoiler Spoiler, int Seed), bool> _isCaught = [];

    /// <summary>Each day's results, which must verify first, are spoiled in every way that they allow.</summary>
    [Test]
    public void EveryValidDayVerifiesAndEverySpoiledResultIsCaught()
    {
        try
        {
            PropertyRun.Check(share: 1, ScheduleProperties.AnyDay, (sheet, seed) => Try(sheet.ToDay(), seed));
        }
        finally
        {
            Report();
        }

        var rare = 1 + (_endings.Count / 100);
        Assert.That(_endings.Values.Count(ending => ending == Doubted), Is.AtMost(rare), Doubted);
        Assert.That(_endings.Values.Count(ending => ending == Unsettled), Is.AtMost(rare), Unsettled);
        Assert.That(Spoiler.All.Except(_isCaught.Keys.Select(key => key.Spoiler)).Select(each => each.Name), Is.Empty);
    }

    private static bool IsCaught(Spoiler spoiler, Folder spoiled)
    {
        var findings = Findings(spoiled);
        var unrepaired = findings.Find(finding => Totals.Rules.Except(spoiler.Reasons).Contains(finding.Rule));
        PropertyException.Unless(unrepaired is null, $"{unrepaired?.Rule.Name} after {spoiler.Name}", $"{unrepaired}");
        return findings.Exists(finding => spoiler.Reasons.Contains(finding.Rule));
    }

    /// <summary>Of the last pass. A dear commitment takes a solver to refute, so its warning counts.</summary>
    private static List<Finding> Findings(Folder folder)
    {
        var audit = Verifier.Verify(folder.Day, folder.Run, threads: 1);
        return
        [
            .. audit.Findings.Concat(audit.Warnings.Where(warning => warning.Rule == Rule.ProvenGap))
                .Where(finding => (finding.Pass ?? folder.Last.Pass) == folder.Last.Pass)
                .Where(finding => !Totals.MoneyRules.Contains(finding.Rule)),
        ];
    }

    private bool Try(Day day, int seed)
    {
        var run = ScheduleProperties.SoundResults(day, ScheduleProperties.OptionsFor(seed));
        if (run.Passes.Select(pass => pass.StoppedBy).FirstOrDefault(reason => reason is not null) is { } stoppedBy)
        {
            _endings.TryAdd(seed, $"stopped by {stoppedBy}");
            return true;
        }

        var audit = Verifier.Verify(day, run, threads: 1);
        _endings.TryAdd(seed, audit.Warnings.Count == 0 ? Clean : Doubted);
        var dice = new Dice(-seed);
        var good = new Folder(day, run).UpTo(dice.Pick(1, 1, 2, 3, 3)).Repaired();
        var control = Findings(good).Find(finding => finding.Rule != Rule.ProvenGap);
        PropertyException.Unless(control is null, $"{control?.Rule.Name} after a repair alone", $"{control}");
        var trials = Spoiler.All.Select(spoiler => (Spoiler: spoiler, Spoiled: spoiler.Apply(good, dice)))
            .Where(each => each.Spoiled is not null)
            .Select(each => (each.Spoiler, IsCaught: IsCaught(each.Spoiler, each.Spoiled!))).ToList();
        trials.ForEach(trial => _isCaught.TryAdd((trial.Spoiler, seed), trial.IsCaught));
        var missed = trials.Find(trial => !trial.IsCaught).Spoiler;
        var unproven = string.Join("; ", audit.NotProven);
        PropertyException.Unless(missed is null, $"missed {missed?.Name}", $"in Pass {good.Last.Pass}; {unproven}");
        return true;
    }

    private void Report()
    {
        foreach (var seeds in _endings.GroupBy(day => day.Value, day => day.Key))
        {
            var named = seeds.Key == Clean ? "" : $", seeds {string.Join(' ', seeds.Order().Take(MostSeedsNamed))}";
            TestContext.Out.WriteLine($"{seeds.Key}: {seeds.Count()} days{named}");
        }

        foreach (var spoiler in Spoiler.All)
        {
            var own = _isCaught.Where(trial => trial.Key.Spoiler == spoiler).ToList();
            TestContext.Out.WriteLine($"{spoiler.Name}: {own.Count(trial => trial.Value)} of {own.Count} caught");
        }
    }
}
