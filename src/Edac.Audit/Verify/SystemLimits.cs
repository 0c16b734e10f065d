using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>A reserve, intertie or net import limit in one hour, worked out from the schedule.</summary>
/// <param name="Name">As in the result files.</param>
internal sealed record SystemLimit(LimitKind Kind, string? Name, Bound Bound)
{
    public bool Is(LimitKind kind, string? name) => kind == Kind && name == Name;
}

/// <summary>The rows of 4.11.2 and 4.11.4.</summary>
internal static class SystemLimits
{
    public const string RampUpName = "up";
    public const string RampDownName = "down";

    public static List<SystemLimit> Of(AuditedPass pass, int hour) =>
        [.. Reserve(pass, hour), .. Interties(pass, hour), .. NetImportRamp(pass, hour)];

    /// <summary>The share of a zone's reserve that counts against a limit: all for inflow, none for outflow.</summary>
    public static double ReserveShare(double coefficient) => coefficient == 0 ? 0 : 0.5 * (coefficient + 1);

    private static IEnumerable<SystemLimit> Reserve(AuditedPass pass, int hour)
    {
        var (needs, allowanceMw) = (pass.Day.Hours[hour], Tolerance.SumMw(3 * pass.Resources.Count));
        var all = Held(pass.Resources, hour);
        yield return Least(LimitKind.Reserve10S, null, all.Spinning, needs.Min10SMw);
        yield return Least(LimitKind.Reserve10R, null, all.TenMinute, needs.Min10RMw);
        yield return Least(LimitKind.Reserve30R, null, all.Total, needs.Min30RMw);
        foreach (var region in pass.Day.Regions)
        {
            var internals = pass.Resources.Where(each => each.Resource is not Transaction);
            var inside = Held(internals.Where(each => region.Buses.Contains(each.Resource.Bus)), hour);
            var limits = region.Hours[hour];
            yield return Least(LimitKind.RegionMin10S, region.Id, inside.Spinning, limits.Min10SMw);
            yield return Least(LimitKind.RegionMin10R, region.Id, inside.TenMinute, limits.Min10RMw);
            yield return Least(LimitKind.RegionMin30R, region.Id, inside.Total, limits.Min30RMw);
            yield return Most(LimitKind.RegionMax10R, region.Id, inside.TenMinute, limits.Max10RMw);
            yield return Most(LimitKind.RegionMax30R, region.Id, inside.Total, limits.Max30RMw);
        }

        SystemLimit Least(LimitKind kind, string? region, Figure held, double mw) => new(
            kind,
            region,
            Bound.AtLeast(region is null ? Rule.SystemReserve : Rule.RegionReserve, held, mw, allowanceMw));

        SystemLimit Most(LimitKind kind, string region, Figure held, double mw) =>
            new(kind, region, Bound.AtMost(Rule.RegionReserve, held, mw, allowanceMw));
    }

    private static (Figure Spinning, Figure TenMinute, Figure Total) Held(
        IEnumerable<ResourceSchedule> givers, int hour)
    {
        var positions = givers.Select(schedule => schedule.Hours[hour]).ToList();
        return (
            new Figure("10s reserve", positions.Sum(position => position.Mw10S)),
            new Figure("10-minute reserve", positions.Sum(position => position.TenMinuteMw)),
            new Figure("all reserve", positions.Sum(position => position.ReserveMw)));
    }

    private static IEnumerable<SystemLimit> Interties(AuditedPass pass, int hour)
    {
        foreach (var limit in pass.Day.IntertieLimits)
        {
            var flowMw = 0.0;
            foreach (var (zone, coefficient) in limit.Zones)
            {
                flowMw += coefficient * pass.Day.Zones[zone].LoopFlowMw[hour];
                foreach (var trade in pass.Transactions.Where(trade => ((Transaction)trade.Resource).Zone == zone))
                {
                    flowMw += coefficient * (trade.Withdraws ? -1 : 1) * trade.Hours[hour].EnergyMw;
                    flowMw += ReserveShare(coefficient) * trade.Hours[hour].ReserveMw;
                }
            }

            var flow = new Figure("flow plus reserve", flowMw);
            var bound = Bound.AtMost(Rule.IntertieLimit, flow, limit.MaxMw[hour], TradeAllowanceMw(pass));
            yield return new SystemLimit(LimitKind.Intertie, limit.Id, bound);
        }
    }

    public static IEnumerable<SystemLimit> NetImportRamp(AuditedPass pass, int hour)
    {
        if ((hour == 0 ? pass.Day.InitialNetImportMw : pass.NetImportMw(hour - 1)) is not { } beforeMw)
        {
            return [];
        }

        var change = new Figure("the change in net import", pass.NetImportMw(hour) - beforeMw);
        var (limits, allowanceMw) = (pass.Day.Hours[hour], TradeAllowanceMw(pass));
        var up = Bound.AtMost(Rule.NetImportRamp, change, limits.NetImportRampUpMw, allowanceMw);
        var down = Bound.AtLeast(Rule.NetImportRamp, change, -limits.NetImportRampDownMw, allowanceMw);
        return [new(LimitKind.NetImportRamp, RampUpName, up), new(LimitKind.NetImportRamp, RampDownName, down)];
    }

    private static double TradeAllowanceMw(AuditedPass pass) => Tolerance.SumMw(3 * pass.Day.Transactions.Count);
}
