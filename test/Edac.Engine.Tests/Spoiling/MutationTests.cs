using System.Collections.Concurrent;
using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

public sealed class MutationTests
{
    /// <summary>Each day's results, which must verify first, are spoiled in every way that they allow.</summary>
    [Test]
    public void EveryValidDayVerifiesAndEverySpoiledResultIsCaught()
    {
        var doubted = new ConcurrentDictionary<int, bool>();
        var trials = new ConcurrentDictionary<(Spoiler Spoiler, int Seed), bool>();
        try
        {
            PropertyRun.Check(share: 1, ScheduleProperties.AnyDay, (sheet, seed) =>
            {
                var (day, dice) = (sheet.ToDay(), new Dice(-seed));
                var run = ScheduleProperties.SoundResults(day, ScheduleProperties.OptionsFor(seed));
                if (run.Status != RunStatus.Optimal)
                {
                    return false;
                }

                doubted.TryAdd(seed, Verifier.Verify(day, run, threads: 1).Warnings.Count > 0);
                var good = new Folder(day, run).UpTo(dice.Pick(1, 1, 2, 3, 3)).Repaired();
                var control = Findings(good).FirstOrDefault(finding => finding.Rule != Rule.ProvenGap);
                PropertyException.Unless(control is null, $"{control?.Rule.Name} after a repair alone", $"{control}");
                var caught = Spoiler.All.Select(spoiler => (Spoiler: spoiler, Spoiled: spoiler.Apply(good, dice)))
                    .Where(each => each.Spoiled is not null)
                    .ToDictionary(each => each.Spoiler, each => IsCaught(each.Spoiler, each.Spoiled!));
                caught.ToList().ForEach(each => trials.TryAdd((each.Key, seed), each.Value));
                var missed = caught.FirstOrDefault(each => !each.Value).Key;
                PropertyException.Unless(missed is null, $"missed {missed?.Name}", $"in Pass {good.Last.Pass}");
                return true;
            });
        }
        finally
        {
            var seeds = doubted.Where(day => day.Value).Select(day => day.Key).Order();
            TestContext.Out.WriteLine($"Of {doubted.Count} optimal days, these warn of a gap: {string.Join(' ', seeds)}");
            foreach (var spoiler in Spoiler.All)
            {
                var own = trials.Where(trial => trial.Key.Spoiler == spoiler).ToList();
                TestContext.Out.WriteLine($"{spoiler.Name}: {own.Count(trial => trial.Value)} of {own.Count} caught");
            }
        }

        Assert.That(doubted.Count(day => day.Value), Is.AtMost(1 + (doubted.Count / 100)), "Too many false alarms.");
        Assert.That(Spoiler.All.Except(trials.Keys.Select(key => key.Spoiler)).Select(each => each.Name), Is.Empty);
    }

    private static bool IsCaught(Spoiler spoiler, Folder spoiled)
    {
        var findings = Findings(spoiled);
        var unrepaired = findings.Find(finding => Totals.Rules.Except(spoiler.Reasons).Contains(finding.Rule));
        PropertyException.Unless(unrepaired is null, $"{unrepaired?.Rule.Name} after {spoiler.Name}", $"{unrepaired}");
        return findings.Exists(finding => spoiler.Reasons.Contains(finding.Rule));
    }

    /// <summary>Of the last pass. A dear commitment cannot be refuted without a solver, so its warning counts.</summary>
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
}
