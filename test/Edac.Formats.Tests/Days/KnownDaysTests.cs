namespace Edac.Formats.Tests;

public class KnownDaysTests
{
    private static IEnumerable<string> GoldenDays() =>
        Directory.GetDirectories(Checkout.PathOf("test/golden")).Select(folder => Path.GetFileName(folder)).Order();

    [TestCaseSource(nameof(GoldenDays))]
    public void AGoldenDayHasNoErrors(string name)
    {
        var read = DayReader.Read(Checkout.PathOf($"test/golden/{name}/day.json"));

        Assert.That(read.Errors, Is.Empty);
        Assert.That(read.Day, Is.Not.Null);
    }

    [TestCase("rts-gmlc-2020-01-27", 73, 120, 153)]
    [TestCase("rts-gmlc-2020-04-12", 73, 120, 153)]
    [TestCase("rts-gmlc-2020-07-15", 73, 120, 153)]
    [TestCase("texas-2000-2016-07-20", 2000, 3206, 544)]
    public void APublicDayHasItsPublishedSize(string name, int buses, int branches, int generators)
    {
        var read = DayReader.Read(Checkout.Shared($"days/{name}"));

        Assert.That(read.Errors, Is.Empty);
        var day = read.Day!;
        Assert.That(
            (day.Buses.Count, day.Branches.Count, day.Generators.Count, day.Contingencies.Count),
            Is.EqualTo((buses, branches, generators, branches)));
        Assert.That(day.Hours.Select(hour => hour.Buses.Sum(bus => bus.LoadShare)), Is.All.EqualTo(1).Within(1e-9));
    }
}
