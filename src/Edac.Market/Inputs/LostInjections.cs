namespace Edac.Market;

/// <summary>What a contingency loses beside its branches.</summary>
/// <param name="Resources">Indices into <see cref="Day.AllResources()"/>.</param>
/// <param name="Links">Indices into <see cref="Day.Links"/>.</param>
public sealed record LostInjections(IReadOnlyList<int> Resources, IReadOnlyList<int> Links)
{
    public static LostInjections None { get; } = new([], []);

    public bool IsEmpty => Resources.Count == 0 && Links.Count == 0;
}
