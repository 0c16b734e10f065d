using Edac.Market;

namespace Edac.Engine.Limits;

/// <summary>
/// What storage may hold at the end of each hour. A floor that full charging cannot reach gives way to what it can
/// reach. A valid day has no ceiling that full discharging cannot come down to.
/// </summary>
internal sealed class StorageLimits
{
    private const double ToleranceMwh = 1e-7;

    private readonly List<AdjustmentRow> _adjustments = [];
    private readonly double _finalMwh;

    public StorageLimits(Storage storage)
    {
        var hours = storage.Hours.Count;
        (Storage, FloorMwh) = (storage, new double[hours]);
        var highestMwh = storage.InitialEnergyMwh;
        for (var hour = 0; hour < hours; hour++)
        {
            var (ceilingMwh, floorMwh) = storage.Hours[hour];
            highestMwh = Math.Min(ceilingMwh, StoredAfterMwh(highestMwh, -MostChargeMw(hour)));
            FloorMwh[hour] = Reachable(hour, AdjustedLimit.MinEnergyMwh, floorMwh, highestMwh);
        }

        _finalMwh = Reachable(hours - 1, AdjustedLimit.FinalEnergyMwh, storage.FinalEnergyMwh, highestMwh);
    }

    public Storage Storage { get; }

    /// <summary>By hour; it also holds with the hour's reserve called.</summary>
    public double[] FloorMwh { get; }

    public IReadOnlyList<AdjustmentRow> Adjustments => _adjustments;

    /// <summary>The floor, and in the last hour the final energy too.</summary>
    public double LeastMwh(int hour) =>
        hour == FloorMwh.Length - 1 ? Math.Max(FloorMwh[hour], _finalMwh) : FloorMwh[hour];

    public double MostDischargeMw(int hour) => Storage.Offers[hour].Energy.TopMw;

    public double MostChargeMw(int hour) => Storage.ChargeBids[hour].TopMw;

    /// <param name="injectionMw">Negative for a charge.</param>
    public double StoredAfterMwh(double beforeMwh, double injectionMw) => ((1 - Storage.LossPerHour) * beforeMwh)
        - (injectionMw > 0 ? injectionMw / Storage.DischargeEfficiency : injectionMw * Storage.ChargeEfficiency);

    private double Reachable(int hour, AdjustedLimit limit, double floorMwh, double highestMwh)
    {
        if (floorMwh > highestMwh + ToleranceMwh)
        {
            _adjustments.Add(new AdjustmentRow(Storage.Id, hour + 1, limit, floorMwh, highestMwh));
        }

        return Math.Min(floorMwh, highestMwh);
    }
}
