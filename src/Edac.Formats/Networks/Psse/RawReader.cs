namespace Edac.Formats.Networks.Psse;

/// <summary>Reads a PSS/E RAW file's sections in the order of its revision.</summary>
internal sealed class RawReader(RawText text, CaseData data)
{
    private const int GneValuesPerLine = 10;

    private readonly int _revision = text.Revision;
    private readonly RawEquipment _equipment = new(text.Revision, data);
    private readonly CorrectionTables _corrections = new();

    public static CaseData Read(string text, CaseSource source)
    {
        var raw = new RawText(text, source);
        return RawCase.Read(raw.Header, source, data => new RawReader(raw, data).ReadSections());
    }

    private static int Count(RawRecord record, int index, string field) => record.Whole(index, field, 0, 10_000, 0);

    /// <summary>A line of status, then lines of real, whole and text values.</summary>
    private static int GneLines(RawRecord record) => 1 + Enumerable.Range(3 + Count(record, 2, "NTERM"), 3)
        .Sum(index => (Count(record, index, "NREAL, NINTG or NCHAR") + GneValuesPerLine - 1) / GneValuesPerLine);

    private void ReadSections()
    {
        Skip(
            "system-wide", _revision >= 34 && text.Peek() is { } first && (first.IsEndOfSection || !first.IsNumber(0)));
        Read("bus", _equipment.AddBus);
        Read("load", _equipment.AddLoad);
        Read("fixed shunt", _equipment.AddFixedShunt, _revision >= 31);
        Read("generator", _equipment.AddMachine);
        Read("branch", _equipment.AddLine);

        // Some programs write revision 34 without this section, and say so only in their comment.
        var isLeftOut = text.LastComment.Contains("BEGIN TRANSFORMER", StringComparison.OrdinalIgnoreCase);
        Read("switching device", _equipment.AddSwitch, _revision >= 34 && !isLeftOut);

        // These wait for the tables that correct them.
        var transformers = text.Section("transformer")
            .Select(record => text.Lines(record, 1 + RawTransformers.WindingCount(record))).ToList();
        Skip("area");
        var dcLines = new RawDcLines(data);
        Read("two-terminal DC line", record => dcLines.AddLineCommutated(text.Lines(record, RawDcLines.Converters)));
        Read("VSC DC line", record => dcLines.AddVoltageSource(text.Lines(record, RawDcLines.Converters)));
        Read("switched shunt", _equipment.AddSwitchedShunt, _revision < 31);
        Read("impedance correction", AddCorrectionTable);
        transformers.ForEach(new RawTransformers(_revision, data, _corrections).Add);
        ReadLastSections();
    }

    private void ReadLastSections()
    {
        LeaveOut(
            "multi-terminal DC line",
            record => Count(record, 1, "NCONV") + Count(record, 2, "NDCBS") + Count(record, 3, "NDCLN"));
        Array.ForEach(["multi-section line", "zone", "inter-area transfer", "owner"], section => Skip(section));
        LeaveOut("FACTS device", _ => 0);
        Read("switched shunt", _equipment.AddSwitchedShunt, _revision >= 31);
        LeaveOut("GNE device", GneLines, mayBeAbsent: true);
        LeaveOut("induction machine", _ => 0, mayBeAbsent: true);
        if (text.Section("substation", mayBeAbsent: true).FirstOrDefault() is { } substation)
        {
            RawCase.LeaveOutSubstations(data, substation);
        }
    }

    /// <summary>
    /// From revision 34 a point has three values and a table may go on over further lines, though some programs still
    /// write pairs, or leave out the point of zeros that ends it.
    /// </summary>
    private void AddCorrectionTable(RawRecord first)
    {
        var (table, isComplex) = (first.Number(0, "I"), _revision >= 34 && first.Count % 3 == 1);
        var goesOn = _corrections.Add(table, first, 1, isComplex) && isComplex;
        while (goesOn && text.Peek() is { } next && next.Count % 3 == 0)
        {
            goesOn = _corrections.Add(table, text.Continuation(first), 0, isComplex);
        }
    }

    private void Read(string section, Action<RawRecord> add, bool isPresent = true)
    {
        foreach (var record in isPresent ? text.Section(section) : [])
        {
            add(record);
        }
    }

    private void Skip(string section, bool isPresent = true) => Read(section, _ => { }, isPresent);

    private void LeaveOut(string device, Func<RawRecord, int> furtherLines, bool mayBeAbsent = false)
    {
        foreach (var record in text.Section(device, mayBeAbsent))
        {
            RawCase.LeaveOut(data, device, text.Lines(record, furtherLines(record))[0]);
        }
    }
}
