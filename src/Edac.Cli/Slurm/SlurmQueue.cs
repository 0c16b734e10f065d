using System.ComponentModel;
using System.Diagnostics;

namespace Edac.Cli;

/// <param name="Id">As <c>squeue</c> shows it: <c>12</c>, or <c>12_3</c> for a task of an array.</param>
/// <param name="Cluster">Null for the default one.</param>
internal sealed record SlurmJob(string Id, string? Cluster);

/// <summary>Slurm, through its own commands.</summary>
internal static class SlurmQueue
{
    private static readonly string[] FinalStates =
    [
        "BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED", "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED",
        "TIMEOUT",
    ];

    /// <summary>Null outside Slurm. A job that is not confined would see all of its node's cores.</summary>
    public static int? CoresOfThisTask =>
        int.TryParse(Environment.GetEnvironmentVariable("SLURM_CPUS_ON_NODE"), out var cores) ? cores : null;

    /// <param name="state">Null for a job that Slurm has forgotten.</param>
    public static bool HasEnded(string? state) => state is null || FinalStates.Contains(state);

    /// <param name="script">Gets <paramref name="arguments"/> as they are, so that no shell reads them.</param>
    public static SlurmJob Submit(IEnumerable<string> options, string script, IEnumerable<string> arguments)
    {
        // A site's own filter may print a notice first.
        var answer = Call("sbatch", [.. options, "--parsable", script, .. arguments]).Trim().Split('\n')[^1].Split(';');
        return long.TryParse(answer[0], out _)
            ? new SlurmJob(answer[0], answer.ElementAtOrDefault(1))
            : throw new CommandException($"sbatch gave no job id, but '{answer[0]}'.", ExitCode.CouldNotFinish);
    }

    /// <summary>The state of each of the user's jobs that Slurm still knows, by id.</summary>
    public static Dictionary<string, string> States(string? cluster)
    {
        var states = new Dictionary<string, string>();
        string[] options = ["--me", "--all", "--array", "--noheader", "--states=all", "--format=%i|%T"];
        foreach (var line in Call("squeue", [.. options, .. On(cluster)]).Split('\n'))
        {
            if (line.Trim().Split('|') is [var id, var state])
            {
                states[id] = state;
            }
        }

        return states;
    }

    /// <summary>The last first, so that the end of one job of a chain does not release the next.</summary>
    public static void Cancel(IReadOnlyList<SlurmJob> jobs)
    {
        if (jobs.Count > 0)
        {
            var ids = jobs.Reverse().Select(job => job.Id.Split('_')[0]).Distinct();
            Call("scancel", ["--quiet", .. On(jobs[0].Cluster), .. ids]);
        }
    }

    private static string[] On(string? cluster) => cluster is null ? [] : [$"--clusters={cluster}"];

    private static string Call(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;

        // A user's standing filters would hide jobs, which would then be taken for ended.
        foreach (var filter in start.Environment.Keys.Where(IsFilter).ToList())
        {
            start.Environment.Remove(filter);
        }

        try
        {
            using var process = Process.Start(start)!;
            var complaint = process.StandardError.ReadToEndAsync();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new CommandException($"{program} failed: {complaint.Result.Trim()}", ExitCode.CouldNotFinish);
        }
        catch (Win32Exception)
        {
            throw new CommandException($"Slurm's {program} is not on the PATH.");
        }
    }

    private static bool IsFilter(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal);
}
