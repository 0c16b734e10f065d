namespace Edac.Grid.Security;

/// <summary>Checks one state against every limit, before and after every contingency (4.4.3).</summary>
internal static class ContingencyScreen
{
    public static Screening Run(
        Network network,
        Facilities facilities,
        SharedTopology topology,
        HourContingencies contingencies,
        FlowState state,
        ScreenOptions options)
    {
        var tally = new ScreenTally(network, state, options);
        foreach (var key in facilities.Limited)
        {
            tally.AddIfOverloaded(facilities.Read(state, key, isEmergency: false));
        }

        var monitored = topology.Cuts.Length == 0
            ? []
            : Array.ConvertAll(facilities.LimitedInEmergency, key => facilities.Read(state, key, isEmergency: true));
        if (monitored.Length > 0)
        {
            new OutageScreen(facilities, topology, contingencies, state, tally).Run(monitored);
        }

        if (contingencies.Special.Length > 0 && monitored.Length + contingencies.RatedBranches.Count > 0)
        {
            new SpecialScreen(network, facilities, topology, state, tally)
                .Run(contingencies, Array.FindAll(monitored, reading => !reading.Key.IsInterface));
        }

        return tally.Finish();
    }
}
