namespace Edac.Grid;

/// <summary>How a figure in MW answers a MW injected at each bus, and a degree at each phase shifter.</summary>
internal sealed record Gradient(double[] ByBus, double[] ByShiftDeg);
