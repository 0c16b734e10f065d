using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>Storage, links, phase shifters, and the contingencies and requirements that came with them.</summary>
public class EquipmentTests
{
    // A === B, and C on its own.
    private const string Grid = """
        'buses': [{'id': 'A'}, {'id': 'B', 'load_share': 1}, {'id': 'C'}], 'generators': [{'id': 'G1', 'bus': 'A'}],
        'branches': [
          {'id': 'L1', 'from_bus': 'A', 'to_bus': 'B', 'x_pu': 0.1, 'normal_mva': 90},
          {'id': 'L2', 'from_bus': 'A', 'to_bus': 'B', 'x_pu': 0.1}],
        """;

    private const string Battery = "'storage': [{'id': 'S', 'energy_mwh': 40, 'initial_energy_mwh': 10";
    private const string Link = Grid + "'links': [{'id': 'DC', 'from_bus': 'B', 'to_bus': 'C'";
    private const string Offers = "'offers': [{'resource': 'G1', 'up_to_mw': 200, 'price': 20}, ";

    [Test]
    public void StorageHasItsCurvesAndLimitsByHour()
    {
        var read = SmallDay.Read(Battery + ", 'charge_efficiency': '90%', 'loss_per_hour': 0.01}]," + Offers + """
            {'resource': 'S', 'product': 'charge', 'up_to_mw': 5, 'price': 18},
            {'resource': 'S', 'product': 'charge', 'up_to_mw': 8, 'price': 12},
            {'resource': 'S', 'product': 'charge', 'hour': 2, 'up_to_mw': 0, 'price': 0}],
            'storage_hours': [{'storage': 'S', 'hour': 3, 'min_energy_mwh': 15}]
            """);

        var storage = read.Valid().Storage.Single();
        Assert.That(read.Warnings, Is.Empty);
        Assert.That(storage.ChargeBids.Select(bid => bid.CostUpTo(99)), Is.EqualTo([126, 0, 126]));
        Assert.That(storage.Hours, Is.EqualTo(new StorageHour[] { new(40), new(40), new(40, 15) }));
        Assert.That(
            (storage.FinalEnergyMwh, storage.ChargeEfficiency, storage.DischargeEfficiency, storage.LossPerHour),
            Is.EqualTo((10.0, 0.9, 1.0, 0.01)));
    }

    [TestCase("", 25)]
    [TestCase(", 'final_energy_mwh': 12", 12)]
    public void ABlankFinalEnergyFollowsWhatIsCarriedOver(string final, double expectedMwh)
    {
        var day = SmallDay.Read(Battery + final + "}]").Valid()
            .WithInitialState([new("S", null, null, null) { StoredMwh = 25 }], null);

        Assert.That((day.Storage[0].InitialEnergyMwh, day.Storage[0].FinalEnergyMwh), Is.EqualTo((25.0, expectedMwh)));
    }

    [Test]
    public void ALinkEnergisesWhatOnlyItReaches()
    {
        var read = SmallDay.Read(Link + """
            , 'max_mw': 80}], 'link_hours': [{'link': 'DC', 'hour': 2, 'min_mw': 10}],
            'branch_hours': [{'branch': 'L1', 'hour': 3, 'in_service': 0}, {'branch': 'L2', 'hour': 3, 'in_service': 0}]
            """);

        var day = read.Valid();
        Assert.That(day.Links[0].Hours, Is.EqualTo(new LinkHour[] { new(-80, 80), new(10, 80), new(0, 0) }));
        Assert.That(day.Hours.Select(hour => hour.Buses[2].IsEnergised), Is.EqualTo([true, true, false]));
        Assert.That(day.Hours[0].Network.IslandSwingBuses, Is.EqualTo([2]));
        Assert.That(read.WarningLines(), Has.Some.Contains("'DC' is off in hour 3"));
    }

    [Test]
    public void AContingencyLosesBranchesResourcesAndLinks()
    {
        var day = SmallDay.Read(Link + ", 'max_mw': 1}]," + Battery + """
            , 'bus': 'B'}], 'loads': [{'id': 'D', 'bus': 'B'}],
            'contingencies': [
              {'contingency': 'X', 'branch': 'L1'}, {'contingency': 'X', 'resource': 'G1'},
              {'contingency': 'X', 'resource': 'S'}, {'contingency': 'Y', 'resource': 'DC'}]
            """).Valid();

        Assert.That(day.Contingencies.Select(each => each.Branches), Is.EqualTo(new int[][] { [0], [] }));
        Assert.That(day.LostBy(0).Resources, Is.EqualTo([0, 2]));
        Assert.That(day.LostBy(1).Links, Is.EqualTo([0]));
    }

