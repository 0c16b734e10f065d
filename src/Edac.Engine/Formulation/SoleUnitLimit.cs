using Edac.Engine.Passes;
using Edac.Engine.Security;

namespace Edac.Engine.Formulation;

/// <summary>
/// A flow limit that one generator alone moves, as on the line out of its station. Scaling its room by the commitment
/// changes no schedule, and keeps a relaxation from meeting it with a fraction of the unit at full output.
/// </summary>
/// <param name="RoomMw">The limit less the flow with the unit off.</param>
internal readonly record struct SoleUnitLimit(int Unit, double RoomMw)
{
    private const double Negligible = 1e-9;

    /// <returns>Null where anything else moves the flow, or the limit needs the unit's output.</returns>
    public static SoleUnitLimit? Of(PassDefinition pass, int hour, FlowLimit flow)
    {
        var movers = Enumerable.Range(0, pass.Resources.Length)
            .Where(resource => Moves(pass.BusOf(resource, Use.Energy)) || Moves(pass.BusOf(resource, Use.SteamEnergy)));
        if (!pass.IsLinear || movers.Take(2).ToList() is not [var unit] || unit >= pass.UnitCount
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
