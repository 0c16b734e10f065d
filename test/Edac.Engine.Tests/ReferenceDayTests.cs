using System.Text.Json;
using Edac.Audit.Compare;
using Edac.Audit.Verify;
using Edac.Formats;
using Edac.Market;

namespace Edac.Engine.Tests;

/// <summary>
/// Days with outside answers. Most are so small that a run would hand them to HiGHS whole; here the fast strategy
/// searches them.
/// </summary>
[Parallelizable(ParallelScope.All)]
public sealed class ReferenceDayTests
{
    private static readonly string[] AcCases =
        ["case5-pjm", "case14-ieee", "case30-ieee", "case57-ieee", "case118-ieee", "case162-ieee-dtc"];

    private static IEnumerable<string> GoldenDays => Days("golden");

    private static IEnumerable<string> ExactDays => Days("references/money", "references/grid", "references/faults");

    private static IEnumerable<string> LossyDays => Days("references/losses");

    [Test]
    public void AGoldenDayIsTheSameByTheFastSearch([ValueSource(nameof(GoldenDays))] string name) =>
        RequireSame(Checkout.PathOf($"test/{name}"), Strategy.Fast);

    [Test]
    public void EveryExpectedFigureIsMet([ValueSource(nameof(ExactDays))] string name, [Values] Strategy strategy) =>
        RequireSame(Checkout.PathOf($"test/{name}"), strategy);

    [Test]
    public void TheCostsAndPricesAreThoseOfExactDcLosses(
        [ValueSource(nameof(LossyDays))] string name, [Values] Strategy strategy)
    {
        var folder = Checkout.PathOf($"test/{name}");
        var expected = Summary(folder).GetProperty("passes").EnumerateArray()
            .Where(pass => pass.TryGetProperty("objective", out _))
            .ToDictionary(own => own.GetProperty("pass").GetInt32(), own => own.GetProperty("objective").GetDouble());

        var results = Clear(folder, strategy);

        Assert.That(expected, Is.Not.Empty);
        foreach (var (pass, cost) in expected)
        {
            Assert.That(results.Passes[pass - 1].Objective, Is.EqualTo(cost).Within(1 + (0.0002 * Math.Abs(cost))));
        }

        RequireNearPrices(folder, results);
    }

    [Test]
    public void TheCostAndPricesAreThoseOfMatpowersAcOptimum(
        [ValueSource(nameof(AcCases))] string name, [Values] Strategy strategy)
    {
        var folder = Checkout.Shared($"references/ac/{name}");

        var results = Clear(folder, strategy);

        Assert.That(results.Passes[^1].Balance.Select(row => row.PowerFlow), Is.All.EqualTo(PowerFlowKind.Ac));
        Assert.That(
            results.TotalCost, Is.EqualTo(Summary(folder).GetProperty("total_cost").GetDouble()).Within(0.02).Percent);
        RequireNearPrices(folder, results);
    }

    private static IEnumerable<string> Days(params string[] kinds) => kinds.SelectMany(kind =>
        Directory.GetDirectories(Checkout.PathOf($"test/{kind}")).Select(path => $"{kind}/{Path.GetFileName(path)}")
            .Order());

    private static DayResults Clear(string folder, Strategy strategy)
    {
        var day = DayReader.Read(Path.Combine(folder, "day.json")).Day!;
        var results = DayAheadEngine.Run(day, new RunOptions
        {
            Strategy = strategy,
            FewCommitments = 0,
            Threads = 1,
            HullPrices = Directory.Exists(Path.Combine(folder, "expected", "hull")),
        });
        var audit = Verifier.Verify(day, results, threads: 1);
        Assert.That(results.Status, Is.EqualTo(RunStatus.Optimal));
        Assert.That(audit.Findings.Concat(audit.Warnings), Is.Empty);
        return results;
    }

    private static void RequireSame(string folder, Strategy strategy)
    {
        using var actual = new TempFolder();
        ResultsWriter.Write(Clear(folder, strategy), actual.Root);
        var comparison = Comparison.Of(Read(Path.Combine(folder, "expected")), Read(actual.Root), new Tolerances());
        Assert.That(comparison.IsSame, comparison.ToText());

        static ResultSet Read(string folder)
        {
            var (tables, summaries) = ResultText.Read(folder);
            return new ResultSet(
                tables.ToDictionary(file => file.Key, file => new TextTable(file.Value.Columns, file.Value.Rows)),
                summaries);
        }
    }

    private static void RequireNearPrices(string folder, DayResults results)
    {
        var lmps = results.Passes[^1].Prices.ToDictionary(row => (row.Hour, row.Bus), row => row.Lmp);
        var expected = File.ReadLines(Path.Combine(folder, "expected", "prices.csv")).Skip(1)
            .Select(line => line.Split(',')).Where(cells => cells[2] != "")
            .ToDictionary(cells => (int.Parse(cells[0]), cells[1]), cells => double.Parse(cells[2]));
        Assert.That(expected, Is.Not.Empty);
        using (Assert.EnterMultipleScope())
        {
            foreach (var (place, lmp) in expected)
            {
                Assert.That(lmps[place], Is.EqualTo(lmp).Within(0.05 + (0.003 * Math.Abs(lmp))), $"{place}");
            }
        }
    }

    private static JsonElement Summary(string folder) =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "expected", "summary.json")));
}
