using System.Text.Json;

namespace Edac.Formats.Networks.Psse;

/// <summary>Reads a RAWX file by putting its named fields where revision 35 of RAW has them.</summary>
internal static class RawxReader
{
    private const int Revision = 35;
    private const int RatingCount = 12;

    /// <summary>Solver settings, names and groupings, and the parts of devices that are warned of as a whole.</summary>
    private static readonly string[] Skipped = Fields(
        "general gauss newton adjust tysl solver rating area msline zone iatrans iatransfer owner "
        + "ntermdcconv ntermdcbus ntermdclink subnode subswd subterm");

    private static readonly (string Table, string IdField, string Device)[] Unmodelled =
    [
        ("ntermdc", "name", "multi-terminal DC line"), ("facts", "name", "FACTS device"), ("gne", "name", "GNE device"),
        ("indmach", "ibus", "induction machine"),
    ];

    public static CaseData Read(string text, CaseSource source)
    {
        using var document = Parse(text, source);
        var tables = new RawxTables(document, text, source);
        var header = tables.Records("caseid", Fields("ic sbase")).FirstOrDefault()
            ?? throw source.Error(1, "the network has no \"caseid\", which gives its MVA base");
        return RawCase.Read(header[0], source, data =>
        {
            AddEquipment(tables, data);
            AddTransformers(tables, data);
            AddDcLines(tables, data);
            NameTheRest(tables, data);
        });
    }

    private static JsonDocument Parse(string text, CaseSource source)
    {
        try
        {
            return JsonDocument.Parse(
                text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException error)
        {
            throw source.Error((int?)error.LineNumber + 1, $"not valid JSON: {error.Message.Split(" LineNumber:")[0]}");
        }
    }

    private static string[] Fields(string names) => names.Split(' ');

    private static string Ratings(string prefix) =>
        string.Join(' ', Enumerable.Range(1, RatingCount).Select(number => $"{prefix}{number}"));

    private static void AddEquipment(RawxTables tables, CaseData data)
    {
        var equipment = new RawEquipment(Revision, data);
        void Read(string table, Action<RawRecord> add, string fields) =>
            tables.Records(table, Fields(fields)).ForEach(record => add(record[0]));
        Read("bus", equipment.AddBus, "ibus name baskv ide area zone owner vm va nvhi nvlo");
        Read(
            "load",
            equipment.AddLoad,
            "ibus loadid stat area zone pl ql ip iq yp yq owner scale intrpt dgenp dgenq dgenm");
        Read("fixshunt", equipment.AddFixedShunt, "ibus shntid stat gl bl");
        Read(
            "generator",
            equipment.AddMachine,
            "ibus machid pg qg qt qb vs ireg nreg mbase zr zx rt xt gtap stat rmpct pt pb");
        Read("acline", equipment.AddLine, $"ibus jbus ckt rpu xpu bpu name {Ratings("rate")} gi bi gj bj stat");
        Read("sysswd", equipment.AddSwitch, $"ibus jbus ckt xpu {Ratings("rate")} stat");
        Read(
            "swshunt",
            equipment.AddSwitchedShunt,
            "ibus shntid modsw adjm stat vswhi vswlo swreg nreg rmpct rmidnt binit");
    }

    private static void AddTransformers(RawxTables tables, CaseData data)
    {
        var corrections = new CorrectionTables();
        foreach (var point in tables.Records("impcor", Fields("itable tap refact imfact")))
        {
            corrections.Add(point[0].Number(0, "I"), point[0], 1, isComplex: true);
        }

        static string[] Winding(int n) => Fields(
            $"windv{n} nomv{n} ang{n} {Ratings($"wdg{n}rate")} "
            + $"cod{n} cont{n} node{n} rma{n} rmi{n} vma{n} vmi{n} ntp{n} tab{n}");
        tables.Records(
            "transformer",
            Fields("ibus jbus kbus ckt cw cz cm mag1 mag2 nmet name stat o1 f1 o2 f2 o3 f3 o4 f4 vecgrp zcod"),
            Fields("r1_2 x1_2 sbase1_2 r2_3 x2_3 sbase2_3 r3_1 x3_1 sbase3_1 vmstar anstar"),
            Winding(1),
            Winding(2),
            Winding(3)).ForEach(new RawTransformers(Revision, data, corrections).Add);
    }

    private static void AddDcLines(RawxTables tables, CaseData data)
    {
        var dcLines = new RawDcLines(data);
        tables.Records("twotermdc", Fields("name mdc rdc setvl vschd vcmod rcomp"), ["ipr"], ["ipi"])
            .ForEach(dcLines.AddLineCommutated);

        static string[] Converter(int n) =>
            Fields($"ibus{n} type{n} mode{n} dcset{n} acset{n} aloss{n} bloss{n} minloss{n} smax{n}");
        tables.Records("vscdc", Fields("name mdc rdc"), Converter(1), Converter(2)).ForEach(dcLines.AddVoltageSource);
    }

    private static void NameTheRest(RawxTables tables, CaseData data)
    {
        foreach (var (table, idField, device) in Unmodelled)
        {
            tables.Records(table, [idField]).ForEach(record => RawCase.LeaveOut(data, device, record[0]));
        }

        if (tables.Records("sub", ["isub"]) is [var first, ..])
        {
            RawCase.LeaveOutSubstations(data, first[0]);
        }

        tables.Skip(Skipped);
        data.Source.WarnOf("unknown tables are left out", tables.Unread);
    }
}
