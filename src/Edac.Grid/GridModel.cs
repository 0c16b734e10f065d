namespace Edac.Grid;

/// <summary>A grid through the hours of a day. Hours of one topology share their factors.</summary>
public sealed class GridModel
{
    private readonly HourGrid[] _grids;

    /// <summary>With no scopes, every contingency that cuts off a bus is skipped.</summary>
    public GridModel(IReadOnlyList<Network> hours, IReadOnlyList<Contingency> contingencies)
        : this(hours, contingencies, null)
    {
    }

    /// <param name="scopes">By hour.</param>
    public GridModel(
        IReadOnlyList<Network> hours, IReadOnlyList<Contingency> contingencies, IReadOnlyList<ContingencyScope>? scopes)
    {
        var topologies = new List<SharedTopology>();
        _grids = new HourGrid[hours.Count];
        for (var hour = 0; hour < _grids.Length; hour++)
        {
            var network = hours[hour];
            if (topologies.FindLast(known => known.Fits(network)) is not { } topology)
            {
                topologies.Add(topology = new SharedTopology(network, contingencies));
            }

            _grids[hour] = new HourGrid(network, topology, scopes?[hour]);
        }
    }

    public HourGrid this[int hour] => _grids[hour];
}
