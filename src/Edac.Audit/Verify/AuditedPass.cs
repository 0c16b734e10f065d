using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>One pass's results, matched to the day that they are for.</summary>
internal sealed record AuditedPass
{
    private const string SystemId = "system";

    private AuditedPass()
    {
    }

    public required Day Day { get; init; }

    public required PassResults Results { get; init; }

    public required AuditedPass? Earlier { get; init; }

    /// <summary>The schedule of record, unless the run was told to end earlier.</summary>
    public required bool IsLast { get; init; }

    public required Edition Edition { get; init; }

    /// <summary>A limit ended it before it had met its tolerances.</summary>
    public required bool WasStopped { get; init; }

    /// <summary>Of the resources and links that some contingency loses.</summary>
    public required HashSet<string> LosableIds { get; init; }

    /// <summary>By hour, then link.</summary>
    public required LinkFlowRow[][] LinkFlows { get; init; }

    /// <summary>Generators, loads, transactions and storage, each in the day's order.</summary>
    public required IReadOnlyList<ResourceSchedule> Resources { get; init; }

    /// <summary>By hour, then bus.</summary>
    public required PriceRow[][] Prices { get; init; }

    /// <summary>Each zone with each bus that it or its transactions use.</summary>
    public required List<(int Zone, int Bus)> IntertiePoints { get; init; }

    /// <summary>By hour, then in the order of <see cref="IntertiePoints"/>.</summary>
    public required IntertiePriceRow[][] IntertiePrices { get; init; }

    /// <summary>By hour.</summary>
    public required IReadOnlyList<BalanceRow> Balance { get; init; }

    /// <summary>By hour from 0.</summary>
    public required ILookup<int, ViolationRow> Violations { get; init; }

    /// <summary>By hour from 0.</summary>
    public required ILookup<int, ConstraintRow> Constraints { get; init; }

    public int Number => Results.Pass;

    public IEnumerable<ResourceSchedule> Transactions =>
        Resources.Skip(Day.Generators.Count + Day.Loads.Count).Take(Day.Transactions.Count);

    /// <summary>The rounding that a sum over the whole system can gather.</summary>
    public double SumAllowanceMw =>
        Tolerance.SumMw(Resources.Count + (2 * Day.Links.Count) + (Results.Laminations.Count / Day.HourCount));

    private Dictionary<string, int> Indices { get; init; } = [];

    /// <returns>Null where rows are missing or unknown, which leaves nothing sound to check.</returns>
    public static AuditedPass? Match(Day day, DayResults run, PassResults pass, AuditedPass? earlier, Ledger ledger)
    {
        var (resources, edition) = (day.AllResources(), Edition.Of(run));
        var points = day.Zones.Select((zone, index) => (Zone: index, zone.Bus))
            .Union(day.Transactions.Select(trade => (trade.Zone, trade.Bus)))
            .Union(LoopFlowPointsPriced(day, pass)).ToList();
        var grid = new RowGrid(ledger, firstHour: 0, day.HourCount);
        var schedules = grid.Arrange(
            "schedules.csv", pass.Schedules, [.. resources.Select(each => each.Id)], row => (row.Hour, row.Resource));
        var prices = grid.Arrange(
            "prices.csv", pass.Prices, [.. day.Buses.Select(bus => bus.Id)], row => (row.Hour, row.Bus));
        var intertiePrices = grid.Arrange(
            "intertie_prices.csv",
            pass.IntertiePrices,
            [.. points.Select(point => PointId(day.Zones[point.Zone].Id, day.Buses[point.Bus].Id))],
            row => (row.Hour, PointId(row.Zone, row.Bus)));
        var balance = grid.Arrange("balance.csv", pass.Balance, [SystemId], row => (row.Hour, SystemId));
        var links = grid.Arrange(
            "link_flows.csv", pass.LinkFlows, [.. day.Links.Select(link => link.Id)], row => (row.Hour, row.Link));
        RequireKnownRows(day, pass, ledger);
        if (ledger.HasFindings)
        {
            return null;
        }

        var laminations = pass.Laminations.ToLookup(row => row.Resource);
        var adjustments = run.Adjustments.ToLookup(row => row.Resource);
        return new AuditedPass
        {
            Day = day,
            Results = pass,
            Earlier = earlier,
            LosableIds = [.. day.Contingencies.SelectMany(contingency => contingency.Resources)],
            IsLast = pass.Pass == run.Passes.Count,
            Edition = edition,
            WasStopped = edition.WasStopped(run, pass),
            LinkFlows = links,
            Indices = IdIndex.Of(resources.Select(each => each.Id)),
            Resources =
            [
                .. resources.Select((resource, index) => new ResourceSchedule(
                    resource,
                    [.. schedules.Select(hour => hour[index])],
                    laminations[resource.Id].ToLookup(row => row.Hour - 1),
                    [.. adjustments[resource.Id]],
                    earlier?.Resources[index])),
            ],
            Prices = prices,
            IntertiePoints = points,
            IntertiePrices = intertiePrices,
            Balance = [.. balance.Select(hour => hour[0])],
            Violations = pass.Violations.ToLookup(row => row.Hour - 1),
            Constraints = pass.Constraints.ToLookup(row => row.Hour - 1),
        };
    }

