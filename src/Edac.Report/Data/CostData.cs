using System.Text.Json;
using Edac.Audit.Documents;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>The parts of the total cost. None where the run has no schedule of record.</summary>
internal static class CostData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared, IReadOnlyList<ResourceExplanation> resources)
    {
        double EnergyOf(Func<Participant, bool> counts) =>
            resources.Where(resource => counts(resource.Who)).Sum(resource => resource.Total.EnergyCost);
        var allBids = cleared.Day.Loads.SelectMany(load => load.Offers)
            .Sum(offers => offers.Energy.CostUpTo(double.MaxValue));
        var sentMwh = cleared.Pass.LinkFlows.ToLookup(row => row.Link, row => Math.Abs(row.Mw));
        (string Title, double Dollars)[] parts =
        [
            ("Generators' energy, as offered", EnergyOf(who => who.Unit is not null)),
            ("Starts", resources.Sum(resource => resource.Total.StartupCost)),
            ("Speed-no-load", resources.Sum(resource => resource.Total.SpeedNoLoadCost)),
            ("Reserve, as offered", resources.Sum(resource => resource.Total.ReserveCost)),
            ("Imports, as offered", EnergyOf(who => who.Resource is Transaction && !who.Buys)),
            ("Less what exports bid", EnergyOf(who => who.Resource is Transaction && who.Buys)),
            ("Dispatchable load not served, as bid", allBids + EnergyOf(who => who.Resource is DispatchableLoad)),
            ("Storage's offers, less its bids", EnergyOf(who => who.Store is not null)),
            ("Links' charges", cleared.Day.Links.Sum(link => link.Price * sentMwh[link.Id].Sum())),
            ("Penalties for violations", cleared.Pass.ViolationCost),
        ];
        var shown = parts.Where(part => cleared.Pass.Pass == 3 && Figures.Scaled(part.Dollars, 2) != 0);
        json.Objects("costParts", shown, part =>
        {
            json.WriteString("title", part.Title);
            json.Number("dollars", part.Dollars);
        });
    }
}
