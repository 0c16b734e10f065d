using System.Globalization;
using CsvHelper;
using Edac.Examples;
using static Edac.Benchmark.Targets;

namespace Edac.Benchmark;

/// <summary>The work that is timed, and the targets of each piece.</summary>
internal static class Rows
{
    private const int OntarioScale = 10;
    private const int LeastNationalBuses = 1354;
    private const string OpenCase = "2020-01-27";

    private static readonly string[] PassOne = ["--passes", "1", "--gap", $"{CaseGap}"];
    private static readonly Target[] WholeDay = [Clean, SettlementShare, AuditShare];

    /// <summary>Every case in the pglib-uc and ucjl-scuc folders is a row.</summary>
    public static List<Row> All(string shared)
    {
        Row PublicDay(string name, params Target[] targets) =>
            new(name, Path.Combine(shared, "days", name, "day.json"), [.. WholeDay, TrueLosses, .. targets]);
        var hot = Ontario("hot", TrueLosses, NoSlowerDay, ThricePlain);
        var large = new Row($"ontario-x{OntarioScale}", hot.Source, [.. WholeDay, Scaling, AuditProof])
        {
            Baseline = hot,
            WriteDay =
                (_, folder) => OntarioDay.Build(Conditions.All[0], OntarioScale, OntarioDay.DefaultSeed).Write(folder),
        };
        var texas = PublicDay("texas-2000-2016-07-20", NoSlowerDay, FiveTimesPlain, AuditProof);
        var ferc = PglibCases(shared, "ferc", TenTimesEgret, AuditProof).ToList();
        return
        [
            new("three-bus", "data/three-bus/day.json", StartUp) { Repeats = 5 },
            hot,
            Ontario("light", TrueLosses, NoSlowerDay, ThricePlain),
            Ontario("storage"),
            large,
            PublicDay("rts-gmlc-2020-07-15", TwiceTheRelease, ThricePlain),
            PublicDay("rts-gmlc-2020-04-12", TwiceTheRelease, ThriceTheRelease, ThricePlain),
            PublicDay("rts-gmlc-2020-01-27", TwiceTheRelease, ThricePlain),
            .. PglibCases(shared, "rts_gmlc", TwiceEgret),
            .. PglibCases(shared, "ca", TenTimesEgret, AuditProof),
            .. ferc,
            texas,
            new("equipped-texas", texas.Source, [.. WholeDay, Equipment, AuditProof])
            {
                Baseline = texas,
                WriteDay = EquippedDay.Write,
            },
            .. ferc.Append(texas).Select(row => row with
            {
                Name = $"hull-{row.Name}",
                Targets = [HullPrices],
                Flags = [.. row.Flags, "--hull-prices"],
                Baseline = row,
            }),
            texas with { Name = "limit-texas", Targets = [KeepsItsLimit], TimeLimitS = 4 },
            large with { Name = $"limit-{large.Name}", Targets = [KeepsItsLimit], TimeLimitS = 90 },
            .. UcjlCases(Path.Combine(shared, "data", "ucjl-scuc")),
        ];
    }

    /// <summary>In the order of the names; all of them where there are none.</summary>
    public static List<Row> Choose(List<Row> all, IReadOnlyList<string> names, params IReadOnlyList<string> skipped) =>
    [
        .. (names.Count == 0 ? all : names.SelectMany(name => Named(all, name)))
            .Except(skipped.SelectMany(name => Named(all, name))),
    ];

    private static List<Row> Named(List<Row> all, string name) =>
        all.FindAll(row => row.Name.StartsWith(name, StringComparison.Ordinal)) is [_, ..] rows
            ? rows
            : throw new BenchmarkException($"No row's name begins with '{name}'. See --list.");

    private static Row Ontario(string day, params Target[] targets) =>
        new($"ontario-{day}", $"data/ontario/{day}/day.json", [.. WholeDay, .. targets]);

    private static IEnumerable<string> Files(string folder, string pattern) =>
        (Directory.Exists(folder) ? Directory.GetFiles(folder, pattern) : []).Order(StringComparer.Ordinal);

    private static IEnumerable<Row> PglibCases(string shared, string family, params Target[] targets) =>
        Files(Path.Combine(shared, "data", "pglib-uc", family), "*.json").Select(path =>
        {
            var name = Path.GetFileNameWithoutExtension(path);
            var row = new Row($"pglib-{family}-{name}", path, [NoSlowerCase, AuditShare, .. targets])
            {
                Format = "pglib-uc",
                Flags = [.. PassOne, "--fail-on-violation"],
            };
            return name != OpenCase ? row : row with
            {
                Targets = [Closed, SmallerGap, AuditShare],
                OtherRivals = [Rival.Release],
                TimeLimitS = OpenCaseLimitS,
                EgretSolveLimitS = OpenCaseLimitS,
            };
        });

    /// <summary>The smallest first. A case's name holds its count of buses.</summary>
    private static IEnumerable<Row> UcjlCases(string folder)
    {
        var published = Published(Path.Combine(folder, "published.csv"));
        return
            from path in Files(folder, "*.json.gz")
            let name = Path.GetFileName(path).Split('.')[0]
            let buses = int.Parse(string.Concat(name.SkipWhile(char.IsLetter).TakeWhile(char.IsDigit).Prepend('0')))
            let figures = published.GetValueOrDefault(name)
            let targets = (Target[])(figures is null ? [NationalGrid, AuditProof]
                : buses < LeastNationalBuses ? [PublishedCost]
                : [PublishedCost, PublishedTime, AuditProof])
            orderby buses
            select new Row($"ucjl-{name}", path, [.. targets, AuditShare])
            {
                Format = "ucjl",
                Flags = PassOne,
                OtherRivals = [Rival.Release],
                Published = figures,
            };
    }

    private static Dictionary<string, Measurement> Published(string path)
    {
        var figures = new Dictionary<string, Measurement>();
        using var csv =
            new CsvReader(File.Exists(path) ? File.OpenText(path) : TextReader.Null, CultureInfo.InvariantCulture);
        for (var hasHeader = csv.Read() && csv.ReadHeader(); hasHeader && csv.Read();)
        {
            var (cost, bound) = (csv.GetField<double>("best_cost"), csv.GetField<double?>("bound"));
            figures[csv.GetField("case")!] = new("Gurobi, published", csv.GetField<double>("total_s"), PeakMb: null)
            {
                Cost = cost,
                Bound = bound,
                Gap = (cost - bound) / cost,
            };
        }

        return figures;
    }
}
