using Edac.Examples;

namespace Edac.Benchmark;

/// <summary>Runs a row's programs, one after another.</summary>
/// <param name="plainMultiple">Of the fast time, at which plain is stopped.</param>
internal sealed class Bench(EdacRunner edac, EgretRunner? egret, double? plainMultiple, string work)
{
    private const double PglibGap = 0.001;

    public RowResult Run(Row row) => row.Rival switch
    {
        Rival.Egret => BesideEgret(row),
        Rival.Plain => BesidePlain(row),
        Rival.OwnSize => BesideOwnSize(row),
        _ => new(row, Fast(row, row.Source), Rival: null),
    };

    private Measurement Fast(Row row, string day, params string[] flags)
    {
        string[] limit = row.TimeLimitS is { } seconds ? ["--time-limit", $"{seconds}"] : [];
        return Enumerable.Range(0, row.Repeats)
            .Select(_ => edac.Run(row.Name, "fast", day, [.. flags, .. limit]))
            .OrderBy(run => run.Seconds)
            .ElementAt(row.Repeats / 2);
    }

    private RowResult BesidePlain(Row row)
    {
        var fast = Fast(row, row.Source);
        var plain = edac.Run(row.Name, "plain", row.Source, ["--strategy", "plain"], plainMultiple * fast.Seconds);
        return new(row, fast, plain);
    }

    /// <summary>Egret reads the case itself, so edac's time includes its import.</summary>
    private RowResult BesideEgret(Row row)
    {
        var (day, import) = edac.ImportPglib(row.Name, row.Source);
        var run = Fast(row, day, "--passes", "1", "--gap", $"{PglibGap}", "--fail-on-violation");
        var fast = run with { Seconds = import.Seconds + run.Seconds, PeakMb = Math.Max(import.PeakMb, run.PeakMb) };
        return new(row, fast, egret?.Run(row, PglibGap));
    }

    private RowResult BesideOwnSize(Row row)
    {
        var day = OntarioDay.Build(Conditions.All[0], Rows.OntarioScale, OntarioDay.DefaultSeed)
            .Write(Path.Combine(work, row.Name, "day"));
        var ownSize = edac.Run(row.Name, "own-size", row.Source, []);
        return new(row, edac.Run(row.Name, "fast", day, []), ownSize);
    }
}
