using System.Text.Json;
using Edac.Audit.Explain;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>The settlement, where the results have one.</summary>
internal static class MoneyData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        if (cleared.Money is not { } money)
        {
            return;
        }

        json.WriteStartObject("money");
        json.Number("demand", money.DemandPayment);
        json.Number("buyers", money.BuyerPayments);
        json.Number("sellers", money.SellerPayments);
        json.Number("congestion", money.CongestionRent);
        json.Number("losses", money.LossSurplus);
        json.Number("interties", money.IntertieRent);
        json.Number("violations", money.ViolationValue);
        json.Number("loopFlow", money.LoopFlowValue);
        json.Number("reserve", money.ReservePayments);
        json.Number("makeWhole", money.MakeWhole);
        json.Number("lostOpportunity", money.LostOpportunity);
        Write(json, "settlement", cleared, cleared.Results.Settlement);
        Write(json, "atHullPrices", cleared, cleared.Results.Hull?.Settlement ?? []);
        json.WriteEndObject();
    }

    private static void Write(
        Utf8JsonWriter json, string name, ClearedDay cleared, IReadOnlyList<SettlementRow> rows) =>
        json.Objects(name, rows, row =>
        {
            var fuel = cleared.FindResource(row.Resource) is { } at ? cleared.Participants[at].Unit?.Fuel : null;
            json.WriteString("id", row.Resource);
            json.WriteString("kind", fuel ?? row.Type.ToString().ToLowerInvariant());
            json.Number("mwh", row.EnergyMwh);
            json.Number("energy", row.EnergyRevenue);
            json.Number("reserve", row.ReserveRevenue);
            json.Number("cost", row.OfferedCost);
            json.Number("makeWhole", row.MakeWhole);
            json.Number("lostOpportunity", row.LostOpportunity);
        });
}
