namespace Edac.Grid;

/// <summary>What a power flow is given, by bus. The reference bus takes up whatever does not balance.</summary>
/// <param name="InjectionMw">Generation less load, shunts aside.</param>
/// <param name="InjectionMvar">The fixed part: at a bus that holds its voltage, without what holds it.</param>
/// <param name="VoltageControls">Null at a bus that does not hold its voltage.</param>
public sealed record OperatingPoint(
    IReadOnlyList<double> InjectionMw,
    IReadOnlyList<double> InjectionMvar,
    IReadOnlyList<VoltageControl?> VoltageControls);

/// <summary>A set point that holds within a range of MVAr output. Infinite is no limit.</summary>
public readonly record struct VoltageControl(double VoltagePu, double MinMvar, double MaxMvar);
