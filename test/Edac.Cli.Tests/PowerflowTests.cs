namespace Edac.Cli.Tests;

internal sealed class PowerflowTests
{
    [Test]
    public void BothFilesAreWrittenAndReplaced()
    {
        using var folder = new TempFolder();
        Solve(folder, loadMw: 100).Expect(0);

        // sin 2δ = 2·x·P, and V = cos δ
        Assert.That(File.ReadLines(folder.PathOf("out/buses.csv")).Last(), Is.EqualTo("7,0.99493615,-5.76847952,0"));
        Solve(folder, loadMw: 100, "--dc").Expect(0);
        Assert.That(
            File.ReadAllText(folder.PathOf("out/branches.csv")),
            Is.EqualTo(
                "branch,id,from_bus,to_bus,p_from_mw,q_from_mvar,p_to_mw,q_to_mvar\n1,1-7-1,1,7,100,0,-100,0\n"));
        Assert.That(Directory.GetFiles(folder.PathOf("out")), Has.Length.EqualTo(2));
    }

    [Test]
    public void NoSolutionExitsWith1AndWritesNothing()
    {
        using var folder = new TempFolder();
        Assert.That(Solve(folder, loadMw: 600).Expect(1).Error, Does.Contain("did not converge"));
        Assert.That(folder.PathOf("out"), Does.Not.Exist);
    }

    [Test]
    public void ABadFileExitsWith2()
    {
        using var folder = new TempFolder();
        Assert.That(Solve(folder, double.NaN).Expect(2).Error, Does.Contain("case.m, row 3, column PD"));
    }

    [Test]
    public void ADaysOwnTableIsNotWrittenOver()
    {
        using var folder = new TempFolder();
        var table = folder.Write("out/buses.csv", "id,kv\n");
        Solve(folder, loadMw: 100).Expect(2);
        Assert.That(File.ReadAllText(table), Is.EqualTo("id,kv\n"));
    }

    [Test]
    public void ABusLeavesItsMvarLimitUnlessLimitsAreKept([Values] bool areKept)
    {
        using var folder = new TempFolder();
        var path = folder.Write("case.m", """
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9; 2 2 0 0 0 0 1 1 0 230 1 1.1 0.9
                       3 2 60 50 0 0 1 1 0 230 1 1.1 0.9];
            mpc.gen = [1 0 0 500 -500 1 100 1 500 0; 2 0 0 5 -50 1.05 100 1 500 0; 3 0 0 100 0 1 100 1 500 0];
            mpc.branch = [1 3 0 0.15 0 0 0 0 0 0 1; 2 3 0 0.03 0 0 0 0 0 0 1];
            """);
        string[] flags = areKept ? ["--keep-q-limits"] : [];
        var outcome = EdacProcess.RunInProcess(["powerflow", path, "--out", folder.PathOf("out"), .. flags]).Expect(0);
        var voltagesPu = File.ReadLines(folder.PathOf("out/buses.csv")).Skip(2).Select(row => row.Split(',')[1]);
        Assert.That(outcome.Error, Is.Empty);
        Assert.That(
            voltagesPu.Select(double.Parse),
            areKept ? Is.All.EqualTo(0.923).Within(0.002) : Is.EqualTo([1.0015, 1]).Within(1e-5));
    }

    [Test]
    public void LimitsCannotBeBothKeptAndLeftOut([Values("--dc", "--no-q-limits")] string flag)
    {
        using var folder = new TempFolder();
        Assert.That(Solve(folder, loadMw: 100, "--keep-q-limits", flag).Expect(2).Error, Does.Contain(flag));
    }

    private static Outcome Solve(TempFolder folder, double loadMw, params string[] flags)
    {
        var path = folder.Write("case.m", $"""
            mpc.baseMVA = 100;
            mpc.bus = [1 3 0 0 0 0 1 1 0 230 1 1.1 0.9
                       7 1 {loadMw} 0 0 0 1 1 0 230 1 1.1 0.9];
            mpc.gen = [1 0 0 90 -90 1 100 1 200 0];
            mpc.branch = [1 7 0 0.1 0 0 0 0 0 0 1];
            """);
        return EdacProcess.RunInProcess(["powerflow", path, "--out", folder.PathOf("out"), .. flags]);
    }
}
