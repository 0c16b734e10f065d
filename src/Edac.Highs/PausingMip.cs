using System.Threading.Channels;

namespace Edac.Highs;

/// <summary>A search that waits while its caller looks at what it has found, and so keeps its tree.</summary>
internal static class PausingMip
{
    /// <returns>Each better solution that is worth a look, with no bound, and then the result.</returns>
    public static IEnumerable<MipSolution> Solve(LinearModel model, MipOptions options, double worthALook)
    {
        // None is disposed: a search that was left behind may still call back.
        var (finds, resume) = (Channel.CreateUnbounded<MipSolution>(), new SemaphoreSlim(0));
        var isLeft = new CancellationTokenSource();
        var watched = options with { Deadline = options.Deadline.Or(isLeft.Token), OnBetter = Pause };
        var search = Task.Factory.StartNew(
            Search, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            foreach (var found in finds.Reader.ReadAllAsync().ToBlockingEnumerable())
            {
                yield return found;
                resume.Release();
            }

            yield return search.GetAwaiter().GetResult();
        }
        finally
        {
            isLeft.Cancel();
            resume.Release();
        }

        MipSolution Search()
        {
            try
            {
                return Solver.SolveMip(model, watched);
            }
            finally
            {
                finds.Writer.Complete();
            }
        }

        void Pause(MipSolution found)
        {
            if (found.Objective <= worthALook && !isLeft.IsCancellationRequested
                && finds.Writer.TryWrite(found with { Bound = double.NegativeInfinity }))
            {
                resume.Wait();
            }
        }
    }
}
