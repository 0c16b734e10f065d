namespace Edac.Grid;

/// <summary>Union-find over 0..count-1. A set is named by its lowest member.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parent = [.. Enumerable.Range(0, count)];

    public int Find(int member)
    {
        while (_parent[member] != member)
        {
            member = _parent[member] = _parent[_parent[member]];
        }

        return member;
    }

    public void Join(int first, int second)
    {
        var (a, b) = (Find(first), Find(second));
        _parent[Math.Max(a, b)] = Math.Min(a, b);
    }
}
