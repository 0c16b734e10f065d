using Edac.Engine.Formulation;
using Edac.Engine.Limits;
using Edac.Engine.Security;
using Edac.Market;

namespace Edac.Engine.Passes;

/// <summary>
/// All that differs between the three passes, as data (sections 4, 5 and 6). Resources are numbered generators first,
/// then loads, then transactions, then storage.
/// </summary>
internal sealed class PassDefinition
{
    private readonly Outcome? _previous;
    private readonly bool[] _isWheeled;
    private readonly int[] _ownBus;
    private readonly int[] _steamBus;

    /// <param name="previous">The result of the pass before; null for Pass 1.</param>
    public PassDefinition(int number, Day day, DayLimits limits, Outcome? previous)
    {
        (Number, Day, Limits, _previous) = (number, day, limits, previous);
        Resources = [.. day.AllResources()];
        Coordinates = new Coordinates(day);
        _ownBus = Array.ConvertAll(Resources, resource => resource.Bus);
        _steamBus = Array.ConvertAll(Resources, resource => (resource as Generator)?.SteamTurbine?.Bus ?? resource.Bus);
        DemandMw = [.. day.Hours.Select(hour => number == 2 ? hour.PeakDemandMw : hour.AverageDemandMw)];
        Status = [.. limits.Units.Select(InheritedStatus)];
        OpenCount = CountOpen(Status);
        RampUpMw = [.. limits.Units.Select((_, unit) => RampUpEnergy(unit))];
        Offers = [.. Resources.Select((_, resource) => HourOffers.Of(this, resource, number == 2 ? previous : null))];
        FixedInjectionMw = [.. Enumerable.Range(0, day.HourCount).Select(FixedInjections)];
        _isWheeled = new bool[day.Transactions.Count];
        foreach (var wheel in day.Wheels)
        {
            _isWheeled[wheel.Import] = _isWheeled[wheel.Export] = true;
        }
    }

    public int Number { get; }

    public Day Day { get; }

    public DayLimits Limits { get; }

    public Resource[] Resources { get; }

    public Coordinates Coordinates { get; }

    /// <summary>The rows of the network are exact wherever they were taken.</summary>
    public bool IsLinear =>
        Day.Branches.Count == 0 || Day.Settings is { PowerFlow: PowerFlowKind.Dc, Losses: LossMode.Fixed };

    public double[] DemandMw { get; }

    /// <summary>By generator and hour: on, off, or null where this pass decides.</summary>
    public bool?[][] Status { get; }

    /// <summary>By generator and hour (3.5.1): free energy in the hour before a start, in Pass 3 alone.</summary>
    public double[][] RampUpMw { get; }

    /// <summary>By resource and hour, at this pass's prices.</summary>
    public HourOffer[][] Offers { get; }

    /// <summary>By hour and bus: what no schedule changes, which is demand, loop flows and ramp-up energy.</summary>
    public double[][] FixedInjectionMw { get; }

    /// <summary>6.3.1: Pass 3 commits nothing and pays for no commitment.</summary>
    public bool HasCommitmentCosts => Number < 3;

    /// <summary>How many unit-hours are still to be decided.</summary>
    public int OpenCount { get; }

    public bool HasChoices => OpenCount > 0;

    public int HourCount => Day.HourCount;

    public int UnitCount => Day.Generators.Count;

    public int FirstTransaction => UnitCount + Day.Loads.Count;

    public int FirstStorage => FirstTransaction + Day.Transactions.Count;

    public static int CountOpen(bool?[][] status) => status.Sum(hours => hours.Count(isOn => isOn is null));

    /// <summary>The commitments that this pass is given, and no more.</summary>
    public bool[][] GivenPatterns() => Array.ConvertAll(Status, hours => Array.ConvertAll(hours, isOn => isOn == true));

    public int BusOf(int resource, Use use) => use == Use.SteamEnergy ? _steamBus[resource] : _ownBus[resource];

    /// <summary>
    /// 5.12.5, 6.11.4: what the pass before scheduled; an import may not fall below it, nor an export pass it.
    /// </summary>
    public double? InheritedMw(int transaction, int hour) => _previous is null || _isWheeled[transaction]
        ? null
        : Math.Abs(_previous.Schedule.EnergyMw(FirstTransaction + transaction, hour));

    /// <summary>3.5.1: what a start in this hour would inject in the hour before.</summary>
    public double RampUpMwOfStart(int unit, int hour) => hour > 0 && IsEnergised(unit, hour - 1)
        ? Day.Settings.RampUpFraction * Limits.Units[unit].Ramp.FloorMw[hour]
        : 0;

    /// <summary>The steam turbine's part of that, which is its part of the minimum loading point.</summary>
    public double RampUpSteamMwOfStart(int unit, int hour) =>
        RampUpMwOfStart(unit, hour) > 0 ? Day.Settings.RampUpFraction * Offers[unit][hour].FloorSteamMw : 0;

    /// <summary>The steam turbine's part of <see cref="RampUpMw"/>.</summary>
    public double RampUpSteamMw(int unit, int hour) =>
        RampUpMw[unit][hour] > 0 ? RampUpSteamMwOfStart(unit, hour + 1) : 0;

    /// <summary>Start-up, speed-no-load and the energy up to the minimum loading point.</summary>
    public double CommitmentCost(int unit, bool[] on)
    {
        var (own, cost) = (Limits.Units[unit], 0.0);
        int? lastHourOn = own.Unit.WasOn ? -1 : null;
        foreach (var hour in Enumerable.Range(0, on.Length).Where(hour => on[hour]))
        {
            var hoursOff = hour - 1 - lastHourOn ?? own.HoursOffAtFirstStart(hour);
            cost += Offers[unit][hour].CommitmentCost;
            cost += lastHourOn == hour - 1 ? 0 : own.StartCost(hour, hoursOff);
            lastHourOn = hour;
        }

        return cost;
    }

    // 5.12.5.4 keeps what Pass 1 committed; 6.9.1.2 keeps all that Pass 2 decided.
    private bool?[] InheritedStatus(UnitLimits limits, int unit) => _previous is null
        ? limits.Status
        : [.. _previous.Schedule.Pattern(unit).Select((on, hour) => on || Number == 3 ? on : limits.Status[hour])];

    private double[] RampUpEnergy(int unit)
    {
        var energyMw = new double[HourCount];
        for (var hour = 1; Number == 3 && hour < HourCount; hour++)
        {
            if (Status[unit][hour] == true && Status[unit][hour - 1] == false)
            {
                energyMw[hour - 1] = RampUpMwOfStart(unit, hour);
            }
        }

        return energyMw;
    }

    private bool IsEnergised(int unit, int hour) =>
        Day.Hours[hour].Buses[_ownBus[unit]].IsEnergised && Day.Hours[hour].Buses[_steamBus[unit]].IsEnergised;

    private double[] FixedInjections(int hour)
    {
        double[] injectionMw = [.. Day.Hours[hour].Buses.Select(bus => -bus.LoadShare * DemandMw[hour])];
        foreach (var (bus, mw) in Day.Zones.SelectMany(zone => zone.LoopFlowInjections[hour]))
        {
            injectionMw[bus] += mw;
        }

        for (var unit = 0; unit < UnitCount; unit++)
        {
            var steamMw = RampUpSteamMw(unit, hour);
            injectionMw[_ownBus[unit]] += RampUpMw[unit][hour] - steamMw;
            injectionMw[_steamBus[unit]] += steamMw;
        }

        return injectionMw;
    }
}
