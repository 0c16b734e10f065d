using System.Diagnostics;
using System.Runtime.Versioning;
using Edac.Formats;

namespace Edac.Cli.Tests;

/// <summary>Results appear whole or not at all, and never at the cost of another file.</summary>
internal sealed class PublishingTests : ScratchTests
{
    [TestCase("notes.txt")]
    [TestCase("pass1/notes.csv")]
    [TestCase("mine/prices.csv")]
    [TestCase(".git/HEAD")]
    public void AFolderWithAFileOfTheUsersIsRefused(string file)
    {
        Run().Expect(0);
        Scratch.Write($"out/{file}", "mine");
        var before = Files.Contents(Out);

        Assert.That(Run().Expect(2).Error, Does.Contain("did not write").And.Contain(file.Split('/')[0]));
        Assert.That(Files.Contents(Out), Is.EqualTo(before));
    }

    [TestCase("prices.csv", "hour,bus,lmp\n")]
    [TestCase("summary.json", "{ \"total_cost\": 5 }")]
    [TestCase("summary.json", "[")]
    public void AResultsNameDoesNotMakeAFileEdacs(string file, string text)
    {
        var path = Scratch.Write($"out/{file}", text);

        Run().Expect(2);

        Assert.That(File.ReadAllText(path), Is.EqualTo(text));
    }

    [Test]
    public void TheInputIsNeverReplaced()
    {
        var day = Scratch.Write("out/day.json", Days.Flat(demandMw: 10));

        EdacProcess.RunInProcess("run", day, "--out", Out).Expect(2);
        EdacProcess.RunInProcess("run", day, "--out", day).Expect(2);
        EdacProcess.RunIn(Out, "run", "day.json", "--out", ".").Expect(2);

        Assert.That(Files.Contents(Scratch.Root).Values, Is.EqualTo(new[] { Days.Flat(demandMw: 10) }));
    }

    [Test]
    public void ALinkToTheResultsStaysALink()
    {
        Directory.CreateDirectory(Scratch.PathOf("real"));
        Directory.CreateSymbolicLink(Out, "real");

        Run().Expect(0);

        Assert.That(new DirectoryInfo(Out).LinkTarget, Is.EqualTo("real"));
        Assert.That(Files.TotalCost(Scratch.PathOf("real")), Is.EqualTo(31_980));
    }

    [Test]
    public void ARunThatDiedBetweenItsTwoMovesIsUndone()
    {
        Run().Expect(0);
        var before = Files.Contents(Out);
        Directory.Move(Out, Scratch.PathOf(".out.edac-old"));
        Scratch.Write(".out.edac-new/prices.csv", "half");

        OutputFolder.Claim(Out).Dispose();

        Assert.That(Files.Contents(Out), Is.EqualTo(before));
        Assert.That(Files.Entries(Scratch.Root), Is.EqualTo(new[] { "out" }));
    }

    [Test]
    public void AFileThatArrivesDuringTheRunIsKeptAndSoAreTheResults()
    {
        using var folder = OutputFolder.Claim(Out);
        Scratch.Write(".out.edac-new/prices.csv", "new");
        Scratch.Write("out/notes.txt", "mine");

        Assert.That(folder.Publish, Throws.TypeOf<CommandException>().With.Message.Contains("notes.txt"));
        Assert.That(File.ReadAllText(Scratch.PathOf("out/notes.txt")), Is.EqualTo("mine"));
        Assert.That(File.ReadAllText(Scratch.PathOf("out.unpublished-1/prices.csv")), Is.EqualTo("new"));
    }

