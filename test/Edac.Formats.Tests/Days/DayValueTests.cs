using Edac.Grid;
using Edac.Market;

namespace Edac.Formats.Tests;

public class DayValueTests
{
    private const double NoLimit = double.PositiveInfinity;

    // A --AB-- B --BC-- C, with BC out in hour 2.
    private const string Chain = """
        'buses': [{'id': 'A', 'load_share': 1}, {'id': 'B', 'load_share': 3}, {'id': 'C', 'load_share': 4}],
        'branches': [
          {'id': 'AB', 'from_bus': 'A', 'to_bus': 'B', 'x_pu': 0.1, 'normal_mva': 0, 'tap': 0},
          {'id': 'BC', 'from_bus': 'B', 'to_bus': 'C', 'x_pu': 0.1, 'normal_mva': 80}],
        'branch_hours': [{'branch': 'BC', 'hour': 2, 'in_service': false, 'normal_mva': 70}],
        'generators': [{'id': 'G1', 'bus': 'A'}]
        """;

    [Test]
    public void ADayOfDemandAloneTakesEveryDefault()
    {
        var day = SmallDay.Read("'hours': null, 'generators': null, 'offers': null").Valid();

        Assert.That(
            (day.HourCount, day.Buses.Single().Id, day.InitialNetImportMw), Is.EqualTo((24, "system", (double?)null)));
        Assert.That(day.Settings, Is.EqualTo(new Settings()));
        Assert.That((day.Hours[23].PeakDemandMw, day.Hours[23].Buses[0].LoadShare), Is.EqualTo((100.0, 1.0)));
    }

    [Test]
    public void AnHoursRowOverridesTheOthersCellByCell()
    {
        var unit = SmallDay.Read("""
            'generators': [{'id': 'G1', 'min_loading_mw': 10, 'startup_cost': 1, 'speed_no_load_cost': -7}],
            'generator_hours': [
              {'generator': 'G1', 'hour': 2, 'startup_cost': 0, 'regulating': true},
              {'generator': 'G1', 'startup_cost': 2, 'max_mw': 150}]
            """).Valid().Generators[0];

        var usual = new GeneratorHour(MinLoadingMw: 10, StartupCost: 2, SpeedNoLoadCost: -7, MaxMw: 150);
        Assert.That(unit.Hours, Is.EqualTo([usual, usual with { StartupCost = 0, Regulating = true }, usual]));
    }

    [Test]
    public void AnHoursCurveReplacesOnlyThatProductsCurve()
    {
        var offers = SmallDay.ReadWithCsv("offers", """
            resource,hour,product,up_to_mw,price
            G1,,,200,30
            G1,,,50,10
            G1,,10n,20,2
            G1,2,energy,120,15
            G1,3,energy,0,0
            """).Valid().Generators[0].Offers;

        Assert.That(offers[0].Energy.Laminations, Is.EqualTo([new Lamination(0, 50, 10), new(50, 200, 30)]));
        Assert.That(offers[1].Energy.Laminations, Is.EqualTo([new Lamination(0, 120, 15)]));
        Assert.That(offers[2].Energy.Laminations, Is.Empty);
        Assert.That(offers.Select(hour => hour.Reserve10N.TopMw), Is.All.EqualTo(20));
    }

    [Test]
    public void TheForecastsLoseTheDispatchableLoads()
    {
        var hours = SmallDay.Read("""
            'demand': [{'average_mw': 100, 'peak_mw': 110}, {'hour': 2, 'dispatchable_mw': 5}],
            'loads': [{'id': 'L'}],
            'offers': [{'resource': 'L', 'up_to_mw': 30, 'price': 90}]
            """).Valid().Hours;

        Assert.That(
            hours.Select(hour => (hour.AverageDemandMw, hour.PeakDemandMw)),
            Is.EqualTo([(70.0, 80.0), (95.0, 105.0), (70.0, 80.0)]));
    }

