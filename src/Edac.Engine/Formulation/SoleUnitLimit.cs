using Edac.Engine.Passes;
using Edac.Engine.Pricing;
using Edac.Engine.Security;

namespace Edac.Engine.Formulation;

/// <summary>Each MW of a unit's output above <paramref name="Mw"/> costs <paramref name="Price"/> more.</summary>
internal readonly record struct OutputCap(double Mw, double Price);

/// <summary>
/// A flow limit that one generator alone moves, as on the line out of its station. Scaling its room by the commitment
/// changes no schedule, and keeps a relaxation from meeting it with a fraction of the unit at full output.
/// </summary>
/// <param name="RoomMw">The limit less the flow with the unit off.</param>
internal readonly record struct SoleUnitLimit(int Unit, double RoomMw)
{
    private const double Negligible = 1e-9;

    /// <summary>What is left of a violation's price beyond the limit's own, as a cost of the unit's output.</summary>
    /// <returns>Null for a pseudo-unit, whose output is not all at one bus.</returns>
    public static OutputCap? CapOf(PassDefinition pass, LimitOutcome outcome)
    {
        var (flow, (unit, roomMw)) = (outcome.Limit.Flow!, outcome.Limit.Tightened!.Value);
        var (factor, prices) = (flow.Sign * flow.Factors[pass.BusOf(unit, Use.Energy)], pass.Day.ViolationPrices);
        var leastPrice = prices.StepsOf(outcome.Limit.Kind).Laminations
            .Select(step => step.Price).Append(prices[outcome.Limit.Kind]).Min();
        return factor > 0 && pass.Day.Generators[unit].SteamTurbine is null
            ? new OutputCap(flow.Sign * roomMw / factor, factor * Math.Max(0, leastPrice - outcome.ShadowPrice))
            : null;
    }

    /// <summary>
    /// A unit that knows its cap needs no price to keep to it. This is what its limit's price would have to gain for
    /// the unit to keep to it by price alone.
    /// </summary>
    public static double HiddenPrice(PassDefinition pass, LimitOutcome outcome, Prices prices)
    {
        if (outcome.Limit is not { Tightened.Unit: var unit, Label.Hour: var hour }
            || CapOf(pass, outcome) is not { } cap)
        {
            return 0;
        }

        var (bus, levelMw) = (pass.BusOf(unit, Use.Energy), cap.Mw - pass.Limits.Units[unit].Ramp.FloorMw[hour]);
        var gain = pass.Offers[unit][hour].Energy.Where(step => step.FromMw + step.WidthMw > levelMw)
            .Select(step => prices.Energy(hour, unit, bus) - step.Price).Append(0).Max();
        return Math.Min(gain, cap.Price) / Math.Abs(outcome.Limit.Flow!.Factors[bus]);
    }

    /// <returns>Null where anything else moves the flow, or the limit needs the unit's output.</returns>
    public static SoleUnitLimit? Of(PassDefinition pass, int hour, FlowLimit flow)
    {
        var (unit, count) = (0, 0);
        for (var resource = 0; pass.IsLinear && resource < pass.Resources.Length && count < 2; resource++)
        {
            var moves = Moves(pass.BusOf(resource, Use.Energy)) || Moves(pass.BusOf(resource, Use.SteamEnergy));
            (unit, count) = moves ? (resource, count + 1) : (unit, count);
        }

        if (count != 1 || unit >= pass.UnitCount
            || pass.Day.Links.Any(link => Moves(link.FromBus) || Moves(link.ToBus))
            || Enumerable.Range(0, flow.Factors.Length).Skip(pass.Coordinates.BusCount).Any(Moves))
        {
            return null;
        }

        var roomMw = flow.LimitMw - flow.OffsetMw - Vectors.Dot(pass.FixedInjectionMw[hour], flow.Factors);
        return flow.Sign * roomMw > 0 ? new SoleUnitLimit(unit, roomMw) : null;

        bool Moves(int coordinate) => Math.Abs(flow.Factors[coordinate]) > Negligible;
    }
}
