using System.Diagnostics;
using Edac.Market;

namespace Edac.Engine;

/// <summary>Adds up where a run's time goes. Steps do not nest.</summary>
internal sealed class StepClock
{
    private readonly OrderedDictionary<string, double> _secondsByStep = [];

    /// <summary>The pass to which steps now belong; null outside the passes.</summary>
    public int? Pass { get; set; }

    public IReadOnlyList<TimeSpent> Totals => [.. _secondsByStep.Select(step => new TimeSpent(step.Key, step.Value))];

    public T Time<T>(string step, Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        var name = Pass is null ? step : $"pass {Pass} {step}";
        _secondsByStep[name] = _secondsByStep.GetValueOrDefault(name) + Stopwatch.GetElapsedTime(start).TotalSeconds;
        return result;
    }
}
