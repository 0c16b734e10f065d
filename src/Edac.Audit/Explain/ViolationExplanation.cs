using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>What a pass violates, and for the costliest violation why no resource removes it.</summary>
public sealed class ViolationExplanation : IExplanation
{
    private const int MostRows = 24;

    private readonly ClearedDay _cleared;

    public ViolationExplanation(ClearedDay cleared, LimitQuery query)
    {
        _cleared = cleared;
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
            return new([new Paragraph($"Pass {pass} has no {(_cleared.Pass.Violations.Count > 0 ? "such " : "")}violation.")]);
        }

        return new(
        [
            new Paragraph(
                $"Pass {pass}{(pass == 2 ? ", at peak demand," : "")} has {Count(Rows.Count, "violation")}, at a penalty "
                + $"of {Dollars(Rows.Sum(row => row.Cost))}. A pass violates a limit only where it finds no way to keep "
                + "it for less than its violation price."),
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
            .. Costliest?.ToBlocks(Extent(Rows[0])) ?? [],
        ]);
    }

    public string ToJson() => JsonText.Of(new
    {
        _cleared.Pass.Pass,
        Violations = Rows.Select(row => new { row.Hour, Limit = TitleOf(row), row.Name, row.Contingency, row.Mw, row.Cost }),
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

    private string Extent(ViolationRow row)
    {
        if (row.Kind is not (LimitKind.Shortage or LimitKind.Surplus))
        {
            return $"It stands at {Mw(LimitOf(row)!.ValueMw)}, against a limit of {Mw(LimitOf(row)!.LimitMw)}.";
        }

        var sums = _cleared.Pass.Balance.FirstOrDefault(hour => hour.Hour == row.Hour)
            ?? throw new ForeignResultsException($"their balance has no hour {row.Hour}");
        return $"Generation, imports and loop flow give {Mw(sums.GenerationMw + sums.ImportMw + sums.LoopFlowMw)}. Demand, "
            + $"loads, exports and losses take {Mw(sums.DemandMw + sums.LoadMw + sums.ExportMw + sums.LossesMw)}.";
    }
}
