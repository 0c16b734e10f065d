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

    [Test]
    public void AreasAreZones()
    {
        var matpower = ReadDay(Matpower.With("0 4 1 1 0", "0 4 7 1 0")).Day!;
        var raw = ReadDay(Raw("3,1,2,'A'\n0,0.3,,0,0.5,,0,0.4\n1\n1\n1").With("13.8, 1", "13.8, 1, 12"), "raw").Day!;

        using var all = Assert.EnterMultipleScope();
        Assert.That(matpower.BusPlaces.Select(place => place.Zone), Is.EqualTo(["1", "1", "7"]));
        Assert.That(raw.BusPlaces.Select(place => place.Zone), Is.EqualTo(["1", "1", "12", "1", "12"]));
    }

    [Test]
    public void RemoteVoltageControlReachesTheDay() => Assert.That(
        ReadDay(FieldInput("remote-voltage.raw").With("1,3,100,0,1,0,0,1,1,100", "1.01,3,100,0,1,0,0,1,1,40"), "raw")
            .Day!.Hours[0].Buses[1].Control,
        Is.EqualTo(new Grid.VoltageControl(1.01, -500, 500) { RemoteBus = 2, MvarShare = 0.4 }));

    [Test]
    public void ABranchToItselfIsNoBranchOfTheDay() => Assert.That(
        ReadDay(FieldInput("branch-to-itself.raw"), "raw")
            .Day!.Branches.Select(branch => branch.Id), Is.EqualTo(["1-2-1"]));

    [Test]
    public void AnAngleLimitThatTheDayLacksIsNamed() => Assert.That(
        ReadDay(FieldInput("angle-limit.m")).Warnings.Select(warning => warning.Cause),
        Has.One.Contains("angle limits").And.One.EndsWith("1-2-1"));
}
