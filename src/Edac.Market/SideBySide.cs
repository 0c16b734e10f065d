using System.Runtime.ExceptionServices;

namespace Edac.Market;

/// <summary>Runs independent pieces of work. Results come in order, whatever the number of threads.</summary>
public static class SideBySide
{
    /// <summary>With one thread, each begins when the one before has ended.</summary>
    /// <param name="threads">Null is one for each processor.</param>
    public static T[] Map<T>(int? threads, int count, Func<int, T> work)
    {
        var results = new T[count];
        ForEach(threads, count, index => results[index] = work(index));
        return results;
    }

    public static void ForEach(int? threads, int count, Action<int> work)
    {
        var most = threads ?? Environment.ProcessorCount;
        if (most <= 1 || count <= 1)
        {
            for (var index = 0; index < count; index++)
            {
                work(index);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = most }, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
