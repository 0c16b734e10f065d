using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Edac.Formats;

/// <summary>
/// Finds the formulas of a sheet that no spreadsheet has computed. A program that writes a workbook leaves them with no
/// value, or with 0 and a request to compute on opening; the workbook reader would give a blank or that 0.
/// </summary>
internal static class UncomputedFormulas
{
    /// <returns>Rows and columns from 0, with the cell's own name, such as C2.</returns>
    public static List<(int Row, int Column, string Name)> Find(byte[] workbook, string sheet)
    {
        if (workbook is not [(byte)'P', (byte)'K', ..])
        {
            return [];
        }

        using var archive = new ZipArchive(new MemoryStream(workbook));
        var book = Elements(archive, "xl/workbook.xml");
        var id = book.Find(element => element.Name.LocalName == "sheet" && Value(element, "name") == sheet);
        var link = Elements(archive, "xl/_rels/workbook.xml.rels")
            .Find(element => id is not null && Value(element, "Id") is { } own && own == Value(id, "id"));
        var target = link is null ? null : Value(link, "Target");
        if (target is null || archive.GetEntry(target is ['/', .. var full] ? full : $"xl/{target}") is not { } part)
        {
            return [];
        }

        using var reader = XmlReader.Create(part.Open(), new() { CloseInput = true });
        return Scan(reader, book.Exists(element => Value(element, "fullCalcOnLoad") is "1" or "true"));
    }

    private static List<(int, int, string)> Scan(XmlReader reader, bool isZeroAPlaceholder)
    {
        var found = new List<(int, int, string)>();
        var (row, column) = (-1, -1);
        while (reader.Read())
        {
            if (reader is { NodeType: XmlNodeType.Element, LocalName: "row" })
            {
                (row, column) = (int.TryParse(reader.GetAttribute("r"), out var number) ? number - 1 : row + 1, -1);
            }
            else if (reader is { NodeType: XmlNodeType.Element, LocalName: "c" })
            {
                var name = reader.GetAttribute("r");
                column = name is null ? column + 1 : ColumnOf(name);
                if (IsUncomputed(reader, isZeroAPlaceholder))
                {
                    found.Add((row, column, name ?? $"R{row + 1}C{column + 1}"));
                }
            }
        }

        return found;
    }

    private static int ColumnOf(string cellName) =>
        cellName.TakeWhile(char.IsAsciiLetterUpper).Aggregate(0, (sum, letter) => (sum * 26) + letter - 'A' + 1) - 1;

    /// <summary>A formula of the type <c>str</c> with an empty value was computed, to empty text.</summary>
    private static bool IsUncomputed(XmlReader reader, bool isZeroAPlaceholder)
    {
        using var subtree = reader.ReadSubtree();
        var cell = XElement.Load(subtree);
        var value = cell.Elements().FirstOrDefault(part => part.Name.LocalName is "v" or "is")?.Value;
        return cell.Elements().Any(part => part.Name.LocalName == "f")
            && (value is null || (value is "" && Value(cell, "t") != "str") || (value is "0" && isZeroAPlaceholder));
    }

    private static List<XElement> Elements(ZipArchive archive, string part)
    {
        using var stream = archive.GetEntry(part)?.Open();
        using var reader = stream is null ? null : XmlReader.Create(stream);
        return reader is null ? [] : [.. XDocument.Load(reader).Descendants()];
    }

    private static string? Value(XElement element, string attribute) =>
        element.Attributes().FirstOrDefault(each => each.Name.LocalName == attribute)?.Value;
}
