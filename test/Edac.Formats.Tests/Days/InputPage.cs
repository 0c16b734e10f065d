using System.Text;

namespace Edac.Formats.Tests;

/// <summary>The part of <c>docs/input.md</c> that is made from the catalog.</summary>
internal static class InputPage
{
    public const string Marker =
        "<!-- The rest is made from the catalog: EDAC_UPDATE_DOCS=1 dotnet test --filter ManualTests -->";

    public static string Reference()
    {
        var page = new StringBuilder($"{Marker}\n\n## Limits\n\nInput beyond these is refused.\n\n");
        page.Append("| What | At most |\n| --- | --- |\n");
        page.AppendJoin("", Limits().Select(limit => $"| {limit.What} | {limit.Most} |\n"));
        page.Append("\n## Keys\n\nA section number is one of Appendix 7.5A. Required columns are in bold.\n");
        foreach (var spec in DayCatalog.Objects.Prepend(DayKeys.Spec))
        {
            Append(page, spec, "Key");
        }

        page.Append("\n## Tables\n");
        foreach (var spec in DayCatalog.Tables)
        {
            Append(page, spec, "Column");
        }

        return page.ToString();
    }

    private static (string What, string Most)[] Limits() =>
    [
        ("A file", $"{InputLimits.FileBytes >> 20} MB"),
        ("A result file that is read back", $"{InputLimits.ResultFileBytes >> 20:N0} MB"),
        ("A workbook, unpacked", $"{InputLimits.UnpackedWorkbookBytes >> 20:N0} MB"),
        ("A table", $"{InputLimits.Rows:N0} rows, {InputLimits.Columns:N0} columns, {InputLimits.Cells:N0} cells"),
        ("Rows above a header", $"{InputLimits.RowsAboveHeader}"),
        ("Nesting in JSON", $"{InputLimits.JsonDepth} levels"),
        ("Bases under one day", $"{InputLimits.Bases}"),
        ("An id", $"{InputLimits.IdLength} characters"),
        ("A number", $"±{ValueRange.Largest:N0}"),
        ("Hours", $"{DayKeys.MostHours}"),
        ("Resources, buses, branches, or ids of any other kind", $"{InputLimits.Ids:N0} of each"),
        ("All ids together, times the hours", $"{InputLimits.IdHours:N0}"),
    ];

    private static void Append(StringBuilder page, TableSpec spec, string noun)
    {
        var title = ReferenceEquals(spec, DayKeys.Spec) ? "Top level" : $"`{spec.Name}`";
        page.Append($"\n### {title}\n\n{spec.Meaning}\n\n");
        page.Append($"| {noun} | Value | Blank | Meaning |\n| --- | --- | --- | --- |\n");
        foreach (var column in spec.Columns)
        {
            var name = spec.Requires(column) ? $"**`{column.Name}`**" : $"`{column.Name}`";
            page.Append($"| {name} | {ValueOf(column)} | {column.BlankText} | {column.Meaning} |\n");
        }
    }

    private static string ValueOf(Column column) => column.Type switch
    {
        ColumnType.Id => column.RefersTo is { } kind ? $"{IdRegistry.Noun(kind)} id" : "id",
        ColumnType.Label => "text",
        ColumnType.Keyword => string.Join(", ", column.Keywords.Select(word => $"`{word}`")),
        _ when !column.IsNumeric => column.Type.ToString().ToLowerInvariant(),
        _ when column.Range.Min == column.Range.Max => $"{column.Range.Min}",
        _ => string.Join(", ", new[]
        {
            column.Unit?.Replace("$", "\\$"), column.Type == ColumnType.WholeNumber ? "whole" : "", $"{column.Range}",
        }.Where(part => !string.IsNullOrEmpty(part)).DefaultIfEmpty("number")),
    };
}
