using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>
/// What lets an audit bound a pass by itself, and what a stopped pass has left undone, as result rows.
/// </summary>
internal sealed class ProofReport(FinishedPass finished, Outcome? atBound)
{
    // Less than these would not show in the files.
    private const double LeastPrice = 1e-7;
    private const double LeastMw = 1e-4;

    private readonly Day _day = finished.Pass.Day;

    /// <summary>A cut's dual is shared out among the limits that it was made of.</summary>
    public IEnumerable<BoundPriceRow> BoundPrices(int hour)
    {
        var (outcome, swings) = (atBound!, _day.Hours[hour].Network.SwingBuses);
        var throughCuts = Cuts(hour)
            .SelectMany(cut => cut.Cut.LimitShares, (cut, own) => (own.Limit.Id, Price: cut.Dual * own.Share))
            .ToLookup(entry => entry.Id, entry => entry.Price);
        var limits = outcome.Limits.Where(limit => limit.Limit.Label.Hour == hour).Select(limit => new BoundPriceRow(
            hour + 1,
            limit.Limit.Kind,
            LimitReport.NameOf(_day, limit.Limit.Label),
            limit.Limit.Label.ContingencyId(_day),
            limit.Limit.Sense,
            limit.ShadowPrice + (limit.Limit.Flow is { } flow ? throughCuts[flow.Id].Sum() : 0)
                + SoleUnitLimit.HiddenPrice(finished.Pass, limit, outcome.Prices),
            LimitReport.FacilityOf(limit.Limit.Label)));
        return swings.Zip(outcome.Prices.EnergyPrice[hour], (bus, price) =>
                new BoundPriceRow(hour + 1, null, _day.Buses[bus].Id, null, null, price))
            .Concat(limits.Where(row => row.Price > LeastPrice));
    }

    /// <summary>The mean of the tangents' points, each weighted by its share of the energy price.</summary>
    public IEnumerable<BoundInjectionRow> BoundInjections(int hour)
    {
        if (_day.Settings.Losses == LossMode.Fixed || atBound?.Network[hour].Point is not { } anchor)
        {
            return [];
        }

        var (islands, published) = (finished.Pass.Coordinates.IslandsIn(hour), finished.Outcome.Schedule.Points[hour]);
        var (cuts, prices) = (Cuts(hour).ToList(), atBound.Prices.EnergyPrice[hour]);
        return _day.Buses
            .Select((bus, at) => new BoundInjectionRow(hour + 1, bus.Id, anchor[at] - published[at] + Pull(at)))
            .Where(row => Math.Abs(row.ChangeMw) >= LeastMw);

        double Pull(int bus) => islands[bus] is >= 0 and var island && prices[island] > LeastPrice
            ? cuts.Sum(cut => Math.Min(1, cut.Dual * cut.Cut.LossShares[island] / prices[island])
                * (cut.Cut.Point[bus] - anchor[bus]))
            : 0;
    }

    public IEnumerable<UnresolvedRow> Unresolved(int hour)
    {
        if (finished.Assessment?.Hours[hour] is not { } assessment)
        {
            return [];
        }

        var network = _day.Hours[hour].Network;
        return network.SwingBuses.Zip(assessment.MismatchMw)
            .Where(island => island.Second != 0)
            .Select(island => new UnresolvedRow(
                hour + 1,
                island.Second > 0 ? LimitKind.Shortage : LimitKind.Surplus,
                _day.Buses[island.First].Id,
                null,
                Math.Abs(island.Second)))
            .Concat(assessment.Unreported.Select(overload => Row(overload.Reading.Key, overload.Mw)));

        UnresolvedRow Row(FlowKey key, double mw) => new(
            hour + 1,
            key.Contingency < 0 ? LimitKind.Transmission : LimitKind.Contingency,
            key.IsInterface ? network.Interfaces[key.Facility].Id : network.Branches[key.Facility].Id,
            key.Contingency < 0 ? null : _day.Contingencies[key.Contingency].Id,
            mw,
            key.IsInterface ? FacilityKind.Interface : FacilityKind.Branch);
    }

    private IEnumerable<(NetworkCut Cut, double Dual)> Cuts(int hour) =>
        atBound!.Network[hour].Cuts.Zip(atBound.Prices.Duals[hour].Cuts).Where(cut => cut.Second > 0);
}
