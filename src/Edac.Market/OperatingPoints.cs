using Edac.Grid;

namespace Edac.Market;

/// <summary>Turns an hour of a schedule into what a power flow is given (4.4.3.1).</summary>
public static class OperatingPoints
{
    private const double DefaultSwingVoltagePu = 1;

    /// <param name="demandMw">The pass's demand forecast, which alone draws reactive power.</param>
    /// <param name="netInjectionMw">By bus, demand included.</param>
    /// <param name="isGeneratorCommitted">By index into the day's generators.</param>
    public static OperatingPoint Build(
        Day day,
        int hour,
        double demandMw,
        IReadOnlyList<double> netInjectionMw,
        Func<int, bool> isGeneratorCommitted)
    {
        var buses = day.Hours[hour].Buses;
        var machines = new BusMachines[buses.Count];
        for (var index = 0; index < day.Generators.Count; index++)
        {
            var generator = day.Generators[index];
            var isRunning = generator.Hours[hour].MaxMw > 0
                && (generator.IsAlwaysCommitted || isGeneratorCommitted(index));
            machines[generator.Bus].Add(isRunning, generator.MinMvar, generator.MaxMvar);
            if (generator.SteamTurbine is { } steam)
            {
                machines[steam.Bus].Add(isRunning, null, null);
            }
        }

        var injectionMvar = new double[buses.Count];
        var controls = new VoltageControl?[buses.Count];
        for (var bus = 0; bus < buses.Count; bus++)
        {
            injectionMvar[bus] = -demandMw * buses[bus].LoadShare * buses[bus].MvarPerMw;
            controls[bus] = buses[bus] is { IsEnergised: true, Control: { } own } ? machines[bus].Control(own) : null;
        }

        foreach (var swing in day.Hours[hour].Network.SwingBuses)
        {
            var setPointPu = buses[swing].Control?.VoltagePu ?? DefaultSwingVoltagePu;
            controls[swing] = new VoltageControl(setPointPu, double.NegativeInfinity, double.PositiveInfinity);
        }

        return new OperatingPoint(netInjectionMw, injectionMvar, controls);
    }

    /// <summary>The generators of one bus. Where some give an MVAr limit, one that gives none adds nothing.</summary>
    private struct BusMachines
    {
        private bool _hasAny;
        private bool _hasRunning;
        private double? _minMvar;
        private double? _maxMvar;

        public void Add(bool isRunning, double? minMvar, double? maxMvar)
        {
            _hasAny = true;
            _hasRunning |= isRunning;
            _minMvar = Sum(_minMvar, minMvar, isRunning);
            _maxMvar = Sum(_maxMvar, maxMvar, isRunning);
        }

        public readonly VoltageControl? Control(VoltageControl own) => _hasAny && !_hasRunning
            ? null
            : own with { MinMvar = _minMvar ?? own.MinMvar, MaxMvar = _maxMvar ?? own.MaxMvar };

        private static double? Sum(double? total, double? limitMvar, bool isRunning) =>
            limitMvar is { } mvar ? (total ?? 0) + (isRunning ? mvar : 0) : total;
    }
}
