using Edac.Engine.Limits;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>Hour-to-hour ramping, as travel from the floor (4.10.2).</summary>
internal static class RampRules
{
    private const double Tolerance = 1e-6;

    /// <summary>4.10.2.2 and 4.9.2.6: reserve uses up the same climb as energy.</summary>
    public static void AddForGenerator(ModelParts parts, int unit, UnitLimits limits, GeneratorBlock block)
    {
        var (ramp, status) = (limits.Ramp, block.Status);
        var positions = new RampPositions(parts.Program, unit, ramp, block.Levels, status.On);
        for (var hour = 0; hour < limits.HourCount; hour++)
        {
            // The limits on a start's and a stop's hour are among the output limits, so a unit that cannot be on in
            // both hours needs no row here.
            if (status.On[hour].IsZero || (hour == 0 ? !limits.Unit.WasOn : status.On[hour - 1].IsZero))
            {
                continue;
            }

            var (stays, top) = (new LinearSum().Add(status.On[hour]).Add(status.Start[hour], -1), (RampPosition?)null);
            foreach (var gauge in ramp.Up)
            {
                if (ramp.UpCanBind(gauge, hour))
                {
                    var allowance = new LinearSum().Add(stays, gauge.Allowance(hour))
                        .Add(status.Start[hour], ramp.Climb(gauge, hour, 0, limits.StartReachMw(hour)));
                    top ??= positions.WithReserve(hour, block.Reserves[hour].Total, sign: 1);
                    Require(parts, new Label(Family.RampUp, unit, hour), gauge, top, positions.Before(hour), allowance);
                }
            }

            foreach (var gauge in ramp.Down)
            {
                if (ramp.DownCanBind(gauge, hour))
                {
                    var stopMw =
                        Math.Min(limits.StopReachMw(hour), hour == 0 ? ramp.InitialMw!.Value : ramp.HighMw[hour - 1]);
                    var allowance = new LinearSum().Add(stays, gauge.Allowance(hour))
                        .Add(status.Stop[hour], -ramp.Climb(gauge, hour, stopMw, 0));
                    var label = new Label(Family.RampDown, unit, hour);
                    Require(parts, label, gauge, positions.Before(hour), positions.At(hour), allowance);
                }
            }
        }
    }

    /// <summary>4.10.2.4 and 4.9.2.2: a load's reserve uses up the same descent as its consumption.</summary>
    public static void AddForLoad(
        ModelParts parts,
        int resource,
        RampLimits ramp,
        LinearSum[] levels,
        LinearSum[] reserves)
    {
        var positions = new RampPositions(parts.Program, resource, ramp, levels, [.. levels.Select(_ => (Term)1)]);
        foreach (var hour in Enumerable.Range(0, ramp.HourCount))
        {
            foreach (var gauge in ramp.Up.Where(gauge => ramp.UpCanBind(gauge, hour)))
            {
                Add(Family.RampUp, gauge, positions.At(hour), positions.Before(hour));
            }

            RampPosition? bottom = null;
            foreach (var gauge in ramp.Down.Where(gauge => ramp.DownCanBind(gauge, hour)))
            {
                bottom ??= positions.WithReserve(hour, reserves[hour], sign: -1);
                Add(Family.RampDown, gauge, positions.Before(hour), bottom);
            }

            void Add(Family family, RampGauge gauge, RampPosition high, RampPosition low) => Require(
                parts, new Label(family, resource, hour), gauge, high, low, new LinearSum().Add(gauge.Allowance(hour)));
        }
    }

    private static void Require(
        ModelParts parts,
        Label label,
        RampGauge gauge,
        RampPosition high,
        RampPosition low,
        LinearSum allowance)
    {
        var (far, near) = (high.Along(gauge.Into(label.Hour)), low.Along(gauge.Into(label.Hour)));
        var key = label with { Index = gauge.CountsMinutes ? 0 : 1 };

        // Scaled by a rate, the row is in MW like the others.
        var mwPerUnit = Math.Max(far.FastestMwPerUnit, near.FastestMwPerUnit);
        var excess = new LinearSum().Add(far.Length, mwPerUnit).Add(near.Length, -mwPerUnit).Add(allowance, -mwPerUnit);
        parts.Program.RequireAtMost(key, excess, 0);
        if (far.Binaries.Length + near.Binaries.Length > 0)
        {
            parts.LazyChoices.Add(new LazyChoice(
                label.Owner,
                key,
                [.. far.Binaries, .. near.Binaries],
                values => far.TrueLength(values) - near.TrueLength(values) <= allowance.ValueIn(values) + Tolerance));
        }
    }
}
