namespace Edac.Market;

public enum RunStatus
{
    Optimal,
    Limit,
}

/// <summary>
/// What a results folder holds. Rows mirror the files: they name things by id, and their hours start at 1.
/// </summary>
public sealed record DayResults
{
    public string? Name { get; init; }

    public DateOnly? Date { get; init; }

    /// <summary>The day's length. Null in results that were written before it was recorded.</summary>
    public int? Hours { get; init; }

    /// <summary>Where the final state and the settlement are taken; null is the last hour.</summary>
    public int? FinalHour { get; init; }

    /// <summary>Those in force, flags included.</summary>
    public required Settings Settings { get; init; }

    public required RunStatus Status { get; init; }

    /// <summary>Pass 3's objective plus the commitment costs; null where the run ended at an earlier pass.</summary>
    public double? TotalCost { get; init; }

    /// <summary>The finished passes, in order from Pass 1.</summary>
    public required IReadOnlyList<PassResults> Passes { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public IReadOnlyList<SkippedContingencyRow> SkippedContingencies { get; init; } = [];

    public IReadOnlyList<AdjustmentRow> Adjustments { get; init; } = [];

    public IReadOnlyList<StateRow> InitialState { get; init; } = [];

    /// <summary>At the end of the last finished pass.</summary>
    public IReadOnlyList<StateRow> FinalState { get; init; } = [];

    /// <summary>The initial state is the end of another run, and need not be the day's own.</summary>
    public bool FollowsPrevious { get; init; }

    /// <summary>The net import of hour 0, which <c>--previous</c> may have set.</summary>
    public double? InitialNetImportMw { get; init; }

    public double FinalNetImportMw { get; init; }

    /// <summary>Of the schedule of record, by resource; empty where <see cref="Money"/> is null.</summary>
    public IReadOnlyList<SettlementRow> Settlement { get; init; } = [];

    /// <summary>Null with no schedule of record, and in results that were written before it was recorded.</summary>
    public MoneyTotals? Money { get; init; }

    /// <summary>Null unless hull prices were asked for.</summary>
    public HullResults? Hull { get; init; }

    /// <summary>Null until the run has audited itself.</summary>
    public AuditRecord? Audit { get; init; }

    /// <summary>Of each program that had a part in the result, by name.</summary>
    public IReadOnlyDictionary<string, string> Versions { get; init; } = new Dictionary<string, string>();

    /// <summary>SHA-256 of each input file, by its path from the day's folder.</summary>
    public IReadOnlyDictionary<string, string> InputHashes { get; init; } = new Dictionary<string, string>();

    /// <summary>Where the run's time went, outside the passes and in them.</summary>
    public IReadOnlyList<TimeSpent> Timings { get; init; } = [];
}

public sealed record AuditRecord(bool Passed, int Checks, IReadOnlyList<string> Findings)
{
    /// <summary>What the rules allow, or a limit excuses, but a reader should know.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the audit has proven of each pass's cost by itself, and what it could not prove.</summary>
    public IReadOnlyList<string> Proof { get; init; } = [];
}

public sealed record TimeSpent(string Step, double Seconds);
