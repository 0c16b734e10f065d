namespace Edac.Engine.Security;

/// <summary>
/// One hour of a schedule or a relaxation that was assessed: its network as linearised there, and its prices.
/// </summary>
/// <param name="EnergyPrices">By island.</param>
/// <param name="Binding">The limits that had a shadow price.</param>
/// <param name="Allows">The extra losses that would not pay at these prices.</param>
/// <param name="FellShort">Some limit of the hour was violated.</param>
internal sealed record HourWitness(
    HourLinearisation Network,
    double[] EnergyPrices,
    IReadOnlyList<(FlowLimit Limit, double Price)> Binding,
    ExtraLosses Allows,
    bool FellShort);

/// <param name="Number">Tells it from the pass's others, in labels.</param>
/// <param name="Patterns">The commitments that its power flows had; null for a relaxation's own.</param>
internal sealed record Witness(int Number, HourWitness[] Hours, bool[][]? Patterns);
