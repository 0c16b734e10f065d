using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// The one unit that moves a limit's flow, as on a radial line. With that unit off the limit's room is of no use to
/// anyone, which a bound may count.
/// </summary>
internal static class SoleUser
{
    private const double LeastFactor = 1e-9;

    /// <returns>
    /// With the MW by which its schedule moves the flow towards the limit. Null where anything else moves it, as all
    /// does through the losses unless the model is exact.
    /// </returns>
    public static (int Unit, double UsedMw)? Of(AuditedHour audited, PricedLimit limit)
    {
        var (pass, gradient) = (audited.Pass, limit.Gradient);
        if (!Tolerance.IsExact(pass.Day.Settings) || gradient.ByShiftDeg.Any(Moves) ||
            pass.Day.Links.Index().Any(link =>
                MovesAt(link.Item.FromBus, link.Item.ToBus, limit.Lost.Links.Contains(link.Index))))
        {
            return null;
        }

        var users = pass.Resources.Index().Where(each =>
            MovesAt(each.Item.Resource.Bus, SteamBus(each.Item), limit.Lost.Resources.Contains(each.Index)));
        if (users.Take(2).ToList() is not [var (unit, schedule)] || schedule.Resource is not Generator)
        {
            return null;
        }

        var (factors, steamMw) = (Factors(limit.Lost.Resources.Contains(unit)), schedule.SteamMw(audited.Hour));
        var flowMw = (factors[schedule.Resource.Bus] * (schedule.LevelMw(audited.Hour) - steamMw)) +
            (factors[SteamBus(schedule)] * steamMw);
        return (unit, limit.Row.Sense == LimitSense.Max ? flowMw : -flowMw);

        double[] Factors(bool isLost) => isLost ? gradient.ByBusIfLost : gradient.ByBus;

        bool MovesAt(int bus, int other, bool isLost) => Moves(Factors(isLost)[bus]) || Moves(Factors(isLost)[other]);
    }

    private static bool Moves(double factor) => Math.Abs(factor) > LeastFactor;

    private static int SteamBus(ResourceSchedule schedule) => schedule.SteamTurbine?.Bus ?? schedule.Resource.Bus;
}
