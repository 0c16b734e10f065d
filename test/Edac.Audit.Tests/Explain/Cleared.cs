using System.Collections.Concurrent;
using Edac.Audit.Explain;
using Edac.Engine;
using Edac.Formats;

namespace Edac.Audit.Tests.Explain;

/// <summary>Small days, each solved once and read back from its files, so that their rounding is in play.</summary>
internal static class Cleared
{
    private static readonly ConcurrentDictionary<string, ClearedDay> Days = new();

    public static IEnumerable<string> GoldenDays =>
        Directory.GetFiles(Checkout.PathOf("test/golden"), "day.json", SearchOption.AllDirectories)
            .Select(file => Path.GetFileName(Path.GetDirectoryName(file))!).Order();

    /// <summary>Those with storage, links and the like, and those with true losses, as <c>grid/link</c>.</summary>
    public static IEnumerable<string> ReferenceDays => new[] { "grid", "losses" }.SelectMany(kind =>
        Directory.GetDirectories(Checkout.PathOf($"test/references/{kind}"))
            .Select(folder => $"{kind}/{Path.GetFileName(folder)}").Order());

    public static IEnumerable<string> AllDays => GoldenDays.Concat(ReferenceDays);

    public static ClearedDay Day(string name, int pass = 3)
    {
        var path = Checkout.PathOf(
            name == "three-bus" ? "data/three-bus" : $"test/{(name.Contains('/') ? "references" : "golden")}/{name}");
        var whole = Days.GetOrAdd(path, Solve);
        return new ClearedDay(whole.Day, whole.Results with { Passes = [.. whole.Results.Passes.Take(pass)] });
    }

    public static ResourceExplanation Resource(string day, string id, int pass = 3) =>
        new(Day(day, pass), Day(day).FindResource(id)!.Value);

    public static PriceExplanation Price(string day, string bus, int hourEnding) =>
        new(Day(day), Day(day).FindBus(bus)!.Value, hourEnding - 1);

    public static ClearedDay SolveText(string json)
    {
        using var folder = new TempFolder();
        return Solve(folder.Write("day.json", json));
    }

    /// <summary>On one line, so that a test need not know where it wraps.</summary>
    public static string Words(this IExplanation explanation) => explanation.ToDocument().ToText().Replace('\n', ' ');

    public static ClearedDay Solve(string path)
    {
        var day = DayReader.Read(path).Day!;
        using var folder = new TempFolder();
        ResultsWriter.Write(DayAheadEngine.Run(day, new RunOptions { Threads = 1 }), folder.Root);
        return new ClearedDay(day, ResultsReader.Read(folder.Root));
    }
}