    public static string PointId(string zone, string bus) => $"zone {zone} at bus {bus}";

    public double DemandMw(int hour) => Number == 2 ? Day.Hours[hour].PeakDemandMw : Day.Hours[hour].AverageDemandMw;

    public ResourceSchedule Transaction(int index) => Resources[Day.Generators.Count + Day.Loads.Count + index];

    public int IndexOf(Resource resource) => IndexOf(resource.Id);

    public int IndexOf(string id) => Indices[id];

    public LinkedWheel? WheelOf(Transaction trade) => Day.Wheels.FirstOrDefault(wheel =>
        Day.Transactions[wheel.Import].Id == trade.Id || Day.Transactions[wheel.Export].Id == trade.Id);

    public bool IsWheeled(Resource resource) => resource is Transaction trade && WheelOf(trade) is not null;

    /// <summary>
    /// Until its loop has settled, the last step leaves a part in the own price of whatever a contingency can lose.
    /// </summary>
    public bool MayHaveStrayPrice(string id) => WasStopped && LosableIds.Contains(id);

    public bool IsConnected(ResourceSchedule schedule, int hour) =>
        Day.Hours[hour].Buses[schedule.Resource.Bus].IsEnergised &&
        Day.Hours[hour].Buses[schedule.SteamTurbine?.Bus ?? schedule.Resource.Bus].IsEnergised;

    public (double AtFromMw, double AtToMw) LinkInjections(int link, int hour) =>
        ContingencyLosses.LinkInjections(Day.Links[link], LinkFlows[hour][link].Mw);

    public double NetImportMw(int hour) =>
        Transactions.Sum(trade => (trade.Withdraws ? -1 : 1) * trade.Hours[hour].EnergyMw);

    /// <summary>Inj − With of 4.11.1, by bus.</summary>
    public double[] NetInjectionMw(int hour)
    {
        var demandMw = DemandMw(hour);
        double[] netMw = [.. Day.Hours[hour].Buses.Select(bus => -demandMw * bus.LoadShare)];
        foreach (var schedule in Resources)
        {
            netMw[schedule.Resource.Bus] += schedule.LevelMw(hour) + schedule.Rows[hour].RampUpMw;
            if (schedule.SteamTurbine is { } turbine)
            {
                var steamMw = schedule.SteamMw(hour);
                netMw[schedule.Resource.Bus] -= steamMw;
                netMw[turbine.Bus] += steamMw;
            }
        }

        foreach (var (index, link) in Day.Links.Index())
        {
            var (atFromMw, atToMw) = LinkInjections(index, hour);
            netMw[link.FromBus] += atFromMw;
            netMw[link.ToBus] += atToMw;
        }

        foreach (var (bus, injectionMw) in Day.Zones.SelectMany(zone => zone.LoopFlowInjections[hour]))
        {
            netMw[bus] += injectionMw;
        }

        return netMw;
    }

    /// <summary>A bus that carries only a zone's loop flow may have a price for that zone, but need not.</summary>
    private static IEnumerable<(int Zone, int Bus)> LoopFlowPointsPriced(Day day, PassResults pass)
    {
        var priced = pass.IntertiePrices.Select(row => (row.Zone, row.Bus)).ToHashSet();
        return day.Zones
            .SelectMany((zone, index) => zone.LoopFlowInjections.SelectMany(hour => hour).Select(at => (index, at.Bus)))
            .Where(point => priced.Contains((day.Zones[point.index].Id, day.Buses[point.Bus].Id)));
    }

    private static void RequireKnownRows(Day day, PassResults pass, Ledger ledger)
    {
        var pseudoUnits = day.Generators.Where(unit => unit.SteamTurbine is not null).Select(unit => unit.Id).ToList();
        var hours = pass.Violations.Select(row => row.Hour).Concat(pass.Constraints.Select(row => row.Hour))
            .Concat(pass.Laminations.Select(row => row.Hour)).Concat(pass.Unresolved.Select(row => row.Hour))
            .Concat(pass.BoundInjections.Select(row => row.Hour))
            .Concat(pass.BoundPrices?.Select(row => row.Hour) ?? []);
        ledger.Require(
            Rule.Rows,
            default,
            hours.All(hour => hour >= 1 && hour <= day.HourCount),
            "one of the pass's files has a row for an hour that the day lacks");
        foreach (var id in pass.Laminations.Select(row => row.Resource).Except(pseudoUnits))
        {
            ledger.Fail(Rule.Rows, new Place(id), null, "laminations.csv has rows for it, but it is no pseudo-unit");
        }
    }
}
