using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>A limit's row beside what the schedule and the power flow make of it.</summary>
internal sealed record CheckedRow(FlowLimit Limit, FlowReading Reading, double ViolationMw, double ShadowPrice)
{
    public double ExcessMw => Limit.Sense == LimitSense.Max ? Reading.Mw - Reading.MaxMw : Reading.MinMw - Reading.Mw;
}

/// <summary>
/// Decides which of an hour's overloads get rows. Relieving a facility's worst contingency usually relieves its others,
/// so they come one at a time; a limit that cannot be met gets rows for its ten worst.
/// </summary>
internal sealed class OverloadTriage(bool isExact, bool mayDisplace)
{
    public const int MostContingenciesPerLimit = 10;

    private const double ExactToleranceMw = 1e-4;
    private const double TouchingShare = 1e-7;

    /// <summary>It also lists the flows that stand just at their limits.</summary>
    public static ScreenOptions Screen { get; } = new(MostContingenciesPerLimit, LoadingShare: 1 - TouchingShare);

    public static LimitSense SenseOf(FlowReading reading) =>
        reading.Mw - reading.MaxMw >= reading.MinMw - reading.Mw ? LimitSense.Max : LimitSense.Min;

    public static double LimitMw(FlowReading reading, LimitSense sense) =>
        sense == LimitSense.Max ? reading.MaxMw : reading.MinMw;

    /// <summary>The limit that the flow is nearer to, or beyond.</summary>
    public static double LimitMw(FlowReading reading) => LimitMw(reading, SenseOf(reading));

    public double ToleranceMw(double limitMw) => isExact ? ExactToleranceMw : Math.Max(0.1, 0.001 * Math.Abs(limitMw));

    public (List<FlowReading> New, List<FlowLimit> Displaced, List<(FlowReading, double)> Unreported) Sort(
        IReadOnlyList<FlowReading> overloads,
        CheckedRow[] rows)
    {
        var (added, displaced) = (new List<FlowReading>(), new List<FlowLimit>());
        var unreported = rows
            .Where(row => row.ExcessMw > row.ViolationMw + ToleranceMw(row.Limit.LimitMw))
            .Select(row => (row.Reading, row.ExcessMw - row.ViolationMw))
            .ToList();
        var rowsByLimit = rows.ToLookup(row => LimitOf(row.Limit.Key, row.Limit.Sense));
        foreach (var group in overloads.GroupBy(reading => LimitOf(reading.Key, SenseOf(reading))))
        {
            var own = rowsByLimit[group.Key].ToList();
            var missing = group
                .Where(reading => reading.ExcessMw > Tolerance(reading))
                .Where(reading => !own.Exists(row => row.Limit.Key == reading.Key))
                .OrderByDescending(reading => reading.ExcessMw)
                .ToList();
            var isUnmet = own.Exists(row => row.ViolationMw > ExactToleranceMw);
            var taken = isUnmet ? WorstOfUnmet(own, missing, displaced) : missing;
            unreported.AddRange(taken.Select(reading => (reading, reading.ExcessMw)));
            added.AddRange(taken.Take(isUnmet ? MostContingenciesPerLimit : 1 + (own.Count / 2)));
            // A limit that is just met holds back the next MW, whose price it needs a row to set.
            var worst = group.MaxBy(reading => reading.ExcessMw);
            if (own.Count + taken.Count == 0 && Math.Abs(worst.ExcessMw) <= ExactToleranceMw)
            {
                added.Add(worst);
            }
        }

        return ([.. added.OrderByDescending(reading => reading.ExcessMw)], displaced, unreported);
    }

    private static (FlowKey Facility, LimitSense Sense) LimitOf(FlowKey key, LimitSense sense) =>
        (key with { Contingency = Math.Min(0, key.Contingency) }, sense);

    private double Tolerance(FlowReading reading) => ToleranceMw(LimitMw(reading));

    private List<FlowReading> WorstOfUnmet(List<CheckedRow> own, List<FlowReading> missing, List<FlowLimit> displaced)
    {
        var violated =
            own.Where(row => row.ViolationMw > ExactToleranceMw).OrderByDescending(row => row.ExcessMw).ToList();
        var room = MostContingenciesPerLimit - violated.Count;
        displaced.AddRange(violated.Skip(MostContingenciesPerLimit).Select(row => row.Limit));
        var taken = missing.Take(room).ToList();
        var weakest = Math.Min(violated.Count, MostContingenciesPerLimit) - 1;
        foreach (var reading in mayDisplace ? missing.Skip(room) : [])
        {
            if (weakest >= 0 && reading.ExcessMw > violated[weakest].ExcessMw + Tolerance(reading))
            {
                displaced.Add(violated[weakest--].Limit);
                taken.Add(reading);
            }
        }

        return taken;
    }
}
