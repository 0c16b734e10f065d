namespace Edac.Highs;

/// <summary>
/// HiGHS's task scheduler belongs to the thread that calls it, so each solve gets a thread of its own.
/// </summary>
internal static class SolverThread
{
    private const int StackBytes = 64 << 20;
    private const int PollMs = 50;
    private const int GraceMs = 200;

    /// <returns>
    /// Null where the work was left behind: HiGHS does not look up from presolve or a sub-MIP to see that it is late.
    /// </returns>
    public static T? Run<T>(Func<T?> work, Deadline deadline)
        where T : class
    {
        var task = new Task<T?>(work);
        var thread = new Thread(() => task.RunSynchronously(TaskScheduler.Default), StackBytes) { IsBackground = true };
        thread.Start();
        while (!thread.Join(PollMs))
        {
            if (deadline.HasPassed && !thread.Join(GraceMs))
            {
                return null;
            }
        }

        return task.GetAwaiter().GetResult();
    }
}