    [Test]
    public void TheLossesThatNMinus1AddsHaveHoursAndRatingsToo()
    {
        var networks = SmallDay.Read(Grid + """
            'settings': {'n_minus_1': true},
            'contingency_hours': [{'contingency': 'L1', 'active': 0}, {'contingency': 'L1', 'hour': 2, 'active': 1}],
            'contingency_ratings': [
              {'contingency': 'L2', 'branch': 'L1', 'emergency_mva': 120},
              {'contingency': 'L2', 'branch': 'L1', 'hour': 3, 'emergency_mva': 0}],
            'branch_hours': [{'branch': 'L1', 'hour': 2, 'monitored': false, 'min_shift_deg': -5, 'max_shift_deg': 9}]
            """).Valid().Hours.Select(hour => hour.Network).ToList();

        Assert.That(networks.Select(each => each.InactiveContingencies), Is.EqualTo(new int[][] { [0], [], [0] }));
        Assert.That(
            networks.Select(each => each.ContingencyRatingsMva[(1, 0)]),
            Is.EqualTo([120, 120, double.PositiveInfinity]));
        Assert.That(networks.Select(each => each.Branches[0].Monitored), Is.EqualTo([true, false, true]));
        Assert.That(networks.Select(each => each.Branches[0].MaxShiftDeg), Is.EqualTo(new double?[] { null, 9, null }));
    }

    [Test]
    public void AViolationCostsItsStepsAndThenItsOwnPrice()
    {
        var prices = SmallDay.Read("""
            'violation_steps': [
              {'kind': 'reserve_30r', 'up_to_mw': 50, 'price': 80}, {'kind': 'reserve_30r', 'up_to_mw': 20, 'price': 5}]
            """).Valid().ViolationPrices;

        Assert.That(prices.CostOf(LimitKind.Reserve30R, 51), Is.EqualTo((20 * 5) + (30 * 80) + 6000));
        Assert.That(prices.CostOf(LimitKind.Reserve10R, 2), Is.EqualTo(20_000));
    }

    [Test]
    public void ALoadsRampRatesDifferByHourAndMayBeZero()
    {
        var load = SmallDay.Read("""
            'loads': [{'id': 'D', 'ramp_up_mw_per_min': 2, 'ramp_down_mw_per_min': 3}],
            'load_hours': [{'load': 'D', 'hour': 2, 'ramp_up_mw_per_min': 0}]
            """).Valid().Loads[0];

        Assert.That(
            Enumerable.Range(0, 3).Select(hour => load.RampRangesInto(hour).Single())
                .Select(range => (range.UpMwPerMin, range.DownMwPerMin)),
            Is.EqualTo([(2.0, 3.0), (0.0, 3.0), (2.0, 3.0)]));
    }

    [Test]
    public void ABusHasItsPlaceAndMayHoldALaterOne()
    {
        var day = SmallDay.Read("""
            'final_hour': 2, 'settings': {'islanding': 'assess'},
            'buses': [
              {'id': 'A', 'voltage_pu': 1.02, 'regulated_bus': 'B', 'zone': 7, 'latitude': 43.7, 'longitude': -79.4},
              {'id': 'B', 'pickup_share': 3}],
            'region_buses': [{'region': 'R', 'bus': 'A'}], 'region_requirements': [{'region': 'R', 'min_10s_mw': 4}]
            """).Valid();

        Assert.That(day.BusPlaces, Is.EqualTo(new BusPlace[] { new("7", 43.7, -79.4), default }));
        Assert.That((day.Hours[0].Buses[0].Control?.RemoteBus, day.Buses[1].PickupShare), Is.EqualTo((1, 3.0)));
        Assert.That(
            (day.FinalHour, day.Settings.Islanding, day.Regions[0].Hours[1].Min10SMw),
            Is.EqualTo((2, IslandingMode.Assess, 4.0)));
    }

    [Test]
    public void AFleetThatCannotStopGetsOneWarning()
    {
        var units = Enumerable.Range(1, 300).ToList();
        var read = SmallDay.Read(
            $"'generators': [{string.Join(',', units.Select(Unit))}], "
            + $"'offers': [{string.Join(',', units.Select(Offer))}]");

        Assert.That(read.Errors, Is.Empty);
        Assert.That(read.WarningLines().Single(), Does.Contain("cannot stop").And.EndWith("and 289 more)"));

        static string Unit(int n) => $"{{'id': 'G{n}', 'min_loading_mw': {10 + n}, 'shutdown_limit_mw': {n}}}";
        static string Offer(int n) => $"{{'resource': 'G{n}', 'up_to_mw': 400, 'price': 20}}";
    }

