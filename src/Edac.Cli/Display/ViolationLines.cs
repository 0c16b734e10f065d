using Edac.Formats;
using Edac.Market;

namespace Edac.Cli;

/// <summary>A line for each pass that violates a limit, the last pass first.</summary>
internal static class ViolationLines
{
    public static List<string> Of(DayResults results) =>
        [.. results.Passes.Reverse().Where(pass => pass.Violations.Count > 0).Select(Describe)];

    private static string Describe(PassResults pass)
    {
        var where = pass.Pass switch
        {
            1 => "in Pass 1",
            2 => "at peak demand (Pass 2)",
            _ => "in the schedule (Pass 3)",
        };
        var worst = pass.Violations.MaxBy(row => row.Mw)!;
        var what = $"{ResultNames.Of(worst.Kind)} {worst.Name}".TrimEnd()
            + (worst.Contingency is null ? "" : $" after {worst.Contingency}");
        return $"{pass.Violations.Count:N0} {where}, costing {Wording.Dollars(pass.ViolationCost)}; "
            + $"the largest is {what}, {worst.Mw:#,0.####} MW in hour {worst.Hour}";
    }
}
