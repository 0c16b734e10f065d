using Edac.Engine.Formulation;
using Edac.Engine.Limits;
using Edac.Engine.Passes;

namespace Edac.Engine.Commitment.OneUnit;

/// <summary>
/// One generator's most profitable day at given prices, exactly and by dynamic programming. It knows the rules of
/// <see cref="GeneratorBlock"/> but for a daily energy limit and ramps that cross ranges. One thread at a time.
/// </summary>
internal sealed class UnitOptimiser
{
    private readonly UnitLimits _limits;
    private readonly Moves _moves;
    private readonly PricedHour[] _hours;
    private readonly RunChooser _chooser;
    private readonly List<(int FirstHour, int EndHour)> _chosen = [];
    private readonly List<LevelCost> _costs = [];

    public UnitOptimiser(PassDefinition pass, int unit)
    {
        _limits = pass.Limits.Units[unit];
        _moves = new Moves(_limits);
        _hours = [.. Enumerable.Range(0, pass.HourCount).Select(hour => new PricedHour(pass, unit, hour))];
        _chooser = new RunChooser(_limits, new OpenRuns(_moves, _hours));
    }

    public static bool Suits(UnitLimits limits) => !limits.IsEnergyLimited && Moves.CanDescribe(limits.Ramp);

    /// <param name="prices">Laid out as <see cref="Schedule.Slot"/> says.</param>
    /// <param name="caps">By hour. They count in <see cref="Solve"/>'s cost, but not in a plan's.</param>
    public void SetPrices(double[] prices, OutputCap?[]? caps = null)
    {
        for (var hour = 0; hour < _hours.Length; hour++)
        {
            _hours[hour].Price(prices, caps?[hour]);
        }
    }

    /// <summary>
    /// The least cost net of earnings; infinite where the unit has no schedule with these commitments.
    /// </summary>
    public double Solve(bool?[] status) => _chooser.Choose(status, _chosen);

    /// <summary>The day that the last <see cref="Solve"/> found.</summary>
    public UnitPlan Plan()
    {
        var (on, mw) = (new bool[_hours.Length], new double[_hours.Length * Schedule.UseCount]);
        var (hourCosts, cost, lastStop) = (new double[_hours.Length], 0.0, -1);
        for (var run = _chosen.Count - 1; run >= 0; run--)
        {
            var (first, end) = _chosen[run];
            if (first != OpenRuns.BeforeTheDay)
            {
                cost += _limits.StartCost(first, lastStop < 0 ? _limits.HoursOffAtFirstStart(first) : first - lastStop);
            }

            on.AsSpan(Math.Max(0, first)..end).Fill(true);
            Dispatch(first, end, mw, hourCosts);
            lastStop = end;
        }

        return new UnitPlan(on, mw, hourCosts, cost + hourCosts.Sum());
    }

    private void Dispatch(int firstHour, int endHour, double[] mw, double[] hourCosts)
    {
        var first = Math.Max(0, firstHour);
        while (_costs.Count <= endHour - first)
        {
            _costs.Add(new LevelCost());
        }

        var levelMw = firstHour == OpenRuns.BeforeTheDay ? _limits.Ramp.InitialMw ?? 0 : 0;
        _costs[0].Reset(levelMw, levelMw);
        for (var hour = first; hour < endHour; hour++)
        {
            _costs[hour - first + 1].Follow(_costs[hour - first], _hours[hour], MoveInto(hour));
        }

        levelMw = _costs[endHour - first].Least(double.PositiveInfinity).LevelMw;
        for (var hour = endHour - 1; hour >= first; hour--)
        {
            var (reserveMw, levelBeforeMw) = _costs[hour - first].Explain(_hours[hour], MoveInto(hour), levelMw);
            hourCosts[hour] = _hours[hour].Record(levelMw, reserveMw, mw);
            levelMw = levelBeforeMw;
        }

        Move MoveInto(int hour)
        {
            var move = _moves.Into(hour, isStart: hour == firstHour);
            return hour + 1 == endHour ? _moves.AsLast(hour, move) : move;
        }
    }
}
