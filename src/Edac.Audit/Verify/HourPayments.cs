using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>What a link gains on each MW that it sends one way and the other, after its losses and its price.</summary>
internal readonly record struct LinkPrices(double Forward, double Backward, double Allowance)
{
    public double Profit(double sentMw) => sentMw >= 0 ? sentMw * Forward : -sentMw * Backward;
}

/// <summary>Each resource's and link's own prices in one hour.</summary>
internal sealed record HourPayments(ResourcePrices[] Resources, LinkPrices[] Links)
{
    /// <param name="limits">
    /// In the rows of a contingency that loses it, the pick-up's sensitivity stands for its bus's.
    /// </param>
    /// <param name="lossAllowance">By how much that may put a price out.</param>
    public static HourPayments Of(
        AuditedPass pass,
        PriceRow[] buses,
        IntertiePriceRow[] interties,
        List<PricedLimit> limits,
        double lossAllowance)
    {
        var byResource = limits.SelectMany(limit => limit.Lost.Resources, (limit, lost) => (lost, limit))
            .ToLookup(each => each.lost, each => each.limit);
        var byLink = limits.SelectMany(limit => limit.Lost.Links, (limit, lost) => (lost, limit))
            .ToLookup(each => each.lost, each => each.limit);
        return new HourPayments([.. pass.Resources.Select(OfResource)], [.. pass.Day.Links.Select(OfLink)]);

        ResourcePrices OfResource(ResourceSchedule schedule, int index)
        {
            var (bus, losing) = (schedule.Resource.Bus, byResource[index]);
            var (sale, row) = (At(bus, losing), buses[bus]);
            var (ten, thirty) = (row.Reserve10N ?? 0, row.Reserve30R ?? 0);
            if (schedule.Resource is Transaction trade)
            {
                var zone = interties[pass.IntertiePoints.IndexOf((trade.Zone, bus))];
                (sale, ten, thirty) = (sale + (zone.Lmp - row.Lmp ?? 0), zone.Reserve10N ?? 0, zone.Reserve30R ?? 0);
            }

            var steam = schedule.SteamTurbine is { } turbine ? At(turbine.Bus, losing) : sale;
            var largest = Math.Max(Math.Abs(sale), Math.Abs(row.Energy ?? 0));
            var allowance = Allowance(largest + Math.Abs(row.Reserve10S ?? 0), losing, schedule.Resource.Id);
            return new ResourcePrices(sale, steam, sale, row.Reserve10S ?? 0, ten, thirty, allowance);
        }

        LinkPrices OfLink(Link link, int index)
        {
            var (from, to, kept) = (At(link.FromBus, byLink[index]), At(link.ToBus, byLink[index]), 1 - link.LossShare);
            return new LinkPrices(
                (kept * to) - from - link.Price,
                (kept * from) - to - link.Price,
                2 * Allowance(Math.Abs(from) + Math.Abs(to), byLink[index], link.Id));
        }

        double At(int bus, IEnumerable<PricedLimit> losing) => (buses[bus].Lmp ?? 0) +
            losing.Sum(limit => limit.FlowPrice * (limit.Gradient.ByBus[bus] - limit.Gradient.ByBusIfLost[bus]));

        double Allowance(double prices, IEnumerable<PricedLimit> losing, string id) =>
            Tolerance.OfPrice(prices) + (losing.Any() || pass.MayHaveStrayPrice(id) ? 2 * lossAllowance : 0);
    }
}
