using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Edac.Cli;

/// <param name="Id">As <c>squeue</c> shows it: <c>12</c>, or <c>12_3</c> for a task of an array.</param>
/// <param name="Cluster">Null for the default one.</param>
internal sealed record SlurmJob(string Id, string? Cluster);

/// <summary>Slurm, through its own commands.</summary>
internal static partial class SlurmQueue
{
    /// <summary>Within Slurm's default, for a cluster that does not tell its own.</summary>
    private const int UsualArraySize = 1000;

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

    /// <summary>The most tasks that an array may have on all of the clusters; 0 where one allows no arrays.</summary>
    public static int ArraySize(IReadOnlyList<string> clusters)
    {
        try
        {
            return clusters.DefaultIfEmpty()
                .SelectMany(cluster => ArrayLimit().Matches(Call("scontrol", [.. On(cluster), "show", "config"])))
                .Min(limit => (int?)int.Parse(limit.Groups[1].ValueSpan)) ?? UsualArraySize;
        }
        catch (CommandException)
        {
            // Some sites keep scontrol from their users. If Slurm itself is at fault, sbatch says so next.
            return UsualArraySize;
        }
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

    public static string[] On(string? cluster) => cluster is null ? [] : [$"--clusters={cluster}"];

    [GeneratedRegex(@"\b(?:MaxArraySize|max_array_tasks) *= *([0-9]{1,9})\b", RegexOptions.IgnoreCase)]
    private static partial Regex ArrayLimit();

    private static string Call(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;

        foreach (var variable in start.Environment.Keys.Where(WouldMislead).ToList())
        {
            start.Environment.Remove(variable);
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

    /// <summary>Standing filters would hide jobs, and the others stand for options that are edac's to give.</summary>
    private static bool WouldMislead(string variable) =>
        variable is "SBATCH_ARRAY_INX" or "SBATCH_WAIT"
        || variable.StartsWith("SQUEUE_", StringComparison.Ordinal)
        || variable.StartsWith("SCANCEL_", StringComparison.Ordinal);
}
