using Edac.Grid.Sparse;

namespace Edac.Grid.Security;

/// <summary>Deals work out in blocks of one item a lane, over all cores where there is enough of it.</summary>
internal static class Blocks
{
    private const int FewestItemsWorthThreads = 512;

    /// <param name="work">Takes the block's first item, its count and the thread's workspace.</param>
    public static void ForEach<TWorkspace>(int items, Func<TWorkspace> newWorkspace, Action<int, int, TWorkspace> work)
    {
        var threads = items < FewestItemsWorthThreads ? 1 : Environment.ProcessorCount;
        var taken = 0;
        Parallel.For(0, items == 0 ? 0 : threads, _ =>
        {
            var workspace = newWorkspace();
            int first;
            while ((first = Interlocked.Add(ref taken, Lanes.Count) - Lanes.Count) < items)
            {
                work(first, Math.Min(Lanes.Count, items - first), workspace);
            }
        });
    }
}
