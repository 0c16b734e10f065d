namespace Edac.Benchmark;

/// <summary>Runs a row's programs, one after another.</summary>
internal sealed class Bench(EdacRunner edac, string work)
{
    /// <summary>Of the cap, at which edac is stopped if it has not kept to it.</summary>
    private const double Overrun = 1.5;

    private readonly Dictionary<string, Measurement> _fastByRow = [];

    public EdacRunner? Release { get; init; }

    public EgretRunner? Egret { get; init; }

    /// <summary>The programs to run beside edac, where the row has them and they were given.</summary>
    public IReadOnlyCollection<Rival> Rivals { get; init; } = Enum.GetValues<Rival>();

    /// <summary>Of the fast time, at which a rival is stopped.</summary>
    public IReadOnlyDictionary<Rival, double?> StopMultiples { get; init; } = new Dictionary<Rival, double?>();

    /// <summary>edac gets it as its time limit, and a rival is stopped at it.</summary>
    public double? CapS { get; init; }

    /// <summary>First the fast run alone, and then beside each rival, each as soon as it has ended.</summary>
    public IEnumerable<RowResult> Run(Row row)
    {
        var fast = Fast(row);
        yield return new(row, fast);
        foreach (var rival in row.Rivals.Intersect([.. Rivals, Rival.Published, Rival.Baseline]))
        {
            var stopAfterS = new[] { CapS, StopMultiples.GetValueOrDefault(rival) * fast.Seconds }.Min();
            var run = rival switch
            {
                Rival.Release => Release?.Run(row, "earlier", row.Source, LimitFlags(row.TimeLimitS), stopAfterS),
                Rival.Plain => edac.Run(row, "plain", row.Source, ["--strategy", "plain"], stopAfterS),
                Rival.Egret => Egret?.Run(row, Targets.CaseGap, stopAfterS),
                Rival.Published => row.Published,
                _ => Fast(row.Baseline!) with { Program = row.Baseline!.Name },
            };
            if (run is not null)
            {
                yield return new(row, fast, rival, run);
            }
        }
    }

    private static string[] LimitFlags(double? limitS) => limitS is null ? [] : ["--time-limit", $"{limitS}"];

    /// <summary>Once for each row, though it is also another's baseline.</summary>
    private Measurement Fast(Row row)
    {
        if (!_fastByRow.TryGetValue(row.Name, out var median))
        {
            var source = row.WriteDay?.Invoke(row.Source, Path.Combine(work, row.Name, "day")) ?? row.Source;
            var flags = LimitFlags(new[] { row.TimeLimitS, CapS }.Min());
            _fastByRow[row.Name] = median = Enumerable.Range(0, row.Repeats)
                .Select(_ => edac.Run(row, "fast", source, flags, Overrun * CapS))
                .OrderBy(run => run.Seconds)
                .ElementAt(row.Repeats / 2);
        }

        return median;
    }
}
