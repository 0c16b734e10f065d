using Edac.Grid;

namespace Edac.Audit.Verify;

/// <summary>A fresh power flow of one hour of a schedule.</summary>
internal sealed record HourFlow(HourGrid Grid, OperatingPoint Point, FlowState State)
{
    /// <summary>Where a limit cannot be met, this many of its contingencies are paid for.</summary>
    public const int ContingenciesPerLimit = 10;

    /// <summary>Finding every branch's worst loading takes twenty times as long as finding the overloads.</summary>
    public bool WantsWorstLoadings { get; init; }

    public Screening Screening =>
        field ??= Grid.Screen(State, new ScreenOptions(ContingenciesPerLimit, WantWorstLoadings: WantsWorstLoadings));

    public bool IsAc => State.Method == FlowMethod.Ac;
}
