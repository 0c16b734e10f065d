using Edac.Audit.Verify;
using Edac.Engine.Tests.Properties;

namespace Edac.Engine.Tests.Spoiling;

/// <summary>One kind of meaningful change to good results.</summary>
/// <param name="Apply">It repairs the totals too. Null where the results offer no such change.</param>
/// <param name="Reasons">Only what the audit says under one of these rules counts as catching it.</param>
internal sealed record Spoiler(string Name, Func<Folder, Dice, Folder?> Apply, params Rule[] Reasons)
{
    public static IReadOnlyList<Spoiler> All { get; } =
    [
        .. DispatchSpoilers.All,
        .. CommitmentSpoilers.All,
        .. LimitSpoilers.All.Concat(PriceSpoilers.All).Concat(ClaimSpoilers.All)
            .Select(common => common with { Period = 4 }),
    ];

    /// <summary>It is tried on one day in so many. Those that few days allow are tried on all.</summary>
    public int Period { get; init; } = 1;
}
