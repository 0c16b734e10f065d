using Edac.Grid;

namespace Edac.Market;

/// <summary>
/// A valid day with every default filled in. Lists by hour start at 0, which is hour-ending 1; an <c>int</c> bus, zone
/// or transaction is an index into its list; a limit that was left blank is infinite. Whatever stands at a
/// de-energised bus has already lost its offers and its share of demand for that hour.
/// </summary>
public sealed record Day
{
    /// <summary>Daily limits apply to each block of this many hours.</summary>
    public const int HoursPerDay = 24;

    public string? Name { get; init; }

    public string? Description { get; init; }

    public DateOnly? Date { get; init; }

    public Settings Settings { get; init; } = new();

    public ViolationPrices ViolationPrices { get; init; } = ViolationPrices.Default;

    public required IReadOnlyList<SystemHour> Hours { get; init; }

    public IReadOnlyList<Generator> Generators { get; init; } = [];

    public IReadOnlyList<DispatchableLoad> Loads { get; init; } = [];

    public IReadOnlyList<Transaction> Transactions { get; init; } = [];

    public IReadOnlyList<Storage> Storage { get; init; } = [];

    public IReadOnlyList<Link> Links { get; init; } = [];

    public IReadOnlyList<LinkedWheel> Wheels { get; init; } = [];

    public IReadOnlyList<IntertieZone> Zones { get; init; } = [];

    public IReadOnlyList<IntertieLimit> IntertieLimits { get; init; } = [];

    public IReadOnlyList<ReserveRegion> Regions { get; init; } = [];

    /// <summary>Those listed, then those that <c>n_minus_1</c> adds.</summary>
    public IReadOnlyList<Contingency> Contingencies { get; init; } = [];

    /// <summary>By bus; empty where no bus has a zone or a place on the map.</summary>
    public IReadOnlyList<BusPlace> BusPlaces { get; init; } = [];

    /// <summary>The hour-ending at which the final state and the settlement are taken: the last, unless set.</summary>
    public int FinalHour
    {
        get => field > 0 ? field : HourCount;
        init;
    }

    /// <summary>Null leaves hour 1 free of the net import ramp.</summary>
    public double? InitialNetImportMw { get; init; }

    /// <summary>The initial state is the end of another run, and not that of the day's files.</summary>
    public bool FollowsPrevious { get; init; }

    public int HourCount => Hours.Count;

    /// <summary>Ids and order are the same in every hour; the other values here are the first hour's.</summary>
    public IReadOnlyList<Bus> Buses => Hours[0].Network.Buses;

    /// <inheritdoc cref="Buses"/>
    public IReadOnlyList<Branch> Branches => Hours[0].Network.Branches;

    public int ReferenceBus => Hours[0].Network.ReferenceBus;

    /// <summary>A new list in the order by which resources are numbered.</summary>
    public IReadOnlyList<Resource> AllResources() => [.. Generators, .. Loads, .. Transactions, .. Storage];

    /// <summary>Looks up the ids of the contingency's resources and links.</summary>
    public LostInjections LostBy(int contingency) => Contingencies[contingency].Resources is { Count: > 0 } ids
        ? new(
            [.. AllResources().Index().Where(each => ids.Contains(each.Item.Id)).Select(each => each.Index)],
            [.. Links.Index().Where(each => ids.Contains(each.Item.Id)).Select(each => each.Index)])
        : LostInjections.None;

    public BusPlace PlaceOf(int bus) => BusPlaces.Count == 0 ? default : BusPlaces[bus];
}
