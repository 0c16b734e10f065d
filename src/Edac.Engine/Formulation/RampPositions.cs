using Edac.Engine.Limits;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>The travel between the floor and a level, in the units of a <see cref="RampGauge"/>.</summary>
/// <param name="TrueLength">The same for a solution's level, whether or not the ranges were filled in order.</param>
internal sealed record Travel(
    LinearSum Length,
    double FastestMwPerUnit,
    Term[] Binaries,
    Func<double[], double> TrueLength);

/// <summary>One resource's levels, each made ready for the ramp rows when the first of them asks for it.</summary>
internal sealed class RampPositions(LinearModel program, int resource, RampLimits ramp, LinearSum[] levels, Term[] on)
{
    private readonly RampPosition?[] _byHour = new RampPosition?[levels.Length];

    public RampPosition At(int hour) => _byHour[hour] ??= New(hour, levels[hour], isWithReserve: false);

    public RampPosition Before(int hour) => hour > 0
        ? At(hour - 1)
        : New(0, new LinearSum().Add(ramp.InitialMw!.Value), isWithReserve: false);

    /// <summary>Where the resource would stand if all its reserve were called.</summary>
    public RampPosition WithReserve(int hour, LinearSum reserve, int sign) => reserve.IsConstant
        ? At(hour)
        : New(hour, new LinearSum().Add(levels[hour]).Add(reserve, sign), isWithReserve: true);

    private RampPosition New(int hour, LinearSum level, bool isWithReserve) => new(
        program,
        new Label(Family.RangeSum, resource, hour, isWithReserve ? RampPosition.WithReserveIndex : 0),
        level,
        (ramp.FloorMw[hour], ramp.HighMw[hour]),
        on[hour]);
}
