using Edac.Audit.Explain;
using Edac.Formats;

namespace Edac.Engine.Tests.Properties;

public sealed class ExplanationProperties
{
    [Test]
    public void EveryScheduleAndPriceIsExplained() => PropertyRun.Check(
        share: 0.3,
        seed => RandomDay.Create(seed, RandomDay.SizeOf(seed), isExact: false),
        (sheet, _) =>
        {
            var day = sheet.ToDay();
            using var folder = new TempFolder();
            ResultsWriter.Write(DayAheadEngine.Run(day, new RunOptions { Threads = 1 }), folder.Root);
            var results = ResultsReader.Read(folder.Root);
            for (var passes = 1; passes <= results.Passes.Count; passes++)
            {
                RequireExplained(new ClearedDay(day, results with { Passes = [.. results.Passes.Take(passes)] }));
            }

            return true;
        });

    private static void RequireExplained(ClearedDay cleared)
    {
        foreach (var (index, resource) in cleared.Resources.Index())
        {
            var explanation = new ResourceExplanation(cleared, index);
            var text = $"Pass {cleared.Pass.Pass}: {explanation.ToDocument().ToText()}";
            var reasons = explanation.Hours.SelectMany(hour => hour.Reasons);
            var isExplained = reasons.All(reason => reason.Kind != ReasonKind.Unexplained);
            PropertyException.Unless(isExplained, $"unexplained {resource.GetType().Name}", text);
        }

        for (var hour = 0; hour < cleared.Day.HourCount; hour++)
        {
            var text = new PriceExplanation(cleared, hour % cleared.Day.Buses.Count, hour).ToDocument().ToText();
            PropertyException.Unless(!text.Contains("NaN"), "not a number", text);
        }
    }
}
