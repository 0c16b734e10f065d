using Edac.Formats;
using Edac.Market;

namespace Edac.Grid.Tests;

/// <summary>What a day makes of its grid, on the chain A -- B -- C with one contingency, the loss of BC.</summary>
internal sealed class DayGridTests
{
    private const string Unit = """{ "id": "G", "bus": "A" }""";

    [TestCase(Unit, "", false)]
    [TestCase("""{ "id": "G", "bus": "C" }""", "", true)]
    [TestCase("""{ "id": "G", "bus": "A", "steam_turbine": "ST", "steam_bus": "C" }""", "", true)]
    [TestCase(Unit, """ "bus_hours": [{ "bus": "C", "load_share": 1 }],""", true)]
    [TestCase(Unit, """ "loads": [{ "id": "L", "bus": "C" }],""", true)]
    [TestCase(Unit, """ "links": [{ "id": "DC", "from_bus": "A", "to_bus": "C", "max_mw": 5 }],""", true)]
    [TestCase(Unit, """ "storage": [{ "id": "S", "bus": "C", "energy_mwh": 4, "initial_energy_mwh": 2 }],""", true)]
    [TestCase(
        Unit, """ "intertie_zones": [{ "id": "Z", "bus": "C" }], "loop_flows": [{ "zone": "Z", "mw": 5 }],""", true)]
    [TestCase("""{ "id": "G", "bus": "C" }""", """ "settings": { "islanding": "assess" },""", false)]
    public void OnlyCuttingOffAnOccupiedBusIsSkipped(string generator, string tables, bool isSkipped) => Assert.That(
        DayGrid.Build(Read(generator, tables))[0].SkippedContingencies, Has.Count.EqualTo(isSkipped ? 1 : 0));

    [TestCase(true, "", true)]
    [TestCase(false, "", false)]
    [TestCase(true, """ "generator_hours": [{ "generator": "G", "max_mw": 0 }],""", false)]
    public void APseudoUnitHoldsBothItsBusesOnlyWhileItRuns(bool isCommitted, string tables, bool holds)
    {
        var day = Read(
            """{ "id": "G", "bus": "B", "steam_turbine": "ST", "steam_bus": "C", "startup_cost": 5 }""", tables);
        var controls = OperatingPoints.Build(day, 0, 10, [0, 0, 0], _ => isCommitted).VoltageControls;
        Assert.That(controls.Skip(1).Select(control => control is not null), Is.All.EqualTo(holds));
    }

    [Test]
    public void AContingencyLosesBothTurbinesAndBothEndsOfALink()
    {
        var day = Read(
            """{ "id": "G", "bus": "B", "steam_turbine": "ST", "steam_bus": "C" }""",
            """ "links": [{ "id": "DC", "from_bus": "A", "to_bus": "C", "max_mw": 50, "loss_share": 0.25 }],""",
            """{ "contingency": "X", "resource": "G" }, { "contingency": "X", "resource": "DC" }""");
        var lost = new ContingencyLosses(day)
            .Injections(_ => (90, 30), link => ContingencyLosses.LinkInjections(day.Links[link], -40));
        Assert.That(lost[0], Is.EqualTo([(1, 60.0), (2, 30.0), (0, 30.0), (2, -40.0)]));
    }

    private static Day Read(
        string generator, string tables, string contingencies = """{ "contingency": "X", "branch": "BC" }""")
    {
        using var folder = new TempFolder();
        var read = DayReader.Read(folder.Write("day.json", $$"""
            {
              {{tables}}
              "hours": 1,
              "demand": [{ "average_mw": 10 }],
              "buses": [
                { "id": "A" }, { "id": "B", "load_share": 1, "voltage_pu": 1.02 }, { "id": "C", "voltage_pu": 1.03 }],
              "branches": [
                { "id": "AB", "from_bus": "A", "to_bus": "B", "x_pu": 0.1 },
                { "id": "BC", "from_bus": "B", "to_bus": "C", "x_pu": 0.1 }],
              "contingencies": [{{contingencies}}],
              "generators": [{{generator}}],
              "offers": [{ "resource": "G", "up_to_mw": 100, "price": 20 }]
            }
            """));
        return read.Day ?? throw new InvalidDataException(string.Join('\n', read.Errors));
    }
}
