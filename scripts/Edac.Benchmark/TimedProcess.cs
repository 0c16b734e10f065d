using System.ComponentModel;
using System.Diagnostics;

namespace Edac.Benchmark;

/// <summary>A process from start to exit, by the wall clock.</summary>
/// <param name="ExitCode">Null where it was stopped.</param>
/// <param name="PeakMb">The system's high-water mark of its resident memory, as last read before it ended.</param>
internal sealed record TimedProcess(int? ExitCode, double Seconds, double PeakMb, string Output)
{
    private static readonly TimeSpan BetweenReadings = TimeSpan.FromMilliseconds(20);

    public static TimedProcess Run(string program, IEnumerable<string> arguments, string log, double? stopAfterS = null)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var (peakBytes, wasStopped) = (0L, false);
        do
        {
            peakBytes = Math.Max(peakBytes, PeakBytes(process));
            wasStopped = clock.Elapsed.TotalSeconds >= stopAfterS;
        }
        while (!wasStopped && !process.WaitForExit(BetweenReadings));

        var seconds = clock.Elapsed.TotalSeconds;
        if (wasStopped)
        {
            process.Kill(entireProcessTree: true);
        }

        process.WaitForExit();
        Directory.CreateDirectory(Path.GetDirectoryName(log)!);
        File.WriteAllText(log, error.Result + output.Result);
        return new(wasStopped ? null : process.ExitCode, seconds, peakBytes / (double)(1 << 20), output.Result);
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();

            // macOS reports no high-water mark.
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            // It has just ended.
            return 0;
        }
    }
}
