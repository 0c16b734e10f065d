namespace Edac.Grid.Tests;

/// <summary>Small networks and operating points, written briefly.</summary>
internal static class Grids
{
    public static readonly VoltageControl Unlimited = new(1, double.NegativeInfinity, double.PositiveInfinity);

    public static Branch Line(int from, int to, double xPu, double rPu = 0) =>
        new() { Id = $"{from}-{to}", FromBus = from, ToBus = to, XPu = xPu, RPu = rPu };

    public static Branch Rated(this Branch branch, double normalMva, double? emergencyMva = null) =>
        branch with { NormalMva = normalMva, EmergencyMva = emergencyMva ?? normalMva };

    public static Network Of(int buses, params Branch[] branches) =>
        new() { Buses = [.. Enumerable.Range(0, buses).Select(bus => new Bus { Id = $"{bus}" })], Branches = branches };

    public static HourGrid Grid(this Network network, params Contingency[] contingencies) =>
        new GridModel([network], contingencies)[0];

    public static Contingency Loss(params int[] branches) => new(string.Join('+', branches), branches);

    public static Contingency[] SingleLosses(this Network network) =>
        [.. Enumerable.Range(0, network.Branches.Count).Select(branch => Loss(branch))];

    /// <summary>No MVAr anywhere, and only the reference bus holds its voltage.</summary>
    public static OperatingPoint Inject(params double[] mw) =>
        new(mw, new double[mw.Length], new VoltageControl?[mw.Length]);

    public static OperatingPoint Holding(this OperatingPoint point, int bus, VoltageControl control) =>
        point with { VoltageControls = [.. point.VoltageControls.Select((own, at) => at == bus ? control : own)] };

    public static OperatingPoint Adding(this OperatingPoint point, int bus, double mw) =>
        point with { InjectionMw = [.. point.InjectionMw.Select((own, at) => at == bus ? own + mw : own)] };

    public static Network Without(this Network network, IReadOnlyList<int> lost) => network with
    {
        Branches =
        [
            .. network.Branches.Select((branch, at) => lost.Contains(at) ? branch with { InService = false } : branch),
        ],
    };
}
