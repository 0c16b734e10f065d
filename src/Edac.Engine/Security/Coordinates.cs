using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>An injection that a contingency loses, and where it stands in a point.</summary>
internal readonly record struct LostCoordinate(int Coordinate, int Bus);

/// <summary>
/// All that a schedule gives the network in an hour is one vector, a point: each bus's net injection, each phase
/// shifter's angle, and each injection that a contingency can lose. Losses, limits and prices are vectors like it.
/// Injections' owners are numbered as the resources are, with the links after them.
/// </summary>
internal sealed class Coordinates
{
    private readonly Dictionary<(int Owner, int Bus), int> _lost = [];
    private readonly Dictionary<int, LostCoordinate[]> _lostByContingency = [];
    private readonly int[][] _islands;

    public Coordinates(Day day)
    {
        BusCount = day.Buses.Count;
        Shifters =
        [
            .. Enumerable.Range(0, day.Branches.Count)
                .Where(branch => day.Hours.Any(hour => hour.Network.Branches[branch].IsShiftChosen)),
        ];
        var resources = day.AllResources().ToArray();
        FirstLink = resources.Length;
        foreach (var (index, _) in day.Contingencies.Index().Where(contingency => contingency.Item.Resources.Count > 0))
        {
            var lost = day.LostBy(index);
            _lostByContingency[index] =
            [
                .. lost.Resources.SelectMany(owner => Lose(
                    owner, resources[owner].Bus, (resources[owner] as Generator)?.SteamTurbine?.Bus)),
                .. lost.Links.SelectMany(
                    link => Lose(FirstLink + link, day.Links[link].FromBus, day.Links[link].ToBus)),
            ];
        }

        _islands = [.. day.Hours.Select(hour => Islands(hour.Network))];
    }

    public int BusCount { get; }

    /// <summary>The branches whose angle is chosen in some hour. Their coordinates follow the buses'.</summary>
    public int[] Shifters { get; }

    public int FirstLink { get; }

    public int Count => BusCount + Shifters.Length + _lost.Count;

    public IReadOnlyDictionary<int, LostCoordinate[]> LostByContingency => _lostByContingency;

    public int OfShifter(int branch) => BusCount + Array.BinarySearch(Shifters, branch);

    /// <returns>Null where no contingency loses it.</returns>
    public int? OfLost(int owner, int bus) =>
        _lost.Count > 0 && _lost.TryGetValue((owner, bus), out var at) ? at : null;

    /// <summary>By coordinate: the island whose balance it bears on; −1 for none.</summary>
    public int[] IslandsIn(int hour) => _islands[hour];

    private IEnumerable<LostCoordinate> Lose(int owner, int bus, int? otherBus)
    {
        foreach (var at in new[] { bus, otherBus ?? bus }.Distinct())
        {
            _lost.TryAdd((owner, at), Count);
            yield return new LostCoordinate(_lost[(owner, at)], at);
        }
    }

    private int[] Islands(Network network)
    {
        var islands = Topology.IslandOfBus(network);
        return
        [
            .. islands,
            .. Shifters.Select(branch => islands[network.Branches[branch].FromBus]),
            .. Enumerable.Repeat(-1, _lost.Count),
        ];
    }
}
