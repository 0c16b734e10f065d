namespace Edac.Engine.Security;

/// <summary>
/// One hour's marginal loss factors on their way to those of the power flow. A linear program jumps between offers as
/// the factors pass a tie, so the steps shrink when they turn back, and in the end the factors freeze.
/// </summary>
internal sealed class LossFactors(double[] initial)
{
    private const double Tolerance = 2e-5;
    private const double SmallestStep = 0.25;
    private const int MostUpdates = 4;

    // Near voltage collapse the derivative grows without limit, and at −1 a generator would deliver nothing.
    private const double Largest = 0.9;

    private double[]? _lastError;
    private double _step = 1;
    private int _updates;

    public double[] Values { get; private set; } = initial;

    public bool AreFrozen => _step < SmallestStep || _updates >= MostUpdates;

    /// <summary>An hour that has swung once will swing again, so its steps stay short.</summary>
    public void Thaw() => (_lastError, _step, _updates) = (null, Math.Max(_step, SmallestStep), 0);

    public void Freeze() => _updates = MostUpdates;

    /// <returns>Whether they moved.</returns>
    public bool MoveToward(IReadOnlyList<double> fresh)
    {
        double[] error = [.. Values.Select((value, bus) => Math.Clamp(fresh[bus], -Largest, Largest) - value)];
        if (AreFrozen || Array.TrueForAll(error, difference => Math.Abs(difference) <= Tolerance))
        {
            return false;
        }

        if (_lastError is { } last && Vectors.Dot(error, last) < -0.25 * Vectors.Dot(last, last))
        {
            _step /= 2;
        }

        (_lastError, _updates) = (error, _updates + 1);
        Values = [.. Values.Select((value, bus) => value + (_step * error[bus]))];
        return true;
    }
}
