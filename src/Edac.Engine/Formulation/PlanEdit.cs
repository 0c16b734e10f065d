namespace Edac.Engine.Formulation;

/// <summary>Some hours of another plan, in place of a plan's own. The result is feasible.</summary>
/// <param name="Recommits">It changes the commitments, which then are the source's all day.</param>
internal sealed record PlanEdit(UnitPlan Source, int FirstHour, int LastHour, double ExtraCost, bool Recommits)
{
    /// <summary>Tells the edit from the unit's others, in labels.</summary>
    public int Number { get; init; }

    /// <summary>The hours that no other edit may have at once: its own, and a neighbour that it leans on.</summary>
    public (int First, int Last) Claim { get; init; }

    public Range Hours => FirstHour..(LastHour + 1);

    public Range Slots => (FirstHour * Schedule.UseCount)..((LastHour + 1) * Schedule.UseCount);

    public bool Claims(int hour) => Claim.First <= hour && hour <= Claim.Last;

    public bool ConflictsWith(PlanEdit other) =>
        (Recommits && other.Recommits) || (Claim.First <= other.Claim.Last && other.Claim.First <= Claim.Last);

    public bool IsLike(PlanEdit other) => (FirstHour, LastHour) == (other.FirstHour, other.LastHour)
        && Source.Mw.AsSpan(Slots).SequenceEqual(other.Source.Mw.AsSpan(Slots));

    /// <summary>The extra cost less the extra earnings.</summary>
    public double NetCost(UnitPlan plan, double[] prices)
    {
        var cost = ExtraCost;
        for (var slot = Slots.Start.Value; slot < Slots.End.Value; slot++)
        {
            cost -= (Source.Mw[slot] - plan.Mw[slot]) * prices[slot];
        }

        return cost;
    }
}
