using System.Diagnostics;

namespace Edac.Cli;

/// <summary>
/// A worker on this machine. Its standard input ties it to the batch: a line there asks it to finish early, and the
/// end of it, which comes however the batch dies, stops it.
/// </summary>
internal static class WorkerProcess
{
    public const string FollowParentFlag = "--follow-parent";

    /// <returns>Its exit code, and the first line of its standard error.</returns>
    public static (int ExitCode, string Complaint) Run(Batch batch, int day, CancellationToken finishEarly)
    {
        var command = BatchDayCommand.CommandLineFor(batch);
        using var worker = Process.Start(new ProcessStartInfo(command[0], [.. command[1..], $"{day}", FollowParentFlag])
        {
            RedirectStandardInput = true,
            RedirectStandardError = true,
        })!;
        using var asking = finishEarly.Register(() =>
        {
            try
            {
                worker.StandardInput.BaseStream.WriteByte((byte)'\n');
            }
            catch (IOException)
            {
                // It has ended already.
            }
        });
        var complaint = worker.StandardError.ReadToEnd();
        worker.WaitForExit();
        return (worker.ExitCode, complaint.Trim().Split('\n')[0]);
    }

    /// <summary>The worker's end of the tie.</summary>
    public static void FollowParent(Interrupts interrupts) => new Thread(() =>
    {
        using var parent = Console.OpenStandardInput();
        while (parent.ReadByte() >= 0)
        {
            interrupts.AskToFinishEarly();
        }

        interrupts.Stop();
    })
    { IsBackground = true }.Start();
}
