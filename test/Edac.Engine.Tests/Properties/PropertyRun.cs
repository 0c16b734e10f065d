using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Edac.Engine.Tests.Properties;

/// <summary>A property that a day does not have. Faults of one kind are taken to have one cause.</summary>
internal sealed class PropertyException(string kind, string detail) : Exception(detail)
{
    public string Kind { get; } = kind;

    public static void Unless(bool holds, string kind, string detail)
    {
        if (!holds)
        {
            throw new PropertyException(kind, detail);
        }
    }
}

/// <summary>
/// Tries a property on a range of seeds. <c>EDAC_PROPERTY_DAYS</c> and <c>EDAC_PROPERTY_SEED</c> set the range; the
/// first day of each kind of fault is shrunk, in at most <c>EDAC_PROPERTY_TRIALS</c> runs, and saved in
/// <c>EDAC_PROPERTY_OUT</c>, or beside the tests.
/// </summary>
internal static partial class PropertyRun
{
    private const int QuickDays = 50;
    private const int MostTrials = 3000;
    private const int MostSeedsNamed = 10;
    private const int DaysBetweenNews = 250;
    private static readonly TimeSpan SlowDay = TimeSpan.FromSeconds(60);

    /// <param name="share">Of the run's count of days, for a property that is slow to test.</param>
    /// <param name="property">Throws where the day lacks it; returns false where it does not apply to the day.</param>
    public static void Check(double share, Func<int, DaySheet> create, Func<DaySheet, int, bool> property)
    {
        var count = (int)Math.Ceiling(share * Setting("EDAC_PROPERTY_DAYS", QuickDays));
        var seeds = Enumerable.Range(Setting("EDAC_PROPERTY_SEED", 1), count);
        var outcomes = Partitioner.Create(seeds, EnumerablePartitionerOptions.NoBuffering).AsParallel()
            .Select(seed => (Seed: seed, Outcome: TryAndTell(seed))).OrderBy(each => each.Seed).ToList();
        var reports = outcomes.Where(each => each.Outcome.Fault is not null)
            .GroupBy(each => each.Outcome.Fault!.Kind, each => each.Seed).Select(Report).ToList();
        var applied = outcomes.Count(each => each.Outcome.Applies);
        TestContext.Out.WriteLine($"The property applied to {applied} of {count} days.");
        Assert.That(reports, Has.Count.Zero, string.Join("\n\n", reports));
        Assert.That(2 * applied, Is.AtLeast(count - 1), "The property applies to too few days to show anything.");

        (bool Applies, PropertyException? Fault) TryAndTell(int seed)
        {
            var clock = Stopwatch.StartNew();
            var outcome = Try(create(seed), seed);
            if (outcome.Fault is not null || clock.Elapsed > SlowDay || seed % DaysBetweenNews == 0)
            {
                var verdict = outcome.Fault is { } fault ? $"{fault.Kind}: {fault.Message.Split('\n')[0]}" : "holds";
                TestContext.Progress.WriteLine($"Seed {seed}, {clock.Elapsed.TotalSeconds:0.0} s: {verdict}");
            }

            return outcome;
        }

        (bool Applies, PropertyException? Fault) Try(DaySheet sheet, int seed)
        {
            try
            {
                return (property(sheet, seed), null);
            }
            catch (Exception error)
            {
                var kind = Digits().Replace(error.Message, "N");
                return (true, error as PropertyException ?? new PropertyException(kind, error.ToString()));
            }
        }

        string Report(IGrouping<string, int> failed)
        {
            var seed = failed.MinBy(each => create(each).ToString().Length);
            var shrunk = Shrinker.Shrink(
                create(seed),
                Setting("EDAC_PROPERTY_TRIALS", MostTrials),
                sheet => Try(sheet, seed).Fault?.Kind == failed.Key);
            var folder = Environment.GetEnvironmentVariable("EDAC_PROPERTY_OUT") ?? AppContext.BaseDirectory;
            var test = TestContext.CurrentContext.Test;
            var name = $"{string.Join('-', [test.MethodName, .. test.Arguments, seed])}.json";
            var path = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
            File.WriteAllText(path, shrunk.ToString());
            return $"{failed.Key}: {failed.Count()} days, seeds {string.Join(", ", failed.Take(MostSeedsNamed))}\n" +
                $"{path}\n{Try(shrunk, seed).Fault?.Message}";
        }
    }

    private static int Setting(string variable, int otherwise) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text ? int.Parse(text) : otherwise;

    [GeneratedRegex(@"-?[\d.]+")]
    private static partial Regex Digits();
}
