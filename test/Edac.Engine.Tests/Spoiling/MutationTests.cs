using System.Collections.Concurrent;
using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;
using Edac.Market;

namespace Edac.Engine.Tests.Spoiling;

internal enum Verdict
{
    Caught,

    /// <summary>It passed, with a line that says what is not proven.</summary>
    NotProven,
    Missed,
}

public sealed class MutationTests
{
    private const string Clean = "optimal, with no finding and no warning";
    private const string Unsettled = $"stopped by {nameof(StopReason.LossesNotSettled)}";
    private const int MostSeedsNamed = 10;

    // By seed. A day that fails is tried again as it is shrunk, and only its first trial counts.
    private readonly ConcurrentDictionary<int, string> _endings = [];
    private readonly ConcurrentDictionary<(Spoiler Spoiler, int Seed), Verdict> _verdicts = [];

    /// <summary>Each day's results, which must verify first, are spoiled in several of the ways they allow.</summary>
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

        var unsettled = _endings.Values.Count(ending => ending.StartsWith(Unsettled, StringComparison.Ordinal));
        Assert.That(unsettled, Is.AtMost(1 + (_endings.Count / 200)), Unsettled);
        Assert.That(_verdicts.Values.Count(each => each != Verdict.Caught), Is.AtMost(_verdicts.Count / 500));
        Assert.That(Spoiler.All.Except(_verdicts.Keys.Select(key => key.Spoiler)).Select(each => each.Name), Is.Empty);
    }

    /// <summary>Spoils the results of a day's first passes in each way whose turn it is, and that they allow.</summary>
    internal static IEnumerable<(Spoiler Spoiler, Folder Spoiled, Verdict Verdict)> Trials(Folder whole, int seed)
    {
        var dice = new Dice(-seed);
        var (good, turn) = (whole.UpTo(dice.Pick(1, 1, 2, 3, 3)).Repaired(), dice.Whole(0, byte.MaxValue));
        var control = Findings(good, Audit(good)).FirstOrDefault();
        PropertyException.Unless(control is null, $"{control?.Rule.Name} after a repair alone", $"{control}");
        return Spoiler.All.Where((spoiler, index) => (turn + index) % spoiler.Period == 0)
            .Select(spoiler => (Spoiler: spoiler, Spoiled: spoiler.Apply(good, dice)))
            .Where(each => each.Spoiled is not null)
            .Select(each => (each.Spoiler, each.Spoiled!, Judge(each.Spoiler, each.Spoiled!)));
    }

    private static Verdict Judge(Spoiler spoiler, Folder spoiled)
    {
        var audit = Audit(spoiled);
        var findings = Findings(spoiled, audit);
        var unrepaired = findings.Find(finding => Totals.Rules.Except(spoiler.Reasons).Contains(finding.Rule));
        PropertyException.Unless(unrepaired is null, $"{unrepaired?.Rule.Name} after {spoiler.Name}", $"{unrepaired}");
        var doubt = spoiler.Reasons.Contains(Rule.ProvenGap) ? "that Pass 1's commitment"
            : spoiler.Reasons.Contains(Rule.Multiplier) ? "all the dispatch of"
            : null;
        return findings.Exists(finding => spoiler.Reasons.Contains(finding.Rule)) ? Verdict.Caught
            : doubt is not null && audit.NotProven.Any(line => line.StartsWith(doubt, StringComparison.Ordinal))
                ? Verdict.NotProven
            : Verdict.Missed;
    }

    private static Verification Audit(Folder folder) => Verifier.Verify(folder.Day, folder.Run, threads: 1);

    /// <summary>Of the last pass. Prices do not refute a commitment, so its warning counts.</summary>
    private static List<Finding> Findings(Folder folder, Verification audit) =>
    [
        .. audit.Findings.Concat(audit.Warnings.Where(warning => warning.Rule == Rule.ProvenGap))
            .Where(finding => (finding.Pass ?? folder.Last.Pass) == folder.Last.Pass)
            .Where(finding => !Totals.MoneyRules.Contains(finding.Rule)),
    ];

    private bool Try(Day day, int seed)
    {
        var run = ScheduleProperties.SoundResults(day, ScheduleProperties.OptionsFor(seed));
        var isAc = day.Settings.PowerFlow == PowerFlowKind.Ac && day.Branches.Count > 0;
        if (run.Passes.Select(pass => pass.StoppedBy).FirstOrDefault(reason => reason is not null) is { } stoppedBy)
        {
            var isWarned = Verifier.Verify(day, run, threads: 1).Warnings.Count > 0;
            _endings.TryAdd(seed, $"stopped by {stoppedBy}, with no finding and {(isWarned ? "a" : "no")} warning");
            return true;
        }

        _endings.TryAdd(seed, $"{Clean}, {(isAc ? "with" : "without")} an AC power flow");
        var trials = Trials(new Folder(day, run), seed).ToList();
        trials.ForEach(trial => _verdicts.TryAdd((trial.Spoiler, seed), trial.Verdict));
        var (missed, spoiled, _) = trials.Find(trial => trial.Verdict == Verdict.Missed);
        PropertyException.Unless(missed is null, $"missed {missed?.Name}", $"in Pass {spoiled?.Last.Pass}");
        return true;
    }

    private void Report()
    {
        foreach (var seeds in _endings.GroupBy(day => day.Value, day => day.Key))
        {
            var named = seeds.Key.StartsWith(Clean, StringComparison.Ordinal)
                ? ""
                : $", seeds {string.Join(' ', seeds.Order().Take(MostSeedsNamed))}";
            TestContext.Out.WriteLine($"{seeds.Key}: {seeds.Count()} days{named}");
        }

        foreach (var spoiler in Spoiler.All)
        {
            var own = _verdicts.Where(trial => trial.Key.Spoiler == spoiler).ToLookup(trial => trial.Value);
            var others = own.Where(trials => trials.Key != Verdict.Caught).Select(trials =>
                $"; {trials.Key}, seeds {string.Join(' ', trials.Select(trial => trial.Key.Seed).Order())}");
            TestContext.Out.WriteLine(
                $"{spoiler.Name}: {own[Verdict.Caught].Count()} of {own.Sum(trials => trials.Count())} caught" +
                string.Concat(others));
        }
    }
}
