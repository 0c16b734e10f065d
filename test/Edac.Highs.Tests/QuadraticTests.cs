using Edac.Highs.Quadratic;

namespace Edac.Highs.Tests;

public sealed class QuadraticTests
{
    private static IEnumerable<int> Seeds => Enumerable.Range(1, 20);

    /// <summary>
    /// Units that cost c·p + ½·q·p² share a demand. Each then gives (price − c) / q within its limits, and bisection
    /// finds the price.
    /// </summary>
    [TestCaseSource(nameof(Seeds))]
    public void CurvedCostsShareADemandAtEqualMarginalCosts(int seed)
    {
        var draw = new Random(seed);
        var units = Enumerable.Range(0, 30).Select(_ =>
            (Price: 10 + (40 * draw.NextDouble()), Curve: 0.01 + draw.NextDouble(), TopMw: 20.0 + draw.Next(100)))
            .ToList();
        var (model, supply, demandMw) = (new LinearModel(), new LinearSum(), 0.4 * units.Sum(unit => unit.TopMw));
        Term[] output = [.. units.Select((unit, index) => model.AddColumn(index + 1, 0, unit.TopMw, unit.Price))];
        Array.ForEach(output, mw => supply.Add(mw));
        var balance = model.AddRow(-1, supply, demandMw, demandMw);
        var curve = new CurvedCost(
            new Diagonal([.. units.Select(unit => unit.Curve)]), new double[units.Count], [.. output.Index()]);
        var start = Solver.SolveLp(model, new LpOptions())!.Basis;

        var solution = Solver.TrySolveQp(model, [curve], new QpOptions(start, Doubt: 0.5))!;

        var (low, high) = (0.0, 1000.0);
        while (high - low > 1e-10)
        {
            var middle = (low + high) / 2;
            (low, high) = OutputAt(middle).Sum() < demandMw ? (middle, high) : (low, middle);
        }

        Assert.That(solution.RowDuals[balance], Is.EqualTo(low).Within(1e-5));
        Assert.That(solution.ColumnValues, Is.EqualTo(OutputAt(low)).Within(1e-3));

        double[] OutputAt(double price) =>
            [.. units.Select(unit => Math.Clamp((price - unit.Price) / unit.Curve, 0, unit.TopMw))];
    }

    /// <summary>Dense ones have panels wider than the widest supernode, and sparse ones a forest.</summary>
    [Test]
    public void TheFactorsSolveAQuasiDefiniteSystem(
        [Values(1, 7, 40, 200, 900)] int size, [Values(0.02, 0.6)] double density, [Values] bool hasTies)
    {
        var (draw, entries, columns) = (new Random(size), new SymmetricEntries(), size / 2);
        for (var row = columns; row < size; row++)
        {
            foreach (var column in Enumerable.Range(0, columns).Where(_ => draw.NextDouble() < density))
            {
                entries.Add(row, column, draw.NextDouble() - 0.5);
            }
        }

        HashSet<int> ties = [.. Enumerable.Range(0, size).Where(at => hasTies && at % 5 == 0)];
        var factors = new SupernodalLdl(
            new SupernodalPattern(size, entries, ties), (count, work) => Parallel.For(0, count, work));
        for (var turn = 0; turn < 2; turn++)
        {
            double[] diagonal =
                [.. Enumerable.Range(0, size).Select(at => (at < columns ? -1 : 1) * (0.1 + draw.NextDouble()))];
            double[] expected = [.. diagonal.Select(_ => draw.NextDouble())];
            double[] vector = [.. diagonal.Zip(expected, (entry, value) => entry * value)];
            entries.AddProduct(expected, vector);

            factors.Factor(diagonal);
            factors.Solve(vector);

            Assert.That(vector, Is.EqualTo(expected).Within(1e-9));
        }
    }

    /// <summary>The $20 unit is just full, so any price from $20 to $50 is optimal.</summary>
    [TestCase(1, 50)]
    [TestCase(-1, 20)]
    public void APushOnARowChoosesTheSideOfAKink(double push, double price)
    {
        var model = new LinearModel();
        var supply = new LinearSum().Add(model.AddColumn(1, 0, 100, 20)).Add(model.AddColumn(2, 0, 100, 50));
        var balance = model.AddRow(3, supply, 100, 100);
        var cone = new TangentCone(model, Solver.SolveLp(model, new LpOptions())!, []);

        Assert.That(cone.Push([push], Deadline.Never)?.Duals[balance], Is.EqualTo(price).Within(1e-9));
    }

    private sealed class Diagonal(double[] entries) : ICurvature
    {
        public double[] Times(double[] step) => [.. step.Zip(entries, (mw, entry) => mw * entry)];

        public double[] Among(int[] coordinates) =>
            [.. coordinates.SelectMany(row => coordinates.Select(column => row == column ? entries[row] : 0))];
    }
}
