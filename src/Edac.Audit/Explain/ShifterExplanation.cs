using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <param name="WorthOfDegree">What one more degree would save on the binding limits, in dollars.</param>
internal sealed record ShiftedHour(int Hour, double ShiftDeg, double Mw, double WorthOfDegree, string Why);

/// <summary>Why a phase shifter has its angle.</summary>
public sealed class ShifterExplanation : IExplanation
{
    private const double ToleranceDeg = 0.001;

    private readonly ClearedDay _cleared;
    private readonly int _branch;

    public ShifterExplanation(ClearedDay cleared, int branch)
    {
        (_cleared, _branch) = (cleared, branch);
        Hours =
        [
            .. cleared.Pass.Flows.Where(row => row.Branch == Id && row.Hour >= 1 && row.Hour <= cleared.Day.HourCount)
                .OrderBy(row => row.Hour).Select(Explain),
        ];
    }

    internal IReadOnlyList<ShiftedHour> Hours { get; }

    private string Id => _cleared.Day.Branches[_branch].Id;

    /// <summary>The branches whose angle the engine chooses in some hour.</summary>
    public static IEnumerable<int> ShiftersOf(Day day) => Enumerable.Range(0, day.Branches.Count)
        .Where(branch => day.Hours.Any(hour => hour.Network.Branches[branch].IsShiftChosen));

    public Document ToDocument() => new(
    [
        new Paragraph(
            $"{Id} is a phase shifter from bus {_cleared.Day.Buses[_cleared.Day.Branches[_branch].FromBus].Id} to bus "
            + $"{_cleared.Day.Buses[_cleared.Day.Branches[_branch].ToBus].Id}. Pass {_cleared.Pass.Pass} chooses its "
            + "angle at no cost. A degree's worth is what one more would save on the limits that bind."),
        new Heading("Hour by hour"),
        new Table(
            [
                Column.Number("Hour"), Column.Number("Degrees"), Column.Number("MW"), Column.Number("Worth $/degree"),
                Column.Text("Why"),
            ],
            [
                .. Hours.Select(hour => new[]
                {
                    $"{hour.Hour}", Fixed(hour.ShiftDeg, 3), Fixed(hour.Mw, 2), Fixed(hour.WorthOfDegree, 2), hour.Why,
                }),
            ]),
    ]);

    public string ToJson() => JsonText.Of(new { Resource = Id, Type = "phase_shifter", _cleared.Pass.Pass, Hours });

    private ShiftedHour Explain(FlowRow row)
    {
        var branch = _cleared.Day.Hours[row.Hour - 1].Network.Branches[_branch];
        var angle = row.ShiftDeg ?? branch.ShiftDeg;
        var worth = _cleared.FlowLimits(row.Hour - 1)
            .Sum(limit => LimitIndex.SignedPrice(limit) * _cleared.Limits.MwPerDegree(limit, _branch));
        var why = !branch.InService ? "out of service"
            : !branch.IsShiftChosen ? "its angle is given in this hour"
            : angle >= branch.MaxShiftDeg - ToleranceDeg ? "at the top of its range"
            : angle <= branch.MinShiftDeg + ToleranceDeg ? "at the bottom of its range"
            : Math.Abs(angle - branch.ShiftDeg) <= ToleranceDeg ? "at its given angle: moving would save nothing"
            : _cleared.Day.Settings.Losses == LossMode.Computed
                ? "moved as far as pays, between the limits and the losses"
            : "moved as far as pays, to keep flows within their limits";
        return new(row.Hour, angle, row.Mw, worth, why);
    }
}
