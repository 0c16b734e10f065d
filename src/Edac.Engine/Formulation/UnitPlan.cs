namespace Edac.Engine.Formulation;

/// <summary>A whole day that one generator could follow, with what its offers charge for it.</summary>
/// <param name="Mw">Laid out as <see cref="Schedule.Slot"/> says.</param>
/// <param name="HourCosts">The cost but for the starts, by hour.</param>
internal sealed record UnitPlan(bool[] On, double[] Mw, double[] HourCosts, double Cost)
{
    /// <summary>The cost less what the plan earns at prices that are laid out like its megawatts.</summary>
    public double NetCost(double[] prices) => Cost - Vectors.Dot(Mw, prices);

    /// <param name="edits">Of this plan, and in no conflict with one another.</param>
    public UnitPlan With(IEnumerable<PlanEdit> edits)
    {
        var (on, mw, hourCosts, cost) = (On.ToArray(), Mw.ToArray(), HourCosts.ToArray(), Cost);
        foreach (var edit in edits)
        {
            edit.Source.On.AsSpan(edit.Hours).CopyTo(on.AsSpan(edit.Hours));
            edit.Source.Mw.AsSpan(edit.Slots).CopyTo(mw.AsSpan(edit.Slots));
            edit.Source.HourCosts.AsSpan(edit.Hours).CopyTo(hourCosts.AsSpan(edit.Hours));
            cost += edit.ExtraCost;
        }

        return new UnitPlan(on, mw, hourCosts, cost);
    }
}
