using Edac.Engine.Passes;

namespace Edac.Engine.Formulation;

/// <summary>What a solution gives each resource.</summary>
/// <param name="Commitment">By generator and hour; between 0 and 1 in a relaxation.</param>
/// <param name="Mw">By resource, laid out as <see cref="Slot"/> says.</param>
/// <param name="Points">By hour and coordinate: a bus's is its net injection, with demand and all else fixed.</param>
/// <param name="LinkMw">By hour and link: what is sent, negative from the to bus.</param>
internal sealed record Schedule(double[][] Commitment, double[][] Mw, double[][] Points, double[][] LinkMw)
{
    public const int UseCount = (int)Use.Commitment + 1;

    public static int Slot(int hour, Use use) => (hour * UseCount) + (int)use;

    /// <summary>At both of a pseudo-unit's buses together; negative for a withdrawal.</summary>
    public double EnergyMw(int resource, int hour) =>
        Mw[resource][Slot(hour, Use.Energy)] + Mw[resource][Slot(hour, Use.SteamEnergy)];

    /// <summary>A unit that a relaxation commits in part counts as on.</summary>
    public bool IsOn(int unit, int hour) => Commitment[unit][hour] > 1e-6;

    public bool[] Pattern(int unit) => [.. Commitment[unit].Select((_, hour) => IsOn(unit, hour))];

    public bool[][] Patterns() => [.. Commitment.Select((_, unit) => Pattern(unit))];
}
