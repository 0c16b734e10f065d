using Edac.Audit.Verify;
using Edac.Market;

namespace Edac.Audit.Explain;

/// <summary>A lamination, or the part of it that a pass was free to schedule.</summary>
/// <param name="Offer">As the pass saw it: Pass 2 reprices (5.7).</param>
/// <param name="Price">Where its megawatts go in or come out.</param>
/// <param name="Gain">To the participant, per MW scheduled.</param>
internal sealed record Step(
    double FromMw,
    double UpToMw,
    double ScheduledMw,
    double Offer,
    double Price,
    double Gain)
{
    public bool IsUsed => ScheduledMw > Tolerance.Mw;

    public bool HasRoom => ScheduledMw < UpToMw - FromMw - Tolerance.Mw;

    public bool IsAtThePrice => Math.Abs(Gain) <= Participant.TolerancePrice;
}

/// <summary>One resource's schedule beside its offers and the prices that it faces.</summary>
internal sealed class Participant(ClearedDay cleared, int index)
{
    public const double TolerancePrice = 0.001;

    private List<IntertiePriceRow>? _intertiePrices;
    private ResourceSchedule? _plan;

    public ClearedDay Cleared => cleared;

    public int Index => index;

    public Resource Resource { get; } = cleared.Resources[index];

    public IReadOnlyList<ScheduleRow> Schedule { get; } = cleared.Schedule(index);

    /// <summary>As the audit reads it, so that the two agree on which limits are used up.</summary>
    public ResourceSchedule Plan => _plan ??= new(
        Resource,
        Schedule,
        (Unit?.SteamTurbine is null ? [] : cleared.Pass.Laminations)
            .Where(row => row.Resource == Resource.Id).ToLookup(row => row.Hour - 1),
        [.. cleared.Results.Adjustments.Where(row => row.Resource == Resource.Id)],
        Earlier: null);

    public Generator? Unit => Resource as Generator;

    public Storage? Store => Resource as Storage;

    public int HourCount => Schedule.Count;

    public bool Buys => Plan.Withdraws;

    /// <summary>Before the day, a unit's initial state.</summary>
    public bool IsOn(int hour) => hour < 0 ? Unit?.WasOn ?? true : Schedule[hour].Committed;

    public double Mw(int hour) => Schedule[hour].EnergyMw;

    public double ChargeMw(int hour) => Schedule[hour].ChargeMw;

    /// <summary>What it puts into the grid, without ramp-up energy.</summary>
    public double InjectionMw(int hour) => (Buys ? -Mw(hour) : Mw(hour)) - ChargeMw(hour);

    public double ReserveMw(int hour) => Plan.Hours[hour].ReserveMw;

    public OfferCurve Curve(int hour) => Resource.Offers[hour].Energy;

    public double FloorMw(int hour) => Unit?.Hours[hour].MinLoadingMw ?? 0;

    public double CapMw(int hour) => Unit?.CapMw(hour) ?? Curve(hour).TopMw;

    /// <summary>Null for anything but a transaction.</summary>
    public IntertiePriceRow? IntertiePrice(int hour)
    {
        if (Resource is not Transaction transaction)
        {
            return null;
        }

        var (zone, bus) = (cleared.Day.Zones[transaction.Zone].Id, cleared.Day.Buses[Resource.Bus].Id);
        _intertiePrices ??= [.. cleared.Pass.IntertiePrices.Where(row => row.Zone == zone && row.Bus == bus)];
        return _intertiePrices.Find(row => row.Hour == hour + 1)
            ?? throw new ForeignResultsException($"they have no price for zone '{zone}' in hour {hour + 1}");
    }

    /// <summary>For a megawatt of which <paramref name="steamShare"/> goes in at the steam bus.</summary>
    public double? Price(int hour, double steamShare = 0) =>
        (IntertiePrice(hour) is { } intertie ? intertie.Lmp : Weighted(cleared.Price, hour, steamShare))
        + OwnLossPrice(hour, steamShare);

