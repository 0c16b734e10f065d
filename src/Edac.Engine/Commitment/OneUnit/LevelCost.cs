namespace Edac.Engine.Commitment.OneUnit;

/// <summary>
/// The least cost of a run so far, as a function of the level in its latest hour. It is convex and piecewise linear,
/// and is kept as a value and slope at its low end and the bends above that.
/// </summary>
internal sealed class LevelCost
{
    private const double ToleranceMw = 1e-9;
    private const double SlopeTolerance = 1e-9;

    private (double AtMw, double SlopeChange)[] _bends = new (double, double)[8];
    private int _bendCount;
    private double _slopeAtLow;

    public double LowMw { get; private set; }

    public double HighMw { get; private set; }

    public double CostAtLow { get; private set; }

    /// <summary>Becomes 0 on a span of levels.</summary>
    public LevelCost Reset(double lowMw, double highMw)
    {
        (LowMw, HighMw, CostAtLow, _slopeAtLow, _bendCount) = (lowMw, Math.Max(lowMw, highMw), 0, 0, 0);
        return this;
    }

    /// <summary>
    /// Becomes the cost one hour after <paramref name="before"/>. From a level p with reserve r, the level before lies
    /// in [p + r − up, p + down]; the least of a convex function there is its minimum, plus what its falling side
    /// adds at the upper end, plus what its rising side adds at the lower. Reserve trades against the last of these.
    /// </summary>
    /// <returns>False where no level can be reached.</returns>
    public bool Follow(LevelCost before, PricedHour hour, Move move)
    {
        var topMw = Math.Min(move.TopWithReserveMw, before.HighMw + move.UpMw);
        var (lowMw, highMw) = (Math.Max(hour.LowMw, before.LowMw - move.DownMw), Math.Min(move.TopMw, topMw));
        if (lowMw > highMw + ToleranceMw)
        {
            return false;
        }

        Reset(lowMw, highMw);
        CostAtLow = hour.CostAtFloor;
        var slope = 0.0;
        var atMw = 0.0;
        foreach (var step in hour.Energy)
        {
            Turn(atMw, step.NetPrice, ref slope);
            atMw += step.WidthMw;
        }

        var rising = AddFallingSide(before, move.DownMw);
        AddRisingSideAndReserve(rising, hour.Reserve, move, topMw);
        return true;
    }

    /// <summary>The lowest level with the least cost among those up to a top, which must be within reach.</summary>
    public (double LevelMw, double Cost) Least(double topMw)
    {
        var (pieces, cost) = (new Pieces(this), CostAtLow);
        var levelMw = LowMw;
        for (; !pieces.IsDone && pieces.Slope < 0 && levelMw < topMw; pieces.Next())
        {
            var toMw = Math.Min(pieces.ToMw, topMw);
            cost += pieces.Slope * (toMw - levelMw);
            levelMw = toMw;
        }

        return (levelMw, cost);
    }

    /// <summary>
    /// The reserve that goes with a level in the hour after this one, and the level here that it needs.
    /// </summary>
    public (double ReserveMw, double LevelMw) Explain(PricedHour next, Move move, double nextLevelMw)
    {
        var roomMw =
            Math.Min(move.UpMw + move.DownMw, Math.Min(move.TopWithReserveMw, HighMw + move.UpMw) - nextLevelMw);
        var reserveMw = 0.0;
        foreach (var step in next.Reserve)
        {
            // Reserve is worth taking as far as this hour's level can rise for no more than the reserve earns.
            var pieces = new Pieces(this);
            while (!pieces.IsDone && pieces.Slope <= -step.NetPrice)
            {
                pieces.Next();
            }

            var worthwhileMw = Math.Min(roomMw, pieces.FromMw + move.UpMw - nextLevelMw);
            reserveMw += Math.Clamp(worthwhileMw - reserveMw, 0, step.WidthMw);
        }

        var levelMw = Math.Max(nextLevelMw + reserveMw - move.UpMw, Least(nextLevelMw + move.DownMw).LevelMw);
        return (reserveMw, Math.Clamp(levelMw, LowMw, HighMw));
    }

