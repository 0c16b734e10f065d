using Edac.Formats.Networks;

namespace Edac.Grid.Tests;

/// <summary>Every solution that MATPOWER 8.1 gave for the public cases, against the files that edac writes.</summary>
internal sealed class ReferenceSolutionTests
{
    private static readonly Dictionary<string, double> Tolerances = new()
    {
        ["vm_pu"] = 1e-6,
        ["va_deg"] = 1e-4,
        ["marginal_loss"] = 1e-5,
        ["p_from_mw"] = 1e-3,
        ["q_from_mvar"] = 1e-3,
        ["p_to_mw"] = 1e-3,
        ["q_to_mvar"] = 1e-3,
    };

    [TestCase("ac", CaseMethod.AcWithoutMvarLimits)]
    [TestCase("ac-qlim", CaseMethod.AcKeepingMvarLimits)]
    [TestCase("dc", CaseMethod.Dc)]
    [TestCase("loss-factors", CaseMethod.AcWithoutMvarLimits)]
    public void EveryReferenceIsMatched(string kind, CaseMethod method)
    {
        var references = Directory.GetFiles(Checkout.Shared("data/powerflow-results"), $"*.{kind}.*");
        Assert.That(references, Is.Not.Empty);
        using var folder = new TempFolder();
        using var all = Assert.EnterMultipleScope();
        foreach (var files in references.GroupBy(path => Path.GetFileName(path).Split('.')[0]))
        {
            var flowCase = Read(files.Key);
            PowerFlowFiles.Write(flowCase.Network, flowCase.Solve(method, out _)!, folder.Root);
            foreach (var reference in files)
            {
                var isBranches = reference.EndsWith("branches.csv", StringComparison.Ordinal);
                var actual = Columns(folder.PathOf(isBranches ? "branches.csv" : "buses.csv"));
                foreach (var (column, expected) in Columns(reference))
                {
                    Assert.That(
                        actual[column],
                        Is.EqualTo(expected).Within(Tolerances.GetValueOrDefault(column)),
                        $"{reference} {column}");
                }
            }
        }
    }

    [Test]
    public void APoorStartEndsAtTheSameSolution(
        [Values("case300", "case_ACTIVSg2000", "case9241pegase", "t_psse_case2")] string name, [Values] bool isFlat)
    {
        var (flowCase, random) = (Read(name), new Random(1));
        var poor = flowCase with
        {
            VmPu = [.. flowCase.VmPu.Select(_ => isFlat ? 1 : 0.1 + random.NextDouble())],
            VaDeg = [.. flowCase.VaDeg.Select(_ => isFlat ? 0 : 360 * random.NextDouble())],
        };
        Assert.That(
            poor.Solve(CaseMethod.AcWithoutMvarLimits, out _)?.VmPu,
            Is.EqualTo(flowCase.Solve(CaseMethod.AcWithoutMvarLimits, out _)!.VmPu).Within(1e-7));
    }

    [TestCase("t_case9_save2psse", "DC lines carry")]
    [TestCase("t_psse_case3", "DC lines carry", "multi-terminal DC lines", "FACTS devices")]
    [TestCase("case_RTS_GMLC", "DC lines carry")]
    public void EquipmentThatIsNotModelledGetsOneWarningEach(string name, params string[] kinds)
    {
        var read = NetworkFile.Read(PathOf(name));
        Assert.That(read.Errors, Is.Empty);
        Assert.That(
            read.Warnings.Where(warning => warning.Cause.Contains("left out"))
                .Select(warning => warning.Cause.Split([" are ", " MW "], StringSplitOptions.None)[0]),
            Is.EqualTo(kinds));
    }

    private static string PathOf(string name) => Directory.GetFiles(Checkout.Shared("data/matpower"), $"{name}.m")
        .Concat(Directory.GetFiles(Checkout.Shared("data/psse"), $"{name}.*")).Single();

    private static PowerFlowCase Read(string name)
    {
        var read = NetworkFile.Read(PathOf(name));
        return read.Case ?? throw new InvalidDataException(read.Errors[0].ToString());
    }

    private static Dictionary<string, double[]> Columns(string path)
    {
        var rows = File.ReadLines(path).Select(line => line.Split(',')).ToList();
        return rows[0].Index().Where(column => column.Item != "id").ToDictionary(
            column => column.Item, column => rows.Skip(1).Select(row => double.Parse(row[column.Index])).ToArray());
    }
}
