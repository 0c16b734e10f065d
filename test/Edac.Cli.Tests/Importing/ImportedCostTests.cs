namespace Edac.Cli.Tests;

/// <summary>Imported days, cleared, against what the source's own problem costs.</summary>
internal sealed class ImportedCostTests : ScratchTests
{
    /// <summary>
    /// 87.266 MW at $20 and the rest of 200 at $50; 50 MW at $10 and 40 at $50; 20 MW taken at $20. Each for 24 hours.
    /// </summary>
    [TestCase("angle-limit.m", 177_168.15, 87.2665)]
    [TestCase("two-islands.m", 60_000, 50, 40)]
    [TestCase("net-export.m", -9_600, -20, 10)]
    public void AMatpowerCaseCostsWhatItsOptimalFlowDoes(string name, double cost, params double[] flowsMw)
    {
        Clear("matpower", Path.Combine(Checkout.Root, "test/field-inputs", name), "--power-flow", "dc");

        using var all = Assert.EnterMultipleScope();
        Assert.That(Files.Summary(Out).GetProperty("total_cost").GetDouble(), Is.EqualTo(cost).Within(0.1));
        Assert.That(
            Files.Column(Out, "flows.csv", "mw").Take(flowsMw.Length).Select(double.Parse), Is.EqualTo(flowsMw)
                .Within(1e-3));
    }

    /// <summary>10 MW bought at $10 + $1 store 8 MWh, which cost $2 to give and save $50: 600 + 110 − 384.</summary>
    [Test]
    public void UnitCommitmentsStorageShiftsEnergy()
    {
        Clear("ucjl", Scratch.Write("case.json", """
            { "Parameters": { "Version": "0.4", "Time horizon (h)": 2 }, "Buses": { "A": { "Load (MW)": 10 } },
              "Generators": { "P": { "Bus": "A", "Type": "Profiled",
                                     "Cost ($/MW)": [10, 50], "Maximum power (MW)": 99 } },
              "Storage units": { "S": {
                "Bus": "A", "Maximum level (MWh)": 20, "Charge efficiency": 0.8, "Charge cost ($/MW)": 1,
                "Discharge cost ($/MW)": 2, "Maximum charge rate (MW)": 10, "Maximum discharge rate (MW)": 10 } } }
            """));

        Assert.That(Objective(), Is.EqualTo(326).Within(0.01));
    }

    /// <summary>The best cost that UnitCommitment.jl's authors found, within their gap and ours.</summary>
    [TestCase("case118", 5_766_283.5)]
    [TestCase("case300", 19_779_491.8)]
    public void PassOneIsUnitCommitmentsProblem(string name, double publishedCost)
    {
        Clear("ucjl", Checkout.Shared($"data/ucjl-scuc/{name}.json.gz"), "--passes", "1");

        Assert.That(Objective(), Is.EqualTo(publishedCost).Within(0.1).Percent);
    }

    /// <summary>The larger ones differ only in size, and the benchmark clears them.</summary>
    [TestCase("case1354pegase")]
    [TestCase("case1888rte")]
    [TestCase("case2383wp")]
    public void ANationalCaseImportsAsAValidDay(string name)
    {
        var source = Checkout.Shared($"data/ucjl-scuc/{name}.json.gz");

        var import = EdacProcess.RunInProcess("import", "ucjl", source, "--out", Out).Expect(0);

        Assert.That(Files.Rows(Out, "buses.csv"), Has.Count.EqualTo(int.Parse(name[4..8])));
        Assert.That(import.Error, Does.Not.Contain("Left out"));
    }

    private double Objective() => Files.Summary(Out).GetProperty("passes")[0].GetProperty("objective").GetDouble();

    private void Clear(string format, string source, params string[] flags)
    {
        var day = Scratch.PathOf("day");
        EdacProcess.RunInProcess("import", format, source, "--out", day).Expect(0);
        EdacProcess.RunInProcess(["run", day, "--out", Out, "--fail-on-violation", .. flags]).Expect(0);
    }
}
