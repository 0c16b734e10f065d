using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>When a limit binds, what it costs, and in its dearest hour who bears on it.</summary>
public sealed class LimitExplanation : IExplanation
{
    private const int MostRows = 48;

    private readonly ClearedDay _cleared;
    private readonly LimitQuery _query;

    public LimitExplanation(ClearedDay cleared, LimitQuery query)
    {
        (_cleared, _query) = (cleared, query);
        Rows = [.. cleared.Pass.Constraints.Where(query.Matches)];
        Dearest = Rows.MaxBy(row => row.ShadowPrice) is { } dearest ? new LimitHour(cleared, dearest) : null;
    }

    internal IReadOnlyList<ConstraintRow> Rows { get; }

    /// <summary>Null where it never binds.</summary>
    internal LimitHour? Dearest { get; }

    public Document ToDocument()
    {
        if (Dearest is null)
        {
            return new([new Paragraph(string.Join(' ', NotBinding()))]);
        }

        var titles = Rows.Select(TitleOf).Distinct().ToList();
        var rent = Rows.Any(row => row.Rent is not null)
            ? $" Its rent is {Dollars(Rows.Sum(row => row.Rent ?? 0))}."
            : "";
        return new(
        [
            new Paragraph(
                $"{(titles is [var only] ? $"{only} binds" : $"{Count(titles.Count, "limit")} bind")} in "
                + $"{Hours(Rows.Select(row => row.Hour))} of Pass {_cleared.Pass.Pass}. One more MW of room throughout "
                + $"would save {Dollars(Rows.Sum(row => row.ShadowPrice))}.{rent}"),
            .. TopRows.Section(
                MostRows,
                "Hour by hour",
                [
                    Column.Number("Hour"), Column.Text("Limit"), Column.Text("After losing"), Column.Number("MW"),
                    Column.Number("Limit MW"), Column.Number("Shadow price"), Column.Number("Rent $"),
                ],
                Rows,
                row =>
                [
                    $"{row.Hour}", titles.Count > 1 ? TitleOf(row) : "", row.Contingency ?? "", Fixed(row.ValueMw, 2),
                    Fixed(row.LimitMw, 2), Fixed(row.ShadowPrice, 2), Fixed(row.Rent, 2),
                ]),
            .. Dearest.ToBlocks(),
        ]);
    }

    public string ToJson() => JsonText.Of(new
    {
        _cleared.Pass.Pass,
        Hours = Rows.Select(row => new
        {
            row.Hour,
            Limit = TitleOf(row),
            row.Name,
            row.Contingency,
            row.Sense,
            row.ValueMw,
            row.LimitMw,
            row.ShadowPrice,
            row.Rent,
        }),
        Dearest,
    });

    private string TitleOf(ConstraintRow row) => _cleared.Limits.Title(row.Kind, row.Name, row.Facility);

    private IEnumerable<string> NotBinding()
    {
        var after = _query.Contingency is null ? "" : $" after losing {_query.Contingency}";
        var when = _query.Hour is { } hour ? $"in hour {hour + 1}" : "in any hour";
        yield return $"{_query.Name ?? "That limit"} does not bind{after} {when} of Pass {_cleared.Pass.Pass}: "
            + "more room would save nothing.";
        var flows = _cleared.Pass.Flows.Where(row => row.Branch == _query.Name && IsAsked(row.Hour)).ToList();
        if (flows.MaxBy(row => row.LoadingPct) is { LoadingPct: { } loading } heaviest)
        {
            yield return $"It carries up to {Trimmed(loading, 1)}% of its rating, in hour {heaviest.Hour}.";
        }

        if (flows.MaxBy(row => row.WorstLoadingPct) is { WorstLoadingPct: { } worstLoading } worst)
        {
            yield return $"After losing {worst.WorstContingency} in hour {worst.Hour} it would carry "
                + $"{Trimmed(worstLoading, 1)}% of its emergency rating.";
        }

        var tightest = _cleared.Pass.InterfaceFlows.Where(row => row.Interface == _query.Name && IsAsked(row.Hour))
            .Where(row => double.IsFinite(LimitIndex.RoomMw(row))).MinBy(LimitIndex.RoomMw);
        if (tightest is not null)
        {
            yield return $"It has {Mw(LimitIndex.RoomMw(tightest))} of room at the least, in hour {tightest.Hour}.";
        }

        foreach (var pass in _cleared.Results.Passes.SkipLast(1).Where(pass => pass.Constraints.Any(_query.Matches)))
        {
            yield return $"It binds in Pass {pass.Pass}: see --pass {pass.Pass}.";
        }
    }

    private bool IsAsked(int hourEnding) => (_query.Hour + 1 ?? hourEnding) == hourEnding;
}
