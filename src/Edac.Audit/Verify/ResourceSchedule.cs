using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>One resource's day in one pass.</summary>
/// <param name="Rows">By hour.</param>
/// <param name="Laminations">A pseudo-unit's rows, by hour from 0.</param>
/// <param name="Earlier">The same resource in the pass before.</param>
internal sealed record ResourceSchedule(
    Resource Resource,
    IReadOnlyList<ScheduleRow> Rows,
    ILookup<int, LaminationRow> Laminations,
    IReadOnlyList<AdjustmentRow> Adjustments,
    ResourceSchedule? Earlier)
{
    /// <summary>By hour.</summary>
    public IReadOnlyList<Position> Hours { get; init; } = [.. Rows.Select(Position.Of)];

    /// <summary>A pseudo-unit's laminations then follow from its output, whatever their rows say.</summary>
    public bool FillsInOrder { get; init; }

    public bool Withdraws => Resource is DispatchableLoad or Transaction { Direction: TransactionDirection.Export };

    public SteamTurbine? SteamTurbine => (Resource as Generator)?.SteamTurbine;

    public ResourceType Type => Resource switch
    {
        Generator => ResourceType.Generator,
        DispatchableLoad => ResourceType.Load,
        Storage => ResourceType.Storage,
        _ => Withdraws ? ResourceType.Export : ResourceType.Import,
    };

    /// <summary>Its net injection, without ramp-up energy.</summary>
    public double LevelMw(int hour) => ((Withdraws ? -1 : 1) * Hours[hour].EnergyMw) - Hours[hour].ChargeMw;

    /// <summary>At the end of an hour. A blank is not a number, and fails every check.</summary>
    public double StoredMwh(int hour) => Rows[hour].StoredMwh ?? double.NaN;

    /// <summary>What storage holds from then on follows.</summary>
    public ResourceSchedule With(int hour, Position changed)
    {
        Position[] hours = [.. Hours.Select((each, at) => at == hour ? changed : each)];
        var rows = Resource is Storage ? Rows.ToArray() : [];
        for (var at = hour; at < rows.Length; at++)
        {
            var storage = (Storage)Resource;
            var beforeMwh = at == 0 ? storage.InitialEnergyMwh : rows[at - 1].StoredMwh ?? double.NaN;
            rows[at] = rows[at] with { StoredMwh = StorageBounds.After(storage, beforeMwh, hours[at]) };
        }

        return this with { Hours = hours, Rows = Resource is Storage ? rows : Rows };
    }

    public Place At(int? hour) => new(Resource.Id, hour);

    public bool WasOnBefore(int hour) => hour > 0 ? Hours[hour - 1].IsOn : Resource is not Generator { WasOn: false };

    public bool Starts(int hour) => Hours[hour].IsOn && !WasOnBefore(hour);

    public bool Stops(int hour) => !Hours[hour].IsOn && WasOnBefore(hour);

    /// <summary>The minimum loading point of a committed unit; else 0.</summary>
    public double LoadingPointMw(int hour) =>
        Resource is Generator unit && Hours[hour].IsOn ? unit.Hours[hour].MinLoadingMw : 0;

    /// <summary>How far <c>adjustments.csv</c> moves a limit in an hour.</summary>
    public double Relief(AdjustedLimit limit, int hour)
    {
        var relief = 0.0;
        for (var index = 0; index < Adjustments.Count; index++)
        {
            var row = Adjustments[index];
            relief += row.Limit == limit && row.Hour == hour + 1 ? row.Used - row.Given : 0;
        }

        return relief;
    }

    /// <summary>What is taken from one lamination. All but a pseudo-unit's energy fills in order.</summary>
    public double FilledMw(int hour, Product product, Lamination step) =>
        product == Product.Energy && SteamTurbine is not null && !FillsInOrder
            ? Laminations[hour].Where(row => IsRowOf(row, step, hour)).Sum(row => row.Mw)
            : step.MwBetween(0, Hours[hour][product]);

    /// <summary>The steam turbine's part of the hour's output and ramp-up energy (7.2.2).</summary>
    public double SteamMw(int hour)
    {
        if (SteamTurbine is null)
        {
            return 0;
        }

        var steamMw = Resource.Offers[hour].Energy.Laminations
            .Sum(step => FilledMw(hour, Product.Energy, step) * step.SteamShare);
        if (hour + 1 < Hours.Count && LoadingPointMw(hour + 1) is > 0 and var loadingMw)
        {
            steamMw += Rows[hour].RampUpMw * Resource.Offers[hour + 1].Energy.SteamMwUpTo(loadingMw) / loadingMw;
        }

        return steamMw;
    }

    /// <summary>A row names its lamination by a rounded top. Of two that round alike, the first is meant.</summary>
    private bool IsRowOf(LaminationRow row, Lamination step, int hour) =>
        step == Resource.Offers[hour].Energy.Laminations
            .FirstOrDefault(each => Math.Abs(each.UpToMw - row.UpToMw) < 2 * Tolerance.Rounding);
}
