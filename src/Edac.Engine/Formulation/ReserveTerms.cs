using Edac.Engine.Passes;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>One resource's reserve in one hour, by the time within which it must answer.</summary>
internal sealed record ReserveTerms(LinearSum TenMinute, LinearSum ThirtyMinute, LinearSum Total)
{
    /// <summary>
    /// The offer's steps (4.9.1.3, 4.9.1.4) and the ten- and thirty-minute limits of the reserve ramp rate, which are
    /// alike for loads (4.9.2.1, 4.9.2.4), generators (4.9.2.5, 4.9.2.8), exports and imports (4.9.2.9 to 4.9.2.12).
    /// </summary>
    /// <param name="roomMw">A limit on all the reserve that the caller imposes, which may make these needless.</param>
    public static ReserveTerms Add(ModelParts parts, int resource, int hour, Term on, double roomMw)
    {
        var terms = new ReserveTerms(new LinearSum(), new LinearSum(), new LinearSum());
        var steps = on.IsZero ? [] : parts.Pass.Offers[resource][hour].Reserve;
        var mwPerMin = parts.Pass.Resources[resource].ReserveRampMwPerMin;
        var tenMinuteMw = steps.Sum(step => step.Use == Use.Reserve30R ? 0 : step.WidthMw);
        var totalMw =
            Math.Min(tenMinuteMw, 10 * mwPerMin) + steps.Sum(step => step.Use == Use.Reserve30R ? step.WidthMw : 0);
        var limits10 = 10 * mwPerMin < Math.Min(roomMw, tenMinuteMw);
        var limits30 = 30 * mwPerMin < Math.Min(roomMw, totalMw);
        foreach (var step in steps)
        {
            var label = new Label(Family.Reserve, resource, hour, (step.Index * 3) + step.Use - Use.Reserve10S + 1);
            var mw = parts.AddStep(label, 0, step.WidthMw, step.Price);
            parts.Contribute(resource, hour, step.Use, mw);
            (step.Use == Use.Reserve30R ? terms.ThirtyMinute : terms.TenMinute).Add(mw);
            terms.Total.Add(mw);
            var otherLimitMw = limits10 && step.Use != Use.Reserve30R ? 10 * mwPerMin
                : limits30 ? 30 * mwPerMin
                : roomMw;
            if (!on.IsConstant && step.WidthMw < otherLimitMw)
            {
                Limit(label with { Family = Family.ReserveIfOn }, new LinearSum().Add(mw), step.WidthMw);
            }
        }

        if (limits10)
        {
            Limit(new Label(Family.ReserveRamp10, resource, hour), terms.TenMinute, 10 * mwPerMin);
        }

        if (limits30)
        {
            Limit(new Label(Family.ReserveRamp30, resource, hour), terms.Total, 30 * mwPerMin);
        }

        return terms;

        // Scaling a limit by the commitment changes no schedule, and makes the relaxation far tighter.
        void Limit(Label label, LinearSum reserve, double limitMw) =>
            parts.Program.RequireAtMost(label, new LinearSum().Add(reserve).Add(on, -limitMw), 0);
    }
}
