using Edac.Grid;

namespace Edac.Formats;

/// <summary>Builds each hour's network. Equal hours share one instance, and equal lists of branches one list.</summary>
internal static class NetworkBuilder
{
    public static Network[] Build(DayTables input)
    {
        var buses = HourLists.Transpose(Buses(input), input.HourCount);
        var branches = HourLists.Transpose(Branches(input), input.HourCount);
        var interfaces = HourLists.Transpose(Interfaces(input), input.HourCount);
        var referenceBus = ReferenceBus(input);
        var (inactive, ratings) = (ContingencyBuilder.Inactive(input), ContingencyBuilder.Ratings(input));
        var swingBuses = SwingBusesBehindLinks(input, buses, branches, referenceBus);
        var networks = new Network[input.HourCount];
        for (var hour = 0; hour < networks.Length; hour++)
        {
            var network = new Network
            {
                BaseMva = input.BaseMva,
                Buses = buses[hour],
                Branches = branches[hour],
                Interfaces = interfaces[hour],
                ReferenceBus = referenceBus,
                IslandSwingBuses = swingBuses[hour],
                InactiveContingencies = inactive[hour],
                ContingencyRatingsMva = ratings[hour],
            };
            networks[hour] = Array.Find(networks, network.Equals) ?? network;
        }

        return networks;
    }

    public static double Rating(double mva) => mva == 0 ? double.PositiveInfinity : mva;

    /// <summary>A link that may send nothing in an hour still leaves an island, which then serves itself.</summary>
    private static int[][] SwingBusesBehindLinks(DayTables input, Bus[][] buses, Branch[][] branches, int referenceBus)
    {
        var links = input.Log.HasErrors ? [] : input[LinkTable.Spec].Rows.ConvertAll(LinkBuilder.Ends);
        var hourly = new HourlyRows(input, BusTable.Hourly, BusTable.Spec);
        return HourLists.Shared(
            input.HourCount,
            hour => Topology.SwingBusesBehindLinks(
                new() { Buses = buses[hour], Branches = branches[hour], ReferenceBus = referenceBus },
                links,
                bus => hourly[bus, hour].Given(BusTable.VoltagePu) is not null),
            swingBuses => swingBuses);
    }

    private static int ReferenceBus(DayTables input)
    {
        var ids = input.Ids[IdKind.Bus];
        if (input.ReferenceBusId is not { } id)
        {
            return 0;
        }

        if (ids.IndexOf(id) < 0 && !ids.IsIncomplete)
        {
            var cause = $"unknown bus {Spelling.Quote(id)}{Spelling.DidYouMean(ids.Suggest(id))}";
            input.Error(input.Keys, DayKeys.ReferenceBus, cause);
        }

        return Math.Max(0, ids.IndexOf(id));
    }

    private static List<Bus[]> Buses(DayTables input)
    {
        var hourly = new HourlyRows(input, BusTable.Hourly, BusTable.Spec);
        return [.. input[BusTable.Spec].Rows.Select((row, index) =>
        {
            input.RequireOrder(new(row), BusTable.MinPu, BusTable.MaxPu);
            input.RequireOrder(new(row), BusTable.MinMvar, BusTable.MaxMvar);
            var bus = new Bus
            {
                Id = row.Text(BusTable.Id),
                Kv = row.Number(BusTable.Kv),
                ShuntMw = row.Number(BusTable.ShuntMw),
                PickupShare = row.Given(BusTable.PickupShare) ?? 0,
                MinPu = row.Number(BusTable.MinPu),
                MaxPu = row.Number(BusTable.MaxPu),
                ShuntMvar = row.Number(BusTable.ShuntMvar),
            };
            return hourly.ByHour(index, cells =>
                cells.Number(BusTable.ShuntMvar) is var mvar && mvar == bus.ShuntMvar
                    ? bus
                    : bus with { ShuntMvar = mvar });
        })];
    }

    private static List<Branch[]> Branches(DayTables input)
    {
        var hourly = new HourlyRows(input, BranchTable.Hourly, BranchTable.Spec);
        return [.. input[BranchTable.Spec].Rows.Select((row, index) =>
        {
            if (row.Number(BranchTable.FromBus) == row.Number(BranchTable.ToBus))
            {
                input.Error(row, BranchTable.ToBus, "a branch must join two different buses");
            }

            return hourly.ByHour(index, cells =>
            {
                input.RequireBoth(cells, BranchTable.MinShiftDeg, BranchTable.MaxShiftDeg);
                input.RequireOrder(cells, BranchTable.MinShiftDeg, BranchTable.MaxShiftDeg);
                return ToBranch(row, cells);
            });
        })];
    }

    private static Branch ToBranch(Row row, HourCells cells) => new()
    {
        Id = row.Text(BranchTable.Id),
        FromBus = row.GivenWhole(BranchTable.FromBus) ?? 0,
        ToBus = row.GivenWhole(BranchTable.ToBus) ?? 0,
        RPu = row.Number(BranchTable.RPu),
        XPu = row.Number(BranchTable.XPu),
        BPu = row.Number(BranchTable.BPu),
        Monitored = cells.Flag(BranchTable.Monitored),
        InService = cells.Flag(BranchTable.InService),
        Tap = cells.Number(BranchTable.Tap) is not 0 and var tap ? tap : 1,
        ShiftDeg = cells.Number(BranchTable.ShiftDeg),
        MinShiftDeg = cells.Given(BranchTable.MinShiftDeg),
        MaxShiftDeg = cells.Given(BranchTable.MaxShiftDeg),
        NormalMva = Rating(cells.Number(BranchTable.NormalMva)),
        EmergencyMva = Rating(cells.Given(BranchTable.EmergencyMva) ?? cells.Number(BranchTable.NormalMva)),
    };

    private static List<BranchInterface[]> Interfaces(DayTables input)
    {
        var ids = input.Ids[IdKind.Interface];
        var hourly = new HourlyRows(input, InterfaceTable.Limits);
        return [.. input.ByOwner(InterfaceTable.Branches).Select(members =>
        {
            (int, double)[] terms =
                [.. members.Select(row => (row.Whole(BranchTable.Branch), row.Number(InterfaceTable.Coefficient)))];
            return hourly.ByHour(members.Key, cells =>
            {
                input.RequireOrder(cells, InterfaceTable.MinMw, InterfaceTable.MaxMw);
                input.RequireOrder(cells, InterfaceTable.EmergencyMinMw, InterfaceTable.EmergencyMaxMw);
                return new BranchInterface(ids[members.Key], terms)
                {
                    MinMw = cells.Number(InterfaceTable.MinMw),
                    MaxMw = cells.Number(InterfaceTable.MaxMw),
                    EmergencyMinMw = cells.Number(InterfaceTable.EmergencyMinMw),
                    EmergencyMaxMw = cells.Number(InterfaceTable.EmergencyMaxMw),
                };
            });
        })];
    }
}
