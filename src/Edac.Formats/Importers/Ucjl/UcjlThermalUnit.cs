namespace Edac.Formats.Importers;

/// <summary>
/// A thermal unit as UnitCommitment.jl holds it once it has read and repaired it. No limit is infinite.
/// </summary>
internal sealed class UcjlThermalUnit
{
    // UnitCommitment.jl passes over a smaller fall in a curve's slope, in $/MWh, and a smaller output of a unit that is
    // off.
    private const double SlopeTolerance = 1e-5;
    private const double OffToleranceMw = 1e-3;

    private readonly SourceValue _source;
    private readonly Action<string> _warn;

    /// <param name="warn">Takes the cause of each repair.</param>
    public UcjlThermalUnit(SourceValue source, int hours, Action<string> warn)
    {
        (_source, _warn) = (source, warn);
        Curves = ReadCurves(hours);
        MinRunHours = source.Find("Minimum uptime (h)")?.Whole() ?? 1;
        MinDownHours = source.Find("Minimum downtime (h)")?.Whole() ?? 1;
        (RampUpMw, RampDownMw) = (Limit("Ramp up limit (MW)"), Limit("Ramp down limit (MW)"));
        ShutdownLimitMw = Limit("Shutdown limit (MW)");
        StartupLimitMw = Raised(
            Limit("Startup limit (MW)"), Curves.Max(curve => curve.MinLoadingMw), "a start-up limit to the minimum");
        StartupTiers = ReadStartupTiers();
        (InitialStatusHours, InitialMw) = ReadInitialState();
        var mustRun = source.Find("Must run?")?.Series(hours);
        var status = source.Find("Commitment status")?.Series(hours);
        GivenStatus =
        [
            .. Enumerable.Range(0, hours).Select(hour => (
                mustRun?[hour].Flag() == true || (status?[hour] is { IsNull: false } on && on.Flag()),
                status?[hour] is { IsNull: false } off && !off.Flag())),
        ];
    }

    /// <summary>One for the whole day, or one for each hour where any point is a series.</summary>
    public CostCurve[] Curves { get; }

    public int MinRunHours { get; }

    public int MinDownHours { get; }

    public double RampUpMw { get; }

    public double RampDownMw { get; }

    public double StartupLimitMw { get; }

    public double ShutdownLimitMw { get; }

    public IReadOnlyList<(int HoursOff, double Cost)> StartupTiers { get; }

    /// <summary>The hours on, or minus the hours off.</summary>
    public int InitialStatusHours { get; }

    public double? InitialMw { get; }

    /// <summary>By hour.</summary>
    public IReadOnlyList<(bool IsForcedOn, bool IsForcedOff)> GivenStatus { get; }

    public CostCurve CurveAt(int hour) => Curves[Curves.Length == 1 ? 0 : hour];

    private double Limit(string key) => _source.Find(key)?.Number() is { } mw
        ? Curves.Max(curve => curve.RoundedLimitMw(mw))
        : double.PositiveInfinity;

    private double Raised(double value, double least, string what)
    {
        if (value < least && !CostCurve.IsSameMw(value, least))
        {
            WarnOfRaising(what);
        }

        return Math.Max(value, least);
    }

    private void WarnOfRaising(string what) => _warn($"Raised {what}, as UnitCommitment.jl does");

    private CostCurve[] ReadCurves(int hours)
    {
        var costCurve = _source["Production cost curve ($)"];
        var (mw, costs) = (_source["Production cost curve (MW)"].Items(), costCurve.Items());
        if (mw.Count != costs.Count)
        {
            throw costCurve.Error($"there are {costs.Count} costs for {mw.Count} outputs");
        }

        var count = mw.Concat(costs).Any(value => value.IsList) ? hours : 1;
        var points = mw.Zip(costs, (output, cost) => (Mw: output.Numbers(count), Cost: cost.Numbers(count))).ToList();
        return
        [
            .. Enumerable.Range(0, count).Select(hour => CostCurve.From(
                MadeConvex(points.ConvertAll(point => new CostPoint(point.Mw[hour], point.Cost[hour]))),
                cause => costCurve.Error(count == 1 ? cause : $"in hour {hour + 1}, {cause}"))),
        ];
    }

    /// <summary>A segment that is cheaper than the one before takes its slope, which lifts all later points.</summary>
    private List<CostPoint> MadeConvex(List<CostPoint> points)
    {
        var (convex, slopeBefore, lift) = (points.Take(1).ToList(), double.NegativeInfinity, 0.0);
        foreach (var (from, to) in points.Zip(points.Skip(1)))
        {
            if (to.Mw > from.Mw && !CostCurve.IsSameMw(from.Mw, to.Mw))
            {
                var slope = (to.Cost - from.Cost) / (to.Mw - from.Mw);
                if (slope < slopeBefore - SlopeTolerance)
                {
                    WarnOfRaising("the falling slopes of a non-convex cost curve to the slope before");
                    (lift, slope) = (lift + ((slopeBefore - slope) * (to.Mw - from.Mw)), slopeBefore);
                }

                slopeBefore = slope;
            }

            convex.Add(to with { Cost = to.Cost + lift });
        }

        return convex;
    }

    private List<(int HoursOff, double Cost)> ReadStartupTiers()
    {
        var delays = _source.Find("Startup delays (h)")?.Items().Select(delay => delay.Whole()).ToList() ?? [1];
        var costs = _source.Find("Startup costs ($)")?.Items().Select(cost => cost.Number()).ToList() ?? [0];
        if (delays.Count != costs.Count)
        {
            throw _source.Error($"there are {delays.Count} start-up delays and {costs.Count} start-up costs");
        }

        for (var tier = 1; tier < delays.Count; tier++)
        {
            delays[tier] = (int)Raised(delays[tier], delays[tier - 1] + 1.0, "a start-up delay above the one before");
            costs[tier] = Raised(costs[tier], costs[tier - 1], "a falling start-up cost to the one before");
        }

        // A start before the first delay fits no tier, and only the coldest is always open to it.
        var canStartSooner = delays.Count > 1 && delays[0] > Math.Max(1, MinDownHours);
        return canStartSooner ? [(1, costs[^1]), .. delays.Zip(costs)] : [.. delays.Zip(costs)];
    }

    private (int StatusHours, double? Mw) ReadInitialState()
    {
        var mw = _source.Find("Initial power (MW)")?.Number();
        if (_source.Find("Initial status (h)") is not { } status)
        {
            _warn("Took units with no initial status to be on, and free in hour 1");
            return (Math.Max(1, MinRunHours), null);
        }

        return (status.Whole(), mw) switch
        {
            ( > 0 and var hours, { } given) =>
                (hours, Raised(given, Curves[0].MinLoadingMw, "an initial output to the minimum")),
            (not 0 and var hours, null or < OffToleranceMw) => (hours, null),
            (0, _) => throw status.Error("expected the hours on, or minus the hours off, and found 0"),
            _ => throw status.Error($"the unit is off, but its initial power is {mw} MW"),
        };
    }
}
