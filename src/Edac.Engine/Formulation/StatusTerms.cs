using Edac.Engine.Limits;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>
/// A unit's commitment, starts and stops by hour (4.9.1.1, 4.10.1): constants wherever they are known.
/// </summary>
internal sealed record StatusTerms(Term[] On, Term[] Start, Term[] Stop)
{
    public static StatusTerms Add(LinearModel program, int unit, UnitLimits limits, bool?[] status)
    {
        var terms = new StatusTerms(new Term[status.Length], new Term[status.Length], new Term[status.Length]);
        Term before = limits.Unit.WasOn ? 1 : 0;
        for (var hour = 0; hour < status.Length; hour++)
        {
            var on = status[hour] is { } isOn ? isOn ? 1 : 0 : program.AddBinary(new Label(Family.On, unit, hour));
            terms.On[hour] = on;
            (terms.Start[hour], terms.Stop[hour]) =
                before.IsConstant ? before.IsZero ? (on, 0) : (0, 1 - on)
                : on.IsConstant ? on.IsZero ? (0, before) : (1 - before, 0)
                : AddTransition(program, unit, hour, before, on);
            if (!limits.CanStart(hour))
            {
                terms.Start[hour] = Forbid(program, new Label(Family.CannotStart, unit, hour), terms.Start[hour]);
            }

            if (!limits.CanStop(hour))
            {
                terms.Stop[hour] = Forbid(program, new Label(Family.CannotStop, unit, hour), terms.Stop[hour]);
            }

            before = on;
        }

        return terms;
    }

    private static Term Forbid(LinearModel program, Label label, Term change)
    {
        program.RequireAtMost(label, new LinearSum().Add(change), 0);
        return 0;
    }

    // The run and down time rows make these whole, so they need not be declared binary.
    private static (Term Start, Term Stop) AddTransition(LinearModel program, int unit, int hour, Term before, Term on)
    {
        var start = program.AddColumn(new Label(Family.Start, unit, hour), 0, 1);
        var stop = program.AddColumn(new Label(Family.Stop, unit, hour), 0, 1);
        var change = new LinearSum().Add(on).Add(before, -1).Add(start, -1).Add(stop);
        program.AddRow(new Label(Family.Transition, unit, hour), change, 0, 0);
        return (start, stop);
    }
}
