using Edac.Engine.Formulation;
using Edac.Engine.Limits;
using Edac.Engine.Passes;

namespace Edac.Engine.Commitment.OneUnit;

/// <summary>
/// Cuts the difference between two of a unit's plans into edits that do not conflict. Ramps tie an hour to the next:
/// an edit that uses at most half of the room which the plan has there is free of whatever its neighbour does.
/// </summary>
/// <param name="isExact">
/// An edit of the commitments claims the whole day. Otherwise two such edits and a third across both can add up to a
/// little more than any mean of days, which is quicker and leaves every bound true.
/// </param>
internal sealed class PlanEditor(UnitLimits limits, bool isExact)
{
    private const double ToleranceMw = 1e-7;

    private readonly Moves _moves = new(limits);

    public List<PlanEdit> Between(UnitPlan plan, UnitPlan other)
    {
        var spans = new List<(int First, int Last)>();
        for (var hour = 0; hour < plan.On.Length; hour++)
        {
            if (Differs(plan, other, hour))
            {
                var joins = spans.Count > 0
                    && Claim(plan, other, hour, hour).First <= Claim(plan, other, spans[^1].Last, spans[^1].Last).Last;
                spans.Add((joins ? spans[^1].First : hour, hour));
                spans.RemoveRange(spans.Count - (joins ? 2 : 1), joins ? 1 : 0);
            }
        }

        // Run times and start-up costs tie all changes of commitment together.
        var (first, last) = (spans.FindIndex(Recommits), spans.FindLastIndex(Recommits));
        if (first >= 0 && isExact)
        {
            return [Claiming(plan, new PlanEdit(other, 0, plan.On.Length - 1, other.Cost - plan.Cost, true))];
        }

        if (first >= 0)
        {
            spans[first] = (spans[first].First, spans[last].Last);
            spans.RemoveRange(first + 1, last - first);
        }

        var extraStartCost = other.Cost - plan.Cost - ExtraCost((0, plan.On.Length - 1));
        return [.. spans.Select((span, index) => Claiming(plan, new PlanEdit(
            other, span.First, span.Last, ExtraCost(span) + (index == first ? extraStartCost : 0), index == first)))];

        bool Recommits((int First, int Last) span) =>
            !plan.On.AsSpan(span.First..(span.Last + 1)).SequenceEqual(other.On.AsSpan(span.First..(span.Last + 1)));

        double ExtraCost((int First, int Last) span) => Enumerable.Range(span.First, span.Last - span.First + 1)
            .Sum(hour => other.HourCosts[hour] - plan.HourCosts[hour]);
    }

    /// <summary>The edit with the hours that it claims in this plan.</summary>
    public PlanEdit Claiming(UnitPlan plan, PlanEdit edit) =>
        edit with { Claim = Claim(plan, edit.Source, edit.FirstHour, edit.LastHour) };

    private static bool Differs(UnitPlan plan, UnitPlan other, int hour)
    {
        for (var slot = Schedule.Slot(hour, 0); slot < Schedule.Slot(hour + 1, 0); slot++)
        {
            if (Math.Abs(plan.Mw[slot] - other.Mw[slot]) > ToleranceMw)
            {
                return true;
            }
        }

        return false;
    }

    private static double ReserveMw(UnitPlan plan, int hour) => plan.Mw[Schedule.Slot(hour, Use.Reserve10S)]
        + plan.Mw[Schedule.Slot(hour, Use.Reserve10N)] + plan.Mw[Schedule.Slot(hour, Use.Reserve30R)];

    private (int First, int Last) Claim(UnitPlan plan, UnitPlan other, int first, int last) => (
        first == 0 || IsLoose(plan, first, before: plan, after: other) ? first : first - 1,
        last + 1 == plan.On.Length || IsLoose(plan, last + 1, before: other, after: plan) ? last : last + 1);

    /// <summary>
    /// Whether the ramp into an hour, from one plan to another, takes at most half of the plan's room.
    /// </summary>
    private bool IsLoose(UnitPlan plan, int hour, UnitPlan before, UnitPlan after)
    {
        if (!(plan.On[hour - 1] && plan.On[hour] && before.On[hour - 1] && after.On[hour]))
        {
            return false;
        }

        var (move, ramp) = (_moves.Into(hour, isStart: false), limits.Ramp);
        var ownMw = LevelMw(plan, hour) - LevelMw(plan, hour - 1);
        var editedMw = LevelMw(after, hour) - LevelMw(before, hour - 1);
        var climbMw = editedMw + ReserveMw(after, hour);
        return (!ramp.UpCanBind(hour) || 2 * climbMw <= move.UpMw + ownMw + ReserveMw(plan, hour) + ToleranceMw)
            && (!ramp.DownCanBind(hour) || -2 * editedMw <= move.DownMw - ownMw + ToleranceMw);
    }

    private double LevelMw(UnitPlan plan, int hour) => plan.Mw[Schedule.Slot(hour, Use.Energy)]
        + plan.Mw[Schedule.Slot(hour, Use.SteamEnergy)] - limits.Ramp.FloorMw[hour];
}
