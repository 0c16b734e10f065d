using Edac.Formats.Importers;
using Edac.Market;

namespace Edac.Formats.Tests;

internal sealed class RtsGmlcImporterTests
{
    private static readonly DateOnly July6 = new(2020, 7, 6);

    private static RtsGmlcImporter Importer => field ??= new(Published);

    private static string Published => Checkout.Shared("data/rts-gmlc");

    /// <summary>pglib-uc's authors made their case from the same tables, rounding to the cent and to 0.01 MW.</summary>
    [Test]
    public void AgreesWithPglibUcsReadingOfTheSameDay()
    {
        var path = Checkout.Shared("data/pglib-uc/rts_gmlc/2020-07-06.json");
        var reference = Imported.From(PglibUcImporter.Import(path));
        var imported = Import(July6);
        var thermal = reference.Day.Generators.Where(unit => unit.Kind == GeneratorKind.Dispatchable).ToList();

        Assert.That(thermal, Has.Count.EqualTo(73));
        foreach (var expected in thermal)
        {
            var unit = imported.Unit(expected.Id);
            Assert.That(Figures(unit), Is.EqualTo(Figures(expected)).Within(0.02), unit.Id);
        }

        foreach (var (hour, expected) in reference.Day.Hours.Take(24).Index())
        {
            Assert.That(imported.Day.Hours[hour].AverageDemandMw, Is.EqualTo(expected.AverageDemandMw).Within(0.01));
            Assert.That(imported.Day.Hours[hour].Min10SMw, Is.EqualTo(expected.Min10SMw).Within(0.01));
            foreach (var unit in imported.Day.Generators.Where(unit => unit.Kind != GeneratorKind.Dispatchable))
            {
                Assert.That(unit.CapMw(hour), Is.EqualTo(reference.Unit(unit.Id).CapMw(hour)).Within(0.01), unit.Id);
            }
        }
    }

    /// <summary>pglib-uc's case runs for 48 hours.</summary>
    [Test]
    public void ALookAheadGoesOnIntoTheNextDaysSeries()
    {
        var path = Checkout.Shared("data/pglib-uc/rts_gmlc/2020-07-06.json");
        var reference = Imported.From(PglibUcImporter.Import(path));

        var imported = Imported.From(new RtsGmlcImporter(Published, lookAheadHours: 12).Import(July6));

        Assert.That((imported.Day.HourCount, imported.Day.FinalHour), Is.EqualTo((36, 24)));
        Assert.That(Series(imported), Is.EqualTo(Series(reference)).Within(0.01));

        static IEnumerable<double> Series(Imported of) => Enumerable.Range(0, 36).SelectMany(hour => new[]
        {
            of.Day.Hours[hour].AverageDemandMw, of.Day.Hours[hour].Min10SMw, of.Unit("303_WIND_1").CapMw(hour),
        });
    }

    [Test]
    public void AgreesWithTheReferenceDaysNetworkAndReserve()
    {
        var expected = DayReader.Read(Checkout.Shared("days/rts-gmlc-2020-07-15/day.json")).Day!;
        var day = Import(new(2020, 7, 15)).Day;

        using var all = Assert.EnterMultipleScope();
        Assert.That(day.Branches, Is.EqualTo(expected.Branches));
        Assert.That((day.ReferenceBus, day.Contingencies.Count), Is.EqualTo((expected.ReferenceBus, 120)));
        Assert.That(day.Hours[0].Buses.Select(Control), Is.EqualTo(expected.Hours[0].Buses.Select(Control)));
        Assert.That(day.Regions, Has.Count.EqualTo(3));
        Assert.That(day.Hours.SelectMany(Figures), Is.EqualTo(expected.Hours.SelectMany(Figures)).Within(1e-5));
    }

