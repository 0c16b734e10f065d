using Edac.Engine.Formulation;
using Edac.Engine.Passes;

namespace Edac.Engine.Commitment.OneUnit;

/// <param name="NetPrice">The step's price less what it earns.</param>
/// <param name="Index">Into the hour's offer.</param>
internal readonly record struct PricedStep(double WidthMw, double NetPrice, int Index);

/// <summary>A committed unit's offer for one hour, net of given prices, with the best steps first.</summary>
internal sealed class PricedHour(PassDefinition pass, int unit, int hour)
{
    private readonly HourOffer _offer = pass.Offers[unit][hour];
    private readonly double _floorMw = pass.Limits.Units[unit].Ramp.FloorMw[hour];
    private readonly double _reserveMwPerMin = pass.Resources[unit].ReserveRampMwPerMin;
    private readonly PricedStep[] _energy = new PricedStep[pass.Offers[unit][hour].Energy.Length + 1];
    private readonly PricedStep[] _reserve = new PricedStep[pass.Offers[unit][hour].Reserve.Length];
    private int _energyCount;
    private int _reserveCount;

    public double LowMw { get; } = pass.Limits.Units[unit].Ramp.LowMw[hour];

    public double CostAtFloor { get; private set; }

    public ReadOnlySpan<PricedStep> Energy => _energy.AsSpan(0, _energyCount);

    /// <summary>The steps that lose nothing, cut to what the reserve ramp rate allows.</summary>
    public ReadOnlySpan<PricedStep> Reserve => _reserve.AsSpan(0, _reserveCount);

    /// <param name="prices">Laid out as <see cref="Schedule.Slot"/> says.</param>
    public void Price(double[] prices, OutputCap? cap)
    {
        var (own, steam) = (prices[Schedule.Slot(hour, Use.Energy)], prices[Schedule.Slot(hour, Use.SteamEnergy)]);
        CostAtFloor = _offer.CommitmentCost - (_floorMw * own) - (_offer.FloorSteamMw * (steam - own))
            - prices[Schedule.Slot(hour, Use.Commitment)];
        var (capLevelMw, capPrice) = cap is { } known ? (known.Mw - _floorMw, known.Price) : (double.MaxValue, 0);
        CostAtFloor += Math.Max(0, -capLevelMw) * capPrice;
        _energyCount = 0;
        for (var index = 0; index < _offer.Energy.Length; index++)
        {
            ref var step = ref _offer.Energy[index];
            var (netPrice, belowMw) = (step.Price - own - (step.SteamShare * (steam - own)), step.MwAt(capLevelMw));
            if (belowMw > 0)
            {
                Insert(_energy, _energyCount++, new PricedStep(belowMw, netPrice, index));
            }

            if (belowMw < step.WidthMw)
            {
                Insert(_energy, _energyCount++, new PricedStep(step.WidthMw - belowMw, netPrice + capPrice, index));
            }
        }

        _reserveCount = 0;
        for (var index = 0; index < _reserve.Length; index++)
        {
            ref var step = ref _offer.Reserve[index];
            if (step.Price - prices[Schedule.Slot(hour, step.Use)] is <= 0 and var netPrice)
            {
                Insert(_reserve, _reserveCount++, new PricedStep(step.WidthMw, netPrice, index));
            }
        }

        CutToReserveRamp();
    }

    /// <summary>Writes the hour into a plan's megawatts.</summary>
    /// <returns>What the offer charges for it.</returns>
    public double Record(double levelMw, double reserveMw, double[] planMw)
    {
        var (cost, steamMw, leftMw) = (_offer.CommitmentCost, _offer.FloorSteamMw, levelMw);
        foreach (var (widthMw, _, index) in Energy)
        {
            var mw = Math.Min(widthMw, leftMw);
            cost += mw * _offer.Energy[index].Price;
            steamMw += mw * _offer.Energy[index].SteamShare;
            leftMw -= mw;
        }

        planMw[Schedule.Slot(hour, Use.Energy)] = _floorMw + levelMw - steamMw;
        planMw[Schedule.Slot(hour, Use.SteamEnergy)] = steamMw;
        planMw[Schedule.Slot(hour, Use.Commitment)] = 1;
        foreach (var (widthMw, _, index) in Reserve)
        {
            var mw = Math.Min(widthMw, reserveMw);
            cost += mw * _offer.Reserve[index].Price;
            planMw[Schedule.Slot(hour, _offer.Reserve[index].Use)] += mw;
            reserveMw -= mw;
        }

        return cost;
    }

    private static void Insert(PricedStep[] sorted, int count, PricedStep step)
    {
        for (; count > 0 && sorted[count - 1].NetPrice > step.NetPrice; count--)
        {
            sorted[count] = sorted[count - 1];
        }

        sorted[count] = step;
    }

    // The ten-minute limit lies inside the thirty-minute one, so taking the best steps first is optimal for any total.
    private void CutToReserveRamp()
    {
        var (tenMinuteMw, totalMw) = (10 * _reserveMwPerMin, 30 * _reserveMwPerMin);
        foreach (ref var step in _reserve.AsSpan(0, _reserveCount))
        {
            var isTenMinute = _offer.Reserve[step.Index].Use != Use.Reserve30R;
            var roomMw = isTenMinute ? Math.Min(tenMinuteMw, totalMw) : totalMw;
            step = step with { WidthMw = Math.Min(step.WidthMw, roomMw) };
            tenMinuteMw -= isTenMinute ? step.WidthMw : 0;
            totalMw -= step.WidthMw;
        }
    }
}
