using System.Text.Json;
using Edac.Audit.Explain;
using Edac.Audit.Verify;
using Edac.Market;

namespace Edac.Report.Data;

/// <summary>What each hour could call on against its peak, and the units that stood by.</summary>
internal static class CapacityData
{
    public static void Write(Utf8JsonWriter json, ClearedDay cleared, IReadOnlyList<ResourceExplanation> resources)
    {
        var (day, hours) = (cleared.Day, cleared.Day.HourCount);
        void Offered(string name, Func<Participant, int, bool> counts) => json.Series(name, hours, hour =>
            cleared.Participants.Where(who => counts(who, hour)).Sum(who => AvailableMw(who, hour)));

        json.WriteStartObject("capacity");
        Offered("onLine", (who, hour) => who.Unit is not null && who.IsOn(hour));
        Offered("offLine", (who, hour) => who.Unit is not null && !who.IsOn(hour));
        Offered("imports", (who, _) => who.Resource is Transaction && !who.Buys);
        Offered("storage", (who, _) => who.Store is not null);
        json.Series("peak", hours, hour => day.Hours[hour].PeakDemandMw);
        json.Series("reserve", hours, hour =>
            Math.Max(day.Hours[hour].Min30RMw, Math.Max(day.Hours[hour].Min10RMw, day.Hours[hour].Min10SMw)));
        json.WriteEndObject();

        var idle = resources.Select(unit => (Unit: unit, Hours: IdleHours(unit.Who)))
            .Where(item => item.Hours.Count > 0);
        json.Objects("idle", idle, item =>
        {
            var who = item.Unit.Who;
            var dearest = item.Unit.Hours[item.Hours.MaxBy(hour => item.Unit.Hours[hour].Price)];
            json.WriteNumber("resource", who.Index);
            json.Indices("hours", item.Hours);
            json.Number("mw", item.Hours.Max(who.CapMw));
            json.Number("mwh", item.Hours.Sum(who.CapMw));
            json.Number("offer", dearest.NextOffer);
            json.Number("price", dearest.Price);
            json.WriteString("why", Reason.Joined(dearest.Reasons));
        });
    }

    private static double AvailableMw(Participant who, int hour) =>
        who.Unit is { IsAlwaysCommitted: false } unit && unit.IsForcedOff(hour) ? 0 : who.CapMw(hour);

    private static List<int> IdleHours(Participant who) => who.Unit is null ? [] :
    [
        .. Enumerable.Range(0, who.HourCount).Where(hour => AvailableMw(who, hour) > 0
            && who.Mw(hour) + who.ReserveMw(hour) + who.Schedule[hour].RampUpMw <= Tolerance.Mw),
    ];
}
