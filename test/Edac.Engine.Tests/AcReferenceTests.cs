using System.Text.Json;
using Edac.Audit.Verify;
using Edac.Formats;
using Edac.Market;

namespace Edac.Engine.Tests;

/// <summary>Days whose cost and prices are those of MATPOWER's AC optimal power flow.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class AcReferenceTests
{
    private static readonly string[] Cases =
        ["case5-pjm", "case14-ieee", "case30-ieee", "case57-ieee", "case118-ieee", "case162-ieee-dtc"];

    [Test]
    public void TheCostAndEveryPriceAreTheAcOptimums(
        [ValueSource(nameof(Cases))] string name, [Values] Strategy strategy)
    {
        var folder = Checkout.Shared($"references/ac/{name}");
        var day = DayReader.Read(Path.Combine(folder, "day.json")).Day!;
        using var summary = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "expected", "summary.json")));
        var expectedCost = summary.RootElement.GetProperty("total_cost").GetDouble();
        var expectedLmps = File.ReadLines(Path.Combine(folder, "expected", "prices.csv")).Skip(1)
            .Select(line => line.Split(',')).Where(cells => cells[2] != "")
            .ToDictionary(cells => (int.Parse(cells[0]), cells[1]), cells => double.Parse(cells[2]));

        var results = DayAheadEngine.Run(day, new RunOptions { Strategy = strategy, FewCommitments = 0, Threads = 1 });

        var lmps = results.Passes[^1].Prices.ToDictionary(row => (row.Hour, row.Bus), row => row.Lmp);
        var audit = Verifier.Verify(day, results, threads: 1);
        using (Assert.EnterMultipleScope())
        {
            Assert.That(results.Status, Is.EqualTo(RunStatus.Optimal));
            Assert.That(results.Passes[^1].Balance.Select(row => row.PowerFlow), Is.All.EqualTo(PowerFlowKind.Ac));
            Assert.That(results.TotalCost, Is.EqualTo(expectedCost).Within(0.02).Percent);
            Assert.That(audit.Findings.Concat(audit.Warnings), Is.Empty);
            Assert.That(expectedLmps, Is.Not.Empty);
            foreach (var (place, lmp) in expectedLmps)
            {
                Assert.That(lmps[place], Is.EqualTo(lmp).Within(0.05 + (0.003 * Math.Abs(lmp))), $"{place}");
            }
        }
    }
}