    [TestCase("'max_starts': 1, 'initial_mw': 50, 'must_run': true", true)]
    [TestCase("'kind': 'self_scheduling', 'min_loading_mw': 300, 'min_run_hours': 4", true)]
    [TestCase("'min_loading_mw': 1", false)]
    [TestCase("'startup_cost': -1", false)]
    [TestCase("'speed_no_load_cost': 1", false)]
    [TestCase("'min_run_hours': 1", false)]
    [TestCase("'min_down_hours': 1", false)]
    [TestCase("'startup_limit_mw': 100", false)]
    [TestCase("'shutdown_limit_mw': 100", false)]
    public void AUnitWithNothingToCommitIsAlwaysCommitted(string cells, bool isAlwaysCommitted) => Assert.That(
        SmallDay.Read($"'generators': [{{'id': 'G1', {cells}}}]").Valid().Generators[0].IsAlwaysCommitted,
        Is.EqualTo(isAlwaysCommitted));

    [Test]
    public void StartupTiersMayComeInAnyOrderAndNeedNotRise()
    {
        var unit =
            SmallDay.ReadWithCsv("startup_costs", "generator,hours_off,cost\nG1,8,-5\nG1,2,90").Valid().Generators[0];

        Assert.That(unit.StartupTiers, Is.EqualTo([new StartupTier(2, 90), new(8, -5)]));
        Assert.That(unit.IsAlwaysCommitted, Is.False);
    }

    [Test]
    public void ARatingOfZeroIsNoLimitAndTheEmergencyRatingFollowsTheNormalOne()
    {
        var hours = SmallDay.Read(Chain).Valid().Hours;

        var (first, second) = (hours[0].Network.Branches[0], hours[1].Network.Branches[1]);
        Assert.That((first.NormalMva, first.EmergencyMva, first.Tap), Is.EqualTo((NoLimit, NoLimit, 1.0)));
        Assert.That((second.NormalMva, second.EmergencyMva), Is.EqualTo((70.0, 70.0)));
    }

    [Test]
    public void EqualHoursShareTheirInstances()
    {
        var day = SmallDay.Read(Chain).Valid();

        Assert.That(day.Hours[2].Network, Is.SameAs(day.Hours[0].Network).And.Not.SameAs(day.Hours[1].Network));
        Assert.That(day.Hours[2].Buses, Is.SameAs(day.Hours[0].Buses));
        Assert.That(day.Hours[1].Network.Buses, Is.SameAs(day.Hours[0].Network.Buses));
        Assert.That(day.Generators[0].Offers[2], Is.SameAs(day.Generators[0].Offers[0]));
    }

    [Test]
    public void WhatIsCutOffIsDeEnergisedForThatHourAlone()
    {
        var day = SmallDay.Read(Chain + """
            , 'loads': [{'id': 'L', 'bus': 'C'}], 'intertie_zones': [{'id': 'Z', 'bus': 'C'}],
            'transactions': [{'id': 'I', 'direction': 'import', 'zone': 'Z'}],
            'loop_flows': [{'zone': 'Z', 'mw': 9}],
            'offers': [{'resource': 'G1', 'up_to_mw': 200, 'price': 20},
              {'resource': 'L', 'up_to_mw': 10, 'price': 90}, {'resource': 'I', 'up_to_mw': 10, 'price': 5}]
            """).Valid();

        Assert.That(day.Hours[0].Buses.Select(bus => bus.LoadShare), Is.EqualTo([0.125, 0.375, 0.5]));
        Assert.That(day.Hours[1].Buses.Select(bus => bus.LoadShare), Is.EqualTo([0.25, 0.75, 0]));
        Assert.That(day.Hours.Select(hour => hour.Buses[2].IsEnergised), Is.EqualTo([true, false, true]));
        Assert.That(day.Loads[0].Offers.Select(hour => hour.Energy.TopMw), Is.EqualTo([10, 0, 10]));
        Assert.That(day.Transactions[0].Offers.Select(hour => hour.Energy.TopMw), Is.EqualTo([10, 0, 10]));
        Assert.That(day.Zones[0].LoopFlowMw, Is.EqualTo([9, 0, 9]));
    }

