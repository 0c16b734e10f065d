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
    public bool IsUsed => ScheduledMw > Participant.ToleranceMw;

    public bool HasRoom => ScheduledMw < UpToMw - FromMw - Participant.ToleranceMw;

    public bool IsAtThePrice => Math.Abs(Gain) <= Participant.TolerancePrice;
}

/// <summary>One resource's schedule beside its offers and the prices that it faces.</summary>
internal sealed class Participant(ClearedDay cleared, int index)
{
    /// <summary>Above the result files' rounding, summed over energy and three reserves.</summary>
    public const double ToleranceMw = 0.001;

    public const double TolerancePrice = 0.001;

    private List<IntertiePriceRow>? _intertiePrices;
    private List<LaminationRow>? _laminations;
    private List<AdjustmentRow>? _adjustments;

    public ClearedDay Cleared => cleared;

    public int Index => index;

    public Resource Resource { get; } = cleared.Resources[index];

    public IReadOnlyList<ScheduleRow> Schedule { get; } = cleared.Schedule(index);

    public Generator? Unit => Resource as Generator;

    public int HourCount => Schedule.Count;

    public bool Buys => Resource is DispatchableLoad or Transaction { Direction: TransactionDirection.Export };

    /// <summary>Before the day, a unit's initial state.</summary>
    public bool IsOn(int hour) => hour < 0 ? Unit?.WasOn ?? true : Schedule[hour].Committed;

    public double Mw(int hour) => Schedule[hour].EnergyMw;

    public double ReserveMw(int hour) =>
        Schedule[hour].Reserve10SMw + Schedule[hour].Reserve10NMw + Schedule[hour].Reserve30RMw;

    public OfferCurve Curve(int hour) => Resource.Offers[hour].Energy;

    public double FloorMw(int hour) => Unit?.Hours[hour].MinLoadingMw ?? 0;

    public double CapMw(int hour) => Unit?.CapMw(hour) ?? Curve(hour).TopMw;

    /// <summary>The value that the run used where it widened a limit or let one give way.</summary>
    public double? Adjusted(AdjustedLimit limit, int hour)
    {
        _adjustments ??= [.. cleared.Results.Adjustments.Where(row => row.Resource == Resource.Id)];
        return _adjustments.Find(row => row.Limit == limit && row.Hour == hour + 1)?.Used;
    }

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
        IntertiePrice(hour) is { } intertie ? intertie.Lmp : Weighted(cleared.Price, hour, steamShare);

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

    /// <summary>A pseudo-unit's laminations need not fill in order (7.2.2.4).</summary>
    public double MwFrom(Lamination lamination, int hour)
    {
        if (Unit?.SteamTurbine is null)
        {
            return lamination.MwBetween(0, Mw(hour));
        }

        _laminations ??= [.. cleared.Pass.Laminations.Where(row => row.Resource == Resource.Id)];
        return _laminations.Count == 0
            ? lamination.MwBetween(0, Mw(hour))
            : _laminations.Find(row => row.Hour == hour + 1 && Math.Abs(row.UpToMw - lamination.UpToMw) < 1e-4)?.Mw
                ?? 0;
    }

    /// <summary>Between the minimum loading point and the cap.</summary>
    public List<Step> Steps(int hour)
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
                    Math.Max(0, MwFrom(lamination, hour) - lamination.MwBetween(0, floorMw)),
                    offer,
                    price,
                    Buys ? offer - price : price - offer));
            }
        }

        return steps;
    }

    private double AsThePassSawIt(Lamination lamination, int hour) =>
        cleared.Pass.Pass == 2 && Resource is not Transaction && cleared.InPassBefore(index, hour)!.Committed
        && Weighted(cleared.Pass1Price, hour, lamination.SteamShare) is { } pass1 && lamination.Price > pass1
            ? pass1 + ((lamination.Price - pass1) / cleared.Day.Settings.PriceMultiplier)
            : lamination.Price;

    private double? Weighted(Func<int, int, PriceRow> prices, int hour, double steamShare)
    {
        var own = prices(Resource.Bus, hour).Lmp;
        return steamShare > 0 && Unit?.SteamTurbine is { } steam
            ? own + (steamShare * (prices(steam.Bus, hour).Lmp - own))
            : own;
    }
}
