using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

[DefaultFloatingPointTolerance(1e-12)]
internal sealed class ImpedanceCorrectionTests
{
    private const string ByRatio = "1, 0.9,2, 1,1, 1.1,3, 0,0";
    private const string ByAngle = "1, -30,2, 0,1, 30,4";
    private const string MoreRatings = ",0,0,0,0,0,0,0,0,0";

    [TestCase(ByRatio, 1.05, 15, 1, 2)]
    [TestCase(ByRatio, 1, 0, 0, 1)]
    [TestCase(ByRatio, 1.2, 0, 0, 3)]
    [TestCase(ByRatio, 0.8, 0, 0, 2)]
    [TestCase(ByAngle, 1.05, 10, 3, 2)]
    [TestCase(ByAngle, 1.05, -15, 0, 1.5)]
    [TestCase("1, 0.5,2, 1.5,4", 1.25, 1, -3, 3)]
    public void TheFactorIsThatOfTheRatioOrTheAngle(string table, double ratio, double deg, int mode, double factor)
    {
        var branch = Branches(33, $"1,2,0,'1'\n0.01,0.1\n{ratio},0,{deg},0,0,0,{mode},0,0,0,0,0,33,1\n1", table)[0];
        Assert.That(new[] { branch.RPu, branch.XPu }, Is.EqualTo([0.01 * factor, 0.1 * factor]));
    }

    /// <summary>At 5 degrees the factor is 2 + j0.5, and (0.01 + j0.1)(2 + j0.5) = −0.03 + j0.205.</summary>
    [TestCase(35, "7, -9,1,0, 0,0,0\n1, -30,1,0, -20,1,0\n0,1,0, 10,3,1, 0,0,0\n2, 0.9,1,0, 0,0,0")]
    [TestCase(35, "1, 0,1,0, 10,3,1\n2, 0.9,1,0, 1.1,1,0")]
    [TestCase(34, "1, 0,1,0\n10,3,1")]
    public void LaterRevisionsHaveComplexFactorsOverSeveralLines(int revision, string tables)
    {
        var winding = $"1,0,5,0,0,0{MoreRatings},3,0,{(revision == 35 ? "0," : "")}0,0,0,0,33,1";
        var branch = Branches(revision, $"1,2,0,'1'\n0.01,0.1\n{winding}\n1", tables)[0];
        Assert.That(new[] { branch.RPu, branch.XPu }, Is.EqualTo([-0.03, 0.205]));
    }

    /// <summary>
    /// The star's arms are 0.1, 0.2 and 0.3; with the pair 2-3 doubled to 1, they are −0.15, 0.45 and 0.55.
    /// </summary>
    [TestCase(0, 0.1, 0.4, 0.3)]
    [TestCase(1, -0.15, 0.45, 0.55)]
    public void AWindingsTableCorrectsItsArmOrItsPair(int code, params double[] arms)
    {
        var first = $"1,2,3,'A',1,1,1,0,0,2,'',1,1,1,0,1,0,1,0,1,'',{code}";
        var second = $"1.1,0,0,0,0,0{MoreRatings},0,0,0,0,0,0,0,33,1";
        Assert.That(
            Branches(35, $"{first}\n0,0.3,,0,0.5,,0,0.4\n1\n{second}\n1", "1, 0.9,1,0, 1.1,2,0, 0,0,0")
                .Select(arm => arm.XPu),
            Is.EqualTo(arms));
    }

    [Test]
    public void AMissingTableIsNamed() => Assert.That(
        Read(FieldInput("impedance-correction.raw").With("1,0.9,2.0", "2,0.9,2.0")).Warnings.Single().Cause,
        Does.Contain("missing impedance correction table").And.EndWith("1-2-1"));

    private static IReadOnlyList<Grid.Branch> Branches(int revision, string transformer, string tables)
    {
        var switches = revision >= 34 ? "0\n" : "";
        return Case(
            $"0,100,{revision}\n\n\n1,'A',230,3\n2,'B',230\n3,'C',230\n0\n0\n0\n1,'1'\n0\n0\n{switches}"
            + $"{transformer}\n0\n0\n0\n0\n{tables}\n0 / END\nQ\n").Network.Branches;
    }
}
