using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>The end of a resource's explanation: its settlement, or without one its account.</summary>
internal static class DayInDollars
{
    public static IEnumerable<Block> Of(ResourceExplanation explanation)
    {
        var (cleared, total) = (explanation.Who.Cleared, explanation.Total);
        yield return new Heading("Its day in dollars");
        if (explanation.Settlement is not { } settled)
        {
            yield return new Paragraph($"Pass {cleared.Pass.Pass} has no settlement here, so no make-whole.");
            yield return new Table(
                [Column.Text(""), Column.Number("$")],
                [
                    ["Energy revenue", Fixed(total.EnergyRevenue, 2)],
                    ["Reserve revenue", Fixed(total.ReserveRevenue, 2)],
                    ["Offered cost", Fixed(total.OfferedCost, 2)],
                    ["Margin", Fixed(total.Margin, 2)],
                ]);
            yield break;
        }

        if (cleared.Day.FinalHour < cleared.Day.HourCount)
        {
            yield return new Paragraph($"It is settled up to hour {cleared.Day.FinalHour}; the rest is look-ahead.");
        }

        var hull = explanation.HullSettlement;
        string[] Row(string title, Func<SettlementRow, double?> figure) =>
            [title, Fixed(figure(settled), 2), hull is null ? "" : Fixed(figure(hull), 2)];
        yield return new Table(
            [Column.Text(""), Column.Number("$"), Column.Number("At hull prices $")],
            [
                Row("Energy revenue", row => row.EnergyRevenue),
                Row("Reserve revenue", row => row.ReserveRevenue),
                Row("Offered cost", row => row.OfferedCost),
                Row("Make-whole", row => row.MakeWhole),
                Row("Margin, made whole", row =>
                    row.EnergyRevenue + row.ReserveRevenue + row.MakeWhole - row.OfferedCost),
                Row("Lost opportunity", row => row.LostOpportunity),
            ]).WithoutBlankColumns();
    }
}
