using Edac.Formats;
using Edac.Market;

namespace Edac.Engine.Tests.Properties;

public sealed class ScheduleProperties
{
    private const double SolverMw = 1e-5;

    [Test]
    public void EveryRandomDayIsValid() =>
        PropertyRun.Check(share: 4, AnyDay, (sheet, _) => sheet.ToDay().HourCount > 0);

    /// <summary>
    /// A ramp widened across a range with a rate of 0, and rows that a MIP met only to its tolerance at a gap of 0.
    /// </summary>
    [Test]
    public void DaysAtTheSolversTolerancesGetSchedulesThatVerify([Values(693, 3770, 3473, 4650, 5825)] int seed) =>
        SoundResults(
            RandomDay.Create(seed, RandomDay.SizeOf(seed), isExact: false, mayGoBeyondAppendix: false).ToDay(),
            new RunOptions());

    /// <summary>
    /// A lossless link at its optimum (29), free violation steps (31), ramp ranges with a rate of 0 (559, 1588, 6281),
    /// a step's price on a shortage and a lost unit (233, 454), storage whose bid is its offer (278), a day that begins
    /// below the loading point (596), a range held at its edge (8, 123, 2617), a gap that only the best schedule's own
    /// tangents keep open (1642), and a very steep bend (2639).
    /// </summary>
    [Test]
    public void DaysThatOnceFailedEndOptimalAndVerify(
        [Values(8, 29, 31, 123, 233, 278, 454, 559, 596, 1588, 1642, 2617, 2639, 6281)] int seed) =>
        Assert.That(SoundResults(AnyDay(seed).ToDay(), OptionsFor(seed)).Status, Is.EqualTo(RunStatus.Optimal));

    /// <summary>
    /// AC steps that crept along under an old bend (6372), went to and fro over the end of a rating's circle (6595) or
    /// over a corner at violation prices (20789), or came to one whose tangent promised more than the gap (5103, 5278,
    /// 6151). The last ended before its phase shifter had come to rest.
    /// </summary>
    [Test]
    public void AcDaysAtAKinkSettleAndVerify([Values(5103, 5278, 6151, 6372, 6595, 20789, 21194)] int seed) =>
        Assert.That(SoundResults(AnyDay(seed).ToDay(), OptionsFor(seed)).Status, Is.EqualTo(RunStatus.Optimal));

    /// <summary>A unit that offers reserve must give 35 MW for an hour, and has 5 MWh.</summary>
    [Test]
    public void ADailyLimitThatGaveWayLeavesASchedule() => Assert.That(
        SoundResults(AnyDay(40100).ToDay(), OptionsFor(40100)).Adjustments.Select(row => row.Limit),
        Does.Contain(AdjustedLimit.DailyEnergyMwh));

    /// <summary>
    /// A link that was held for no reason (21145), a level and its reserve on one edge of a ramp range (23533), limits
    /// that give way to a rate of 0 (21163, 23327), a best day at that rate (27127), and a step's price on a resource's
    /// own loss, in a rent (22382).
    /// </summary>
    [Test]
    public void DaysThatOnceFailedTheirAuditPassIt([Values(21145, 21163, 22382, 23327, 23533, 27127)] int seed) =>
        SoundResults(AnyDay(seed).ToDay(), OptionsFor(seed));

    /// <summary>An idle link at a price of 0 (25876); a loading point moving under a rate of 0 (25930).</summary>
    [Test]
    public void PricesThatHoldAChoiceAreNoFinding([Values(25876, 25930)] int seed) =>
        SoundResults(AnyDay(seed).ToDay(), OptionsFor(seed));

    /// <summary>Its prices then still hold the last step, which is not 0.</summary>
    [Test]
    public void ARunWithTooFewRoundsToSettleStillVerifies() => PropertyRun.Check(share: 1, AnyDay, (sheet, seed) =>
    {
        var (day, options) = (sheet.ToDay(), OptionsFor(seed) with { MaxRounds = new Dice(seed).Whole(1, 3) });
        CheckedRun.RequireVerified(day, DayAheadEngine.Run(day, options), "when out of rounds");
        return true;
    });

