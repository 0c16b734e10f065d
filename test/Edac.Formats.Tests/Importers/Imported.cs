using Edac.Formats.Importers;
using Edac.Market;

namespace Edac.Formats.Tests;

/// <summary>An importer's day as <c>edac run</c> would read it.</summary>
internal sealed record Imported(Day Day, IReadOnlyList<string> Warnings)
{
    public static Imported From(DayDraft draft)
    {
        using var folder = new TempFolder();
        var read = DayReader.Read(draft.Write(folder.Root));
        Assert.That(read.Errors, Is.Empty);
        return new(read.Day!, draft.Warnings);
    }

    public static Imported FromText(Func<string, DayDraft> import, string text)
    {
        using var folder = new TempFolder();
        return From(import(folder.Write("case.json", text)));
    }

    public static string Refusal(Func<string, DayDraft> import, string text) =>
        Assert.Throws<ImportException>(() => FromText(import, text))!.Message;

    /// <summary>What an hour at that output costs, from the offer and speed-no-load.</summary>
    public static double Cost(Generator unit, double mw, int hour = 0) =>
        unit.Hours[hour].SpeedNoLoadCost + unit.Offers[hour].Energy.CostUpTo(mw);

    public Generator Unit(string id) => Day.Generators.Single(unit => unit.Id == id);
}
