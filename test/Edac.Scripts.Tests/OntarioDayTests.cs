using Edac.Examples;
using Edac.Formats;
using Edac.Grid;
using Edac.Market;

namespace Edac.Scripts.Tests;

internal sealed class OntarioDayTests
{
    [Test]
    public void TheScriptReproducesTheCommittedFiles()
    {
        foreach (var conditions in Conditions.All)
        {
            var committed = Directory.GetFiles(Checkout.PathOf($"data/ontario/{conditions.Name}"))
                .ToDictionary(path => Path.GetFileName(path), File.ReadAllText);

            Assert.That(OntarioDay.Build(conditions, 1, OntarioDay.DefaultSeed).ToFiles(), Is.EqualTo(committed));
        }
    }

    [Test]
    public void TheDemandIsThePublishedOne()
    {
        var columns = File.ReadAllLines(Checkout.Shared("data/ontario-demand.csv")).Select(line => line.Split(','));

        foreach (var (index, conditions) in Conditions.All.DistinctBy(day => day.Date).Index())
        {
            string[] expected = [conditions.Date, .. conditions.DemandMw.Select(mw => $"{mw}")];
            Assert.That(columns.Select(cells => cells[index + 1]), Is.EqualTo(expected));
        }
    }

    [Test]
    public void TheSystemIsShapedLikeOntario()
    {
        var day = Build(scale: 1, OntarioDay.DefaultSeed);
        double OfferedMw(string fuel) =>
            day.Generators.Where(unit => unit.Fuel == fuel).Sum(unit => unit.Offers[0].Energy.TopMw);

        using var all = Assert.EnterMultipleScope();
        Assert.That(GridPlan.Stations.DistinctBy(station => station.Zone).Count(), Is.EqualTo(10));
        Assert.That(day.Buses, Has.Count.AtLeast(150));
        Assert.That(day.Generators.Count + day.Loads.Count + day.Transactions.Count, Is.EqualTo(250).Within(20));
        Assert.That(OfferedMw("nuclear"), Is.EqualTo(12_000));
        Assert.That(OfferedMw("gas"), Is.EqualTo(11_000).Within(500));
        Assert.That(OfferedMw("hydro"), Is.EqualTo(8_000));
        Assert.That((day.Zones.Count, day.Wheels.Count), Is.EqualTo((5, 1)));
        Assert.That(day.Contingencies, Has.Count.GreaterThan(day.Branches.Count));
    }

    [Test]
    public void TheThirdDayIsTheHotOneWithNewEquipment()
    {
        var hot = Build(scale: 1, OntarioDay.DefaultSeed);

        var read = DayReader.Read(Checkout.PathOf("data/ontario/storage"));

        Assert.That(read.Errors.Concat(read.Warnings), Is.Empty);
        Assert.That(Equipment(read.Day!), Is.EqualTo((6, 1, 4, 12)));
        Assert.That(read.Day!.Generators.Select(unit => unit.Offers[9].Energy.Laminations),
            Is.EqualTo(hot.Generators.Select(unit => unit.Offers[9].Energy.Laminations)));
        Assert.That(read.Day.BusPlaces.DistinctBy(place => place.Zone).Count(), Is.EqualTo(10));
    }

    [Test]
    public void TexasIsEquippedWithoutBeingCopied()
    {
        using var folder = new TempFolder();

        var read = DayReader.Read(EquippedDay.Write(Checkout.Shared("days/texas-2000-2016-07-20"), folder.Root));

        Assert.That(read.Errors, Is.Empty);
        Assert.That(Equipment(read.Day!), Is.EqualTo((100, 5, 10, 50)));
        Assert.That(new DirectoryInfo(folder.Root).GetFiles().Sum(file => file.Length), Is.LessThan(30_000));
    }

    [Test]
    public void AScaleMultipliesTheSystemAndKeepsItConnected()
    {
        var (one, three) = (Build(scale: 1, seed: 7), Build(scale: 3, seed: 7));

        using var all = Assert.EnterMultipleScope();
        Assert.That(three.Buses, Has.Count.EqualTo(3 * one.Buses.Count));
        Assert.That(three.Generators, Has.Count.EqualTo(3 * one.Generators.Count));
        Assert.That(three.Hours[0].Buses.Select(bus => bus.IsEnergised), Is.All.True);
        Assert.That(one.Branches, Is.Not.EqualTo(Build(scale: 1, seed: 8).Branches));
    }

    [Test]
    public void TheLargeSystemCarriesAMeritOrderDispatchUnderAc()
    {
        var day = Build(scale: 10, OntarioDay.DefaultSeed);
        var grid = new GridModel([.. day.Hours.Select(hour => hour.Network)], []);

        foreach (var (index, hour) in day.Hours.Index())
        {
            var point = OperatingPoints.Build(day, index, hour.AverageDemandMw, MeritOrder(day, index), _ => true);
            var state = grid[index].Solve(point, FlowMethod.Ac);
            Assert.That(state.Method, Is.EqualTo(FlowMethod.Ac), $"hour {index + 1}");
            Assert.That(state.VmPu, Is.All.InRange(0.95, 1.09), $"hour {index + 1}");
        }
    }

    private static (int Storage, int Links, int Shifters, int LostResources) Equipment(Day day) => (
        day.Storage.Count,
        day.Links.Count,
        day.Branches.Count(branch => branch.IsShiftChosen),
        day.Contingencies.Sum(contingency => contingency.Resources.Count));

    /// <summary>Net injections by bus, with no regard for the network or for the hydro plants' water.</summary>
    private static double[] MeritOrder(Day day, int index)
    {
        var hour = day.Hours[index];
        var injectionMw = hour.Buses.Select(bus => -hour.AverageDemandMw * bus.LoadShare).ToArray();
        var neededMw = hour.AverageDemandMw - hour.LossAdjustmentMw;
        var steps = day.Generators.SelectMany(unit => unit.Offers[index].Energy.Laminations, ValueTuple.Create);
        foreach (var (unit, step) in steps.OrderBy(offer => offer.Item2.Price))
        {
            var mw = Math.Min(neededMw, step.MwBetween(0, unit.CapMw(index)));
            injectionMw[unit.Bus] += mw;
            neededMw -= mw;
        }

        return injectionMw;
    }

    private static Day Build(int scale, int seed)
    {
        using var folder = new TempFolder();
        var read = DayReader.Read(OntarioDay.Build(Conditions.All[0], scale, seed).Write(folder.Root));
        Assert.That(read.Errors.Concat(read.Warnings), Is.Empty);
        return read.Day!;
    }
}
