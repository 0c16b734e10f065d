using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// What storage may hold at the end of each hour. A floor that full charging cannot reach gives way to what it can
/// reach, and so does a ceiling that full discharging cannot come down to.
/// </summary>
internal sealed class StorageLimits
{
    private const double ToleranceMwh = 1e-7;

    private readonly List<AdjustmentRow> _adjustments = [];
    private readonly double _finalMwh;

    public StorageLimits(Storage storage)
    {
        var hours = storage.Hours.Count;
        (Storage, FloorMwh, CeilingMwh) = (storage, new double[hours], new double[hours]);
        var (lowestMwh, highestMwh) = (storage.InitialEnergyMwh, storage.InitialEnergyMwh);
        for (var hour = 0; hour < hours; hour++)
        {
            lowestMwh = StoredAfterMwh(lowestMwh, MostDischargeMw(hour));
            highestMwh = StoredAfterMwh(highestMwh, -MostChargeMw(hour));
            var (ceilingMwh, floorMwh) = storage.Hours[hour];
            FloorMwh[hour] = Use(hour, AdjustedLimit.MinEnergyMwh, floorMwh, Math.Min(floorMwh, highestMwh));
            CeilingMwh[hour] = Use(hour, AdjustedLimit.EnergyMwh, ceilingMwh, Math.Max(ceilingMwh, lowestMwh));
            (lowestMwh, highestMwh) = (Math.Max(lowestMwh, FloorMwh[hour]), Math.Min(highestMwh, CeilingMwh[hour]));
        }

        var finalMwh = storage.FinalEnergyMwh;
        _finalMwh = Use(hours - 1, AdjustedLimit.FinalEnergyMwh, finalMwh, Math.Min(finalMwh, highestMwh));
    }

    public Storage Storage { get; }

    /// <summary>By hour; it also holds with the hour's reserve called.</summary>
    public double[] FloorMwh { get; }

    public double[] CeilingMwh { get; }

    public IReadOnlyList<AdjustmentRow> Adjustments => _adjustments;

    /// <summary>The floor, and in the last hour the final energy too.</summary>
    public double LeastMwh(int hour) =>
        hour == FloorMwh.Length - 1 ? Math.Max(FloorMwh[hour], _finalMwh) : FloorMwh[hour];

    public double MostDischargeMw(int hour) => Storage.Offers[hour].Energy.TopMw;

    public double MostChargeMw(int hour) => Storage.ChargeBids[hour].TopMw;

    /// <param name="injectionMw">Negative for a charge.</param>
    public double StoredAfterMwh(double beforeMwh, double injectionMw) => ((1 - Storage.LossPerHour) * beforeMwh)
        - (injectionMw > 0 ? injectionMw / Storage.DischargeEfficiency : injectionMw * Storage.ChargeEfficiency);

    private double Use(int hour, AdjustedLimit limit, double givenMwh, double usedMwh)
    {
        if (Math.Abs(usedMwh - givenMwh) > ToleranceMwh)
        {
            _adjustments.Add(new AdjustmentRow(Storage.Id, hour + 1, limit, givenMwh, usedMwh));
        }

        return usedMwh;
    }
}
