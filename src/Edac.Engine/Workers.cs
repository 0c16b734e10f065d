using Edac.Market;

namespace Edac.Engine;

/// <summary>The run's threads, for work that goes <see cref="SideBySide"/>.</summary>
internal sealed class Workers(int threads)
{
    public void ForEach(int count, Action<int> work) => SideBySide.ForEach(threads, count, work);

    /// <summary>Begins work that only saves time later, where there is a thread to spare.</summary>
    public Task Ahead(Action work) => threads > 1 ? Task.Run(work) : Task.CompletedTask;

    public T[] Map<T>(int count, Func<int, T> work) => SideBySide.Map(threads, count, work);
}