    /// <summary>The binding limits whose contingency loses it.</summary>
    public List<ConstraintRow> OwnLosses(int hour) => cleared.Limits.BindingWithout(Resource.Id, hour);

    /// <summary>MW of a flow per MW that it injects, allowing for a contingency that loses it.</summary>
    public double ShiftFactor(ConstraintRow row, double steamShare = 0) =>
        AtBuses(bus => cleared.Limits.ShiftFactor(row, bus, Resource.Id), steamShare);

    /// <summary>What the contingencies that lose it add to its bus's price.</summary>
    public double OwnLossPrice(int hour, double steamShare = 0) => OwnLosses(hour).Sum(row =>
        LimitIndex.SignedPrice(row)
        * (ShiftFactor(row, steamShare) - AtBuses(bus => cleared.Limits.ShiftFactors(row)[bus], steamShare)));

    public double ReservePrice(int hour, Product product)
    {
        var (intertie, bus) = (IntertiePrice(hour), cleared.Price(Resource.Bus, hour));
        return product switch
        {
            Product.Reserve10S => bus.Reserve10S,
            Product.Reserve10N => intertie is null ? bus.Reserve10N : intertie.Reserve10N,
            _ => intertie is null ? bus.Reserve30R : intertie.Reserve30R,
        } ?? 0;
    }

    /// <summary>Those that it trades in the hour: for storage that charges, its bid's.</summary>
    public List<Step> Steps(int hour) => ChargeMw(hour) > Tolerance.Mw ? ChargeSteps(hour) : EnergySteps(hour);

    /// <summary>Empty for anything but storage.</summary>
    public List<Step> ChargeSteps(int hour) => Store is null || Price(hour) is not { } price ? [] :
    [
        .. Store.ChargeBids[hour].Laminations.Select(bid => new Step(
            bid.FromMw, bid.UpToMw, bid.MwBetween(0, ChargeMw(hour)), bid.Price, price, bid.Price - price)),
    ];

    /// <summary>Between the minimum loading point and the cap.</summary>
    public List<Step> EnergySteps(int hour)
    {
        List<Step> steps = [];
        var floorMw = FloorMw(hour);
        var topMw = Unit?.SteamTurbine is null ? CapMw(hour) : Curve(hour).TopMw;
        foreach (var lamination in Curve(hour).Laminations)
        {
            if (lamination.MwBetween(floorMw, topMw) > 0 && Price(hour, lamination.SteamShare) is { } price)
            {
                var offer = AsThePassSawIt(lamination, hour);
                steps.Add(new Step(
                    Math.Max(floorMw, lamination.FromMw),
                    Math.Min(topMw, lamination.UpToMw),
                    Math.Max(0, Plan.FilledMw(hour, Product.Energy, lamination) - lamination.MwBetween(0, floorMw)),
                    offer,
                    price,
                    Buys ? offer - price : price - offer));
            }
        }

        return steps;
    }

    private double AsThePassSawIt(Lamination lamination, int hour) =>
        cleared.Pass.Pass == 2 && Resource is Generator or DispatchableLoad
        && cleared.InPassBefore(index, hour)!.Committed
        && Weighted(cleared.Pass1Price, hour, lamination.SteamShare) is { } pass1 && lamination.Price > pass1
            ? pass1 + ((lamination.Price - pass1) / cleared.Day.Settings.PriceMultiplier)
            : lamination.Price;

    private double AtBuses(Func<int, double> at, double steamShare) =>
        steamShare > 0 && Unit?.SteamTurbine is { } steam
            ? ((1 - steamShare) * at(Resource.Bus)) + (steamShare * at(steam.Bus))
            : at(Resource.Bus);

    private double? Weighted(Func<int, int, PriceRow> prices, int hour, double steamShare)
    {
        var own = prices(Resource.Bus, hour).Lmp;
        return steamShare > 0 && Unit?.SteamTurbine is { } steam
            ? own + (steamShare * (prices(steam.Bus, hour).Lmp - own))
            : own;
    }
}
