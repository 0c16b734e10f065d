using System.IO.Compression;
using System.Xml.Linq;

namespace Edac.Formats.Tests;

/// <summary>The least that makes an Office Open XML workbook. Text that begins with # is a cell's error.</summary>
internal static class Xlsx
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    public static byte[] Of(params (string Name, object?[][] Rows)[] sheets) => Of(false, sheets);

    /// <param name="asksToCompute">It asks a spreadsheet to compute all its formulas on opening.</param>
    public static byte[] Of(bool asksToCompute, params (string Name, object?[][] Rows)[] sheets)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var names = sheets.Select((sheet, i) => new XElement(
                Main + "sheet", Is("name", sheet.Name), Is("sheetId", i + 1), Is(Links + "id", $"r{i}")));
            var links = sheets.Select((_, i) => new XElement(
                Package + "Relationship", Is("Id", $"r{i}"), Is("Type", $"{Links}/worksheet"), Is("Target", Part(i))));
            var request = asksToCompute ? new XElement(Main + "calcPr", Is("fullCalcOnLoad", 1)) : null;
            Add(zip, "workbook.xml", new(Main + "workbook", new XElement(Main + "sheets", names), request));
            Add(zip, "_rels/workbook.xml.rels", new(Package + "Relationships", links));
            for (var i = 0; i < sheets.Length; i++)
            {
                Add(zip, Part(i),
                    new(Main + "worksheet", new XElement(Main + "sheetData", sheets[i].Rows.Select(Row))));
            }
        }

        return bytes.ToArray();
    }

    private static string Part(int sheet) => $"worksheets/sheet{sheet + 1}.xml";

    private static XAttribute Is(XName name, object value) => new(name, value);

    private static XElement Row(object?[] cells, int row) =>
        new(Main + "row", Is("r", row + 1), cells.Select((value, i) => Cell($"{(char)('A' + i)}{row + 1}", value)));

    private static XElement Cell(string place, object? value) => value switch
    {
        null => new(Main + "c", Is("r", place)),
        Formula(var text, var saved) => new(
            Main + "c",
            Is("r", place),
            new XElement(Main + "f", text),
            saved is null ? null : new XElement(Main + "v", saved)),
        string text =>
            new(Main + "c", Is("r", place), Is("t", text[0] == '#' ? "e" : "str"), new XElement(Main + "v", text)),
        _ => new(Main + "c", Is("r", place), new XElement(Main + "v", value)),
    };

    private static void Add(ZipArchive zip, string name, XElement content)
    {
        var entry = zip.CreateEntry($"xl/{name}");
        entry.LastWriteTime = new(2026, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using var stream = entry.Open();
        content.Save(stream);
    }

    public sealed record Formula(string Text, string? SavedValue);
}
