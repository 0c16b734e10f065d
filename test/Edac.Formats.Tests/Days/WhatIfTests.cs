using Edac.Market;

namespace Edac.Formats.Tests;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class WhatIfTests : IDisposable
{
    private const string Base = """
        {
          'name': 'base', 'hours': 3, 'initial_net_import_mw': 5, 'settings': {'gap': 0.01, 'n_minus_1': true},
          'demand': 'tables/demand.csv', 'generators': 'generators.csv',
          'buses': [{'id': 'A'}, {'id': 'B', 'load_share': 1}],
          'branches': [
            {'id': 'L1', 'from_bus': 'A', 'to_bus': 'B', 'x_pu': 0.1, 'normal_mva': 90},
            {'id': 'L2', 'from_bus': 'A', 'to_bus': 'B', 'x_pu': 0.2}],
          'generator_hours': [{'generator': 'G2', 'hour': '2-3', 'max_mw': 150}],
          'offers': [
            {'resource': 'G1', 'up_to_mw': 100, 'price': 20}, {'resource': 'G1', 'up_to_mw': 200, 'price': 30},
            {'resource': 'G1', 'product': '30r', 'up_to_mw': 10, 'price': 1},
            {'resource': 'G2', 'up_to_mw': 200, 'price': 50},
            {'resource': 'G2', 'hour': 3, 'up_to_mw': 180, 'price': 55}],
          'contingencies': [{'contingency': 'X', 'resource': 'G2'}],
          'contingency_hours': [{'contingency': 'X', 'hour': 1, 'active': 0}, {'contingency': 'L2', 'active': 0}]
        }
        """;

    private readonly TempFolder _folder = new();

    public WhatIfTests()
    {
        Write("base/day.json", Base);
        Write("base/tables/demand.csv", "hour;average_mw\n1;100,5\n2;110\n3;120\n");
        Write("base/generators.csv", "id,bus,min_loading_mw,max_mw\nG1,A,10,190\nG2,B,20,\n");
    }

    public void Dispose() => _folder.Dispose();

    [Test]
    public void WithNothingElseItIsItsBase()
    {
        var read = Read("'format': 1");

        Assert.That(read.Valid().Values(), Is.EqualTo(DayReader.Read(_folder.PathOf("base")).Valid().Values()));
        Assert.That(read.Warnings, Is.Empty);
        Assert.That(read.InputHashes.Keys, Is.EquivalentTo([
            "day.json", "../base/day.json", "../base/tables/demand.csv", "../base/generators.csv",
        ]));
    }

    [Test]
    public void KeysChangeOneByOneAndNullGivesTheDefault()
    {
        var day = Read("'settings': {'losses': 'fixed', 'gap': null}, 'initial_net_import_mw': null").Valid();

        Assert.That(day.Settings, Is.EqualTo(new Settings { NMinus1 = true, Losses = LossMode.Fixed }));
        Assert.That((day.Name, day.InitialNetImportMw), Is.EqualTo(("base", (double?)null)));
    }

    [Test]
    public void ARowThatChangesNothingIsAWarning() => Assert.That(
        Read("'branches': [{'id': 'L1', 'normal_mva': null}]").WarningLines().Single(),
        Does.StartWith("day.json, branches, row 1, column id: this row changes nothing"));

    [Test]
    public void RowsChangeCellByCellAndNewOnesFollow()
    {
        Write("if/demand.csv", "hour,peak_mw\n2,130.5\n");

        var day = Read("""
            'demand': 'demand.csv',
            'generators': [{'id': 'G3', 'bus': 'B'}, {'id': 'G1', 'min_loading_mw': 15, 'clear': 'max_mw'}],
            'branch_hours': [{'branch': 'L1', 'hour': 2, 'in_service': false}]
            """).Valid();

        Assert.That(
            day.Hours.Select(hour => (hour.AverageDemandMw, hour.PeakDemandMw)),
            Is.EqualTo([(100.5, 100.5), (110.0, 130.5), (120.0, 120.0)]));
        Assert.That(day.Generators.Select(unit => (unit.Id, unit.Bus)), Is.EqualTo([("G1", 0), ("G2", 1), ("G3", 1)]));
        Assert.That(day.Generators[0].Hours[0], Is.EqualTo(new GeneratorHour(15)));
        Assert.That(day.Hours.Select(hour => hour.Network.Branches[0].InService), Is.EqualTo([true, false, true]));
    }

    [Test]
    public void ACurveIsReplacedWhole()
    {
        var offers = Read("'offers': [{'resource': 'G1', 'up_to_mw': 150, 'price': 25}]").Valid()
            .Generators[0].Offers[0];

        Assert.That(offers.Energy.Laminations, Is.EqualTo([new Lamination(0, 150, 25)]));
        Assert.That(offers.Reserve30R.TopMw, Is.EqualTo(10));
    }

    [Test]
    public void WhatIsRemovedTakesItsRowsWithIt()
    {
        var day = Read("'generators': [{'id': 'G2', 'remove': true}], 'branches': [{'id': 'L2', 'remove': 1}]").Valid();

        Assert.That(day.Generators.Select(unit => unit.Id), Is.EqualTo(["G1"]));
        Assert.That(day.Contingencies.Select(contingency => contingency.Id), Is.EqualTo(["L1"]));
    }

    [TestCase("{'generator': 'G2', 'hour': 3, 'remove': true}", 1)]
    [TestCase("{'generator': 'G2', 'remove': true}", 0)]
    [TestCase("{'remove': true}, {'generator': 'G2', 'max_mw': 99}", 3)]
    public void ABlankKeyOfARemovalMatchesEveryRow(string rows, int limitedHours) => Assert.That(
        Read($"'generator_hours': [{rows}]").Valid().Generators[1].Hours.Count(hour => double.IsFinite(hour.MaxMw)),
        Is.EqualTo(limitedHours));

