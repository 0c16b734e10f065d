using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>Which limits or violations a question is about. What is null matches any.</summary>
/// <param name="Name">Of a branch, interface, region or intertie limit.</param>
/// <param name="Hour">From 0.</param>
public sealed record LimitQuery(LimitKind? Kind, string? Name, string? Contingency, int? Hour)
{
    /// <summary>Every name that a limit of the day may have.</summary>
    public static IEnumerable<string> NamesIn(Day day) =>
    [
        .. day.Branches.Select(branch => branch.Id), .. day.Hours[0].Network.Interfaces.Select(item => item.Id),
        .. day.Regions.Select(region => region.Id), .. day.IntertieLimits.Select(limit => limit.Id),
    ];

    public bool Matches(ViolationRow row) => Matches(row.Kind, row.Name, row.Contingency, row.Hour);

    internal bool Matches(ConstraintRow row) => Matches(row.Kind, row.Name, row.Contingency, row.Hour);

    private bool Matches(LimitKind kind, string? name, string? contingency, int hourEnding) =>
        (Kind ?? kind) == kind && (Name ?? name) == name && (Contingency ?? contingency) == contingency
        && (Hour + 1 ?? hourEnding) == hourEnding;
}
