using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json;

namespace Edac.Cli.Tests;

internal sealed class RunCommandTests : ScratchTests
{
    [Test]
    public void ARunLogsToStandardErrorAndClosesWithATable()
    {
        var outcome = EdacProcess.RunIn(Scratch.Root, "run", Days.ThreeBus).Expect(0);

        Assert.That(Files.Entries(Scratch.Root), Is.EqualTo(new[] { "results" }));
        Assert.That(outcome.Error, Does.Contain("Pass 1, round").And.Contain("Pass 3, round").And.Not.Contain("\e"));
        Assert.That(outcome.Out, Does.StartWith("Status")
            .And.Match(@"Total cost +\$31,980\.00").And.Match(@"Starts +2").And.Match(@"Prices +\$20\.00 to \$60\.00")
            .And.Match("Binding limits .*North-City").And.Match("Violations +none").And.Match("Audit +passed"));
    }

    [Test]
    public void ATerminalGetsLiveProgressAndItsCursorBack()
    {
        var start = new ProcessStartInfo(Programs.Find("script"), ["-qec", "\"$EDAC\" run \"$DAY\"", "/dev/null"])
        {
            WorkingDirectory = Scratch.Root,
            Environment = { ["EDAC"] = EdacProcess.Executable, ["DAY"] = Days.ThreeBus, ["TERM"] = "xterm" },
        };

        var screen = ChildProcess.Run(start).Expect(0).Out;

        Assert.That(screen, Does.Match(@"(?s)\e\[\?25l.*Pass 3.*round.*gap.*added.*\e\[\?25h.*31,980"));
        Assert.That(screen, Does.Not.Contain("Pass 1, round"));
    }

    [Test]
    [Platform("Linux")]
    public void WhatTheSolverPrintsGoesNowhere()
    {
        using var run = EdacProcess.Start("run", Scratch.Write("day.json", Days.Endless()), "--out", Out);

        run.WaitFor("Pass 1");

        Assert.That(new FileInfo($"/proc/{run.Id}/fd/1").LinkTarget, Is.EqualTo("/dev/null"));
    }

    [Test]
    public void QuietSaysNothingOfAGoodDay() =>
        Assert.That(Run(Days.ThreeBus, "--quiet"), Is.EqualTo(new Outcome(0, "", "")));