    [Test]
    public void AShorterDayLeavesOutItsBasesLaterHours() =>
        Assert.That(Read("'hours': 2").Valid().Hours.Select(hour => hour.AverageDemandMw), Is.EqualTo([100.5, 110]));

    [Test]
    public void BasesFormAChainWhosePathsAreEachFromItsOwnFolder()
    {
        Write("more/deep/one.json", "{'base': '../../base', 'generators': 'g.csv', 'settings': {'gap': 0.2}}");
        Write("more/deep/g.csv", "id,min_loading_mw,max_mw\nG1,11,\nG2,22,170\n");
        Write(
            "if/day.json",
            "{'base': '..\\\\more\\\\deep\\\\one.json', 'generators': [{'id': 'G2', 'min_loading_mw': 33}]}");

        var read = DayReader.Read(_folder.PathOf("if"));

        Assert.That(read.Valid().Generators.Select(unit => (unit.Hours[0].MinLoadingMw, unit.Hours[0].MaxMw)),
            Is.EqualTo([(11.0, 190.0), (33.0, 170.0)]));
        Assert.That(read.InputHashes.Keys, Is.SupersetOf(["../more/deep/g.csv", "../base/generators.csv"]));
    }

    [TestCase("'generators': [{'id': 'G2', 'max_mw': 0}]", "generator_hours still hold in hours 2-3")]
    [TestCase("'generator_hours': [{'generator': 'G2', 'max_mw': 0}]", "generator_hours still hold in hours 2-3")]
    [TestCase("'offers': [{'resource': 'G2', 'up_to_mw': 90, 'price': 9}]", "offers still hold in hour 3")]
    [TestCase("'demand': [{'average_mw': 9}]", "demand still hold in hours 1-3")]
    public void AChangeThatTheBasesHourlyRowsHideIsAWarning(string keys, string warning) =>
        Assert.That(Read(keys).WarningLines().Single(), Does.StartWith("day.json").And.Contain(warning));

    [TestCase("'generators': [{'id': 'G1', 'min_loading_mw': 'x'}]",
        "day.json, generators, row 1, column min_loading_mw")]
    [TestCase("'generators': [{'id': 'G1', 'min_loading_mw': 250}]",
        "../base/day.json, offers, row 2, column up_to_mw")]
    [TestCase("'generators': [{'id': 'G1', 'bus': 'C'}]", "day.json, generators, row 1, column bus: unknown bus")]
    [TestCase("'generators': [{'id': 'G1', 'max_mw': 90}, {'id': 'G1', 'max_mw': 80}]",
        "day.json, generators, row 2, column id: duplicate of row 1")]
    [TestCase("'generators': [{'id': 'g1', 'remove': true}]",
        "day.json, generators, row 1, column id: there is no row with this id to remove; did you mean 'G1'?")]
    [TestCase("'generators': [{'bus': 'A', 'remove': true}]",
        "day.json, generators, row 1, column bus: rows are removed")]
    [TestCase("'generators': [{'id': 'G1', 'clear': 'max_mv'}]", "day.json, generators, row 1, column clear: 'max_mv'")]
    [TestCase("'branches': [{'id': 'L1', 'clear': 'x_pu'}]",
        "day.json, branches, row 1, column x_pu: a value is required")]
    [TestCase("'branches': [{'id': 'L3', 'from_bus': 'A', 'to_bus': 'B'}]",
        "day.json, branches, row 1, column x_pu: a value is required in a row that the base does not have")]
    [TestCase("'generators': [{'id': 'G2', 'remove': true}], 'generator_hours': [{'generator': 'G2', 'max_mw': 0}]",
        "day.json, generator_hours, row 1, column generator: generator 'G2' is removed by day.json, generators, row 1")]
    [TestCase("'hours': 4", "../base/tables/demand.csv, hour: demand is missing for hour 4")]
    public void AnErrorNamesTheFileThatHoldsTheCell(string keys, string error) =>
        Assert.That(Read(keys).OnlyError(), Does.StartWith(error));

    [Test]
    public void ACellOfTheBaseIsBlamedThereThoughItsRowIsChanged()
    {
        Write("base/generators.csv", "id,bus,min_loading_mw\nG1,A,10\nG2,Z,20\n");

        Assert.That(Read("'generators': [{'id': 'G2', 'min_loading_mw': 5}]").OnlyError(),
            Does.StartWith("../base/generators.csv, row 3, column bus: unknown bus 'Z'"));
    }

    [TestCase("'day.json'", "day.json, base: a day cannot be built on itself: day.json on day.json")]
    [TestCase("'loop.json'",
        "loop.json, base: a day cannot be built on itself: day.json on loop.json on ../if/day.json")]
    [TestCase("'../bass/day.json'", "day.json, base: ../bass/day.json: there is no such file")]
    [TestCase("[]", "day.json, base: an array stands where a path is needed")]
    public void ABaseThatCannotBeOneIsRefused(string path, string error)
    {
        Write("if/loop.json", "{'base': '../if'}");

        Assert.That(DayReader.Read(Write("if/day.json", $"{{'base': {path}}}")).OnlyError(), Is.EqualTo(error));
    }

    private string Write(string file, string text) => _folder.Write(file, text.Replace('\'', '"'));

    private DayReadResult Read(string keys) => DayReader.Read(Write("if/day.json", $"{{'base': '../base', {keys}}}"));
}
