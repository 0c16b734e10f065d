using System.Diagnostics;
using Edac.Highs;

namespace Edac.Engine.Passes;

/// <summary>The time that a pass has.</summary>
/// <param name="Search">For finding commitments.</param>
/// <param name="Pass">For all its work, once it has a schedule.</param>
/// <param name="FirstSchedule">For its first schedule, without which the run fails.</param>
internal sealed record PassDeadlines(Deadline Search, Deadline Pass, Deadline FirstSchedule);

/// <summary>
/// Shares the time limit among the passes. Each step may use all the time but what the steps after it need, going by
/// how long the run's own schedules have taken.
/// </summary>
internal sealed class TimeBudget(double timeLimitS, RunOptions options)
{
    // Shares of the time that is left. The most is kept back until a schedule has shown what is needed.
    private const double MostForLaterPasses = 0.4;
    private const double LeastForPass2 = 0.15;
    private const double MostForLastSchedule = 0.2;
    private const double LeastForLastSchedule = 0.02;

    private const double Margin = 1.5;

    // The programs that have been timed were mostly rough ones, with a good start.
    private const double ProgramMargin = 2.5;

    // With Pass 2's commitments and Pass 1's demand, it has no good start.
    private const double ProgramsOfPass3 = 2;

    private readonly long _start = Stopwatch.GetTimestamp();
    private double _firstScheduleS = double.PositiveInfinity;
    private double? _longestScheduleS;
    private double _longestProgramS;

    public Deadline Run { get; } = new(timeLimitS - options.TimeReserved.TotalSeconds, options.FinishEarly);

    /// <summary>With the time that may be borrowed from what follows the passes.</summary>
    public Deadline Overtime { get; } =
        new(timeLimitS + (options.TimeToBorrow - options.TimeReserved).TotalSeconds, options.FinishEarly);

    /// <summary>For one linear program and its assessment: all of a pass's work that cannot be cut short.</summary>
    public double LeastS => ProgramMargin * _longestProgramS;

    private double ScheduleS => Margin * _longestScheduleS ?? double.PositiveInfinity;

    /// <summary>Times a dispatch's linear program.</summary>
    public T Program<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        _longestProgramS = Math.Max(_longestProgramS, Stopwatch.GetElapsedTime(start).TotalSeconds);
        return result;
    }

    /// <summary>Times the scheduling of one set of commitments.</summary>
    public T Schedule<T>(Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        _longestScheduleS = Math.Max(_longestScheduleS ?? 0, Stopwatch.GetElapsedTime(start).TotalSeconds);
        _firstScheduleS = Math.Min(_firstScheduleS, Stopwatch.GetElapsedTime(_start).TotalSeconds);
        return result;
    }

    /// <summary>
    /// For a pass that begins now. Those after Pass 1 must always schedule the commitments they inherit.
    /// </summary>
    public PassDeadlines For(int pass)
    {
        var (leftS, laterPasses) = (Run.RemainingS, options.Passes - pass);
        var own = Run.Less(() => Math.Max(
            Enumerable.Range(pass + 1, laterPasses).Sum(later => later == 3 ? ProgramsOfPass3 * LeastS : LeastS),
            Math.Min(MostForLaterPasses * leftS, Enumerable.Range(pass + 1, laterPasses)
                .Sum(later => later == 2 ? Math.Max(LeastForPass2 * leftS, _firstScheduleS) : ScheduleS))));
        var ownS = own.RemainingS;
        var search = own.Less(() =>
            Math.Max(LeastS, Math.Min(MostForLastSchedule * ownS, (LeastForLastSchedule * ownS) + ScheduleS)));
        return new PassDeadlines(search, own, pass == 1 ? Overtime : Deadline.Never);
    }
}
