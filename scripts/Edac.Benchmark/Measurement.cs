namespace Edac.Benchmark;

/// <summary>One program's run on one day. Cost, bound and gap are null where it left no schedule.</summary>
internal sealed record Measurement(string Program, double Seconds, double? PeakMb)
{
    /// <summary>Pass 1's objective.</summary>
    public double? Cost { get; init; }

    public double? Bound { get; init; }

    /// <summary>The largest of the passes' gaps.</summary>
    public double? Gap { get; init; }

    /// <summary>A limit ended it short of the gap, so the whole job takes more than <see cref="Seconds"/>.</summary>
    public bool WasStopped { get; init; }

    /// <summary>The parts of <see cref="Seconds"/> that the run spent on these; null where it had none.</summary>
    public double? AuditS { get; init; }

    public double? SettlementS { get; init; }

    public int? AuditWarnings { get; init; }

    /// <summary>The largest of the passes' gaps as the audit proves them by itself.</summary>
    public double? AuditGap { get; init; }

    public bool WasVerified { get; init; }

    /// <summary>Why the result cannot be trusted, or is absent.</summary>
    public string? Fault { get; init; }
}
