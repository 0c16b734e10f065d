using System.Text;
using Edac.Grid;

namespace Edac.Formats.Tests;

public class NetworkKeyTests
{
    // 1 --- 2 (swing) === 3, where bus 1 has MVAr load and no MW.
    private const string Case = """
        function mpc = three
        mpc.version = '2';
        mpc.baseMVA = 50;
        mpc.bus = [
          1 1  0  7 0 0 1 1 0 230 1 1.1 0.9;
          2 3 20  5 0 0 1 1 0 230 1 1.1 0.9;
          3 2 60 30 0 0 1 1 0 230 1 1.1 0.9;
        ];
        mpc.gen = [
          2 80 0 90 -90 1.04 100 1 200 0;
          3  0 0 25 -15 1.01 100 1 200 0;
        ];
        mpc.branch = [
          1 2 0.01 0.1 0   0   0   0 0 0 1 -360 360;
          2 3 0.01 0.1 0 100 130 120 0 0 1 -360 360;
          2 3 0.01 0.1 0 100 110 140 0 0 1 -360 360;
        ];
        """;

    [Test]
    public void TheFileGivesTheGridItsLoadsAndItsVoltageControl()
    {
        var read = Read("'name': null");

        var (day, hour) = (read.Valid(), read.Valid().Hours[0]);
        Assert.That((day.Buses[day.ReferenceBus].Id, hour.Network.BaseMva), Is.EqualTo(("2", 50.0)));
        Assert.That(day.Branches.Select(branch => (branch.Id, branch.NormalMva, branch.EmergencyMva)), Is.EqualTo([
            ("1-2-1", double.PositiveInfinity, double.PositiveInfinity), ("2-3-1", 100, 130), ("2-3-2", 100, 140),
        ]));
        Assert.That(hour.Buses.Select(bus => (bus.LoadShare, bus.MvarPerMw)),
            Is.EqualTo([(0.0, 0.0), (0.25, 0.25), (0.75, 0.5)]));
        Assert.That(
            (day.Buses[0].ShuntMvar, hour.Buses[2].Control), Is.EqualTo((-7.0, new VoltageControl(1.01, -15, 25))));
        Assert.That(read.InputHashes.Keys, Does.Contain("three.m"));
    }

    [Test]
    public void TheDaysOwnTablesApplyOnTop()
    {
        var day = Read("""
            'reference_bus': 3, 'bus_hours': [{'bus': 1, 'hour': 2, 'load_share': 80}],
            'branch_hours': [{'branch': '2-3-2', 'hour': 3, 'in_service': false}],
            'contingencies': [{'contingency': 'C', 'branch': '2-3-1'}]
            """).Valid();

        Assert.That(day.ReferenceBus, Is.EqualTo(2));
        Assert.That(day.Hours.Select(hour => hour.Buses[0].LoadShare), Is.EqualTo([0, 0.5, 0]));
        Assert.That(day.Hours.Select(hour => hour.Network.Branches[2].InService), Is.EqualTo([true, true, false]));
        Assert.That(day.Contingencies.Single().Branches, Is.EqualTo([1]));
    }

    [Test]
    public void RowsOfBusesAndBranchesChangeTheFilesOwn()
    {
        var day = Read("'buses': [{'id': 3, 'zone': 'East'}], 'branches': [{'id': '2-3-2', 'x_pu': 0.3}]").Valid();

        Assert.That((day.PlaceOf(2).Zone, day.Hours[0].Buses[2].LoadShare), Is.EqualTo(("East", 0.75)));
        Assert.That(day.Branches.Select(branch => branch.XPu), Is.EqualTo([0.1, 0.1, 0.3]));
    }

    [TestCase("'buses': [{'id': 9}]", "day.json, buses: the network file stands in this table's place")]
    [TestCase("'base_mva': 100", "day.json, base_mva: the network file's base is 50 MVA")]
    [TestCase("'network': 'tree.m'", "tree.m: there is no such file; did you mean 'three.m'?")]
    [TestCase("'network': []", "day.json, network: an array stands where one value is needed")]
    public void OneMistakeGivesOneError(string keys, string error) =>
        Assert.That(Read(keys).OnlyError(), Does.StartWith(error));

    [Test]
    public void AMistakeInTheFileNamesItsLine() =>
        Assert.That(Read("'name': null", Case.Replace("  1 2 0.01", "  1 9 0.01"))
            .OnlyError(), Does.StartWith("three.m, row 14"));

    private static DayReadResult Read(string keys, string text = Case) => SmallDay.Read(
        (keys.Contains("'network'") ? "" : "'network': 'three.m', ")
            + $"'generators': [{{'id': 'G1', 'bus': 2}}], {keys}",
        ("three.m", Encoding.UTF8.GetBytes(text)));
}
