namespace Edac.Highs.Tests;

/// <summary>A program solved by its working set, from a like one's basis, against the same solved whole.</summary>
public sealed class SiftingTests
{
    private const int Hours = 6;
    private const double Tolerance = 1e-6;

    private static IEnumerable<int> Seeds => Enumerable.Range(1, 25);

    [TestCaseSource(nameof(Seeds))]
    public void TheWorkingSetReachesTheOptimumAndItsPrices(int seed)
    {
        var model = Dispatch(seed, isChanged: true);
        var whole = Solver.SolveLp(model, new LpOptions())!;

        var sifted = Sift(model, seed, allowance: 0);

        Assert.That(sifted.Objective, Is.EqualTo(whole.Objective).Within(1e-4));
        Assert.That(sifted.Bound, Is.EqualTo(whole.Objective).Within(1e-4));
        Assert.That(sifted.RowDuals, Is.EqualTo(whole.RowDuals).Within(Tolerance));
        Assert.That(BrokenRows(model, sifted), Is.Empty);
        Assert.That(Solver.SolveLp(model, new LpOptions { Start = sifted.Basis })!.Iterations, Is.Zero);
    }

    [Test]
    public void TheInteriorPointMethodReachesThemToo()
    {
        var leftToHighs = 0;
        foreach (var seed in Seeds)
        {
            var model = Dispatch(seed, isChanged: true);
            model.Fix(43 * Hours, 5);
            var whole = Solver.SolveLp(model, new LpOptions())!;

            var sifted = Sift(model, seed, allowance: 0, isHard: true);

            Assert.That(new[] { sifted.Objective, sifted.Bound }, Is.All.EqualTo(whole.Objective).Within(1e-3));
            Assert.That(sifted.RowDuals, Is.EqualTo(whole.RowDuals).Within(1e-4));
            Assert.That(BrokenRows(model, sifted), Is.Empty);
            leftToHighs += sifted.Iterations > 0 ? 1 : 0;
        }

        Assert.That(leftToHighs, Is.AtMost(2));
    }

    [Test]
    public void AnAllowanceGivesAFeasibleSolutionAndATrueBoundWithinIt([Values] bool isHard)
    {
        const double Allowance = 2000;
        var inexact = 0;
        foreach (var seed in Seeds)
        {
            var model = Dispatch(seed, isChanged: true);
            var optimum = Solver.SolveLp(model, new LpOptions())!.Objective;

            var sifted = Sift(model, seed, Allowance, isHard);

            // A rough interior solution is moved onto its bounds.
            var (errorMw, errorDollars) = isHard ? (1e-3, 0.1) : (Tolerance, 1e-4);
            Assert.That(BrokenRows(model, sifted, errorMw), Is.Empty);
            Assert.That(optimum, Is.InRange(sifted.Bound - errorDollars, sifted.Objective + errorDollars));
            Assert.That(sifted.Objective - sifted.Bound, Is.AtMost(Allowance));
            inexact += sifted.Objective > optimum + 1 ? 1 : 0;
        }

        Assert.That(inexact, Is.Positive, "No program used its allowance.");
    }

    private static LpSolution Sift(LinearModel model, int seed, double allowance, bool isHard = false)
    {
        var like = Dispatch(seed, isChanged: false);
        var start = new Basis(like, Solver.SolveLp(like, new LpOptions())!.Basis.In(like)) { WasHardWon = isHard };
        return Solver.SolveLp(model, new LpOptions { Start = start, EntriesToSift = 0, Allowance = allowance })!;
    }

    private static IEnumerable<int> BrokenRows(LinearModel model, LpSolution solution, double by = Tolerance) =>
        Enumerable.Range(0, model.RowCount).Where(row => solution.RowValues[row] < model.RowLower[row] - by
            || solution.RowValues[row] > model.RowUpper[row] + by);

    /// <summary>
    /// Units with energy limits meet a demand behind soft flow limits. The changed program has more units and limits,
    /// and other prices and demands.
    /// </summary>
    private static LinearModel Dispatch(int seed, bool isChanged)
    {
        var (model, changes) = (new LinearModel(), new Random(-seed * 7));
        var output = new Term[isChanged ? 44 : 40][];
        for (var unit = 0; unit < output.Length; unit++)
        {
            var (draw, energy) = (new Random((seed * 1000) + unit), new LinearSum());
            output[unit] = [.. Enumerable.Range(0, Hours).Select(hour => model.AddColumn(
                Key(1, unit, hour), 0, 20 + (80 * draw.NextDouble()), Changed(10 + (60 * draw.NextDouble()))))];
            Array.ForEach(output[unit], mw => energy.Add(mw));
            model.RequireAtMost(Key(2, unit, 0), energy, 100 + (300 * draw.NextDouble()));
        }

        for (var hour = 0; hour < Hours; hour++)
        {
            var demandMw = Changed(800 + (101.3 * hour));
            var shortage = model.AddColumn(Key(3, 0, hour), 0, double.PositiveInfinity, 500);
            model.AddRow(Key(4, 0, hour), Weighted(hour, () => 1).Add(shortage), demandMw, demandMw);
            for (var line = 0; line < (isChanged ? 5 : 3); line++)
            {
                var draw = new Random((seed * 1000) + 500 + line);
                var excess = model.AddColumn(Key(5, line, hour), 0, double.PositiveInfinity, 300);
                var flow = Weighted(hour, () => draw.NextDouble() - 0.4).Add(excess, -1);
                model.AddRow(Key(6, line, hour), flow, double.NegativeInfinity, Changed(110));
            }
        }

        return model;

        static long Key(int kind, int owner, int hour) => (kind * 10_000) + (owner * 10) + hour;

        double Changed(double value) => isChanged ? value * (0.8 + (0.4 * changes.NextDouble())) : value;

        LinearSum Weighted(int hour, Func<double> factor) =>
            output.Aggregate(new LinearSum(), (sum, unit) => sum.Add(unit[hour], factor()));
    }
}
