namespace Edac.Cli;

/// <summary>A plan in its folder, and how far its days have come. A day is its index in the plan.</summary>
internal sealed class Batch
{
    private const string PlanName = "plan";

    private Batch(BatchFolder folder, BatchPlan plan)
    {
        Folder = folder;
        Plan = plan;
    }

    public BatchFolder Folder { get; }

    public BatchPlan Plan { get; }

    public IEnumerable<int> Days => Enumerable.Range(0, Plan.Days.Count);

    public static Batch Begin(BatchFolder folder, BatchPlan plan)
    {
        folder.Save(PlanName, plan);
        return new Batch(folder, plan);
    }

    public static Batch Open(BatchFolder folder) => new(
        folder,
        folder.Load<BatchPlan>(PlanName) ?? throw new CommandException($"{folder.Root} holds no batch."));

    /// <summary>Null until the day has ended in this call of the batch.</summary>
    public DayRecord? RecordOf(int day) => LastRecordOf(day) is { } record && record.BatchId == Plan.Id ? record : null;

    public void Record(int day, DayRecord record) => Folder.Save(RecordName(day), record);

    /// <summary>Null for a day that begins from its own initial state, as it does where a chain has broken.</summary>
    public string? PreviousFolderOf(int day) =>
        day == 0 ? Plan.PreviousFolder
        : Plan.IsChain && RecordOf(day - 1) is { HasResults: true } ? Folder.ResultsOf(Plan.Days[day - 1])
        : null;

    public bool BreaksChain(int day) => Plan.IsChain && day > 0 && PreviousFolderOf(day) is null;

    /// <summary>Records the day as skipped, if its results are there and nothing that made them has changed.</summary>
    public bool TrySkip(int day)
    {
        if (Plan.Force
            || LastRecordOf(day) is not { Fingerprint: not null } last
            || last.Fingerprint != Fingerprint.OfFilesNow(this, day, last.InputFiles))
        {
            return false;
        }

        Record(day, last with { BatchId = Plan.Id, IsSkipped = true });
        return true;
    }

    private DayRecord? LastRecordOf(int day) => Folder.Load<DayRecord>(RecordName(day));

    private string RecordName(int day) => Path.Combine("days", Plan.Days[day].Name);
}
