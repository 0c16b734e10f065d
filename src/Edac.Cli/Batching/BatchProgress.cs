namespace Edac.Cli;

/// <summary>Tells of each day as it ends, and keeps <c>batch.csv</c> current.</summary>
internal sealed class BatchProgress
{
    /// <summary>From the worst.</summary>
    private static readonly ExitCode[] Severity =
        [ExitCode.CouldNotFinish, ExitCode.BadInput, ExitCode.CheckFailed, ExitCode.StoppedShort];

    private readonly Batch _batch;
    private readonly Invocation _call;
    private readonly DayRecord?[] _records;
    private readonly Lock _gate = new();

    public BatchProgress(Batch batch, Invocation call)
    {
        _batch = batch;
        _call = call;
        _records = new DayRecord?[batch.Plan.Days.Count];
    }

    public bool HasEnded(int day) => _records[day] is not null;

    public void Ended(int day, DayRecord record)
    {
        lock (_gate)
        {
            _records[day] = record;
            Say($"[{_records.Count(ended => ended is not null)}/{_records.Length}] "
                + $"{_batch.Plan.Days[day].Name}: {Describe(record)}");
            if (!record.IsSkipped)
            {
                WriteTable();
            }
        }
    }

    public void CancelTheRest()
    {
        lock (_gate)
        {
            foreach (var day in _batch.Days)
            {
                _records[day] ??= _batch.RecordOf(day)
                    ?? DayRecord.Lost(_batch.Plan.Id, DayStatus.Cancelled, "The batch was stopped.");
            }

            WriteTable();
        }
    }

    public void Say(string text) => _call.Error.WriteLine($"{DateTime.Now:HH:mm:ss} {Wording.Printable(text)}");

    public void WriteTable()
    {
        lock (_gate)
        {
            BatchTable.Write(_batch, _records);
        }
    }

    /// <summary>Prints the tally.</summary>
    /// <returns>The worst of the days' exit codes.</returns>
    public ExitCode Close()
    {
        WriteTable();
        var tally = _records.CountBy(BatchTable.StatusOf).Select(status => $"{status.Value} {status.Key}");
        var skipped = _records.Count(record => record is { IsSkipped: true });
        var violating = _records.Count(record => record is not null && ViolationsOf(record) > 0);
        _call.Out.WriteLine(
            $"{Wording.Count(_records.Length, "day")}: {string.Join(", ", tally)}"
            + (violating > 0 ? $"; {violating} with violations" : "")
            + $"{(skipped > 0 ? $"; {skipped} unchanged and skipped" : "")}. See {_batch.Folder.Table}");
        return Severity.FirstOrDefault(code => _records.Any(record => record?.ExitCode == code), ExitCode.Done);
    }

    private static int ViolationsOf(DayRecord record) => (record.Violations ?? 0) + (record.EarlierViolations ?? 0);

    private static string Describe(DayRecord record) =>
        record.IsSkipped ? "unchanged, skipped"
        : !record.HasResults ? $"{BatchTable.StatusOf(record)}. {record.Message}"
        : $"{BatchTable.StatusOf(record)}, {(record.TotalCost is { } cost ? $"{Wording.Dollars(cost)}, " : "")}"
            + (ViolationsOf(record) > 0 ? $"{Wording.Count(ViolationsOf(record), "violation")} in its passes, " : "")
            + $"gap {Wording.Gap(record.Gap)}, {record.Seconds:0.0} s. {record.Message}".TrimEnd();
}
