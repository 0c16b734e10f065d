using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The rules of storage, which the appendix lacks.</summary>
internal static class StorageBounds
{
    public static IEnumerable<Bound> Of(Storage storage, ResourceSchedule schedule, int hour, Settings settings)
    {
        var position = schedule.Hours[hour];
        var charge = new Figure("charge", position.ChargeMw);
        var both = new Figure("the lesser of charge and discharge", Math.Min(position.ChargeMw, position.EnergyMw));
        var ifCalled = new Figure("discharge less charge, plus reserve", schedule.LevelMw(hour) + position.ReserveMw);
        var expectedMwh = After(
            storage, hour == 0 ? storage.InitialEnergyMwh : schedule.StoredMwh(hour - 1), position);
        var unexplained = new Figure(
            "the stored energy that the hour does not account for",
            Math.Abs(schedule.StoredMwh(hour) - expectedMwh),
            Unit.Mwh);
        return
        [
            Bound.AtLeast(Rule.OfferedQuantity, charge, 0),
            Bound.AtMost(Rule.OfferedQuantity, charge, storage.ChargeBids[hour].TopMw),
            Bound.AtMost(Rule.OneDirection, both, 0),
            Bound.AtMost(Rule.ReserveRoom, ifCalled, schedule.MostMw(hour)),
            Bound.AtMost(Rule.StoredEnergy, unexplained, 0, AllowanceMwh(storage)),
            Full(storage, schedule, hour),
            Empty(storage, schedule, hour, settings),
            .. hour + 1 == schedule.Hours.Count ? [Final(storage, schedule)] : Array.Empty<Bound>(),
        ];
    }

    public static Bound Full(Storage storage, ResourceSchedule schedule, int hour) => Bound.AtMost(
        Rule.StoredEnergy,
        new Figure("stored energy", schedule.StoredMwh(hour), Unit.Mwh),
        storage.Hours[hour].EnergyMwh);

    public static Bound Empty(Storage storage, ResourceSchedule schedule, int hour, Settings settings)
    {
        var leftMwh =
            schedule.StoredMwh(hour) - (schedule.Hours[hour].ReserveMwh(settings) / storage.DischargeEfficiency);
        var left = new Figure("the stored energy that its reserve would leave", leftMwh, Unit.Mwh);
        return Bound.AtLeast(Rule.StoredEnergy, left, FloorMwh(storage, hour), AllowanceMwh(storage));
    }

    public static Bound Final(Storage storage, ResourceSchedule schedule) => Bound.AtLeast(
        Rule.StoredEnergy,
        new Figure("the energy stored at the end", schedule.StoredMwh(schedule.Hours.Count - 1), Unit.Mwh),
        FinalFloorMwh(storage));

    /// <summary>A floor that even full charging cannot reach gives way to what it can reach.</summary>
    public static double FloorMwh(Storage storage, int hour) =>
        storage.Hours[hour].MinEnergyMwh > 0
            ? Math.Min(storage.Hours[hour].MinEnergyMwh, FullestMwh(storage, hour))
            : 0;

    public static double FinalFloorMwh(Storage storage) =>
        Math.Min(storage.FinalEnergyMwh, FullestMwh(storage, storage.Hours.Count - 1));

    private static double FullestMwh(Storage storage, int lastHour) => Enumerable.Range(0, lastHour + 1).Aggregate(
        storage.InitialEnergyMwh,
        (beforeMwh, hour) => Math.Min(
            storage.Hours[hour].EnergyMwh,
            After(storage, beforeMwh, default(Position) with { ChargeMw = storage.ChargeBids[hour].TopMw })));

    public static double After(Storage storage, double beforeMwh, Position position) =>
        ((1 - storage.LossPerHour) * beforeMwh) + (storage.ChargeEfficiency * position.ChargeMw) -
        (position.EnergyMw / storage.DischargeEfficiency);

    private static double AllowanceMwh(Storage storage) => Tolerance.Mw / storage.DischargeEfficiency;
}
