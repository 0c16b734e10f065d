using Edac.Market;

namespace Edac.Formats;

/// <param name="Day">Null if there are errors, and only then.</param>
/// <param name="InputHashes">SHA-256 of each file that was read, by its path from the day's folder.</param>
public sealed record DayReadResult(
    Day? Day,
    IReadOnlyList<InputProblem> Errors,
    IReadOnlyList<InputProblem> Warnings,
    IReadOnlyDictionary<string, string> InputHashes);

public static class DayReader
{
    public const string DayFileName = "day.json";

    /// <summary>Reads a day and the files that it names. Bad input is never an exception.</summary>
    /// <param name="path">The day's JSON file, or a folder that holds <c>day.json</c>.</param>
    public static DayReadResult Read(string path)
    {
        var log = new ProblemLog();
        var files = new DayFiles(Directory.Exists(path) ? Path.Combine(path, DayFileName) : path, log);
        Day? day = null;
        try
        {
            day = Build(DayDocument.Read(files, log));
        }
        catch (UnreadableFileException error)
        {
            log.Error(error.Problem);
        }

        return new(log.HasErrors ? null : day, log.Errors, log.Warnings, files.Hashes);
    }

    /// <summary>Whether a JSON file is a what-if day, valid or not.</summary>
    public static bool HasBase(string file)
    {
        var unheeded = new ProblemLog();
        try
        {
            return new DayFile(file, new DayFiles(file, unheeded).ReadDay(), unheeded).Base.Text is not null;
        }
        catch (UnreadableFileException)
        {
            return false;
        }
    }

    /// <summary>Goes on past errors, to find the rest; what it builds is then thrown away.</summary>
    private static Day Build(DayTables input)
    {
        var networks = NetworkBuilder.Build(input);
        var sites = new Sites(input, networks);
        var offers = new OfferBook(input);
        var resources = new ResourceParts(input, offers, sites);
        resources.RefuseRangesWithoutRamps();
        var loads = LoadBuilder.Build(input, resources);
        var zones = ZoneBuilder.Build(input, sites);
        var day = new Day
        {
            Name = input.Keys.GivenText(DayKeys.Name),
            Description = input.Keys.GivenText(DayKeys.Description),
            Date = input.Keys.Date(DayKeys.Date),
            InitialNetImportMw = input.Keys.Given(DayKeys.InitialNetImportMw),
            FinalHour = FinalHour(input),
            Settings = SettingKeys.ToSettings(input.Object(SettingKeys.Spec)),
            ViolationPrices = ViolationPriceBuilder.Build(input),
            Hours = SystemHourBuilder.Build(input, networks, BusHourBuilder.Build(input, sites), offers),
            Generators = GeneratorBuilder.Build(input, resources),
            Loads = loads,
            Zones = zones,
            Transactions = TransactionBuilder.Build(input, resources, zones),
            Storage = StorageBuilder.Build(input, resources),
            Links = LinkBuilder.Build(input, sites),
            BusPlaces = BusPlaceBuilder.Build(input),
            Wheels = TransactionBuilder.Wheels(input),
            IntertieLimits = ZoneBuilder.Limits(input),
            Regions = RegionBuilder.Build(input),
            Contingencies = ContingencyBuilder.Build(input),
        };
        LikelySlips.Warn(input, day);
        return day;
    }

    private static int FinalHour(DayTables input)
    {
        input.RequireOrder(new(input.Keys), DayKeys.FinalHour, DayKeys.Hours);
        return input.Keys.GivenWhole(DayKeys.FinalHour) ?? 0;
    }
}
