namespace Edac.Audit.Verify;

/// <summary>
/// The most that a generator or load earns in each run of hours, by carrying its profit so far, as a function of its
/// level, from hour to hour. That is exact for one rate; of several ramp ranges it takes the fastest.
/// </summary>
internal sealed class RunProfits
{
    private readonly ResourceSchedule _schedule;
    private readonly Step[] _steps;

    // By hour, of the last run to pass through it. One that comes to the same shape ends the same way.
    private readonly (Concave? Curve, double[] Values)[] _last;

    /// <param name="choices">By hour.</param>
    /// <param name="hourCost">By hour: what it costs to be on.</param>
    public RunProfits(ResourceSchedule schedule, IReadOnlyList<HourChoice> choices, Func<int, double> hourCost)
    {
        _schedule = schedule;
        _steps = [.. choices.Select((choice, hour) => StepInto(hour, choice, hourCost(hour), choices.Count))];
        _last = new (Concave?, double[])[choices.Count];
    }

    /// <summary>No ramp rule was relaxed.</summary>
    public bool IsExact { get; private set; } = true;

    /// <inheritdoc cref="RunChooser.Best" path="/param[@name='valuesFrom']"/>
    public double[] From(int first, bool isStart)
    {
        var values = new double[_steps.Length + 1];
        Array.Fill(values, double.NegativeInfinity);
        var before = isStart ? null : Initial();
        for (var hour = first; hour < _steps.Length; hour++)
        {
            var step = _steps[hour];
            var topMw = hour == first && isStart ? Math.Min(step.TopMw, _schedule.StartReachMw(hour)) : step.TopMw;
            if (step.After(before, topMw) is not { } curve)
            {
                break;
            }

            var last = step.StopTopMw < topMw ? step.After(before, step.StopTopMw) : curve;
            values[hour + 1] =
                last?.Between(double.NegativeInfinity, step.StopMw)?.PeakValue ?? double.NegativeInfinity;
            if (_last[hour] is ({ } other, var otherValues) && curve.HasShapeOf(other))
            {
                for (var stop = hour + 2; stop < values.Length; stop++)
                {
                    values[stop] = otherValues[stop] + curve.LeftValue - other.LeftValue;
                }

                break;
            }

            (before, _last[hour]) = (curve, (curve, values));
        }

        return values;
    }

    private Concave? Initial()
    {
        var levelMw = _schedule.Withdraws ? -Ramping.MwBefore(_schedule, 0) : Ramping.MwBefore(_schedule, 0);
        levelMw = levelMw < _schedule.FloorMw(0) && !_schedule.Withdraws ? _schedule.FloorMw(0) : levelMw;
        return levelMw is { } mw ? Concave.Flat(mw, mw) : null;
    }

    private Step StepInto(int hour, HourChoice choice, double cost, int hourCount)
    {
        var (floorMw, floorBeforeMw) = (_schedule.FloorMw(hour), _schedule.FloorMw(Math.Max(0, hour - 1)));
        var highMw = Math.Max(
            _schedule.MostMw(hour), hour == 0 ? Ramping.MwBefore(_schedule, 0) ?? 0 : _schedule.MostMw(hour - 1));
        var isLast = hour + 1 == hourCount;
        return new Step(choice, choice.Energy.SharedWith(Concave.Flat(0, 0, -cost)))
        {
            RiseMw = floorMw - floorBeforeMw + ReachMw(isUp: !_schedule.Withdraws),
            FallMw = floorBeforeMw - floorMw + ReachMw(isUp: _schedule.Withdraws),
            StopMw = isLast ? double.PositiveInfinity : _schedule.StopReachMw(hour + 1),
            StopTopMw = isLast ? double.PositiveInfinity : _schedule.ShutdownLimitMw(hour + 1),
        };

        double ReachMw(bool isUp)
        {
            var (slowest, fastest) = _schedule.TravelInto(hour, isUp).Rates(Math.Min(floorMw, floorBeforeMw), highMw);
            IsExact &= slowest == fastest || slowest * Ramping.FullHour >= highMw;

            // Travel from two origins, through ranges that differ, says nothing of the distance between two levels.
            return slowest < fastest && floorMw != floorBeforeMw
                ? 2 * highMw
                : Math.Min(2 * highMw, fastest * _schedule.AllowedMinutes(hour, isUp));
        }
    }

    /// <param name="Energy">The hour's own profit by level, without reserve.</param>
    private sealed record Step(HourChoice Choice, Concave Energy)
    {
        private readonly Concave _reserve = Choice.ReserveUnder(Choice.TopMw, Energy.Left);

        public double TopMw => Choice.TopMw;

        /// <summary>The most by which the level and reserve may stand above the level of the hour before.</summary>
        public double RiseMw { get; init; }

        public double FallMw { get; init; }

        /// <summary>The highest level from which it can stop after this hour.</summary>
        public double StopMw { get; init; }

        public double StopTopMw { get; init; }

        /// <param name="before">The profit so far by the level of the hour before; null where that is free.</param>
        public Concave? After(Concave? before, double topMw)
        {
            if (Energy.Between(double.NegativeInfinity, topMw) is not { } energy)
            {
                return null;
            }

            if (before is null)
            {
                return energy.Plus(Choice.ReserveUnder(topMw, energy.Left));
            }

            // From this level the ramp just reaches the top, so none above it leaves more room for reserve.
            var enoughMw = topMw - RiseMw;
            if (before.Peak < enoughMw)
            {
                var change = Choice.ReserveUnder(RiseMw, -FallMw).Between(-FallMw, RiseMw)!;
                return before.Between(double.NegativeInfinity, enoughMw)!.SharedWith(change).Plus(energy);
            }

            var reserve = topMw == TopMw && RiseMw + FallMw >= topMw - energy.Left
                ? _reserve
                : Choice.ReserveUnder(topMw, energy.Left, RiseMw + FallMw);
            return before.SharedWith(Concave.Flat(-FallMw, RiseMw)).Plus(energy)?.Plus(reserve);
        }
    }
}
