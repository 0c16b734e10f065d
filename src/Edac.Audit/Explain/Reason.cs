using static Edac.Audit.Documents.Figures;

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
    StorageEmpty,
    StorageFull,
    FinalEnergy,
    Direction,
    FlowLimit,
    Unexplained,
}

/// <param name="Text">A clause in lower case.</param>
internal sealed record Reason(ReasonKind Kind, string Text)
{
    /// <summary>The limit's multiplier, in dollars per MW or MWh. Null where the results give none.</summary>
    public double? Worth { get; init; }

    public static string Joined(IEnumerable<Reason> reasons) => string.Join("; ", reasons.Select(why => why.Text));

    public Reason WithWorth(double? worth, string unit) => worth is >= 0.005
        ? this with { Worth = worth, Text = $"{Text} (one more {unit} is worth {Dollars(worth.Value)})" }
        : this with { Worth = worth };
}
