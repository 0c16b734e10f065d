using Edac.Grid;

namespace Edac.Market;

/// <summary>
/// What a day's contingencies lose of a schedule. A resource is an index into <see cref="Day.AllResources"/>.
/// </summary>
public sealed class ContingencyLosses(Day day)
{
    private readonly IReadOnlyList<Resource> _resources = day.AllResources();

    private readonly Dictionary<int, LostInjections> _lost = day.Contingencies.Index()
        .Where(contingency => contingency.Item.Resources.Count > 0)
        .ToDictionary(contingency => contingency.Index, contingency => day.LostBy(contingency.Index));

    /// <summary>What a link injects at its ends.</summary>
    /// <param name="sentMw">Negative from its to bus.</param>
    public static (double AtFromMw, double AtToMw) LinkInjections(Link link, double sentMw) =>
        sentMw >= 0 ? (-sentMw, sentMw * (1 - link.LossShare)) : (-sentMw * (1 - link.LossShare), sentMw);

    /// <summary>Nothing for -1, which is no contingency.</summary>
    public LostInjections Of(int contingency) => _lost.GetValueOrDefault(contingency, LostInjections.None);

    /// <summary>One hour's <see cref="OperatingPoint.LostInjections"/>.</summary>
    /// <param name="ofResource">
    /// Its net injection, ramp-up energy included and negative for a withdrawal, and the part of that which a
    /// pseudo-unit injects at its steam bus.
    /// </param>
    /// <param name="ofLink">As <see cref="LinkInjections"/> gives it.</param>
    public IReadOnlyDictionary<int, IReadOnlyList<(int Bus, double Mw)>> Injections(
        Func<int, (double NetMw, double SteamMw)> ofResource, Func<int, (double AtFromMw, double AtToMw)> ofLink) =>
        _lost.ToDictionary(pair => pair.Key, IReadOnlyList<(int Bus, double Mw)> (pair) =>
        [
            .. pair.Value.Resources.SelectMany(resource => AtBuses(_resources[resource], ofResource(resource))),
            .. pair.Value.Links.SelectMany(link => AtBuses(day.Links[link], ofLink(link))),
        ]);

    private static (int Bus, double Mw)[] AtBuses(Resource resource, (double NetMw, double SteamMw) injection) =>
        resource is Generator { SteamTurbine: { } steam }
            ? [(resource.Bus, injection.NetMw - injection.SteamMw), (steam.Bus, injection.SteamMw)]
            : [(resource.Bus, injection.NetMw)];

    private static (int Bus, double Mw)[] AtBuses(Link link, (double AtFromMw, double AtToMw) injection) =>
        [(link.FromBus, injection.AtFromMw), (link.ToBus, injection.AtToMw)];
}
