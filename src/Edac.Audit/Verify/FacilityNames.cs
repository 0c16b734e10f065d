using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>Turns the ids by which results name a network limit into the grid's key, and back.</summary>
internal sealed class FacilityNames(Day day)
{
    private readonly Dictionary<string, int> _buses = IdIndex.Of(day.Buses.Select(bus => bus.Id));
    private readonly Dictionary<string, int> _branches = IdIndex.Of(day.Branches.Select(branch => branch.Id));
    private readonly Dictionary<string, int> _interfaces =
        IdIndex.Of(day.Hours[0].Network.Interfaces.Select(each => each.Id));
    private readonly Dictionary<string, int> _contingencies = IdIndex.Of(day.Contingencies.Select(each => each.Id));

    public static bool IsNetwork(LimitKind kind) => kind is LimitKind.Transmission or LimitKind.Contingency;

    /// <returns>Null where the day has no such facility or contingency.</returns>
    public FlowKey? Find(LimitKind kind, FacilityKind? facility, string? name, string? contingency)
    {
        var isInterface = facility is null ? !_branches.ContainsKey(name ?? "") : facility == FacilityKind.Interface;
        var lost = -1;
        var isKnown = (isInterface ? _interfaces : _branches).TryGetValue(name ?? "", out var index) &&
            (kind == LimitKind.Transmission
                ? contingency is null
                : _contingencies.TryGetValue(contingency ?? "", out lost));
        return isKnown ? new FlowKey(isInterface, index, lost) : null;
    }

    public int? Bus(string id) => _buses.TryGetValue(id, out var bus) ? bus : null;

    public string Describe(FlowKey key)
    {
        var name = key.IsInterface ? day.Hours[0].Network.Interfaces[key.Facility].Id : day.Branches[key.Facility].Id;
        return key.Contingency < 0 ? name : $"{name} after {day.Contingencies[key.Contingency].Id}";
    }
}
