using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// The most that storage can earn, by carrying its profit so far, as a function of its stored energy, from hour to
/// hour. It may go both ways at once, and its reserve needs no energy behind it.
/// </summary>
internal static class StorageDay
{
    public static (double Profit, bool IsExact) Best(Storage storage, OfferedHour[] hours, ResourcePrices[] prices)
    {
        var (profit, isExact) = (Concave.Flat(storage.InitialEnergyMwh, storage.InitialEnergyMwh), true);
        foreach (var (hour, offered) in hours.Index())
        {
            var (discharge, charge) = (OneWay(offered, isBid: false), OneWay(offered, isBid: true));
            var drawn = discharge.ByLevel!.Stretched(-1 / storage.DischargeEfficiency);
            var added = charge.ByLevel!.Stretched(-storage.ChargeEfficiency);
            var idle = added.At(0);
            isExact &= discharge.Reserve.PeakValue <= 0 && (drawn.Left == 0 || added.Right == 0 ||
                drawn.At(-Tolerance.Mw) + added.At(Tolerance.Mw) <= (2 * idle) + 1e-9);

            var finalMwh = hour + 1 == storage.Hours.Count ? StorageBounds.FinalFloorMwh(storage) : 0;
            var carried = profit.Stretched(Math.Max(1e-9, 1 - storage.LossPerHour))
                .SharedWith(drawn).SharedWith(added).SharedWith(Concave.Flat(0, 0, -idle))
                .Between(Math.Max(finalMwh, StorageBounds.FloorMwh(storage, hour)), storage.Hours[hour].EnergyMwh);
            if (carried is null)
            {
                return (double.PositiveInfinity, false);
            }

            profit = carried;
        }

        return (profit.PeakValue, isExact);

        HourChoice OneWay(OfferedHour offered, bool isBid) =>
            HourChoice.Of(offered.OneWay(isBid), prices[offered.Hour]);
    }

    /// <summary>Exactly the most that its energy can earn, with its reserve as scheduled.</summary>
    /// <param name="choices">By hour, each of one direction.</param>
    /// <returns>0 where it has no such day.</returns>
    public static double BestBesideReserve(
        Storage storage, ResourceSchedule schedule, HourChoice[] choices, Settings settings)
    {
        var profit = Concave.Flat(storage.InitialEnergyMwh, storage.InitialEnergyMwh);
        for (var hour = 0; hour < choices.Length && profit is not null; hour++)
        {
            var (choice, position) = (choices[hour], schedule.Hours[hour]);
            var mwhPerMw = choice.Energy.Left < 0 ? -storage.ChargeEfficiency : -1 / storage.DischargeEfficiency;
            var floorMwh = Math.Max(
                hour + 1 == choices.Length ? StorageBounds.FinalFloorMwh(storage) : 0,
                StorageBounds.FloorMwh(storage, hour) + (position.ReserveMwh(settings) / storage.DischargeEfficiency));
            profit = choice.Energy.Between(double.NegativeInfinity, choice.TopMw - position.ReserveMw)
                ?.Stretched(mwhPerMw).SharedWith(profit.Stretched(Math.Max(1e-9, 1 - storage.LossPerHour)))
                .Between(floorMwh, storage.Hours[hour].EnergyMwh);
        }

        return profit?.PeakValue ?? 0;
    }
}