    [Test]
    public void TheAuditsWarningsAreKeptAndTold()
    {
        Run().Expect(0);
        var results = ResultsReader.Read(Out);
        var warned = results with { Audit = results.Audit! with { Warnings = ["a remark"] } };

        ResultsWriter.WriteSummary(warned, Out);

        var audit = Files.Summary(Out).GetProperty("audit");
        Assert.That(audit.GetProperty("warnings")[0].GetString(), Is.EqualTo("a remark"));
        Assert.That(ClosingTable.ForLog(warned, Out), Has.One.Match("^Warnings +1, with 1 from the audit"));
        Assert.That(ClosingTable.ForLog(results, Out), Has.One.Match("^Warnings +none"));
    }

    [Test]
    public void ResultsThatFailTheirAuditAreKeptAside()
    {
        Run().Expect(0);
        var before = Files.Contents(Out);
        var wrong = ResultsReader.Read(Out) with { TotalCost = 30_000 };
        using var folder = OutputFolder.Claim(Out);
        var publisher = new Publisher(folder, new StepTimer(), threads: 1);

        var failure = Assert.Throws<CommandException>(() => publisher.Draft(DayReader.Read(Days.ThreeBus).Day!, wrong));

        Assert.That((int)failure.ExitCode, Is.EqualTo(4));
        Assert.That(failure.Message, Does.Contain($"{Out}.unpublished-1"));
        Assert.That(Files.Contents(Out), Is.EqualTo(before));
        var audit = Files.Summary($"{Out}.unpublished-1").GetProperty("audit");
        Assert.That(audit.GetProperty("passed").GetBoolean(), Is.False);
    }

    [Test]
    [Platform("Linux")]
    [SupportedOSPlatform("linux")]
    public void AnUnwritableFolderKeepsItsResults()
    {
        Run().Expect(0);
        var before = Files.Contents(Out);
        var mode = File.GetUnixFileMode(Out);
        File.SetUnixFileMode(Out, UnixFileMode.UserRead | UnixFileMode.UserExecute);

        // Root obeys permissions only once it has given up the right not to.
        string[] lessRights = ["--bounding-set=-dac_override", "--inh-caps=-all"];
        string[] edac = [EdacProcess.Executable, "run", Days.ThreeBus, "--out", Out];
        var outcome = ChildProcess.Run(Environment.IsPrivilegedProcess
            ? new ProcessStartInfo(Programs.Find("setpriv"), [.. lessRights, .. edac])
            : new ProcessStartInfo(edac[0], edac[1..]));
        File.SetUnixFileMode(Out, mode);

        Assert.That(outcome.Expect(4).Error, Does.Contain("read-only"));
        Assert.That(Files.Contents(Out), Is.EqualTo(before));
    }

    [Test]
    [Platform("Linux")]
    public void AFullDiskKeepsTheResultsAndTheNextRunGoesWell()
    {
        // The disk is a small one in memory, which only this shell and its children see.
        const string script = """
            mkdir disk && mount -t tmpfs -o size=4m none disk || exit 77
            set -e
            "$0" run "$1" --out disk/out --quiet
            cp -R disk/out before
            head -c 20000 /dev/zero > disk/room
            cat /dev/zero > disk/filler || rm disk/room
            "$0" run "$1" --out disk/out --quiet || echo "exit $?"
            diff -r before disk/out
            rm disk/filler
            "$0" run "$1" --out disk/out --quiet
            ls -A disk
            """;
        string[] arguments = ["-rm", "sh", "-c", script, EdacProcess.Executable, Days.ThreeBus];
        var outcome = ChildProcess.Run(new(Programs.Find("unshare"), arguments) { WorkingDirectory = Scratch.Root });
        Prerequisite.Require(
            outcome.ExitCode != 77 && !outcome.Error.StartsWith("unshare:", StringComparison.Ordinal),
            "this system allows no private mounts");

        Assert.That(outcome.Expect(0).Out, Is.EqualTo("exit 4\nout\n"));
        Assert.That(outcome.Error, Does.Match("error: .*No space left").And.Not.Contain("   at "));
    }

    private Outcome Run() => EdacProcess.RunInProcess("run", Days.ThreeBus, "--out", Out);
}
