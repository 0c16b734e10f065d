using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>A whole day that one generator could follow, with what its offers charge for it.</summary>
/// <param name="Mw">Laid out as <see cref="Schedule.Slot"/> says.</param>
internal sealed record UnitPlan(bool[] On, double[] Mw, double Cost)
{
    /// <summary>Tells the plan from the unit's others, in labels.</summary>
    public int Number { get; init; }

    /// <summary>The cost less what the plan earns at prices that are laid out like its megawatts.</summary>
    public double NetCost(double[] prices) => Cost - Vectors.Dot(Mw, prices);

    /// <summary>
    /// Adds a unit as a weighted mean of plans, in place of its rules. The first plan is a constant and the others are
    /// differences from it, which are 0 in most hours.
    /// </summary>
    /// <returns>The weights of all plans but the first.</returns>
    public static Term[] AddMix(ModelParts parts, int unit, IReadOnlyList<UnitPlan> plans)
    {
        var first = plans[0];
        var weights = new Term[plans.Count - 1];
        var firstWeight = new LinearSum().Add(1);
        parts.Charge(1, first.Cost);
        Contribute(parts, unit, 1, first.Mw, null);
        for (var other = 0; other < weights.Length; other++)
        {
            var plan = plans[other + 1];
            weights[other] =
                parts.Program.AddColumn(new Label(Family.Plan, unit, 0, plan.Number), 0, double.PositiveInfinity);
            parts.Charge(weights[other], plan.Cost - first.Cost, Math.Max(0, plan.Cost) - Math.Max(0, first.Cost));
            Contribute(parts, unit, weights[other], plan.Mw, first.Mw);
            firstWeight.Add(weights[other], -1);
        }

        // The row stands for the first plan's weight and has its label, so a basis survives a change of first plan.
        if (weights.Length > 0)
        {
            parts.Program.AddRow(
                new Label(Family.Plan, unit, 0, first.Number), firstWeight, 0, double.PositiveInfinity);
        }

        return weights;
    }

    private static void Contribute(ModelParts parts, int unit, Term weight, double[] mw, double[]? baseMw)
    {
        for (var slot = 0; slot < mw.Length; slot++)
        {
            var differenceMw = mw[slot] - (baseMw?[slot] ?? 0);
            if (Math.Abs(differenceMw) > 1e-9)
            {
                parts.Contribute(
                    unit, slot / Schedule.UseCount, (Use)(slot % Schedule.UseCount), differenceMw * weight);
            }
        }
    }
}
