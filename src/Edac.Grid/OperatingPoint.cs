using System.Collections.Frozen;

namespace Edac.Grid;

/// <summary>What a power flow is given, by bus. Each swing bus takes up what its island lacks.</summary>
/// <param name="InjectionMw">Generation less load, shunts aside.</param>
/// <param name="InjectionMvar">The fixed part: at a bus that holds its voltage, without what holds it.</param>
/// <param name="VoltageControls">Null at a bus that does not hold its voltage.</param>
public sealed record OperatingPoint(
    IReadOnlyList<double> InjectionMw,
    IReadOnlyList<double> InjectionMvar,
    IReadOnlyList<VoltageControl?> VoltageControls)
{
    /// <summary>A bus that reaches an MVAr limit stays there, whatever its voltage.</summary>
    public bool KeepsMvarLimits { get; init; }

    /// <summary>By branch: the angles chosen for phase shifters. The others keep their own.</summary>
    public IReadOnlyDictionary<int, double> ShiftsDeg { get; init; } = FrozenDictionary<int, double>.Empty;

    /// <summary>By contingency: what the resources and links that it loses are injecting.</summary>
    public IReadOnlyDictionary<int, IReadOnlyList<(int Bus, double Mw)>> LostInjections { get; init; } =
        FrozenDictionary<int, IReadOnlyList<(int Bus, double Mw)>>.Empty;
}

/// <summary>A set point that holds within a range of MVAr output. Infinite is no limit.</summary>
public readonly record struct VoltageControl(double VoltagePu, double MinMvar, double MaxMvar)
{
    /// <summary>The bus whose voltage is held, where that is not the bus that gives the MVAr.</summary>
    public int? RemoteBus { get; init; }

    /// <summary>Its weight among the buses that hold one voltage, on any scale.</summary>
    public double MvarShare { get; init; } = 1;
}
