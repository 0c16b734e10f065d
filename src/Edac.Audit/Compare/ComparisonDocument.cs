using Edac.Audit.Documents;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Compare;

/// <summary>A comparison for a person to read.</summary>
internal sealed class ComparisonDocument(Comparison comparison, int mostRows)
{
    public Document Build()
    {
        var scope = $"{Count(comparison.CellCount, "value")} in {Count(comparison.FileCount, "file")}";
        var notes = comparison.Notes.Take(mostRows).Select(note => new Paragraph(note));
        return comparison.IsSame
            ? new Document([new Paragraph($"The results agree: {scope}."), .. notes])
            : new Document(
            [
                new Paragraph($"The results differ: {Tally(scope)}."),
                .. notes, .. Costs(), .. Commitments(), .. Prices(), .. Largest(), .. Mismatches(), .. ByFile(),
            ]);
    }

    // What one side lacks is among no values, and is counted apart from them.
    private string Tally(string scope)
    {
        var counts = comparison.Differences.CountBy(found => found.Kind).ToDictionary();
        (DifferenceKind Kind, string Noun)[] others =
        [
            (DifferenceKind.MissingFile, "missing file"), (DifferenceKind.MissingColumn, "missing column"),
            (DifferenceKind.MissingRow, "missing row"), (DifferenceKind.ExtraRow, "extra row"),
        ];
        var values = counts.TryGetValue(DifferenceKind.Value, out var unlike)
            ? Count(unlike, "difference")
            : "no difference";
        var rest = List(others.Where(other => counts.ContainsKey(other.Kind))
            .Select(other => Count(counts[other.Kind], other.Noun)));
        return $"{(rest.Length > 0 ? $"{rest}, and " : "")}{values} among {scope}";
    }

    private IEnumerable<Block> Costs() => TopRows.Section(
        mostRows,
        "Cost",
        [
            Column.Text(""), Column.Number("Expected"), Column.Number("Actual"), Column.Number("Change"),
            Column.Number("%"),
        ],
        comparison.Changes.Costs,
        cost =>
        [
            cost.What, Dollars(cost.Expected), Dollars(cost.Actual), Signed(Dollars(cost.Actual - cost.Expected)),
            cost.Expected == 0 ? "" : Signed(Fixed(100 * (cost.Actual - cost.Expected) / Math.Abs(cost.Expected), 3)),
        ]);

    private IEnumerable<Block> Commitments() => TopRows.Section(
        mostRows,
        "Changed commitments",
        [Column.Text("Unit"), Column.Text("Now on in hours"), Column.Text("Now off in hours")],
        comparison.Changes.Commitments,
        unit => [unit.Resource, Ranges(unit.HoursNowOn), Ranges(unit.HoursNowOff)]);

    private IEnumerable<Block> Prices()
    {
        static string Move(string what, PriceMove? move) => move is null
            ? ""
            : $" The largest {what} is at bus {move.Bus} in hour {move.Hour}, from {Dollars(move.Expected)} to "
                + $"{Dollars(move.Actual)}.";

        return comparison.Changes.Prices is { Changed: > 0 } prices
            ?
            [
                new Heading("Prices"),
                new Paragraph(
                    $"{Trimmed(prices.Changed)} of {Count(prices.Compared, "LMP")} changed; the mean of all went from "
                    + $"{Dollars(prices.ExpectedMean)} to {Dollars(prices.ActualMean)}."
                    + Move("rise", prices.LargestRise) + Move("fall", prices.LargestFall)),
            ]
            : [];
    }

    private IEnumerable<Block> Largest() => TopRows.Section(
        mostRows,
        "Largest differences",
        [
            Column.Number("Change"), Column.Number("Expected"), Column.Number("Actual"), Column.Text("File"),
            Column.Text("Column"), Column.Text("Row"),
        ],
        [.. comparison.Differences.Where(found => found.Change is not null)],
        found =>
        [
            Signed(Trimmed(found.Change!.Value, 6)), found.Expected!, found.Actual!, found.File, found.Column!,
            found.Row ?? "",
        ]);

    private IEnumerable<Block> Mismatches() => TopRows.Section(
        mostRows,
        "Missing, extra or unlike",
        [Column.Text("File"), Column.Text("Difference")],
        [.. comparison.Differences.Where(found => found.Change is null).OrderBy(found => found.Kind)],
        found => [found.File, Described(found)]);

    private IEnumerable<Block> ByFile() => comparison.Differences.Count <= mostRows
        ? []
        : TopRows.Section(
            mostRows,
            "By file",
            [Column.Text("File"), Column.Number("Differences")],
            [.. comparison.Differences.CountBy(found => found.File).OrderByDescending(file => file.Value)],
            file => [file.Key, Trimmed(file.Value)]);

    private static string Described(Difference found) => found.Kind switch
    {
        DifferenceKind.MissingFile => "the file is missing",
        DifferenceKind.MissingColumn => $"the column {found.Column} is missing",
        DifferenceKind.MissingRow => $"a row is missing: {found.Row}",
        DifferenceKind.ExtraRow => $"an extra row: {found.Row}",
        _ => (found.Row is null ? "" : $"{found.Row}: ")
            + $"{found.Column} is {(found.Actual is "" ? "blank" : found.Actual)}, not {found.Expected}",
    };
}
