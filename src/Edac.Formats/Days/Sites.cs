using Edac.Grid;

namespace Edac.Formats;

/// <summary>Places things at buses, and knows in which hours a bus is cut off from the reference bus.</summary>
internal sealed class Sites
{
    private readonly DayTables _input;
    private readonly bool _hasBranches;

    // By hour, then bus; null where the network has errors, which could make anything look cut off.
    private readonly bool[][]? _isEnergised;

    public Sites(DayTables input, Network[] networks)
    {
        _input = input;
        _hasBranches = networks[0].Branches.Count > 0;
        ReferenceBus = networks[0].ReferenceBus;
        if (!_hasBranches || input.Log.HasErrors)
        {
            return;
        }

        _isEnergised = new bool[networks.Length][];
        for (var hour = 0; hour < networks.Length; hour++)
        {
            var isAsBefore = hour > 0 && networks[hour].Branches == networks[hour - 1].Branches;
            _isEnergised[hour] = isAsBefore ? _isEnergised[hour - 1] : Topology.EnergisedBuses(networks[hour]);
        }

        if (Array.Exists(_isEnergised, buses => Array.IndexOf(buses, false) >= 0))
        {
            WarnOfCutOffBuses();
        }
    }

    public int ReferenceBus { get; }

    public bool IsEnergised(int bus, int hour) => _isEnergised?[hour][bus] ?? true;

    /// <summary>The bus in a cell. A blank is the reference bus where there are no branches.</summary>
    public int BusOf(Row row, Column column)
    {
        if (_hasBranches && row.Given(column) is null)
        {
            _input.Error(row, column, "a bus is required, because the day has branches"
                + (row is { Block.Depth: > 1, Under: null } ? ", and the base has no row with this id" : ""));
        }

        return row.GivenWhole(column) ?? ReferenceBus;
    }

    private void WarnOfCutOffBuses()
    {
        const int MostNamed = 20;
        var ids = _input.Ids[IdKind.Bus];
        var byHours = Enumerable.Range(0, ids.Count)
            .Where(bus => !Array.TrueForAll(_isEnergised!, isEnergised => isEnergised[bus]))
            .GroupBy(bus => HourLists.Describe(_input.HourCount, hour => !IsEnergised(bus, hour)));
        foreach (var buses in byHours)
        {
            var names = Spelling.Few([.. buses.Select(bus => Spelling.Quote(ids[bus]))], MostNamed);
            var subject = buses.Count() == 1 ? $"bus {names} is" : $"buses {names} are";
            _input.Warn(_input[BusTable.Spec].Rows[buses.First()], null, $"{subject} cut off from the reference bus in "
                + $"{buses.Key}, and de-energised: any share of demand goes to the rest, and the prices are blank");
        }
    }
}
