namespace Edac.Highs.Tests;

/// <summary>A covering knapsack, whose optimum comes from trying every subset.</summary>
public sealed class CutoffTests
{
    private const int Items = 16;
    private const int Needed = 4321;

    private static readonly int[] Sizes = [.. Enumerable.Range(0, Items).Select(item => 300 + (item * 397 % 500))];
    private static readonly int[] Costs = [.. Sizes.Select((size, item) => size + (item * 37 % 60))];

    private static readonly int Optimum = Enumerable.Range(0, 1 << Items)
        .Where(subset => Total(Sizes, subset) >= Needed).Min(subset => Total(Costs, subset));

    [Test]
    public void ACutoffBelowTheOptimumIsProven() =>
        Assert.That(Solver.SolveMip(Model(), new MipOptions { Cutoff = Optimum - 5 }).Bound, Is.AtLeast(Optimum - 5));

    [Test]
    public void APausingSearchShowsEverBetterSolutionsAndEndsAtTheOptimum()
    {
        var found = PausingMip.Solve(Model(), new MipOptions { Cutoff = 2 * Optimum }, 2 * Optimum).ToList();

        Assert.That(found[..^1].Select(solution => solution.Objective), Is.Not.Empty.And.Ordered.Descending);
        Assert.That(found[..^1].Select(solution => solution.Bound), Is.All.EqualTo(double.NegativeInfinity));
        Assert.That(found[^1].Objective, Is.EqualTo(Optimum).Within(1e-6));
        Assert.That(found[^1].Bound, Is.EqualTo(Optimum).Within(1e-3));
    }

    private static int Total(int[] amounts, int subset) =>
        amounts.Where((_, item) => ((subset >> item) & 1) == 1).Sum();

    private static LinearModel Model()
    {
        var (model, covered) = (new LinearModel(), new LinearSum());
        for (var item = 0; item < Items; item++)
        {
            var isTaken = model.AddBinary(item + 1);
            model.AddCost(isTaken, Costs[item]);
            covered.Add(isTaken, Sizes[item]);
        }

        model.RequireAtLeast(-1, covered, Needed);
        return model;
    }
}
