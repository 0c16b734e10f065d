using Edac.Engine.Limits;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>
/// Gives the term by which a participant's limit may be passed: 0, except in the search for a conflict.
/// </summary>
internal delegate Term Slack(Label row);

/// <summary>How often and how soon a unit may start and stop.</summary>
internal static class CyclingRules
{
    /// <summary>
    /// 4.10.3.2: a unit that started within its run time is on, and one that stopped within its down time is off.
    /// </summary>
    public static void AddRunAndDownTimes(
        LinearModel program,
        int unit,
        UnitLimits limits,
        StatusTerms status,
        Slack slack)
    {
        for (var hour = 0; hour < limits.HourCount; hour++)
        {
            AddWindow(new Label(Family.MinRun, unit, hour), status.Start, limits.MinRunHours, status.On[hour]);
            AddWindow(new Label(Family.MinDown, unit, hour), status.Stop, limits.MinDownHours, 1 - status.On[hour]);
        }

        void AddWindow(Label label, Term[] events, int[] lastingHours, Term state)
        {
            var sum = new LinearSum().Add(state, -1).Add(slack(label), -1);
            for (var earlier = 0; earlier <= label.Hour; earlier++)
            {
                if (earlier + lastingHours[earlier] > label.Hour)
                {
                    sum.Add(events[earlier]);
                }
            }

            program.RequireAtMost(label, sum, 0);
        }
    }

    /// <summary>4.10.5.1, in each block of 24 hours.</summary>
    public static void AddMaxStarts(LinearModel program, int unit, UnitLimits limits, StatusTerms status, Slack slack)
    {
        foreach (var (block, starts) in status.Start.Chunk(Market.Day.HoursPerDay).Index())
        {
            var label = new Label(Family.MaxStarts, unit, block * Market.Day.HoursPerDay);
            var sum = starts.Aggregate(new LinearSum().Add(slack(label), -1), (total, start) => total.Add(start));
            program.RequireAtMost(label, sum, limits.MaxStarts[block]);
        }
    }
}
