using Edac.Grid;
using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

internal sealed class CaseTablesTests
{
    [Test]
    public void TheFileGivesADayItsSharesPowerFactorsAndControls()
    {
        var hour = ReadDay(Matpower.With("1 3  0  0", "1 3  0  7")).Day!.Hours[0];
        Assert.That(hour.Buses.Select(bus => bus.LoadShare), Is.EqualTo([0, 0.2, 0.8]).Within(1e-12));
        Assert.That(hour.Buses.Select(bus => bus.MvarPerMw), Is.EqualTo([0, 0.25, 0.25]));
        Assert.That(hour.Network.Buses.Select(bus => bus.ShuntMvar), Is.EqualTo([-7, 0, 4]));
        Assert.That(
            hour.Buses.Select(bus => bus.Control),
            Is.EqualTo(new VoltageControl?[] { new(1.02, -90, 90), new(1.01, -30, 30), null }));
    }

    [Test]
    public void ABranchWithOnlyARatingAIsNamed()
    {
        var read = ReadDay(Matpower.With("100 110 120", "100 0 0"));
        Assert.That(read.Day!.Hours[0].Network.Branches[0].EmergencyMva, Is.EqualTo(double.PositiveInfinity));
        Assert.That(read.Warnings.Select(warning => warning.Cause), Has.Some.EndsWith("contingency: 1-2-1"));
    }

    private static DayReadResult ReadDay(string network)
    {
        using var folder = new TempFolder();
        folder.Write("grid.m", network);
        folder.Write("day.json", """{ "hours": 1, "network": "grid.m", "demand": [ { "average_mw": 50 } ] }""");
        var read = DayReader.Read(folder.Root);
        Assert.That(read.Errors, Is.Empty);
        return read;
    }
}
