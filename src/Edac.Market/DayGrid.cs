using Edac.Grid;

namespace Edac.Market;

/// <summary>The grid of a day, as the engine, the audit and the explanations all see it.</summary>
public static class DayGrid
{
    public static GridModel Build(Day day) => new([.. day.Hours.Select(hour => hour.Network)], day.Contingencies);
}
