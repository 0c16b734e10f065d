namespace Edac.Formats;

/// <summary>Gathers a table's rows within the stated limits.</summary>
internal sealed class RawRowList(Origin origin)
{
    private long _cellCount;

    public List<RawRow> Rows { get; } = [];

    public static void CheckWidth(Origin origin, int? row, int width) =>
        Check(width <= InputLimits.Columns, origin, row, InputLimits.Columns, "columns");

    public void Add(RawRow row)
    {
        _cellCount += row.Cells.Length;
        Check(Rows.Count < InputLimits.Rows, origin, row.Number, InputLimits.Rows, "rows");
        Check(_cellCount <= InputLimits.Cells, origin, row.Number, InputLimits.Cells, "cells");
        Rows.Add(row);
    }

    private static void Check(bool isWithin, Origin origin, int? row, int limit, string things)
    {
        if (!isWithin)
        {
            var cause = $"a table may have at most {limit:N0} {things}";
            throw new UnreadableFileException(origin.Problem(row, null, cause));
        }
    }
}
