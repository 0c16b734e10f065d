using Edac.Market;

namespace Edac.Engine;

/// <summary>The run's threads, for work that goes <see cref="SideBySide"/>.</summary>
internal sealed class Workers(int threads)
{
    public void ForEach(int count, Action<int> work) => SideBySide.ForEach(threads, count, work);

    public T[] Map<T>(int count, Func<int, T> work) => SideBySide.Map(threads, count, work);
}
