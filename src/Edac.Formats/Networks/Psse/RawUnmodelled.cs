namespace Edac.Formats.Networks.Psse;

/// <summary>Reads past the sections that a power flow here does not use, and warns of the equipment in them.</summary>
internal sealed class RawUnmodelled(RawText text, CaseSource source)
{
    private const int GneValuesPerLine = 10;

    public void ReadAreasAndDcLines()
    {
        Skip("area");
        LeaveOut("two-terminal DC line", _ => 2);
        LeaveOut("VSC DC line", _ => 2);
    }

    public void ReadTablesToFacts()
    {
        Skip("impedance correction");
        LeaveOut(
            "multi-terminal DC line",
            record => Count(record, 1, "NCONV") + Count(record, 2, "NDCBS") + Count(record, 3, "NDCLN"));
        Skip("multi-section line");
        Skip("zone");
        Skip("inter-area transfer");
        Skip("owner");
        LeaveOut("FACTS device", _ => 0);
    }

    public void ReadLastSections()
    {
        LeaveOut("GNE device", GneLines, mayBeAbsent: true);
        LeaveOut("induction machine", _ => 0, mayBeAbsent: true);
        source.WarnOf(
            "the nodes and switches inside substations are not modelled; the first substation is",
            text.Section("substation", mayBeAbsent: true).Take(1).Select(Named));
    }

    private static (int Line, string Name) Named(RawRecord record) =>
        (record.Line, Spelling.Quote(record.Text(0) ?? ""));

    private static int Count(RawRecord record, int index, string field) => record.Whole(index, field, 0, 10_000, 0);

    /// <summary>A line of status, then lines of real, whole and text values.</summary>
    private static int GneLines(RawRecord record) => 1 + Enumerable.Range(3 + Count(record, 2, "NTERM"), 3)
        .Sum(index => (Count(record, index, "NREAL, NINTG or NCHAR") + GneValuesPerLine - 1) / GneValuesPerLine);

    private void Skip(string section) => _ = text.Section(section).Count();

    private void LeaveOut(string device, Func<RawRecord, int> furtherLines, bool mayBeAbsent = false)
    {
        var found = new List<(int, string)>();
        foreach (var record in text.Section(device, mayBeAbsent))
        {
            found.Add(Named(record));
            for (var lines = furtherLines(record); lines > 0; lines--)
            {
                text.Continuation(record);
            }
        }

        source.WarnOf($"{device}s are not modelled, and are left out", found);
    }
}
