namespace Edac.Formats.Networks.Psse;

/// <summary>
/// What RAW and RAWX files share around their records: the header, and the words for what is left out.
/// </summary>
internal static class RawCase
{
    /// <summary>Some programs mark a whole case as changes to another. It is whole if it stands on its own.</summary>
    public static CaseData Read(RawRecord header, CaseSource source, Action<CaseData> addRecords)
    {
        var baseMva = header.Amount(1, "SBASE", 100);
        var data = new CaseData(source, baseMva > 0 ? baseMva : throw header.Error(1, "SBASE", "it must be above 0"));
        if (header.Whole(0, "IC", 0, 1, 0) == 0)
        {
            addRecords(data);
            return data;
        }

        if (WhyNotWhole(data, addRecords) is { } cause)
        {
            throw header.Error(0, "IC", $"this file holds changes to another case ({cause}); save the whole case");
        }

        source.Warn(header.Line, "IC is 1, which marks changes to another case, but this one is whole and is read so");
        return data;
    }

    public static void LeaveOut(CaseData data, string device, RawRecord record) => data.Source.Note(
        $"{device}s are not modelled, and are left out", record.Line, Spelling.Quote(record.Text(0) ?? ""));

    public static void LeaveOutSubstations(CaseData data, RawRecord first) => data.Source.Note(
        "the nodes and switches inside substations are not modelled; the first substation is",
        first.Line,
        Spelling.Quote(first.Text(0) ?? ""));

    private static string? WhyNotWhole(CaseData data, Action<CaseData> addRecords)
    {
        try
        {
            addRecords(data);
        }
        catch (UnreadableFileException error)
        {
            return $"line {error.Problem.Row}: {error.Problem.Cause}";
        }

        var fed = data.Machines.Where(machine => machine.InService).Select(machine => machine.Bus).ToHashSet();
        var islands = CaseIslands.WithSwingBus(data);
        var connected = data.Buses.Count(bus => bus.Kind != BusKind.Isolated);
        return data.Branches.Count == 0 ? "it has no branches"
            : !islands.Exists(island => island.Any(fed.Contains)) ? "it has no swing bus that a machine feeds"
            : 2 * islands.Sum(island => island.Length) <= connected ? "most of its buses reach no swing bus"
            : null;
    }
}
