namespace Edac.Engine;

public enum Strategy
{
    /// <summary>The search that uses the problem's shape.</summary>
    Fast,

    /// <summary>The whole model handed to HiGHS in the literal loop of 4.4.</summary>
    Plain,
}

/// <summary>How to run a day. What bears on the market itself is in the day's settings.</summary>
public sealed record RunOptions
{
    public const int DefaultMaxRounds = 1000;

    /// <summary>The last pass to run, 1 to 3.</summary>
    public int Passes { get; init; } = 3;

    /// <summary>The results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    public Strategy Strategy { get; init; }

    /// <summary>Of the security loop, in each pass.</summary>
    public int MaxRounds { get; init; } = DefaultMaxRounds;

    /// <summary>Also find convex hull prices, and settle the day at them.</summary>
    public bool HullPrices { get; init; }

    /// <summary>Where to write <c>pass1.mps</c> and its fellows; null writes none.</summary>
    public string? ModelFolder { get; init; }

    /// <summary>What has been spent of the day's time limit already, or must be kept for after the passes.</summary>
    public TimeSpan TimeReserved { get; init; }

    /// <summary>The part of <see cref="TimeReserved"/> that may go to finding a first schedule.</summary>
    public TimeSpan TimeToBorrow { get; init; }

    /// <summary>Called from any thread, one call at a time.</summary>
    public Action<RunProgress>? Progress { get; init; }

    /// <summary>Asks the run to finish quickly with the best schedule so far, as if its time had run out.</summary>
    public CancellationToken FinishEarly { get; init; }

    /// <summary>HiGHS decides so few unit-hours before the fast search would have been set up.</summary>
    internal int FewCommitments { get; init; } = 10;

    /// <summary>Among more unit-hours than this, HiGHS's cuts are slow to lift the bound.</summary>
    internal int ManyCommitments { get; init; } = 3000;
}

/// <param name="Round">Security assessments so far in this pass.</param>
/// <param name="Step">What the engine has just done, in a few words.</param>
/// <param name="LimitsAdded">Network limits in the model so far.</param>
public sealed record RunProgress(int Pass, int Round, string Step, double? Objective, double? Gap, int LimitsAdded);
