using System.Diagnostics;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Edac.MicroBenchmarks;

if (args is not [var folder, .. var options] || !Directory.Exists(folder))
{
    Console.Error.WriteLine("usage: Edac.MicroBenchmarks FOLDER_OF_MATPOWER_CASES [BenchmarkDotNet's options]");
    return 2;
}

Cases.Folder = Path.GetFullPath(folder);

// First and alone, so that the process's peak is the screen's.
var clock = Stopwatch.StartNew();
var screen = new ScreenBenchmarks { Case = "case9241pegase" };
screen.Setup();
using var process = Process.GetCurrentProcess();
Console.WriteLine(
    $"{screen.Case}: read, solved and screened from a cold start in {clock.Elapsed.TotalSeconds:0.00} s, "
    + $"with a peak of {process.PeakWorkingSet64 >> 20} MB");

var config = DefaultConfig.Instance
    .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithWarmupCount(3).WithIterationCount(8))
    .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "artifacts"))
    .WithOptions(ConfigOptions.JoinSummary);
var summaries =
    BenchmarkSwitcher.FromAssembly(typeof(Cases).Assembly).Run(options is [] ? ["--filter", "*"] : options, config);
return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
