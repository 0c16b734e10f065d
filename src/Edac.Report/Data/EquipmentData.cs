using System.Text.Json;
using Edac.Audit.Explain;

namespace Edac.Report.Data;

/// <summary>Links and phase shifters, with what <c>edac explain</c> says of each.</summary>
internal static class EquipmentData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared)
    {
        var (day, hours) = (cleared.Day, cleared.Day.HourCount);
        json.Objects("links", day.Links, link =>
        {
            var explanation = new LinkExplanation(cleared, link);
            json.WriteString("id", link.Id);
            json.WriteNumber("from", link.FromBus);
            json.WriteNumber("to", link.ToBus);
            json.Series("setting", hours, hour => explanation.Hours[hour].Mw);
            json.Series("least", hours, hour => link.Hours[hour].MinMw);
            json.Series("most", hours, hour => link.Hours[hour].MaxMw);
            json.Number("rent", explanation.Hours.Take(day.FinalHour).Sum(hour => hour.Rent));
            json.Blocks("why", explanation.ToDocument().Blocks);
        });
        json.Objects("shifters", ShifterExplanation.ShiftersOf(day), branch =>
        {
            var explanation = new ShifterExplanation(cleared, branch);
            var byHour = explanation.Hours.ToLookup(hour => hour.Hour - 1);
            json.WriteString("id", day.Branches[branch].Id);
            json.WriteNumber("from", day.Branches[branch].FromBus);
            json.WriteNumber("to", day.Branches[branch].ToBus);
            json.Series("setting", hours, hour => byHour[hour].FirstOrDefault()?.ShiftDeg);
            json.Series("least", hours, hour => day.Hours[hour].Network.Branches[branch].MinShiftDeg);
            json.Series("most", hours, hour => day.Hours[hour].Network.Branches[branch].MaxShiftDeg);
            json.Blocks("why", explanation.ToDocument().Blocks);
        });
    }
}