    /// <summary>The link's 100 MW at 500 kV are 0.2 kA, which lose 0.2 MW in its 5 ohms.</summary>
    [Test]
    public void CarriesTheLinkAndTheStorage()
    {
        var day = Imported.From(new RtsGmlcImporter(Checkout.Shared("data/rts-gmlc")).Import(new(2020, 7, 15))).Day;
        var (link, storage) = (day.Links.Single(), day.Storage.Single());

        using var all = Assert.EnterMultipleScope();
        Assert.That((day.Buses[link.FromBus].Id, day.Buses[link.ToBus].Id), Is.EqualTo(("113", "316")));
        Assert.That((link.LossShare, link.Hours[0]), Is.EqualTo((0.002, new LinkHour(-100, 100))));
        Assert.That((storage.Hours[0].EnergyMwh, storage.InitialEnergyMwh), Is.EqualTo((150.0, 75.0)));
        Assert.That(storage.ChargeEfficiency * storage.DischargeEfficiency, Is.EqualTo(0.85));
        Assert.That((storage.Offers[0].Energy.TopMw, storage.ChargeBids[0].TopMw), Is.EqualTo((50.0, 50.0)));
        Assert.That(day.PlaceOf(link.ToBus).Zone, Is.EqualTo("3"));
    }

    [TestCase("solar thermal plants: 212_CSP_1")]
    [TestCase("Flex_Down, Reg_Down")]
    [TestCase("reserve from wind and solar")]
    [TestCase("does not list: 121_NUCLEAR_1")]
    [TestCase("up to whole hours: 107_CC_1")]
    public void ListsWhatItLeavesOut(string warning) => Assert.That(Import(July6).Warnings, Has.One.Contains(warning));

    [Test]
    public void SaysWhichDatesThereAre()
    {
        var importer = Importer;

        Assert.That(
            Refusal(() => importer.Import(new(2021, 1, 1))),
            Does.Contain("2021-01-01; it runs from 2020-01-01 to 2020-12-31"));
    }

    [Test]
    public void RefusesAnotherFolder()
    {
        using var folder = new TempFolder();

        Assert.That(Refusal(() => new RtsGmlcImporter(folder.Root).Import(July6)), Does.Contain("no gen.csv"));
    }

    [TestCase("13114,9456,9476", "13114,9456,8000", "gen.csv, row 2: the cost curve's slope falls")]
    [TestCase("1.0468,20,8", "1.0468,lots,8", "gen.csv, row 2, column PMax MW: 'lots' is not a number")]
    [TestCase("Ramp Rate MW/Min", "Ramp", "gen.csv: there is no column 'Ramp Rate MW/Min'")]
    public void RefusesAnEditedTableWithTheRow(string right, string wrong, string cause)
    {
        using var copy = new TempFolder();
        foreach (var path in Directory.GetFiles(Published, "*.csv", SearchOption.AllDirectories))
        {
            var text = File.ReadAllText(path);
            var isEdited = Path.GetFileName(path) == "gen.csv";
            copy.Write(Path.GetRelativePath(Published, path), isEdited ? text.Replace(right, wrong) : text);
        }

        Assert.That(
            Refusal(() => new RtsGmlcImporter(copy.PathOf("RTS_Data/SourceData")).Import(July6)), Does.Contain(cause));
    }

    private static Imported Import(DateOnly date) => Imported.From(Importer.Import(date));

    private static string Refusal(Func<DayDraft> import) => Assert.Throws<ImportException>(() => import())!.Message;

    // The reference bus has no MVAr limit, whatever a day says.
    private static object? Control(BusHour bus, int index) => index == 12 ? bus.Control?.VoltagePu : bus.Control;

    private static double[] Figures(SystemHour hour) =>
    [
        hour.Min10SMw, hour.Min10RMw, hour.Min30RMw,
        .. hour.Buses.SelectMany(bus => new[] { bus.LoadShare, bus.MvarPerMw }),
    ];

    // pglib-uc gives the nuclear unit's last 4 MW a heat rate that the tables do not.
    private static double[] Figures(Generator unit) =>
    [
        unit.Hours[0].MinLoadingMw, unit.CapMw(0), unit.MinRunHours, unit.MinDownHours, unit.Hours[0].StartupCost,
        Imported.Cost(unit, unit.Hours[0].MinLoadingMw),
        unit.Id == "121_NUCLEAR_1" ? 0 : Imported.Cost(unit, unit.CapMw(0)) / unit.CapMw(0),
        .. unit.StartupTiers.SelectMany(tier => new[] { tier.HoursOff, tier.Cost }),
    ];
}