    [Test]
    public void TheSummaryHoldsTheFlagsTheVersionsTheHashesAndTheAudit()
    {
        Run(Days.ThreeBus, "--gap", "0.02", "--time-limit", "500", "--power-flow", "ac", "--losses", "computed")
            .Expect(0);

        var summary = Files.Summary(Out);
        var settings = summary.GetProperty("settings");
        Assert.That(settings.GetProperty("gap").GetDouble(), Is.EqualTo(0.02));
        Assert.That(settings.GetProperty("time_limit_s").GetDouble(), Is.EqualTo(500));
        Assert.That(settings.GetProperty("losses").GetString(), Is.EqualTo("computed"));
        Assert.That(Files.Column(Out, "balance.csv", "power_flow"), Is.All.EqualTo("ac"));
        Assert.That(summary.GetProperty("versions").GetProperty("HiGHS").GetString(), Does.Match(@"^\d+\.\d+"));
        Assert.That(summary.GetProperty("audit").GetProperty("passed").GetBoolean());
        Assert.That(
            summary.GetProperty("input_hashes").GetProperty("day.json").GetString(),
            Is.EqualTo(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Days.ThreeBus)))));
    }

    [TestCase("--gap", "-1")]
    [TestCase("--gap", "NaN")]
    [TestCase("--time-limit", "0")]
    [TestCase("--threads", "0")]
    [TestCase("--passes", "4")]
    [TestCase("--power-flow", "none")]
    [TestCase("--strategy", "best")]
    [TestCase("--previous", "")]
    public void ABadFlagIsNamed(string flag, string value)
    {
        Assert.That(Run(Days.ThreeBus, flag, value).Expect(2).Error, Does.Contain($"{flag} must be"));
        Assert.That(Files.Entries(Scratch.Root), Is.Empty);
    }

    [Test]
    public void ABadDayWritesNothing()
    {
        var outcome = Run(Scratch.Write("day.json", Days.Invalid)).Expect(2);

        Assert.That(outcome.Error, Does.Contain("average_mw").And.Contain("plenty"));
        Assert.That(Files.Entries(Scratch.Root), Is.EqualTo(new[] { "day.json" }));
    }

    [Test]
    public void FewerPassesLeaveNoScheduleOfRecordBehind()
    {
        Run(Days.ThreeBus).Expect(0);

        Run(Days.ThreeBus, "--passes", "1").Expect(0);

        Assert.That(Files.Entries(Out), Does.Contain("pass1").And.Not.Contain("pass2").And.Not.Contain("prices.csv"));
    }

    [Test]
    public void AViolationFailsTheRunOnlyWhenAskedAndTheResultsAreStillWritten()
    {
        var day = Scratch.Write("day.json", Days.Flat(demandMw: 130));

        Assert.That(Run(day, "--fail-on-violation").Expect(1).Out, Does.Contain("shortage, 30 MW in hour 1"));
        Assert.That(Files.TotalCost(Out), Is.EqualTo((100 * 20) + (30 * 30_000)));
        Run(day).Expect(0);
        Run(Days.ThreeBus, "--fail-on-violation").Expect(0);
    }

    [Test]
    public void TheLogFileIsJsonAndAlsoTellsOfAFailure()
    {
        var log = Scratch.PathOf("logs/edac.jsonl");

        Run(Days.ThreeBus, "--log-file", log, "--quiet").Expect(0);
        Run(Scratch.Write("day.json", Days.Invalid), "--log-file", log).Expect(2);

        var events = File.ReadAllLines(log).Select(line => JsonElement.Parse(line)).ToList();
        Assert.That(events.Any(line => line.TryGetProperty("Pass", out var pass) && pass.GetInt32() == 3));
        Assert.That(events[^1].GetProperty("@l").GetString(), Is.EqualTo("Error"));
        Assert.That(events[^1].GetProperty("@m").GetString(), Does.Contain("plenty"));
    }

    [Test]
    public void TheLogIsNotAddedToTheDay()
    {
        var day = Scratch.Write("day.json", Days.Flat(demandMw: 10));

        Assert.That(Run(day, "--log-file", day).Expect(2).Error, Does.Contain("not a log"));
        Assert.That(File.ReadAllText(day), Is.EqualTo(Days.Flat(demandMw: 10)));
    }

    [Test]
    public void EachPassesModelIsWrittenWithReadableNames()
    {
        Run(Days.ThreeBus, "--write-model", Scratch.PathOf("models")).Expect(0);

        var models = Files.Contents(Scratch.PathOf("models"));
        Assert.That(models.Keys, Is.EquivalentTo(new[] { "pass1.mps", "pass2.mps", "pass3.mps" }));
        Assert.That(models.Values, Has.All.Contain("HYDRO").And.All.Contain("ENDATA"));
    }

    [TestCase("--log-file")]
    [TestCase("--write-model")]
    public void NothingElseIsWrittenIntoTheResults(string flag) =>
        Assert.That(Run(Days.ThreeBus, flag, Path.Combine(Out, "x")).Expect(2).Error, Does.Contain("outside"));

    [Test]
    public void TheCsvFilesAreTheSameBytesAtAnyNumberOfThreads()
    {
        var day = Checkout.PathOf("data/ontario/light/day.json");
        Run(day, "--threads", "1").Expect(0);
        var alone = Files.Contents(Out, "*.csv");

        EdacProcess.Run("run", day, "--out", Out, "--threads", "3").Expect(0);

        Assert.That(alone["flows.csv"], Has.Length.GreaterThan(10_000));
        Assert.That(Files.Contents(Out, "*.csv"), Is.EqualTo(alone));
    }

    [Test]
    public void TheVersionNamesTheSolver() =>
        Assert.That(EdacProcess.Run("--version").Expect(0).Out, Does.Match(@"^edac \d+\.\d+\.\d+\s+HiGHS 1\.\d+\.\d+"));

    [Test]
    public void AFaultySolverVersionIsWarnedOf()
    {
        Assert.That(Versions.SolverWarning("1.14.0"), Does.Contain("wrong answers"));
        Assert.That(Versions.SolverWarning("1.12.0"), Is.Null);
    }

    [Test]
    public void AMissingSolverIsNamedWithoutAStackTrace()
    {
        var start = new ProcessStartInfo(EdacProcess.Executable, ["run", Days.ThreeBus, "--out", Out])
        {
            Environment = { ["EDAC_HIGHS_LIBRARY"] = Scratch.PathOf("absent.so") },
        };

        Assert.That(ChildProcess.Run(start).Expect(4).Error, Does.Contain("absent.so").And.Not.Contain("   at "));
    }

    private Outcome Run(params string[] arguments) => EdacProcess.RunInProcess(["run", .. arguments, "--out", Out]);
}
