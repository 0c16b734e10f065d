using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Proof;

/// <summary>
/// Columns for any change to one hour of a resource's schedule that the hour's own limits allow, at what it would lose.
/// </summary>
internal sealed class HourChange
{
    /// <summary>Storage that would gain less from going both ways, in dollars a MWh, has no need to be held.</summary>
    private const double RoundTripGain = 0.002;

    private const double IdleMw = 0.001;

    private readonly LinearModel _program;
    private readonly ScheduledResource _owner;
    private readonly int _hour;
    private readonly ScheduleRow _row;
    private readonly Offers _offers;

    /// <param name="rules">All that bind the resource.</param>
    public HourChange(LinearModel program, ScheduledResource owner, int hour, List<BindingRule> rules)
    {
        (_program, _owner, _hour, _row, _offers) =
            (program, owner, hour, owner.Rows[hour], owner.Resource.Offers[hour]);
        var prices = owner.Prices(hour);
        AddSteps(TenMinute, _offers.Reserve10S, _row.Reserve10SMw, step => step.Price - (prices.Reserve10S ?? 0));
        AddSteps(TenMinute, _offers.Reserve10N, _row.Reserve10NMw, step => step.Price - (prices.Reserve10N ?? 0));
        AddSteps(ThirtyMinute, _offers.Reserve30R, _row.Reserve30RMw, step => step.Price - (prices.Reserve30R ?? 0));
        var (reserve, rate) = (new LinearSum().Add(TenMinute).Add(ThirtyMinute), owner.Resource.ReserveRampMwPerMin);
        Limit(TenMinute, (10 * rate) - owner.TenMinuteMw(hour));
        Limit(reserve, (30 * rate) - owner.ReserveMw(hour));

        var sign = owner.Resource is DispatchableLoad ? -1 : 1;
        var headroomMw = owner.Resource switch
        {
            Generator unit => AddOutput(unit),
            DispatchableLoad load => AddConsumption(load),
            _ => AddDischargeAndCharge((Storage)owner.Resource, prices),
        };
        var ifCalled = new LinearSum().Add(Energy, sign).Add(Charge, -1).Add(reserve);
        Limit(ifCalled, headroomMw - owner.ReserveMw(hour));

        // Prices come from a program in which each level that a ramp holds stays in its range.
        if (rules.Exists(rule => rule.Rule is ResourceRule.RampUp or ResourceRule.RampDown &&
            rule.Hour - hour is 0 or 1))
        {
            HoldOnEdge(Energy, _row.EnergyMw);
            HoldOnEdge(ifCalled, _row.EnergyMw + (sign * owner.ReserveMw(hour)));
        }
    }

    /// <summary>Output, consumption or discharge.</summary>
    public LinearSum Energy { get; } = new();

    public LinearSum Charge { get; } = new();

    public LinearSum TenMinute { get; } = new();

    public LinearSum ThirtyMinute { get; } = new();

    /// <returns>The room for reserve.</returns>
    private double AddOutput(Generator unit)
    {
        foreach (var step in _offers.Energy.Laminations)
        {
            var filledMw = unit.SteamTurbine is null
                ? step.MwBetween(0, _row.EnergyMw)
                : _owner.Laminations.Where(row => row.Hour == _hour + 1 && row.UpToMw == step.UpToMw)
                    .Sum(row => row.Mw);
            var freeMw = filledMw - step.MwBetween(0, _owner.FloorMw(_hour));
            AddStep(Energy, freeMw, step.WidthMw - filledMw, LossOnSale(step));
        }

        Limit(new LinearSum().Add(Energy, -1), _row.EnergyMw - unit.Hours[_hour].MinMw);
        var topMw = unit.CapMw(_hour);
        if (!_owner.IsOn(_hour - 1) && unit.StartupLimitMw is { } startupMw)
        {
            topMw = Math.Min(topMw, startupMw + _owner.Extra(AdjustedLimit.StartupLimitMw, _hour));
        }

        if (_hour + 1 < _owner.Rows.Count && !_owner.IsOn(_hour + 1) && unit.ShutdownLimitMw is { } shutdownMw)
        {
            topMw = Math.Min(topMw, shutdownMw + _owner.Extra(AdjustedLimit.ShutdownLimitMw, _hour + 1));
        }

        return topMw - _row.EnergyMw;
    }

    private double AddConsumption(DispatchableLoad load)
    {
        AddSteps(Energy, _offers.Energy, _row.EnergyMw, step => -LossOnSale(step));
        return _row.EnergyMw - Math.Max(0, _offers.Energy.TopMw - load.MaxReductionMw[_hour]);
    }

    private double AddDischargeAndCharge(Storage storage, PriceRow prices)
    {
        var (bid, price) = (storage.ChargeBids[_hour], _owner.EnergyPrice(_hour, 0));
        var reservePrice = new[] { 0, prices.Reserve10S, prices.Reserve10N, prices.Reserve30R }.Max() ?? 0;
        var kept = storage.ChargeEfficiency * storage.DischargeEfficiency;
        var isHeld = bid.Laminations is [var buy, ..] && _offers.Energy.Laminations is [var sell, ..]
            && buy.Price - (kept * sell.Price) - ((1 - kept) * (price - reservePrice)) > RoundTripGain;
        if (!isHeld || _row.EnergyMw > IdleMw)
        {
            AddSteps(Energy, _offers.Energy, _row.EnergyMw, LossOnSale);
        }

        if (!isHeld || _row.ChargeMw > IdleMw)
        {
            AddSteps(Charge, bid, _row.ChargeMw, step => price - step.Price);
        }

        return _offers.Energy.TopMw - _row.EnergyMw + _row.ChargeMw;
    }

    private double LossOnSale(Lamination step) =>
        (_owner.RepricedAbove(_hour, step.SteamShare) is { } lmp && step.Price > lmp
            ? lmp + ((step.Price - lmp) / _owner.Settings.PriceMultiplier)
            : step.Price)
        - _owner.EnergyPrice(_hour, step.SteamShare);

    private void AddSteps(LinearSum total, OfferCurve curve, double scheduledMw, Func<Lamination, double> loss)
    {
        foreach (var step in curve.Laminations)
        {
            var filledMw = step.MwBetween(0, scheduledMw);
            AddStep(total, filledMw, step.WidthMw - filledMw, loss(step));
        }
    }

    private void AddStep(LinearSum total, double filledMw, double roomMw, double loss) =>
        total.Add(_program.AddColumn(_program.ColumnCount, -Math.Max(0, filledMw), Math.Max(0, roomMw), loss));

    private void Limit(LinearSum change, double roomMw)
    {
        if (!change.IsConstant && _program.CanBreak(change, double.NegativeInfinity, roomMw))
        {
            _program.AddRow(_program.RowCount, change, double.NegativeInfinity, Math.Max(0, roomMw));
        }
    }

    private void HoldOnEdge(LinearSum change, double levelMw)
    {
        if (_owner.RangesInto(_hour).SkipLast(1).Any(range => Math.Abs(range.UpToMw - levelMw) <= BindingRules.EdgeMw))
        {
            _program.AddRow(_program.RowCount, change, 0, 0);
        }
    }
}