    /// <summary>Whether the two differ by a constant, so that all later hours treat them alike.</summary>
    public bool HasShapeOf(LevelCost other)
    {
        var isSame = _bendCount == other._bendCount && Math.Abs(_slopeAtLow - other._slopeAtLow) <= SlopeTolerance
            && Math.Abs(LowMw - other.LowMw) <= ToleranceMw && Math.Abs(HighMw - other.HighMw) <= ToleranceMw;
        for (var bend = 0; isSame && bend < _bendCount; bend++)
        {
            isSame = Math.Abs(_bends[bend].AtMw - other._bends[bend].AtMw) <= ToleranceMw
                && Math.Abs(_bends[bend].SlopeChange - other._bends[bend].SlopeChange) <= SlopeTolerance;
        }

        return isSame;
    }

    /// <returns>The pieces that remain, from the minimum.</returns>
    private Pieces AddFallingSide(LevelCost before, double downMw)
    {
        var (pieces, slope) = (new Pieces(before), 0.0);
        CostAtLow += before.CostAtLow;
        for (; !pieces.IsDone && pieces.Slope < 0; pieces.Next())
        {
            Turn(pieces.FromMw - downMw, pieces.Slope, ref slope);
        }

        Turn(pieces.FromMw - downMw, 0, ref slope);
        return pieces;
    }

    // Far enough down, all the reserve is free to take. Each MW higher either gives up the least valuable reserve or
    // raises the level before, whichever costs less: the two lists of slopes are merged.
    private void AddRisingSideAndReserve(Pieces rising, ReadOnlySpan<PricedStep> reserve, Move move, double topMw)
    {
        var (reserveMw, lastWidthMw, step) = (0.0, 0.0, -1);
        while (step + 1 < reserve.Length && reserveMw < move.UpMw + move.DownMw)
        {
            lastWidthMw = Math.Min(reserve[++step].WidthMw, move.UpMw + move.DownMw - reserveMw);
            reserveMw += lastWidthMw;
            CostAtLow += lastWidthMw * reserve[step].NetPrice;
        }

        var (atMw, slope) = (Math.Min(rising.FromMw + move.UpMw, topMw) - reserveMw, 0.0);
        while (atMw < HighMw)
        {
            var canRise = !rising.IsDone && rising.FromMw + move.UpMw < topMw;
            if (step >= 0 && (!canRise || -reserve[step].NetPrice <= rising.Slope))
            {
                Turn(atMw, -reserve[step].NetPrice, ref slope);
                atMw += lastWidthMw;
                lastWidthMw = --step >= 0 ? reserve[step].WidthMw : 0;
            }
            else if (canRise)
            {
                Turn(atMw, rising.Slope, ref slope);
                atMw += Math.Min(rising.ToMw, topMw - move.UpMw) - rising.FromMw;
                rising.Next();
            }
            else
            {
                break;
            }
        }
    }

    /// <summary>Adds a bend to one of the functions that are being summed, whose slope so far is given.</summary>
    private void Turn(double atMw, double newSlope, ref double slope)
    {
        var change = newSlope - slope;
        slope = newSlope;
        if (atMw <= LowMw + ToleranceMw)
        {
            CostAtLow += change * (LowMw - atMw);
            _slopeAtLow += change;
        }
        else if (change != 0 && atMw < HighMw - ToleranceMw)
        {
            InsertBend(atMw, change);
        }
    }

    private void InsertBend(double atMw, double slopeChange)
    {
        if (_bendCount == _bends.Length)
        {
            Array.Resize(ref _bends, 2 * _bendCount);
        }

        var place = _bendCount++;
        for (; place > 0 && _bends[place - 1].AtMw > atMw; place--)
        {
            _bends[place] = _bends[place - 1];
        }

        _bends[place] = (atMw, slopeChange);
    }

    /// <summary>Walks up the straight pieces. Once done, it stands at the high end.</summary>
    private struct Pieces(LevelCost cost)
    {
        private int _bend;

        public double FromMw { get; private set; } = cost.LowMw;

        public double Slope { get; private set; } = cost._slopeAtLow;

        public readonly double ToMw => _bend < cost._bendCount ? cost._bends[_bend].AtMw : cost.HighMw;

        public readonly bool IsDone => _bend > cost._bendCount;

        public void Next()
        {
            FromMw = ToMw;
            Slope += _bend < cost._bendCount ? cost._bends[_bend].SlopeChange : 0;
            _bend++;
        }
    }
}
