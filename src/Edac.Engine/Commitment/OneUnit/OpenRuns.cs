namespace Edac.Engine.Commitment.OneUnit;

/// <summary>
/// Follows, hour by hour, every run that a unit might be in, one for each hour in which it might have begun. Runs soon
/// forget how they began, and from then on share one <see cref="LevelCost"/> and differ by a constant.
/// </summary>
internal sealed class OpenRuns(Moves moves, PricedHour[] hours)
{
    /// <summary>The first hour of a run that was under way when the day began.</summary>
    public const int BeforeTheDay = -1;

    private readonly Stack<Shape> _spare = new();
    private readonly List<Shape> _shapes = [];
    private readonly List<(int FirstHour, Shape Shape, double ExtraCost)> _runs = [];
    private LevelCost _scratch = new();

    public int Count => _runs.Count;

    public int FirstHour(int run) => _runs[run].FirstHour;

    /// <summary>The run's least cost if the latest hour is its last; infinite if it cannot be.</summary>
    public double CostIfEnded(int run) => _runs[run].ExtraCost + _runs[run].Shape.CostIfEnded;

    public void Clear()
    {
        _shapes.ForEach(_spare.Push);
        _shapes.Clear();
        _runs.Clear();
    }

    public void Begin(int firstHour, double levelBeforeMw)
    {
        var shape = _spare.Count > 0 ? _spare.Pop() : new Shape();
        shape.Cost.Reset(levelBeforeMw, levelBeforeMw);
        shape.StartHour = firstHour;
        _shapes.Add(shape);
        _runs.Add((firstHour, shape, 0));
    }

    public void Advance(int hour)
    {
        var kept = 0;
        for (var index = 0; index < _shapes.Count; index++)
        {
            var shape = _shapes[index];
            var isReachable = Advance(shape, hour);
            var twin = isReachable && kept > 0 && _shapes[kept - 1].IsLike(shape) ? _shapes[kept - 1] : null;
            if (isReachable && twin is null)
            {
                _shapes[kept++] = shape;
                continue;
            }

            Replace(shape, twin);
            _spare.Push(shape);
        }

        _shapes.RemoveRange(kept, _shapes.Count - kept);
    }

    private bool Advance(Shape shape, int hour)
    {
        var move = moves.Into(hour, isStart: shape.StartHour == hour);
        var last = moves.AsLast(hour, move);
        var stopLimitsReserve = last.TopWithReserveMw < move.TopWithReserveMw && hours[hour].Reserve.Length > 0;
        if (stopLimitsReserve)
        {
            shape.CostIfEnded = _scratch.Follow(shape.Cost, hours[hour], last)
                ? Ending(_scratch)
                : double.PositiveInfinity;
        }

        if (!_scratch.Follow(shape.Cost, hours[hour], move))
        {
            return false;
        }

        (shape.Cost, _scratch) = (_scratch, shape.Cost);
        shape.CostIfEnded = stopLimitsReserve ? shape.CostIfEnded : Ending(shape.Cost);
        return true;

        double Ending(LevelCost cost) => cost.LowMw <= last.TopMw + 1e-9
            ? cost.Least(last.TopMw).Cost
            : double.PositiveInfinity;
    }

    /// <summary>Hands a shape's runs to its twin, or drops them where there is none. They stand side by side.</summary>
    private void Replace(Shape shape, Shape? twin)
    {
        var end = _runs.Count;
        while (_runs[end - 1].Shape != shape)
        {
            end--;
        }

        for (var run = end - 1; run >= 0 && _runs[run].Shape == shape; run--)
        {
            if (twin is null)
            {
                _runs.RemoveAt(run);
            }
            else
            {
                _runs[run] =
                    (_runs[run].FirstHour, twin, _runs[run].ExtraCost + shape.Cost.CostAtLow - twin.Cost.CostAtLow);
            }
        }
    }

    private sealed class Shape
    {
        public LevelCost Cost { get; set; } = new();

        public int StartHour { get; set; }

        public double CostIfEnded { get; set; }

        public bool IsLike(Shape other) => Cost.HasShapeOf(other.Cost)
            && (double.IsInfinity(CostIfEnded) || double.IsInfinity(other.CostIfEnded)
                ? CostIfEnded == other.CostIfEnded
                : Math.Abs(CostIfEnded - Cost.CostAtLow - (other.CostIfEnded - other.Cost.CostAtLow)) <= 1e-7);
    }
}
