using Edac.Engine.Limits;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>Hour-to-hour ramping, in minutes of travel from the floor (4.10.2).</summary>
internal static class RampRules
{
    private const double LargestRowMw = 1e5;

    // Of the longest travel. Widening leaves one level just within reach, and rounding must not put it beyond.
    private const double RoundingShare = 1e-13;

    /// <summary>4.10.2.2 and 4.9.2.6: reserve uses up the same climb as energy.</summary>
    public static void AddForGenerator(ModelParts parts, int unit, UnitLimits limits, GeneratorBlock block)
    {
        var (ramp, status) = (limits.Ramp, block.Status);
        var positions = new RampPositions(parts.Program, unit, ramp, block.Levels, status.On);
        if (ramp.InitialMw > limits.StopReachMw(0) + 1e-9)
        {
            parts.Program.RequireAtMost(new Label(Family.InitialStop, unit, 0), new LinearSum().Add(status.Stop[0]), 0);
        }

        for (var hour = 0; hour < limits.HourCount; hour++)
        {
            // The limits on a start's and a stop's hour are among the output limits, so a unit that cannot be on in
            // both hours needs no row here.
            if (status.On[hour].IsZero || (hour == 0 ? !limits.Unit.WasOn : status.On[hour - 1].IsZero))
            {
                continue;
            }

            var stays = new LinearSum().Add(status.On[hour]).Add(status.Start[hour], -1);
            if (ramp.UpCanBind(hour))
            {
                var startMinutes = ramp.Up.Minutes(ramp.FloorMw[hour], limits.StartReachMw(hour));
                var allowance = new LinearSum().Add(stays, ramp.UpMinutes(hour)).Add(status.Start[hour], startMinutes);
                var far = positions.WithReserve(hour, block.Reserves[hour].Total, sign: 1).Along(ramp.Up);
                Require(
                    parts, new Label(Family.RampUp, unit, hour), far, positions.Before(hour).Along(ramp.Up), allowance);
            }

            if (ramp.DownCanBind(hour))
            {
                var stopMw =
                    Math.Min(limits.StopReachMw(hour), hour == 0 ? ramp.InitialMw!.Value : ramp.HighMw[hour - 1]);
                var stopMinutes = ramp.Down.Minutes(ramp.FloorBeforeMw(hour), stopMw);
                var allowance = new LinearSum().Add(stays, ramp.DownMinutes(hour)).Add(status.Stop[hour], stopMinutes);
                var far = positions.Before(hour).Along(ramp.Down);
                Require(
                    parts, new Label(Family.RampDown, unit, hour), far, positions.At(hour).Along(ramp.Down), allowance);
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
        for (var hour = 0; hour < ramp.HourCount; hour++)
        {
            if (ramp.UpCanBind(hour))
            {
                var (far, near) = (positions.At(hour).Along(ramp.Up), positions.Before(hour).Along(ramp.Up));
                Require(
                    parts,
                    new Label(Family.RampUp, resource, hour),
                    far,
                    near,
                    new LinearSum().Add(ramp.UpMinutes(hour)));
            }

            if (ramp.DownCanBind(hour))
            {
                var far = positions.Before(hour).Along(ramp.Down);
                var near = positions.WithReserve(hour, reserves[hour], sign: -1).Along(ramp.Down);
                Require(
                    parts,
                    new Label(Family.RampDown, resource, hour),
                    far,
                    near,
                    new LinearSum().Add(ramp.DownMinutes(hour)));
            }
        }
    }

    private static void Require(ModelParts parts, Label label, Travel far, Travel near, LinearSum allowanceMinutes)
    {
        // Scaled by a rate, the row is in MW like the others.
        var mwPerMin = Math.Max(far.FastestMwPerMin, near.FastestMwPerMin);

        // A range with a rate of 0 takes millions of minutes to cross, which no tolerance could be met beside.
        var mostMinutes = Math.Max(far.MostMinutes, near.MostMinutes);
        if (mwPerMin * mostMinutes > LargestRowMw)
        {
            mwPerMin = LargestRowMw / mostMinutes;
            parts.Program.NeedsExactBinaries = true;
            allowanceMinutes.Add(RoundingShare * mostMinutes);
        }

        var excess =
            new LinearSum().Add(far.Minutes, mwPerMin).Add(near.Minutes, -mwPerMin).Add(allowanceMinutes, -mwPerMin);
        parts.Program.RequireAtMost(label, excess, 0);
        if (far.Binaries.Length + near.Binaries.Length > 0)
        {
            parts.LazyChoices.Add(new LazyChoice(
                label.Owner,
                label,
                [.. far.Binaries, .. near.Binaries],
                values => far.TrueMinutes(values) - near.TrueMinutes(values)
                    <= allowanceMinutes.ValueIn(values) + 1e-6));
        }
    }
}
