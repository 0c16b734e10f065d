using Edac.Grid;
using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>The stored day has every column of format 1. Each must keep its meaning.</summary>
public class StoredDayTests
{
    private static readonly Day Day =
        DayReader.Read(Checkout.PathOf("test/Edac.Formats.Tests/Stored/format-1")).Valid();

    [Test]
    public void TheSettingsAndPrices()
    {
        var settings = Day.Settings;
        Assert.That((settings.Gap, settings.TimeLimitS, settings.PriceMultiplier), Is.EqualTo((0, 600, 10)));
        Assert.That(
            (settings.RampUpFraction, settings.Reserve10EnergyFactor, settings.Reserve30EnergyFactor),
            Is.EqualTo((0.25, 0.5, 0.25)));
        Assert.That(
            Enum.GetValues<LimitKind>().Select(kind => Day.ViolationPrices[kind] / 100),
            Is.EqualTo([310, 320, 121, 101, 61, 41, 42, 610, 620, 630, 640, 410, 420, 40]));
    }

    [Test]
    public void TheSystem()
    {
        var hour = Day.Hours[1];
        Assert.That((hour.AverageDemandMw, hour.PeakDemandMw, hour.LossAdjustmentMw), Is.EqualTo((280, 310, -2)));
        Assert.That((hour.Min10SMw, hour.Min10RMw, hour.Min30RMw), Is.EqualTo((5, 10, 20)));
        Assert.That(
            (Day.InitialNetImportMw, hour.NetImportRampUpMw, hour.NetImportRampDownMw), Is.EqualTo((10, 30, 40)));
        Assert.That(Day.Regions[0].Buses, Is.EquivalentTo([1, 2]));
        Assert.That(Day.Regions[0].Hours[1], Is.EqualTo(new RegionHour(2, 50, 4, 60)));
    }

    [Test]
    public void TheNetwork()
    {
        var (hour, limit) = (Day.Hours[1], Day.Hours[1].Network.Interfaces[0]);
        Assert.That(
            hour.Network.Buses[1],
            Is.EqualTo(new Bus { Id = "B", Kv = 230, MinPu = 0.9, MaxPu = 1.1, ShuntMw = 0.1, ShuntMvar = 10 }));
        Assert.That(hour.Buses[1], Is.EqualTo(new BusHour(0.4, 0.02, 0.2, new(1.02, -50, 60), IsEnergised: true)));
        Assert.That((Day.Branches[0].RPu, Day.Branches[0].XPu, Day.Branches[0].BPu), Is.EqualTo((0.004, 0.04, 0.01)));
        Assert.That(Day.Branches.Select(branch => branch.Monitored), Is.EqualTo([true, false, true, true]));
        Assert.That(
            Day.Hours[2].Network.Branches[2],
            Is.EqualTo(Day.Branches[2] with { Tap = 1.01, ShiftDeg = 1, NormalMva = 190, EmergencyMva = 210 }));
        Assert.That(
            (limit.MinMw, limit.MaxMw, limit.EmergencyMinMw, limit.EmergencyMaxMw), Is.EqualTo((-100, 190, -120, 220)));
    }

    [Test]
    public void TheGeneratorsAndLoads()
    {
        var (hydro, unit, load) = (Day.Generators[0], Day.Generators[2], Day.Loads[0]);
        Assert.That((hydro.DailyEnergyMwh, hydro.ReserveRampMwPerMin, hydro.InitialMw), Is.EqualTo((600, 4, 150)));
        Assert.That(hydro.RampRanges, Is.EqualTo([new RampRange(double.PositiveInfinity, 5, 6)]));
        Assert.That(
            (unit.MinRunHours, unit.MinDownHours, unit.MaxStarts, unit.InitialHoursOff), Is.EqualTo((2, 3, 1, 10)));
        Assert.That(
            (unit.StartupLimitMw, unit.ShutdownLimitMw, unit.MinMvar, unit.MaxMvar), Is.EqualTo((140, 130, -40, 70)));
        Assert.That((unit.Fuel, unit.Bus, unit.SteamTurbine), Is.EqualTo(("gas", 1, new SteamTurbine("ST", 2))));
        Assert.That(unit.RampRanges, Is.EqualTo([new RampRange(80, 3, 3), new(150, 1, 2)]));
        Assert.That(unit.Offers[0].Energy.Laminations[1], Is.EqualTo(new Lamination(100, 150, 45, 0.6)));
        Assert.That(load.MaxReductionMw, Is.EqualTo([15, 15, 5]));
    }

    [Test]
    public void TheInterties()
    {
        Assert.That(
            Day.Transactions.Select(leg => (leg.Zone, leg.Bus, leg.ReserveRampMwPerMin)),
            Is.EqualTo([(0, 2, 1), (1, 0, double.PositiveInfinity), (0, 1, 2)]));
        Assert.That(Day.Wheels, Is.EqualTo([new LinkedWheel("W1", Import: 1, Export: 2)]));
        Assert.That(Day.Zones[0].LoopFlowInjections[1], Is.EqualTo([(1, -4), (2, -2)]));
        Assert.That(Day.IntertieLimits[0].MaxMw, Is.EqualTo([25, 25, 25]));
    }
}