    [Test]
    public void AUnitThatIsCutOffIsForcedOffEvenIfItMustRun()
    {
        var read = SmallDay.Read(Chain.Replace("'id': 'G1', 'bus': 'A'", "'id': 'G1', 'bus': 'C', 'min_mw': 30"));

        Assert.That(read.Valid().Generators[0].Hours[1], Is.EqualTo(new GeneratorHour(MinMw: 0, MaxMw: 0)));
        Assert.That(read.WarningLines(), Has.One.Contains("bus 'C' is cut off from the reference bus in hour 2"));
        Assert.That(read.WarningLines(), Has.One.Contains("'G1' is forced off in hour 2"));
    }

    [Test]
    public void ALoopFlowIsSharedByTheWeightsOfItsDirection()
    {
        var zone = SmallDay.Read(Chain + """
            , 'intertie_zones': [{'id': 'Z', 'bus': 'A'}],
            'loop_flows': [{'zone': 'Z', 'mw': 40}, {'zone': 'Z', 'hour': 3, 'mw': -10}],
            'loop_flow_buses': [{'zone': 'Z', 'bus': 'B', 'inflow_weight': 1, 'outflow_weight': 0},
              {'zone': 'Z', 'bus': 'C', 'inflow_weight': 3, 'outflow_weight': 2}]
            """).Valid().Zones[0];

        Assert.That(zone.LoopFlowInjections[0], Is.EqualTo([(1, 10.0), (2, 30.0)]));
        Assert.That(zone.LoopFlowInjections[1], Is.EqualTo([(1, 40.0)]));
        Assert.That(zone.LoopFlowInjections[2], Is.EqualTo([(2, -10.0)]));
    }

    [TestCase("{'contingency': 'C', 'branch': 'BC'}", "C:1 AB:0")]
    [TestCase("{'contingency': 'C', 'branch': 'BC'}, {'contingency': 'C', 'branch': 'AB'}", "C:1,0 AB:0 BC:1")]
    [TestCase("{'contingency': 'AB', 'branch': 'BC'}", "AB:1 AB alone:0")]
    public void NMinus1AddsEachBranchThatIsNotListedAlone(string rows, string expected)
    {
        var day = SmallDay.Read($"{Chain}, 'settings': {{'n_minus_1': true}}, 'contingencies': [{rows}]").Valid();

        static string Describe(Contingency lost) => $"{lost.Id}:{string.Join(',', lost.Branches)}";
        Assert.That(string.Join(' ', day.Contingencies.Select(Describe)), Is.EqualTo(expected));
    }

    [Test]
    public void KeywordsAreInTheOrderOfTheirEnumerations()
    {
        static IEnumerable<string> Names<TEnum>()
            where TEnum : struct, Enum => Enum.GetNames<TEnum>().Select(Spelling.SnakeCase);

        Assert.That(GeneratorTable.Kind.Keywords, Is.EqualTo(Names<GeneratorKind>()));
        Assert.That(TransactionTable.Direction.Keywords, Is.EqualTo(Names<TransactionDirection>()));
        Assert.That(SettingKeys.Losses.Keywords, Is.EqualTo(Names<LossMode>()));
        Assert.That(SettingKeys.PowerFlow.Keywords, Is.EqualTo(Names<PowerFlowKind>().Take(2)));
        Assert.That(SettingKeys.Islanding.Keywords, Is.EqualTo(Names<IslandingMode>()));
        Assert.That(
            OfferTable.Product.Keywords,
            Is.EqualTo(Names<Product>().Select(name => name.Split('_')[^1]).Append("charge")));
    }

    [Test]
    public void EachFileThatWasReadHasItsHash()
    {
        var hashes = SmallDay.ReadWithCsv("demand", "average_mw\n100\n").InputHashes;

        Assert.That(hashes.Keys, Is.EqualTo(["day.json", "demand.csv"]));
        Assert.That(
            hashes["demand.csv"], Is.EqualTo("0afaf809858a0ea41f2347e2f8fb0f2900d8b8e72284d54432d54e85276ca298"));
    }
}
