using System.Text.Json;
using Edac.Audit.Documents;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>Each resource's day, with what <c>edac explain</c> says of it.</summary>
internal static class ResourceData
{
    public static void Write(
        Utf8JsonWriter json, IReadOnlyList<ResourceExplanation> resources, IReadOnlyList<Document> documents)
    {
        json.Objects("resources", resources, explanation =>
        {
            var (resource, rows, unit) = (explanation.Who.Resource, explanation.Who.Schedule, explanation.Who.Unit);
            var hours = rows.Count;
            json.WriteString("id", resource.Id);
            json.WriteString("type", rows[0].Type.ToString().ToLowerInvariant());
            json.WriteString("fuel", unit?.Fuel);
            json.WriteNumber("bus", resource.Bus);
            json.Series("mw", hours, hour => rows[hour].EnergyMw);
            json.Series("rampUp", hours, hour => rows[hour].RampUpMw);
            json.Series("reserve", hours, hour => explanation.Hours[hour].ReserveMw);
            json.Series("cap", hours, hour => unit?.CapMw(hour) ?? resource.Offers[hour].Energy.TopMw);
            json.Series("offer", hours, hour => explanation.Hours[hour].Offer ?? explanation.Hours[hour].NextOffer);
            json.Series("price", hours, hour => explanation.Hours[hour].Price);
            if (unit is { IsAlwaysCommitted: false })
            {
                json.Series("committedBy", hours, hour => explanation.Hours[hour].CommittedByPass ?? 0);
                json.WriteNumber("starts", rows.Count(row => row.Start));
                json.WriteBoolean("wasOn", unit.WasOn);
            }

            if (resource is Storage store)
            {
                json.Series("charge", hours, hour => rows[hour].ChargeMw);
                json.Series("stored", hours, hour => rows[hour].StoredMwh);
                json.Series("room", hours, hour => store.Hours[hour].EnergyMwh);
            }

            if (explanation.Hours.Any(hour => hour.StoredValue is not (null or 0)))
            {
                json.Series("storedValue", hours, hour => explanation.Hours[hour].StoredValue);
            }

            json.Number("mwh", explanation.EnergyMwh);
            json.Number("cost", explanation.Total.OfferedCost);
            json.Number("revenue", explanation.Total.Revenue);
            json.Number("margin", explanation.Total.Margin);
            json.Blocks("why", documents[explanation.Who.Index].Blocks);
        });
    }
}
