using Edac.Grid.Ac;

namespace Edac.Grid;

/// <summary>A solved power flow. Everything is 0 at a bus or on a branch that is de-energised.</summary>
public sealed class FlowState
{
    public required FlowMethod Method { get; init; }

    public required IReadOnlyList<double> VmPu { get; init; }

    public required IReadOnlyList<double> VaDeg { get; init; }

    /// <summary>By branch, into it. Under DC the two ends differ only in sign: losses are taken at the buses.</summary>
    public required IReadOnlyList<double> FromMw { get; init; }

    public required IReadOnlyList<double> FromMvar { get; init; }

    public required IReadOnlyList<double> ToMw { get; init; }

    public required IReadOnlyList<double> ToMvar { get; init; }

    /// <summary>By bus: the derivative of total losses by load there, served from its swing bus.</summary>
    public required IReadOnlyList<double> MarginalLoss { get; init; }

    /// <summary>In branches and shunts.</summary>
    public required double LossesMw { get; init; }

    /// <summary>What the swing buses had to add to their given injections.</summary>
    public required double MismatchMw { get; init; }

    /// <summary>In the order of <see cref="Network.SwingBuses"/>.</summary>
    public IReadOnlyList<IslandBalance> Islands { get; init; } = [];

    /// <summary>In the order of <see cref="HourGrid.PhaseShifters"/>: MW of losses per degree.</summary>
    public IReadOnlyList<double> LossesByShiftDeg { get; init; } = [];

    /// <summary>The monitored branches whose reactive flow alone passes the normal rating.</summary>
    public IReadOnlyList<int> BranchesOverloadedByMvar { get; init; } = [];

    /// <summary>Those that stay at a limit although their voltage asks for less of it.</summary>
    public IReadOnlyList<int> BusesStuckAtMvarLimit { get; init; } = [];

    /// <summary>Those whose MVAr cannot move their remote bus, and that hold their own voltage instead.</summary>
    public IReadOnlyList<int> BusesOutOfReachOfRemote { get; init; } = [];

    /// <summary>The voltages before any MVAr limit was applied, which is where the next solution begins.</summary>
    internal Voltages? WarmStart { get; init; }

    internal OperatingPoint? Point { get; init; }

    internal AcSolution? Ac { get; init; }

    internal bool IsToEndMoreLoaded(int branch) =>
        IsToEndMoreLoaded(FromMw[branch], FromMvar[branch], ToMw[branch], ToMvar[branch]);

    /// <summary>A branch's flow at its more loaded end, signed from-to.</summary>
    internal (double Mw, double Mvar) AtMoreLoadedEnd(int branch) =>
        MoreLoadedEnd(FromMw[branch], FromMvar[branch], ToMw[branch], ToMvar[branch]);

    internal static (double Mw, double Mvar) MoreLoadedEnd(
        double fromMw, double fromMvar, double toMw, double toMvar) =>
        IsToEndMoreLoaded(fromMw, fromMvar, toMw, toMvar) ? (-toMw, -toMvar) : (fromMw, fromMvar);

    private static bool IsToEndMoreLoaded(double fromMw, double fromMvar, double toMw, double toMvar) =>
        (toMw * toMw) + (toMvar * toMvar) > (fromMw * fromMw) + (fromMvar * fromMvar);
}

/// <param name="MismatchMw">What the island's swing bus had to add to its given injection.</param>
public readonly record struct IslandBalance(double LossesMw, double MismatchMw);
