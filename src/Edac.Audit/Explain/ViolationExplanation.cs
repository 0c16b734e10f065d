using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>What a pass violates, and for the costliest violation why no resource removes it.</summary>
public sealed class ViolationExplanation : IExplanation
{
    private const int MostRows = 24;

    private readonly ClearedDay _cleared;
    private readonly LimitQuery _query;

    public ViolationExplanation(ClearedDay cleared, LimitQuery query)
    {
        (_cleared, _query) = (cleared, query);
        Rows = [.. cleared.Pass.Violations.Where(query.Matches).OrderByDescending(row => row.Cost)];
        Costliest = Rows is [var worst, ..] && LimitOf(worst) is { } limit ? new LimitHour(cleared, limit) : null;
    }

    /// <summary>The costliest first.</summary>
    internal IReadOnlyList<ViolationRow> Rows { get; }

    internal LimitHour? Costliest { get; }

    public Document ToDocument()
    {
        var pass = _cleared.Pass.Pass;
        if (Rows.Count == 0)
        {
            var such = _cleared.Pass.Violations.Count > 0 ? "such " : "";
            var earlier = _cleared.Results.Passes.LastOrDefault(other => other.Violations.Any(_query.Matches));
            var rest = earlier is not null ? $", but Pass {earlier.Pass} has"
                : pass > 1 ? ", nor has any before it"
                : "";
            return new([new Paragraph($"Pass {pass} has no {such}violation{rest}.")]);
        }

        return new(
        [
            new Paragraph(
                $"Pass {pass}{(pass == 2 ? ", at peak demand," : "")} has {Count(Rows.Count, "violation")}, at a "
                + $"penalty of {Dollars(Rows.Sum(row => row.Cost))}. A pass violates a limit only where it finds no "
                + "way to keep it for less than its violation price."),
            .. TopRows.Section(
                MostRows,
                "Violations",
                [
                    Column.Number("Hour"), Column.Text("Limit"), Column.Text("After losing"), Column.Number("MW"),
                    Column.Number("Price $/MW"), Column.Number("Penalty $"),
                ],
                Rows,
                row =>
                [
                    $"{row.Hour}", TitleOf(row), row.Contingency ?? "", Trimmed(row.Mw, 4),
                    Fixed(LimitIndex.PriceOfLastMw(_cleared.Day, row), 2), Fixed(row.Cost, 2),
                ]),
            .. Costliest?.ToBlocks() ?? [],
        ]);
    }

    public string ToJson() => JsonText.Of(new
    {
        _cleared.Pass.Pass,
        Violations = Rows.Select(
            row => new { row.Hour, Limit = TitleOf(row), row.Name, row.Contingency, row.Mw, row.Cost }),
        Costliest,
    });

    private string TitleOf(ViolationRow row) => _cleared.Limits.Title(row.Kind, row.Name, row.Facility);

    // The balance has no row among the binding limits: a shortage misses a least supply, and a surplus passes a most.
    private ConstraintRow? LimitOf(ViolationRow row) => row.Kind switch
    {
        LimitKind.Shortage => new(row.Hour, row.Kind, row.Name, null, LimitSense.Min, 0, 0, 0),
        LimitKind.Surplus => new(row.Hour, row.Kind, row.Name, null, LimitSense.Max, 0, 0, 0),
        _ => _cleared.Pass.Constraints.FirstOrDefault(limit =>
            (limit.Hour, limit.Kind, limit.Name, limit.Contingency, limit.Facility)
            == (row.Hour, row.Kind, row.Name, row.Contingency, row.Facility)),
    };
}
