using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>
/// A unit as a weighted mean of feasible days, in place of its rules: one plan, and a share of each edit of it. Edits
/// that do not conflict combine freely, so a few stand for a great many days, and each bears on few rows.
/// </summary>
internal sealed record PlanMix(UnitPlan Plan, PlanEdit[] Edits)
{
    /// <returns>The edits' weights.</returns>
    public Term[] AddTo(ModelParts parts, int unit)
    {
        parts.Charge(1, Plan.Cost);
        Contribute(parts, unit, 1, .., slot => Plan.Mw[slot]);
        var weights = Array.ConvertAll(Edits, edit =>
        {
            var weight = parts.Program.AddColumn(new Label(Family.Plan, unit, 0, edit.Number), 0, 1);
            parts.Charge(weight, edit.ExtraCost, Math.Max(0, Plan.Cost + edit.ExtraCost) - Math.Max(0, Plan.Cost));
            Contribute(parts, unit, weight, edit.Slots, slot => edit.Source.Mw[slot] - Plan.Mw[slot]);
            return weight;
        });

        // The claims that meet in any hour all meet in one where a claim ends.
        var after = -1;
        foreach (var hour in Edits.Select(edit => edit.Claim.Last).Distinct().Order())
        {
            if (Array.Exists(Edits, edit => edit.Claim.First > after && edit.Claims(hour)))
            {
                Exclude(new Label(Family.PlanShare, unit, hour), edit => edit.Claims(hour));
                after = hour;
            }
        }

        Exclude(new Label(Family.PlanShare, unit, 0, 1), edit => edit.Recommits);
        return weights;

        void Exclude(Label label, Func<PlanEdit, bool> isAmong)
        {
            var sum = new LinearSum();
            for (var index = 0; index < Edits.Length; index++)
            {
                sum.Add(weights[index], isAmong(Edits[index]) ? 1 : 0);
            }

            parts.Program.RequireAtMost(label, sum, 1);
        }
    }

    private void Contribute(ModelParts parts, int unit, Term weight, Range slots, Func<int, double> mwOf)
    {
        var (first, count) = slots.GetOffsetAndLength(Plan.Mw.Length);
        for (var slot = first; slot < first + count; slot++)
        {
            if (mwOf(slot) is var mw && Math.Abs(mw) > 1e-9)
            {
                parts.Contribute(unit, slot / Schedule.UseCount, (Use)(slot % Schedule.UseCount), mw * weight);
            }
        }
    }
}
