using Edac.Audit.Verify;
using Edac.Engine;
using Edac.Formats;
using Edac.Market;

namespace Edac.Audit.Tests.Verify;

/// <summary>No false alarm on results that have been through the files and their rounding.</summary>
public sealed class KnownDaysTests
{
    private static IEnumerable<string> GoldenDays =>
        Directory.GetDirectories(Checkout.PathOf("test/golden")).Select(Path.GetFileName).OfType<string>().Order();

    [TestCaseSource(nameof(GoldenDays))]
    public void AGoldenDayPasses(string name) =>
        Assert.That(Audit(DayReader.Read(Checkout.PathOf($"test/golden/{name}")).Day!).Findings, Is.Empty);

    [Test]
    public void ARealNetworkPassesUnderAc()
    {
        var day = DayReader.Read(Checkout.Shared("days/rts-gmlc-2020-07-15")).Day!;

        Assert.That(Audit(day with { Settings = day.Settings with { Gap = 0.05 } }).Findings, Is.Empty);
    }

    private static Verification Audit(Day day)
    {
        using var folder = new TempFolder();
        ResultsWriter.Write(DayAheadEngine.Run(day, new RunOptions()), folder.Root);
        return Verifier.Verify(day, ResultsReader.Read(folder.Root));
    }
}
