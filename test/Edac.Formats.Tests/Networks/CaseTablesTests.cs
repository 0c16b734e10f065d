using static Edac.Formats.Tests.Networks.CaseText;

namespace Edac.Formats.Tests.Networks;

internal sealed class CaseTablesTests
{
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
