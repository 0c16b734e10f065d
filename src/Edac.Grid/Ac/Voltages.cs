namespace Edac.Grid.Ac;

internal sealed record Voltages(double[] MagnitudesPu, double[] AnglesRad);
