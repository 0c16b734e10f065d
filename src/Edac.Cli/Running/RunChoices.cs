using Edac.Engine;
using Edac.Market;

namespace Edac.Cli;

/// <summary>The flags that bear on a run's outcome. Null leaves the day's own setting in force.</summary>
internal sealed record RunChoices(
    double? Gap,
    double? TimeLimitS,
    PowerFlowKind? PowerFlow,
    LossMode? Losses,
    int Passes,
    Strategy Strategy,
    bool FailOnViolation)
{
    /// <summary>Any warning about the input is an error.</summary>
    public bool Strict { get; init; }

    public bool HullPrices { get; init; }

    public int? MaxRounds { get; init; }

    public bool WritesWorkbook { get; init; }

    public Settings Override(Settings settings) => settings with
    {
        Gap = Gap ?? settings.Gap,
        TimeLimitS = TimeLimitS ?? settings.TimeLimitS,
        PowerFlow = PowerFlow ?? settings.PowerFlow,
        Losses = Losses ?? settings.Losses,
    };
}
