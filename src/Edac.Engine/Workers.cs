using System.Runtime.ExceptionServices;

namespace Edac.Engine;

/// <summary>
/// Runs independent pieces of work side by side. Results come in order, whatever the number of threads.
/// </summary>
internal sealed class Workers(int threads)
{
    /// <summary>With one thread, the second begins when the first has ended.</summary>
    public void Both(Action first, Action second) => Map(2, index =>
    {
        (index == 0 ? first : second)();
        return index;
    });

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
