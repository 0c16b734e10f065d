namespace Edac.Audit.Explain;

/// <summary>Why a resource stands where it does in an hour. Scripts read these names in <c>--json</c>.</summary>
internal enum ReasonKind
{
    Marginal,
    FullOffer,
    BetweenSteps,
    OutOfMerit,
    NoOffer,
    DeEnergised,
    MinLoading,
    MinMw,
    MaxMw,
    MaxReduction,
    Reserve,
    RampUp,
    RampDown,
    RampRange,
    StartupLimit,
    ShutdownLimit,
    DailyEnergy,
    LinkedWheel,
    EarlierPass,
    MustRun,
    Regulating,
    MinRunTime,
    MinDownTime,
    MaxStarts,
    Peak,
    NotCommitted,
    RampUpEnergy,
    Unexplained,
}

/// <param name="Text">A clause in lower case.</param>
internal sealed record Reason(ReasonKind Kind, string Text);