    [Test]
    public void ARunThatIsToldToFinishEarlyStillVerifies() => PropertyRun.Check(share: 0.2, AnyDay, (sheet, seed) =>
    {
        var (day, stepsLeft) = (sheet.ToDay(), new Dice(seed).Whole(1, 8));
        using var stop = new CancellationTokenSource();
        var options = OptionsFor(seed) with { FinishEarly = stop.Token, Progress = CountDown };
        CheckedRun.RequireVerified(day, DayAheadEngine.Run(day, options), "when stopped");
        return stop.IsCancellationRequested;

        // A run that is stopped before it has any schedule owes none.
        void CountDown(RunProgress progress)
        {
            if (progress is { Objective: not null, Gap: not null } && --stepsLeft == 0)
            {
                stop.Cancel();
            }
        }
    });

    [Test]
    public void ResultsAreTheSameAtAnyThreadCount() => PropertyRun.Check(share: 0.12, AnyDay, (sheet, seed) =>
    {
        var day = sheet.ToDay();
        var (alone, together) = (Run(threads: 1), Run(threads: 4));
        if (alone.Status == RunStatus.Limit || together.Status == RunStatus.Limit)
        {
            return false;
        }

        var (one, many) = (Rows(alone), Rows(together));
        var difference = one.Zip(many).FirstOrDefault(pair => !pair.First.Equals(pair.Second));
        PropertyException.Unless(one.SequenceEqual(many), "threads", difference.ToString());
        return true;

        DayResults Run(int threads) => DayAheadEngine.Run(day, OptionsFor(seed) with { Threads = threads });

        static List<object> Rows(DayResults results) =>
        [
            .. results.Passes.SelectMany(pass => (object[])
            [
                (pass.Objective, pass.Bound), .. pass.Schedules, .. pass.Prices, .. pass.IntertiePrices,
                .. pass.Violations, .. pass.Constraints, .. pass.Balance, .. pass.Flows, .. pass.Voltages,
                .. pass.LinkFlows, .. pass.Multipliers ?? [],
            ]),
        ];
    });

    internal static DaySheet AnyDay(int seed) => RandomDay.Create(seed, RandomDay.SizeOf(seed), isExact: false);

    // Most of these days are too small for the fast search, so every other one is given to it all the same.
    internal static RunOptions OptionsFor(int seed) =>
        seed % 2 == 0 ? new() { Threads = 1, FewCommitments = 0 } : new() { Threads = 1 };

    internal static DayResults SoundResults(Day day, RunOptions options)
    {
        var results = CheckedRun.Of(day, options, mayHaveKinks: true);
        using var folder = new TempFolder();
        ResultsWriter.Write(results, folder.Root);
        CheckedRun.RequireVerified(day, ResultsReader.Read(folder.Root), "from files");
        RequirePass2KeepsPass1(day, results);
        return results;
    }

    private static void RequirePass2KeepsPass1(Day day, DayResults results)
    {
        var wheeled = day.Wheels.SelectMany(wheel => new[] { wheel.Import, wheel.Export })
            .Select(leg => day.Transactions[leg].Id).ToHashSet();
        foreach (var (first, second) in results.Passes[0].Schedules.Zip(results.Passes[1].Schedules))
        {
            var isKept = wheeled.Contains(first.Resource) || first.Type switch
            {
                ResourceType.Import => second.EnergyMw >= first.EnergyMw - SolverMw,
                ResourceType.Export => second.EnergyMw <= first.EnergyMw + SolverMw,
                _ => second.Committed || !first.Committed,
            };
            PropertyException.Unless(isKept, "Pass 2 undoes Pass 1", $"{first}\n{second}");
        }
    }
}
