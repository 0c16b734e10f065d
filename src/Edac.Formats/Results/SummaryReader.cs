using System.Text.Json;
using Edac.Market;

namespace Edac.Formats;

internal static class SummaryReader
{
    /// <returns>The results without the rows of any CSV file.</returns>
    public static DayResults Read(string path)
    {
        var log = new ProblemLog();
        var summary = new SummaryValue(Parse(path), null, new(path), log);
        if (summary["format"].Whole() != DayKeys.CurrentFormat)
        {
            var cause = $"these are not results of format {DayKeys.CurrentFormat}, which this edac reads";
            throw new BadResultsException([new(path, null, "format", cause)]);
        }

        var results = ToResults(summary);
        var isInOrder =
            results.Passes.Select(pass => pass.Pass).SequenceEqual(Enumerable.Range(1, results.Passes.Count));
        if (!isInOrder || results.Passes.Count is 0 or > ResultFiles.PassOfRecord)
        {
            summary["passes"].Refuse("the finished passes, in order from Pass 1", results);
        }

        return log.HasErrors ? throw new BadResultsException(log.Errors) : results;
    }

    public static JsonElement Parse(string path)
    {
        try
        {
            var origin = new Origin(path);
            using var document =
                JsonSource.Parse(TextDecoding.Decode(FileBytes.Read(path, origin), origin, new()), origin);
            return document.RootElement.Clone();
        }
        catch (UnreadableFileException error)
        {
            throw new BadResultsException([error.Problem]);
        }
    }

    private static DayResults ToResults(SummaryValue summary) => new()
    {
        Name = summary["name"].IfGiven?.Text(),
        Date = summary["date"].IfGiven?.Date(),
        Hours = summary["hours"].IfGiven?.Whole(),
        FinalHour = summary["final_hour"].IfGiven?.Whole(),
        Settings = ToSettings(summary[SettingKeys.Spec.Name]),
        Status = summary["status"].Word<RunStatus>(),
        TotalCost = summary["total_cost"].IfGiven?.Number(),
        Money = summary["money"].IfGiven is { } money ? ToMoney(money) : null,
        Warnings = summary["warnings"].Items(warning => warning.Text()),
        Passes = summary["passes"].Items(ToPass),
        FollowsPrevious = summary["follows_previous"].IfGiven?.Flag() ?? false,
        InitialNetImportMw = summary["initial_net_import_mw"].IfGiven?.Number(),
        FinalNetImportMw = summary["final_net_import_mw"].IfGiven?.Number() ?? 0,
        Audit = summary["audit"].IfGiven is { } audit ? ToAudit(audit) : null,
        Timings = summary["timings"].Items(timing => new TimeSpent(timing["step"].Text(), timing["seconds"].Number())),
        Versions = summary["versions"].NamedTexts(),
        InputHashes = summary["input_hashes"].NamedTexts(),
    };

    private static MoneyTotals ToMoney(SummaryValue money) =>
        MoneyKeys.All.Aggregate(new MoneyTotals(), (totals, key) => key.With(totals, money[key.Name].Number()));

    private static AuditRecord ToAudit(SummaryValue audit) =>
        new(audit["passed"].Flag(), audit["checks"].Whole(), audit["findings"].Items(finding => finding.Text()))
        {
            Warnings = audit["warnings"].IfGiven?.Items(warning => warning.Text()) ?? [],
            Proof = audit["proof"].IfGiven?.Items(line => line.Text()) ?? [],
        };

    private static Settings ToSettings(SummaryValue settings) => new()
    {
        PowerFlow = settings[SettingKeys.PowerFlow.Name].Word<PowerFlowKind>(),
        Losses = settings[SettingKeys.Losses.Name].Word<LossMode>(),
        NMinus1 = settings[SettingKeys.NMinus1.Name].Flag(),
        Islanding = settings["islanding"].IfGiven?.Word<IslandingMode>() ?? IslandingMode.Skip,
        Gap = settings[SettingKeys.Gap.Name].Number(),
        TimeLimitS = settings[SettingKeys.TimeLimitS.Name].Number(),
        PriceMultiplier = settings[SettingKeys.PriceMultiplier.Name].Number(),
        RampUpFraction = settings[SettingKeys.RampUpFraction.Name].Number(),
        Reserve10EnergyFactor = settings[SettingKeys.Reserve10EnergyFactor.Name].Number(),
        Reserve30EnergyFactor = settings[SettingKeys.Reserve30EnergyFactor.Name].Number(),
    };

    private static PassResults ToPass(SummaryValue pass) => new()
    {
        Pass = pass["pass"].Whole(),
        Objective = pass["objective"].Number(),
        Bound = pass["bound"].IfGiven?.Number(),
        BoundKind = pass["bound_kind"].IfGiven?.Word<BoundKind>(),
        StoppedBy = pass["stopped_by"].IfGiven?.Word<StopReason>(),
        Gap = pass["gap"].IfGiven?.Number(),
        ViolationCost = pass["violation_cost"].Number(),
        SecurityIterations = pass["security_iterations"].IfGiven?.Whole() ?? 0,
        Seconds = pass["seconds"].IfGiven?.Number() ?? 0,
        Schedules = [],
    };
}
