namespace Edac.Highs.Tests;

public sealed class SolverTests
{
    [Test]
    public void ARowsDualIsTheCostOfRaisingItsBounds()
    {
        var solution = Solver.SolveLp(TwoOffers(demand: 130), new LpOptions())!;

        Assert.That(solution.Objective, Is.EqualTo((100 * 20) + (30 * 50) + 7).Within(1e-9));
        Assert.That(solution.ColumnValues, Is.EqualTo(new[] { 100, 30 }).Within(1e-9));
        Assert.That(solution.RowDuals.Single(), Is.EqualTo(50).Within(1e-9));
    }

    [Test]
    public void ABasisCarriesOverToAModelWithItsColumnsInAnotherOrder()
    {
        var first = Solver.SolveLp(TwoOffers(demand: 130), new LpOptions())!;
        var model = new LinearModel();
        var (dear, cheap) = (model.AddColumn(2, 0, 100, 50), model.AddColumn(1, 0, 100, 20));
        model.AddRow(3, new LinearSum().Add(cheap).Add(dear), 140, 140);

        var second = Solver.SolveLp(model, new LpOptions { Start = first.Basis })!;

        Assert.That(second.ColumnValues, Is.EqualTo(new[] { 40, 100 }).Within(1e-9));
        Assert.That(second.Iterations, Is.Zero);
    }

    [Test]
    public void AKnapsackGetsItsWholeOptimumAndBound()
    {
        var model = new LinearModel();
        var weight = new LinearSum();
        foreach (var (key, (worth, kg)) in new[] { (10, 5), (6, 4), (6, 4) }.Index())
        {
            var isTaken = model.AddBinary(key);
            model.AddCost(isTaken, -worth);
            weight.Add(isTaken, kg);
        }

        model.RequireAtMost(9, weight, 8);

        var solution = Solver.SolveMip(model, new MipOptions());

        Assert.That(Solver.SolveLp(model, new LpOptions())!.Objective, Is.EqualTo(-10 - (0.75 * 6)).Within(1e-9));
        Assert.That(solution.ColumnValues, Is.EqualTo(new[] { 0, 1, 1 }).Within(1e-6));
        Assert.That(solution.Bound, Is.EqualTo(-12).Within(1e-6));
    }

    [Test]
    public void AnInfeasibleProgramIsAnErrorAndNoSolution() =>
        Assert.That(() => Solver.SolveLp(TwoOffers(demand: 201), new LpOptions()), Throws.TypeOf<SolverException>());

    [Test]
    public void ACancelledSolveHasNoSolution()
    {
        var cancelled = Deadline.Never.Or(new CancellationToken(canceled: true));

        Assert.That(Solver.SolveLp(TwoOffers(demand: 130), new LpOptions { Deadline = cancelled }), Is.Null);
    }

    [Test]
    public void SolvesRunSideBySide()
    {
        var costs = Enumerable.Range(101, 16).AsParallel().AsOrdered()
            .Select(demand => Solver.SolveLp(TwoOffers(demand), new LpOptions())!.Objective);

        Assert.That(costs, Is.EqualTo(Enumerable.Range(1, 16).Select(mw => 2007 + (50 * mw))).Within(1e-9));
    }

    private static LinearModel TwoOffers(double demand)
    {
        var model = new LinearModel();
        var supply = new LinearSum().Add(model.AddColumn(1, 0, 100, 20)).Add(model.AddColumn(2, 0, 100, 50));
        model.AddCost(1, 7);
        model.AddRow(3, supply, demand, demand);
        return model;
    }
}
