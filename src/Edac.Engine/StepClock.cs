using System.Diagnostics;
using Edac.Market;

namespace Edac.Engine;

/// <summary>Adds up where a run's time goes. A step within another counts for itself alone.</summary>
internal sealed class StepClock
{
    private readonly OrderedDictionary<string, double> _secondsByStep = [];
    private double _countedS;

    /// <summary>The pass to which steps now belong; null outside the passes.</summary>
    public int? Pass { get; set; }

    public IReadOnlyList<TimeSpent> Totals => [.. _secondsByStep.Select(step => new TimeSpent(step.Key, step.Value))];

    public T Time<T>(string step, Func<T> work)
    {
        var (start, countedS) = (Stopwatch.GetTimestamp(), _countedS);
        var result = work();
        var ownS = Stopwatch.GetElapsedTime(start).TotalSeconds - (_countedS - countedS);
        _countedS += ownS;
        var name = Pass is null ? step : $"pass {Pass} {step}";
        _secondsByStep[name] = _secondsByStep.GetValueOrDefault(name) + ownS;
        return result;
    }
}