    [TestCase(Battery + ", 'charge_efficiency': 90}]",
        "storage, row 1, column charge_efficiency: '90' is out of range: it must be above 0, up to 1; "
        + "for 90%, write 0.9")]
    [TestCase(Battery + ", 'discharge_efficiency': 0}]", "column discharge_efficiency: '0' is out of range")]
    [TestCase(Battery + ", 'loss_per_hour': 1}]", "it must be 0 or more, below 1")]
    [TestCase("'storage': [{'id': 'S', 'energy_mwh': 40, 'initial_energy_mwh': 41}]",
        "storage, row 1, column initial_energy_mwh: 41 is above the capacity")]
    [TestCase("'storage': [{'id': 'S', 'energy_mwh': 40}]", "initial_energy_mwh: this required column is missing")]
    [TestCase(Battery + ", 'final_energy_mwh': 41}]", "column final_energy_mwh: 41 is above the capacity")]
    [TestCase(Battery + ", 'min_energy_mwh': 41}]", "column min_energy_mwh: 41 is above energy_mwh, 40")]
    [TestCase(Battery + "}], 'storage_hours': [{'storage': 'S', 'hour': 2, 'energy_mwh': 1}]," + Offers
        + "{'resource': 'S', 'up_to_mw': 4, 'price': 1}]",
        "storage_hours, row 1, column energy_mwh: 'S' holds at least 2 MWh after hour 2")]
    [TestCase(Battery + "}]," + Offers + "{'resource': 'S', 'product': 'charge', 'up_to_mw': 5, 'price': 1}, "
        + "{'resource': 'S', 'product': 'charge', 'up_to_mw': 9, 'price': 2}]",
        "offers, row 3, column price: the price of 'S' rises from 1 to 2 above 5 MW")]
    [TestCase(Offers + "{'resource': 'G1', 'product': 'charge', 'up_to_mw': 5, 'price': 1}]", "'G1' is not storage")]
    [TestCase(Battery + "}], 'ramp_ranges': [{'resource': 'S', 'up_to_mw': 5, 'ramp_up_mw_per_min': 1, "
        + "'ramp_down_mw_per_min': 1}]", "'S' is storage, which has no ramp rates")]
    [TestCase("'storage': [{'id': 'G1', 'energy_mwh': 4, 'initial_energy_mwh': 1}]", "duplicate id 'G1'")]
    [TestCase(Grid + "'links': [{'id': 'DC', 'from_bus': 'B', 'to_bus': 'B', 'max_mw': 1}]",
        "links, row 1, column to_bus: a link must join two different buses")]
    [TestCase(Grid + "'links': [{'id': 'G1', 'from_bus': 'A', 'to_bus': 'B', 'max_mw': 1}]", "duplicate id 'G1'")]
    [TestCase(Link + "}], 'link_hours': [{'link': 'DC', 'hour': 2, 'max_mw': 5}]",
        "links, row 1, column max_mw: a value is required, here or in link_hours, for hours 1, 3")]
    [TestCase(Link + ", 'max_mw': 5, 'min_mw': 6}]", "column min_mw: 6 is above max_mw, 5")]
    [TestCase(Link + ", 'max_mw': -5}]", "needs min_mw")]
    [TestCase(Link + ", 'max_mw': 5, 'loss_share': 3}]", "for 3%, write 0.03")]
    [TestCase(Link + ", 'max_mw': 5}]," + Offers + "{'resource': 'DC', 'up_to_mw': 5, 'price': 1}]", "'DC' is a link")]
    [TestCase(Grid + "'branch_hours': [{'branch': 'L1', 'max_shift_deg': 5}]", "it needs min_shift_deg too")]
    [TestCase(Grid + "'branch_hours': [{'branch': 'L1', 'min_shift_deg': 6, 'max_shift_deg': 5}]", "6 is above")]
    [TestCase(Grid + "'contingencies': [{'contingency': 'X'}]", "either a branch or a resource")]
    [TestCase(Grid + "'contingencies': [{'contingency': 'X', 'branch': 'L1', 'resource': 'G1'}]", "either a branch")]
    [TestCase(Grid + "'contingencies': [{'contingency': 'X', 'resource': 'G2'}]", "unknown resource 'G2'")]
    [TestCase(Grid + "'contingency_hours': [{'contingency': 'L1', 'active': 0}]", "unknown contingency 'L1'")]
    [TestCase("'violation_steps': [{'kind': 'shortage', 'up_to_mw': 5, 'price': 9}, "
        + "{'kind': 'shortage', 'up_to_mw': 7, 'price': 8}]", "row 2, column price: the price falls from 9 to 8")]
    [TestCase("'violation_steps': [{'kind': 'reserve_30r', 'up_to_mw': 5, 'price': 7000}]", "7000 is above 6000")]
    [TestCase("'final_hour': 4", "day.json, final_hour: 4 is above hours, 3")]
    [TestCase("'buses': [{'id': 'A', 'zone': 'all'}]", "the zone 'all' is the whole system")]
    [TestCase("'buses': [{'id': 'A', 'latitude': 43}]", "it needs longitude too")]
    public void OneMistakeGivesOneError(string keys, string error) =>
        Assert.That(SmallDay.Read(keys).OnlyError(), Does.Contain(error));
}
