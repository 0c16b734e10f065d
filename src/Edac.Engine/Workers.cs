using System.Runtime.ExceptionServices;

namespace Edac.Engine;

/// <summary>
/// Runs independent pieces of work side by side. Results come in order, whatever the number of threads.
/// </summary>
internal sealed class Workers(int threads)
{
    public void ForEach(int count, Action<int> work) => Map(count, index =>
    {
        work(index);
        return index;
    });

    /// <summary>With one thread, each begins when the one before has ended.</summary>
    public T[] Map<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        if (threads <= 1 || count <= 1)
        {
            for (var index = 0; index < count; index++)
            {
                results[index] = work(index);
            }

            return results;
        }

        try
        {
            Parallel.For(
                0,
                count,
                new ParallelOptions { MaxDegreeOfParallelism = threads },
                index => results[index] = work(index));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
