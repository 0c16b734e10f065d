using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Edac.Formats;

/// <summary>Reads a table from a sheet, as the values that the spreadsheet last computed.</summary>
internal static class Workbook
{
    public static bool IsWorkbook(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".xlsx" or ".xlsm" or ".xlsb" or ".xls";

    /// <param name="sheet">Null is the only sheet, or else the one named after the table.</param>
    public static RawTable Read(byte[] bytes, string? sheet, Origin origin, TableSpec spec, ProblemLog log)
    {
        var rows = ReadRows(bytes, sheet, origin, spec);
        var headerRow = HeaderSearch.Require(HeaderSearch.Find(rows, spec), origin, spec, log);
        rows.RemoveAll(row => row.Number < headerRow);
        return HeaderSearch.ToTable(origin, rows, DecimalHint.None);
    }

    /// <summary>Each sheet of a workbook that has been read, with the texts of its first rows.</summary>
    public static List<(string Name, List<string[]> Top)> Sheets(byte[] bytes, int rowCount)
    {
        using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
        var sheets = new List<(string, List<string[]>)>();
        do
        {
            var top = new List<string[]>();
            while (top.Count < rowCount && reader.Read())
            {
                top.Add([.. Enumerable.Range(0, reader.FieldCount).Select(i => $"{reader.GetValue(i)}")]);
            }

            sheets.Add((reader.Name, top));
        }
        while (reader.NextResult());

        return sheets;
    }

    private static List<string> SheetNames(IExcelDataReader reader)
    {
        var names = new List<string>();
        do
        {
            names.Add(reader.Name);
        }
        while (reader.NextResult());

        return names;
    }

    private static List<RawRow> ReadRows(byte[] bytes, string? sheet, Origin origin, TableSpec spec)
    {
        try
        {
            CheckUnpackedSize(bytes, origin);
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            MoveToSheet(reader, sheet ?? (reader.ResultsCount == 1 ? reader.Name : spec.Name), origin);
            var uncomputed = UncomputedFormulas.Find(bytes, reader.Name);
            return Mark(ReadSheet(reader, origin), uncomputed, origin);
        }
        catch (Exception error) when (error is not (UnreadableFileException or OutOfMemoryException))
        {
            // A damaged workbook fails in the ZIP, XML or cell layer, each with exceptions of its own.
            throw new UnreadableFileException(origin.Problem($"not a workbook that can be read: {error.Message}"));
        }
    }

    private static void CheckUnpackedSize(byte[] bytes, Origin origin)
    {
        if (bytes is not [(byte)'P', (byte)'K', ..])
        {
            return;
        }

        using var archive = new ZipArchive(new MemoryStream(bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > InputLimits.UnpackedWorkbookBytes)
        {
            throw new UnreadableFileException(origin.Problem(
                $"the workbook unpacks to more than the limit of {InputLimits.UnpackedWorkbookBytes >> 20} MB"));
        }
    }

    private static void MoveToSheet(IExcelDataReader reader, string sheet, Origin origin)
    {
        var names = SheetNames(reader);
        var matches = names.Contains(sheet)
            ? [sheet]
            : names.FindAll(name => Spelling.Key(name) == Spelling.Key(sheet));
        if (matches is not [var match])
        {
            throw new UnreadableFileException(origin.Problem(
                $"there is no sheet {Spelling.Quote(sheet)} among {string.Join(", ", names.Select(Spelling.Quote))}"
                + Spelling.DidYouMean(Spelling.Nearest(sheet, names))));
        }

        reader.Reset();
        while (reader.Name != match && reader.NextResult())
        {
        }
    }

    private static List<RawRow> ReadSheet(IExcelDataReader reader, Origin origin)
    {
        var rows = new RawRowList(origin);
        RawRowList.CheckWidth(origin, null, reader.FieldCount);
        if (reader.RowCount > InputLimits.Rows || (long)reader.RowCount * reader.FieldCount > InputLimits.Cells)
        {
            throw new UnreadableFileException(
                origin.Problem($"the sheet's used range has more than {InputLimits.Cells:N0} cells"));
        }

        var mergesByTop = (reader.MergeCells ?? []).ToLookup(merge => merge.FromRow);
        var mergedDownTo = new int[reader.FieldCount];
        RawCell[] above = [];
        for (var index = 0; reader.Read(); index++)
        {
            // A cell merged down over several rows holds for each of them.
            var cells = new RawCell[reader.FieldCount];
            for (var i = 0; i < cells.Length; i++)
            {
                cells[i] = index > 0 && index <= mergedDownTo[i] ? above[i] : ToCell(reader, i);
            }

            foreach (var merge in mergesByTop[index].Where(merge => merge.FromColumn < cells.Length))
            {
                mergedDownTo[merge.FromColumn] = merge.ToRow;
            }

            if (Array.Find(above = cells, cell => cell.Text is not null).Text is { } first)
            {
                rows.Add(new(index + 1, cells, HeaderSearch.IsCommentMark(first)));
            }
        }

        return rows.Rows;
    }

    /// <summary>Such a cell is refused where it is read, and does no harm in a title or a column that is not.</summary>
    private static List<RawRow> Mark(
        List<RawRow> rows, List<(int Row, int Column, string Name)> formulas, Origin origin)
    {
        var byNumber = rows.ToDictionary(row => row.Number!.Value);
        foreach (var (index, position, name) in formulas.Where(formula => formula.Column >= 0))
        {
            RawRowList.CheckWidth(origin, index + 1, position + 1);
            var row = byNumber.GetValueOrDefault(index + 1) ?? new(index + 1, []);
            RawCell[] cells = [.. row.Cells, .. new RawCell[Math.Max(0, position + 1 - row.Cells.Length)]];
            cells[position] = new($"the formula in {name}", CellKind.Uncomputed);
            byNumber[index + 1] = row with { Cells = cells };
        }

        return [.. byNumber.Values.OrderBy(row => row.Number)];
    }

    private static RawCell ToCell(IExcelDataReader reader, int position) => reader.GetValue(position) switch
    {
        null when reader.GetCellError(position) is { } error =>
            new($"the spreadsheet error {error}", CellKind.Unusable),
        null => default,
        double number => new(number.ToString("G15"), CellKind.Number),
        DateTime { Year: < 1901 } time => new(time.ToString("H:mm")),
        DateTime date => new(date.ToString(date.TimeOfDay.Ticks == 0 ? "yyyy-MM-dd" : "yyyy-MM-dd H:mm")),
        TimeSpan time => new($"{(int)time.TotalHours}:{time.Minutes:00}"),
        var other => RawCell.Of(other.ToString()),
    };
}
