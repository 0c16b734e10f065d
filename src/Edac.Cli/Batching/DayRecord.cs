using Edac.Market;

namespace Edac.Cli;

internal enum DayStatus
{
    Optimal,
    Limit,

    /// <summary>The day's input was refused.</summary>
    Invalid,
    Failed,
    Cancelled,
}

/// <summary>How a day of a batch ended: its row of <c>batch.csv</c>, and what a rerun needs to skip it.</summary>
internal sealed record DayRecord(Guid BatchId, DayStatus Status, ExitCode ExitCode)
{
    public DateOnly? Date { get; init; }

    public double? TotalCost { get; init; }

    /// <summary>The widest of its passes.</summary>
    public double? Gap { get; init; }

    public double? Seconds { get; init; }

    /// <summary>What demand pays for a MWh, over the day.</summary>
    public double? MeanPrice { get; init; }

    public double? MakeWhole { get; init; }

    /// <summary>In the last pass.</summary>
    public int? Violations { get; init; }

    public double? ViolationCost { get; init; }

    /// <summary>In the passes before the last.</summary>
    public int? EarlierViolations { get; init; }

    /// <summary>The run's and the audit's.</summary>
    public int? Warnings { get; init; }

    /// <summary>The results are those of an earlier call.</summary>
    public bool IsSkipped { get; init; }

    /// <summary>The results folder that gave the day its initial state.</summary>
    public string? PreviousFolder { get; init; }

    public string? Message { get; init; }

    /// <summary>The files that the day was read from, by their paths from its folder.</summary>
    public IReadOnlyList<string> InputFiles { get; init; } = [];

    /// <summary>Null where the day must be run again whatever has changed.</summary>
    public string? Fingerprint { get; init; }

    public bool HasResults => Status is DayStatus.Optimal or DayStatus.Limit;

    public static DayRecord Of(Guid batchId, RunOutcome outcome)
    {
        var results = outcome.Results;
        var status = results.Status == RunStatus.Optimal ? DayStatus.Optimal : DayStatus.Limit;
        return new DayRecord(batchId, status, outcome.ExitCode)
        {
            Date = results.Date,
            TotalCost = results.TotalCost,
            Gap = results.Passes.Any(pass => pass.Gap is null) ? null : results.Passes.Max(pass => pass.Gap),
            Violations = results.Passes[^1].Violations.Count,
            ViolationCost = results.Passes[^1].ViolationCost,
            EarlierViolations = results.Passes.SkipLast(1).Sum(pass => pass.Violations.Count),
            MeanPrice = MeanPriceOf([.. results.Passes[^1].Balance.Take(results.FinalHour ?? int.MaxValue)]),
            MakeWhole = results.Money?.MakeWhole,
            Warnings = results.Warnings.Count + (results.Audit?.Warnings.Count ?? 0),
            InputFiles = [.. results.InputHashes.Keys],
        };
    }

    /// <summary>For a day whose worker left no record of its own.</summary>
    public static DayRecord Lost(Guid batchId, DayStatus status, string message) =>
        new(batchId, status, ExitCode.CouldNotFinish) { Message = message };

    private static double MeanPriceOf(List<BalanceRow> hours) =>
        hours.Sum(hour => hour.DemandMw + hour.LoadMw) is > 0 and var totalMwh
            ? hours.Sum(hour => (hour.DemandMw + hour.LoadMw) * hour.LoadWeightedLmp) / totalMwh
            : hours.Average(hour => hour.LoadWeightedLmp);
}
