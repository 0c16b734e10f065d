namespace Edac.Benchmark;

/// <summary>The project's targets. A time ratio is the rival's time over edac's.</summary>
internal static class Targets
{
    public const double OpenCaseLimitS = 200;
    public const double CaseGap = 0.001;

    public static readonly Target StartUp = new("under half a second", null, row => row.Fast.Seconds < 0.5);

    public static readonly Target Clean =
        new("optimal, with no audit warning", null, row => row.Fast.AuditWarnings == 0);

    public static readonly Target TrueLosses = new(
        "with true losses, at most 1.5 times the earlier release's time", Rival.Release, row =>
            row.TimeRatio >= 1 / 1.5);

    public static readonly Target NoSlowerDay =
        new("whole days no slower than the earlier release", Rival.Release, row => row.TimeRatio >= 1);

    public static readonly Target NoSlowerCase =
        NoSlowerDay with { Wording = "pglib-uc no slower than the earlier release" };

    public static readonly Target TwiceTheRelease =
        new("twice the earlier release's speed as a geometric mean", Rival.Release, _ => true)
        {
            LeastMeanTimeRatio = 2,
        };

    public static readonly Target ThriceTheRelease =
        new("3 times the earlier release's speed", Rival.Release, row => row.TimeRatio >= 3);

    public static readonly Target ThricePlain =
        new("3 times the speed of plain", Rival.Plain, row => row.TimeRatio >= 3);

    public static readonly Target FiveTimesPlain =
        new("5 times the speed of plain", Rival.Plain, row => row.TimeRatio >= 5);

    public static readonly Target Scaling = new(
        "at ten times the size, at most 20 times the time and 10 times the memory",
        Rival.Baseline,
        row => row.TimeRatio >= 1 / 20.0 && row.MemoryRatio >= 1 / 10.0);

    public static readonly Target Equipment = new(
        "with storage, links, phase shifters and lost units, at most twice the time",
        Rival.Baseline,
        row => row.TimeRatio >= 1 / 2.0);

    public static readonly Target HullPrices =
        new("with hull prices, at most 3 times the time", Rival.Baseline, row => row.TimeRatio >= 1 / 3.0);

    public static readonly Target TenTimesEgret = new(
        "10 times Egret's speed, in half its memory", Rival.Egret, row => row.TimeRatio >= 10 && row.MemoryRatio >= 2);

    public static readonly Target TwiceEgret = new(
        "twice Egret's speed as a geometric mean, and never slower", Rival.Egret, row => row.TimeRatio >= 1)
    {
        LeastMeanTimeRatio = 2,
    };

    public static readonly Target SmallerGap = new(
        $"a smaller gap than Egret's in {OpenCaseLimitS} s",
        Rival.Egret,
        row => row.Fast.Gap < (row.Rival?.Gap ?? double.PositiveInfinity))
    {
        AllowsAStop = true,
    };

    public static readonly Target Closed =
        new($"closed to {CaseGap:0.#%} in {OpenCaseLimitS} s", null, row => row.Fast.Seconds <= OpenCaseLimitS);

    public static readonly Target PublishedCost = new(
        "optimal, at most 0.15% above the best published cost",
        Rival.Published,
        row => row.Fast.Cost <= 1.0015 * row.Rival?.Cost);

    public static readonly Target PublishedTime = new(
        "a fifth of the published time as a geometric mean, and none slower", Rival.Published, row =>
            row.TimeRatio >= 1)
    {
        LeastMeanTimeRatio = 5,
    };

    public static readonly Target NationalGrid = new(
        "optimal in ten minutes and 6 GB", null, row => row.Fast.Seconds <= 600 && row.Fast.PeakMb <= 6 * 1024);

    public static readonly Target KeepsItsLimit = new(
        "a schedule within 10% or 2 s of the time limit",
        null,
        row => row.Fast.Cost is not null && row.Row.TimeLimitS is { } limitS
            && row.Fast.Seconds <= limitS + Math.Max(2, limitS / 10))
    {
        AllowsAStop = true,
    };

    public static readonly Target SettlementShare = new(
        "settlement adds at most 5%", null, row =>
            row.Fast.SettlementS <= 0.05 * (row.Fast.Seconds - row.Fast.SettlementS))
    {
        AllowsAStop = true,
    };

    public static readonly Target AuditShare =
        new("the audit takes at most 15% of a run", null, row => row.Fast.AuditS <= 0.15 * row.Fast.Seconds)
        {
            AllowsAStop = true,
        };

    public static readonly Target AuditProof =
        new("the audit proves a gap under 0.5% by itself", null, row => row.Fast.AuditGap < 0.005)
        {
            AllowsAStop = true,
        };
}
