namespace Edac.Highs;

/// <summary>Keeps what a running search has reached, so that a search that overruns can be left behind.</summary>
internal sealed class MipWatch(MipOptions options)
{
    private volatile MipSolution _soFar = new(double.PositiveInfinity, double.NegativeInfinity, null);
    private double _lastShown = double.PositiveInfinity;

    public MipSolution SoFar => _soFar;

    /// <summary>
    /// HiGHS then counts no solution above the cutoff as an improvement, and reports the cutoff as one.
    /// </summary>
    public bool HasCutoff => double.IsFinite(options.Cutoff);

    public void Offer(double objective, double[] columnValues) => _soFar =
        objective < _soFar.Objective ? _soFar with { Objective = objective, ColumnValues = columnValues } : _soFar;

    public bool ShouldStop(MipProgress progress)
    {
        _soFar = _soFar with { Bound = Math.Max(_soFar.Bound, progress.Bound) };
        if (_soFar.Objective < _lastShown)
        {
            _lastShown = _soFar.Objective;
            options.OnBetter?.Invoke(_soFar);
        }

        var shown = HasCutoff ? progress with { Objective = _soFar.Objective } : progress;
        return options.ShouldStop?.Invoke(shown) ?? false;
    }
}
