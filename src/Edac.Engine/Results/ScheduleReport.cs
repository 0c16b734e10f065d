using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>A pass's quantities as result rows (4.5, 5.5, 6.5, 7.2.2).</summary>
internal sealed class ScheduleReport(FinishedPass finished, PriceReport prices)
{
    private readonly PassDefinition _pass = finished.Pass;
    private readonly Outcome _outcome = finished.Dispatch.Outcome;

    private Schedule Schedule => _outcome.Schedule;

    private IEnumerable<(int Index, Generator Item)> PseudoUnits =>
        _pass.Day.Generators.Index().Where(unit => unit.Item.SteamTurbine is not null);

    public IEnumerable<ScheduleRow> Schedules(int hour) => _pass.Resources.Select((owner, resource) =>
    {
        var isOn = resource >= _pass.UnitCount || Schedule.IsOn(resource, hour);
        var wasOn = owner is not Generator unit || (hour == 0 ? unit.WasOn : Schedule.IsOn(resource, hour - 1));
        var chargeMw = ChargeMw(resource, hour);
        return new ScheduleRow(
            hour + 1,
            owner.Id,
            TypeOf(owner),
            isOn,
            isOn && !wasOn,
            Math.Abs(Schedule.EnergyMw(resource, hour) + chargeMw),
            resource < _pass.UnitCount ? _pass.RampUpMw[resource][hour] : 0,
            Math.Max(0, Mw(resource, hour, Use.Reserve10S)),
            Math.Max(0, Mw(resource, hour, Use.Reserve10N)),
            Math.Max(0, Mw(resource, hour, Use.Reserve30R)))
        {
            ChargeMw = chargeMw,
            Price = OwnPrice(resource, hour),
            StoredMwh = owner is Storage ? StoredMwh(resource, hour) : null,
        };
    });

    public IEnumerable<TurbineRow> Turbines(int hour)
    {
        var buses = _pass.Day.Buses;
        var combustion = PseudoUnits.Select(unit => new TurbineRow(
            hour + 1,
            unit.Item.Id,
            buses[unit.Item.Bus].Id,
            Mw(unit.Index, hour, Use.Energy)
                + _pass.RampUpMw[unit.Index][hour] - _pass.RampUpSteamMw(unit.Index, hour)));
        var steam = PseudoUnits.GroupBy(unit => unit.Item.SteamTurbine!).Select(units => new TurbineRow(
            hour + 1,
            units.Key.Id,
            buses[units.Key.Bus].Id,
            units.Sum(unit => Mw(unit.Index, hour, Use.SteamEnergy) + _pass.RampUpSteamMw(unit.Index, hour))));
        return combustion.Concat(steam);
    }

    public IEnumerable<LaminationRow> Laminations(int hour) => PseudoUnits
        .Where(unit => Schedule.IsOn(unit.Index, hour))
        .SelectMany(unit => unit.Item.Offers[hour].Energy.Laminations.Select((step, index) => new LaminationRow(
            hour + 1,
            unit.Item.Id,
            step.UpToMw,
            step.MwBetween(0, unit.Item.Hours[hour].MinLoadingMw)
                + _outcome.LaminationMw.GetValueOrDefault((unit.Index, hour, index)))))
        .Where(row => row.Mw > 1e-7);

    public IEnumerable<LinkFlowRow> LinkFlows(int hour) => _pass.Day.Links.Zip(
        Schedule.LinkMw[hour], (link, mw) => new LinkFlowRow(hour + 1, link.Id, mw, link.LossShare * Math.Abs(mw)));

    public BalanceRow Balance(int hour)
    {
        var (day, imbalances) = (_pass.Day, _outcome.Imbalances[hour]);
        var (shortageMw, surplusMw) = (imbalances.Sum(own => own.ShortageMw), imbalances.Sum(own => own.SurplusMw));
        var injectionMw = Schedule.Points[hour][.._pass.Coordinates.BusCount];
        var networkLossesMw = injectionMw.Sum() + shortageMw - surplusMw;
        double[] storageMw = [.. day.Storage.Select((_, index) => Schedule.EnergyMw(_pass.FirstStorage + index, hour))];
        return new BalanceRow(
            hour + 1,
            _pass.DemandMw[hour],
            TotalMw(ResourceType.Generator) + _pass.RampUpMw.Sum(unit => unit[hour])
                + storageMw.Sum(mw => Math.Max(0, mw)),
            TotalMw(ResourceType.Load) + storageMw.Sum(mw => Math.Max(0, -mw)),
            TotalMw(ResourceType.Import),
            TotalMw(ResourceType.Export),
            day.Zones.Sum(zone => zone.LoopFlowMw[hour]),
            networkLossesMw + LinkFlows(hour).Sum(link => link.LossMw),
            -Vectors.Dot(injectionMw, _outcome.Prices.LossFactors[hour]) - shortageMw + surplusMw,
            shortageMw,
            surplusMw,
            day.Hours[hour].Buses.Select((bus, index) => bus.LoadShare * _outcome.Prices.Lmp[hour][index]).Sum(),
            finished.Assessment?.Hours[hour].State.Method switch
            {
                null => PowerFlowKind.None,
                Grid.FlowMethod.Ac => PowerFlowKind.Ac,
                _ => PowerFlowKind.Dc,
            });

        double TotalMw(ResourceType type) => _pass.Resources.Index()
            .Where(resource => TypeOf(resource.Item) == type)
            .Sum(resource => Math.Abs(Schedule.EnergyMw(resource.Index, hour)));
    }

    // A pseudo-unit's is the mean of its two buses' by what it injects at each.
    private double? OwnPrice(int resource, int hour)
    {
        var own = prices.Own(resource, hour, Use.Energy);
        if (_pass.Resources[resource] is not Generator { SteamTurbine: not null })
        {
            return own;
        }

        var steamMw = Mw(resource, hour, Use.SteamEnergy) + _pass.RampUpSteamMw(resource, hour);
        var mw = Schedule.EnergyMw(resource, hour) + _pass.RampUpMw[resource][hour];
        return steamMw <= 1e-7 ? own : own + ((prices.Own(resource, hour, Use.SteamEnergy) - own) * steamMw / mw);
    }

    // Storage goes one way in an hour, so its injection tells both.
    private double ChargeMw(int resource, int hour) =>
        _pass.Resources[resource] is Storage ? Math.Max(0, -Schedule.EnergyMw(resource, hour)) : 0;

    private double StoredMwh(int resource, int hour)
    {
        var limits = _pass.Limits.Storage[resource - _pass.FirstStorage];
        var storedMwh = limits.Storage.InitialEnergyMwh;
        for (var earlier = 0; earlier <= hour; earlier++)
        {
            storedMwh = limits.StoredAfterMwh(storedMwh, Schedule.EnergyMw(resource, earlier));
        }

        return Math.Max(0, storedMwh);
    }

    private static ResourceType TypeOf(Resource resource) => resource switch
    {
        Generator => ResourceType.Generator,
        Transaction { Direction: TransactionDirection.Import } => ResourceType.Import,
        Transaction => ResourceType.Export,
        Storage => ResourceType.Storage,
        _ => ResourceType.Load,
    };

    private double Mw(int resource, int hour, Use use) => Schedule.Mw[resource][Schedule.Slot(hour, use)];
}
