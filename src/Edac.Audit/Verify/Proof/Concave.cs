namespace Edac.Audit.Verify;

/// <summary>A concave, piecewise linear function on a finite interval: dollars by MW, or by MWh.</summary>
internal sealed class Concave
{
    /// <summary>Two intervals that the files' rounding can have set apart still meet.</summary>
    private const double Touching = 2 * Tolerance.Mw;

    private const double Noise = 1e-9;

    private readonly Piece[] _pieces;

    /// <param name="pieces">From the left, with slopes that do not rise.</param>
    private Concave(double left, double leftValue, Piece[] pieces)
    {
        (Left, LeftValue, Right, Peak, PeakValue, _pieces) = (left, leftValue, left, left, leftValue, pieces);
        foreach (var (width, slope) in pieces)
        {
            Right += width;
            (Peak, PeakValue) = slope > 0 ? (Right, PeakValue + (width * slope)) : (Peak, PeakValue);
        }
    }

    public double Left { get; }

    public double Right { get; }

    public double LeftValue { get; }

    /// <summary>The first place at which it is greatest.</summary>
    public double Peak { get; }

    public double PeakValue { get; }

    public static Concave Flat(double left, double right, double value = 0) =>
        new(left, value, right > left ? [new(right - left, 0)] : []);

    /// <summary>The pieces may come in any order: the steepest are taken first.</summary>
    public static Concave Of(double left, double leftValue, List<Piece> pieces)
    {
        pieces.RemoveAll(piece => piece.Width <= 0);
        pieces.Sort((first, second) => second.Slope.CompareTo(first.Slope));
        return new Concave(left, leftValue, [.. pieces]);
    }

    /// <summary>Beyond its interval, the value at the nearer end.</summary>
    public double At(double x)
    {
        var (value, left) = (LeftValue, x - Left);
        for (var index = 0; index < _pieces.Length && left > 0; left -= _pieces[index++].Width)
        {
            value += Math.Min(left, _pieces[index].Width) * _pieces[index].Slope;
        }

        return value;
    }

    public Concave Moved(double by) => new(Left + by, LeftValue, _pieces);

    /// <summary>The function whose value at <c>factor × x</c> is this one's at <c>x</c>.</summary>
    public Concave Stretched(double factor)
    {
        var pieces = Array.ConvertAll(
            _pieces, piece => new Piece(piece.Width * Math.Abs(factor), piece.Slope / factor));
        if (factor > 0)
        {
            return new Concave(factor * Left, LeftValue, pieces);
        }

        Array.Reverse(pieces);
        return new Concave(factor * Right, At(Right), pieces);
    }

    /// <summary>The greatest value at or below each place, as far as <paramref name="right"/>.</summary>
    public Concave BestSoFar(double right)
    {
        var rising = Array.FindAll(_pieces, piece => piece.Slope > 0);
        return new Concave(Left, LeftValue, right > Peak ? [.. rising, new(right - Peak, 0)] : rising);
    }

    /// <returns>Null where nothing is left.</returns>
    public Concave? Between(double left, double right) => left <= Left && right >= Right
        ? this
        : left > right + Touching ? null : Plus(Flat(Math.Max(left, Left - 1), Math.Min(right, Right + 1)));

    /// <returns>Null where their intervals do not meet.</returns>
    public Concave? Plus(Concave other)
    {
        var (left, right) = (Math.Max(Left, other.Left), Math.Min(Right, other.Right));
        if (!(left <= right + Touching))
        {
            return null;
        }

        var sum = new List<Piece>(_pieces.Length + other._pieces.Length);
        var (mine, theirs, myStart, theirStart, at) = (0, 0, Left, other.Left, left);
        while (mine < _pieces.Length && theirs < other._pieces.Length)
        {
            var (myEnd, theirEnd) = (myStart + _pieces[mine].Width, theirStart + other._pieces[theirs].Width);
            var end = Math.Min(myEnd, theirEnd);
            if (end > at + Noise)
            {
                sum.Add(new Piece(end - at, _pieces[mine].Slope + other._pieces[theirs].Slope));
                at = end;
            }

            (mine, theirs, myStart, theirStart) = myEnd <= theirEnd
                ? (mine + 1, theirs, myEnd, theirStart)
                : (mine, theirs + 1, myStart, theirEnd);
        }

        return new Concave(left, At(left) + other.At(left), [.. sum]);
    }

    /// <summary>At each place, the best way to share it between this function and the other.</summary>
    public Concave SharedWith(Concave other)
    {
        var merged = new List<Piece>(_pieces.Length + other._pieces.Length);
        for (var (mine, theirs) = (0, 0); mine + theirs < _pieces.Length + other._pieces.Length;)
        {
            var isMine = theirs == other._pieces.Length ||
                (mine < _pieces.Length && _pieces[mine].Slope >= other._pieces[theirs].Slope);
            var next = isMine ? _pieces[mine++] : other._pieces[theirs++];
            if (merged.Count > 0 && merged[^1].Slope == next.Slope)
            {
                merged[^1] = next with { Width = merged[^1].Width + next.Width };
            }
            else
            {
                merged.Add(next);
            }
        }

        return new Concave(Left + other.Left, LeftValue + other.LeftValue, [.. merged]);
    }

    /// <summary>Whether the two differ only by a constant.</summary>
    public bool HasShapeOf(Concave other)
    {
        var isSame = _pieces.Length == other._pieces.Length && Math.Abs(Left - other.Left) <= Noise;
        for (var index = 0; isSame && index < _pieces.Length; index++)
        {
            isSame = Math.Abs(_pieces[index].Width - other._pieces[index].Width) <= Noise &&
                Math.Abs(_pieces[index].Slope - other._pieces[index].Slope) <= Noise;
        }

        return isSame;
    }

    public readonly record struct Piece(double Width, double Slope);
}
