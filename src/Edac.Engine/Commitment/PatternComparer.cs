namespace Edac.Engine.Commitment;

/// <summary>Compares a unit's commitments hour by hour.</summary>
internal sealed class PatternComparer : IEqualityComparer<bool[]>
{
    public static PatternComparer Instance { get; } = new();

    public bool Equals(bool[]? x, bool[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(bool[] pattern) => pattern.AsSpan().Count(true);
}
