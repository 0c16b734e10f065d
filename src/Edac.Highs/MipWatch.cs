namespace Edac.Highs;

/// <summary>Keeps what a running search has reached, so that a search that overruns can be left behind.</summary>
internal sealed class MipWatch(Func<MipProgress, bool>? shouldStop)
{
    private volatile MipSolution _soFar = new(double.PositiveInfinity, double.NegativeInfinity, null);

    public MipSolution SoFar => _soFar;

    public void Improve(double objective, double[] columnValues) =>
        _soFar = _soFar with { Objective = objective, ColumnValues = columnValues };

    public bool ShouldStop(MipProgress progress)
    {
        _soFar = _soFar with { Bound = Math.Max(_soFar.Bound, progress.Bound) };
        return shouldStop?.Invoke(progress) ?? false;
    }
}
