using Edac.Engine.Limits;
using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>
/// One generator's columns and all the rules that concern it alone, with any of its commitments fixed.
/// </summary>
internal sealed class GeneratorBlock
{
    private readonly ModelParts _parts;
    private readonly int _unit;
    private readonly UnitLimits _limits;
    private readonly StartStopReach _reach;

    public GeneratorBlock(ModelParts parts, int unit, UnitLimits limits, bool?[] status)
    {
        (_parts, _unit, _limits) = (parts, unit, limits);
        Status = StatusTerms.Add(parts.Program, unit, limits, status);
        _reach = new StartStopReach(limits, Status);
        Levels = new LinearSum[limits.HourCount];
        Reserves = new ReserveTerms[limits.HourCount];
        for (var hour = 0; hour < limits.HourCount; hour++)
        {
            Levels[hour] = AddEnergy(hour);
            Reserves[hour] = ReserveTerms.Add(parts, unit, hour, Status.On[hour], limits.Ramp.HighMw[hour]);
            AddOutputLimits(hour);
        }

        if (Array.IndexOf(status, null) >= 0)
        {
            CyclingRules.AddRunAndDownTimes(parts.Program, unit, limits, Status, _ => 0);
            CyclingRules.AddMaxStarts(parts.Program, unit, limits, Status, _ => 0);
        }

        if (parts.Pass.HasCommitmentCosts)
        {
            StartupCostRules.Add(parts, unit, limits, Status);
        }

        RampRules.AddForGenerator(parts, unit, limits, this);
        EnergyLimitRules.Add(parts, unit, limits, this, _ => 0);
    }

    public StatusTerms Status { get; }

    /// <summary>By hour, the output above the minimum loading point.</summary>
    public LinearSum[] Levels { get; }

    public ReserveTerms[] Reserves { get; }

    private bool IsPseudoUnit => _limits.Unit.SteamTurbine is not null;

    // 4.9.1.4, 4.11.1.3 and, for a pseudo-unit, 7.2.2.
    private LinearSum AddEnergy(int hour)
    {
        var (on, offer, level) = (Status.On[hour], _parts.Pass.Offers[_unit][hour], new LinearSum());
        if (on.IsZero)
        {
            return level;
        }

        _parts.Contribute(_unit, hour, Use.Energy, (_limits.Ramp.FloorMw[hour] - offer.FloorSteamMw) * on);
        _parts.Contribute(_unit, hour, Use.SteamEnergy, offer.FloorSteamMw * on);
        _parts.Contribute(_unit, hour, Use.Commitment, on);
        if (_parts.Pass.HasCommitmentCosts)
        {
            _parts.Charge(on, offer.CommitmentCost, offer.PositiveCommitmentCost);
        }

        foreach (var step in offer.Energy)
        {
            var mw = AddStep(hour, step);
            level.Add(mw);
            _parts.Contribute(_unit, hour, Use.Energy, (1 - step.SteamShare) * mw);
            _parts.Contribute(_unit, hour, Use.SteamEnergy, step.SteamShare * mw);
            if (IsPseudoUnit)
            {
                _parts.Laminations.Add((_unit, hour, step.Index, mw));
            }
        }

        return level;
    }

    // Steps at one bus fill in order, so a limit on the level is a limit on each. A pseudo-unit's need not.
    private Term AddStep(int hour, OfferStep step)
    {
        var label = new Label(Family.Energy, _unit, hour, step.Index + 1);
        var reachable = IsPseudoUnit ? step with { FromMw = 0 } : step;
        var lowMw = IsPseudoUnit ? 0 : step.MwAt(_limits.Ramp.LowMw[hour]);
        var mw = _parts.AddStep(label, lowMw, step.WidthMw, step.Price);
        _reach.LimitStep(_parts.Program, label with { Family = Family.EnergyIfOn }, mw, reachable);
        return mw;
    }

    // 4.9.1.6, and the unscheduled capacity of 4.9.2.5 and 4.9.2.7.
    private void AddOutputLimits(int hour)
    {
        if (Status.On[hour].IsZero)
        {
            return;
        }

        if (IsPseudoUnit)
        {
            _parts.Program.RequireAtLeast(
                new Label(Family.Output, _unit, hour), Levels[hour], _limits.Ramp.LowMw[hour]);
        }

        var withReserve = new LinearSum().Add(Levels[hour]).Add(Reserves[hour].Total);
        var stepsSuffice = !IsPseudoUnit && Reserves[hour].Total.IsConstant;
        _reach.LimitHeadroom(_parts.Program, new Label(Family.Headroom, _unit, hour), withReserve, stepsSuffice);
        _reach.LimitDescent(_parts.Program, new Label(Family.Descent, _unit, hour), Levels[hour], !IsPseudoUnit);
    }
}
