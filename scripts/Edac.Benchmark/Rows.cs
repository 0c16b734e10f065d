namespace Edac.Benchmark;

/// <summary>The work that is timed, and the project's target for each piece.</summary>
internal static class Rows
{
    public const int OntarioScale = 10;

    private const string OntarioHot = "data/ontario/hot/day.json";
    private const string OpenCase = "2020-01-27";
    private const double OpenCaseLimitS = 200;

    private static readonly Target StartUp = Target.Each("under half a second", row => row.Fast.Seconds < 0.5);

    private static readonly Target ThricePlain = Target.Each("3 times the speed of plain", row => row.TimeRatio >= 3);

    private static readonly Target FiveTimesPlain =
        Target.Each("5 times the speed of plain", row => row.TimeRatio >= 5);

    private static readonly Target Scaling = Target.Each(
        "at most 20 times the time and 10 times the memory",
        row => row.TimeRatio >= 1 / 20.0 && row.MemoryRatio >= 1 / 10.0);

    private static readonly Target TenTimesEgret = Target.Each(
        "10 times Egret's speed, in half its memory", row => row.TimeRatio >= 10 && row.MemoryRatio >= 2);

    private static readonly Target TwiceEgret = new(
        "twice Egret's speed as a geometric mean, and never slower",
        rows => rows.All(row => !row.Fast.WasStopped && row.TimeRatio >= 1) && RowResult.MeanTimeRatio(rows) >= 2);

    private static readonly Target SmallerGap = new(
        $"a smaller gap than Egret's in {OpenCaseLimitS} s",
        rows => rows.All(row => row.Fast.Gap < (row.Rival?.Gap ?? double.PositiveInfinity)));

    /// <summary>The quickest come first. Every case in the pglib-uc folder is a row.</summary>
    public static List<Row> All(string shared)
    {
        Row PublicDay(string name, Target target) =>
            new(name, Path.Combine(shared, "days", name, "day.json"), Rival.Plain, target);

        return
        [
            new("three-bus", "data/three-bus/day.json", Rival.None, StartUp) { Repeats = 5 },
            new("ontario-hot", OntarioHot, Rival.Plain, ThricePlain),
            new("ontario-light", "data/ontario/light/day.json", Rival.Plain, ThricePlain),
            new($"ontario-x{OntarioScale}", OntarioHot, Rival.OwnSize, Scaling),
            PublicDay("rts-gmlc-2020-07-15", ThricePlain),
            PublicDay("rts-gmlc-2020-04-12", ThricePlain),
            PublicDay("rts-gmlc-2020-01-27", ThricePlain),
            .. Cases(shared, "rts_gmlc", TwiceEgret).Select(row => row.Name.EndsWith(OpenCase, StringComparison.Ordinal)
                ? row with { Target = SmallerGap, TimeLimitS = OpenCaseLimitS, EgretSolveLimitS = OpenCaseLimitS }
                : row),
            .. Cases(shared, "ca", TenTimesEgret),
            .. Cases(shared, "ferc", TenTimesEgret),
            PublicDay("texas-2000-2016-07-20", FiveTimesPlain),
        ];
    }

    /// <summary>In the order of the names; all of them where there are none.</summary>
    public static List<Row> Choose(List<Row> all, IReadOnlyList<string> names) => names.Count == 0
        ? all
        : [.. names.SelectMany(name => Named(all, name)).Distinct()];

    private static List<Row> Named(List<Row> all, string name) =>
        all.FindAll(row => row.Name.StartsWith(name, StringComparison.Ordinal)) is [_, ..] rows
            ? rows
            : throw new BenchmarkException($"No row's name begins with '{name}'. See --list.");

    private static IEnumerable<Row> Cases(string shared, string family, Target target)
    {
        var folder = Path.Combine(shared, "data", "pglib-uc", family);
        return (Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json") : [])
            .Order(StringComparer.Ordinal)
            .Select(path =>
                new Row($"pglib-{family}-{Path.GetFileNameWithoutExtension(path)}", path, Rival.Egret, target));
    }
}
