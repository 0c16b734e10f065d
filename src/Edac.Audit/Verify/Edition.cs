using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The rulings by which results were made, where those have changed since the first release.</summary>
internal class Edition
{
    private static readonly Edition Current = new();

    /// <summary>Its results hold what a proof needs, and its loop ends only at the true losses and flows.</summary>
    public virtual bool IsProvable => true;

    /// <summary>Any one of the later files or keys makes results answer for all of them.</summary>
    public static Edition Of(DayResults results) => results.Passes.Any(pass =>
        pass.BoundKind is not null || pass.StoppedBy is not null || pass.Multipliers is not null ||
        pass.BoundPrices is not null)
        ? Current
        : new FirstEdition();

    public virtual IEnumerable<string> NotProven => [];

    public virtual bool WasStopped(DayResults run, PassResults pass) => pass.StoppedBy is not null;

    public virtual double MismatchMw(double demandMw) => Tolerance.MismatchMw(demandMw);

    public virtual GridModel Grid(Day day) => DayGrid.Build(day);

    public virtual OperatingPoint Point(Day day, int hour, double demandMw, double[] netMw, Func<int, bool> isOn) =>
        OperatingPoints.Build(day, hour, demandMw, netMw, isOn);

    public virtual LimitGradient[] Gradients(
        HourGrid grid, FlowState state, IReadOnlyList<(FlowKey Key, bool IsMax)> limits) =>
        grid.Gradients(state, limits);
}
