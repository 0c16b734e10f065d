using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// Every inequality on one resource's MW that ends in a given hour. They are checked as they stand, and they also say
/// whether the resource was free to move.
/// </summary>
internal static class DispatchBounds
{
    public const double TenMinutes = 10;
    public const double ThirtyMinutes = 30;

    /// <summary>What floating point can add to a figure that a move leaves as it was.</summary>
    private const double Unchanged = 1e-9;

    /// <summary>The same rules come in the same order for any MW, so long as the commitments are the same.</summary>
    public static List<Bound> Of(AuditedPass pass, ResourceSchedule schedule, int hour)
    {
        var (resource, position) = (schedule.Resource, schedule.Hours[hour]);
        var bounds = new List<Bound>(capacity: 20);
        foreach (var product in Position.Products)
        {
            var quantity = new Figure(Position.NameOf(product), position[product]);
            bounds.Add(Bound.AtLeast(Rule.OfferedQuantity, quantity, 0));
            bounds.Add(position.IsOn
                ? Bound.AtMost(Rule.OfferedQuantity, quantity, resource.Offers[hour][product].TopMw)
                : Bound.AtMost(Rule.OutputWhenOff, quantity, 0));
        }

        if (resource is not Storage)
        {
            bounds.Add(Bound.AtMost(Rule.OfferedQuantity, new Figure("charge", Math.Abs(position.ChargeMw)), 0));
        }

        var (rate, tenMinute) = (resource.ReserveRampMwPerMin, new Figure("10-minute reserve", position.TenMinuteMw));
        bounds.Add(Bound.AtMost(Rule.ReserveRamp, tenMinute, TenMinutes * rate));
        bounds.Add(Bound.AtMost(Rule.ReserveRamp, new Figure("reserve", position.ReserveMw), ThirtyMinutes * rate));
        bounds.AddRange(resource switch
        {
            Generator unit => OfGenerator(unit, schedule, hour, pass.Day.Settings),
            DispatchableLoad load => OfLoad(load, position, hour),
            Storage storage => StorageBounds.Of(storage, schedule, hour, pass.Day.Settings),
            _ => OfTransaction(pass, schedule, hour),
        });
        if (Ramping.Up(schedule, hour) is { } up && Ramping.Down(schedule, hour) is { } down)
        {
            bounds.AddRange(up, down);
        }

        return bounds;
    }

    /// <summary>
    /// Whether one hour could be changed so, with clear room in every limit that the change presses on.
    /// </summary>
    public static bool Allow(AuditedPass pass, ResourceSchedule schedule, int hour, Position changed) =>
        PressedOn(pass, schedule, hour, changed)
            .All(bound => -bound.After.Excess >= Math.Max(bound.After.Allowance, bound.After.AllowanceInside));

    /// <summary>How much of such a change its limits allow, if they are straight along it.</summary>
    public static double ShareAllowed(AuditedPass pass, ResourceSchedule schedule, int hour, Position changed) =>
        PressedOn(pass, schedule, hour, changed)
            .Select(bound => bound.Before.Excess / (bound.Before.Excess - bound.After.Excess)).Append(1).Min();

    public static Bound DailyEnergy(ResourceSchedule schedule, int hour, Settings settings)
    {
        var usedMwh = schedule.Hours.Take(hour + 1).Skip(OwnLimits.FirstOfBlock(hour)).Sum(each => each.EnergyMw) +
            schedule.Hours[hour].ReserveMwh(settings);
        return Bound.AtMost(
            Rule.DailyEnergy,
            new Figure("energy so far plus this hour's reserve", usedMwh, Unit.Mwh),
            schedule.DailyEnergyMwh(hour),
            Tolerance.SumMw(Day.HoursPerDay));
    }

    private static IEnumerable<(Bound Before, Bound After)> PressedOn(
        AuditedPass pass, ResourceSchedule schedule, int hour, Position changed)
    {
        var moved = schedule.With(hour, changed);
        var hasEnergyLimit = schedule.Resource is Generator unit && double.IsFinite(unit.DailyEnergyMwh);
        var hoursTouched = schedule.Resource is Storage ? int.MaxValue : hasEnergyLimit ? Day.HoursPerDay : 2;
        return Enumerable.Range(hour, Math.Min(hoursTouched, schedule.Hours.Count - hour))
            .SelectMany(touched => Of(pass, schedule, touched).Zip(Of(pass, moved, touched)))
            .Where(bound => !(bound.Second.Excess <= bound.First.Excess + Unchanged));
    }

    private static IEnumerable<Bound> OfGenerator(
        Generator unit, ResourceSchedule schedule, int hour, Settings settings)
    {
        var position = schedule.Hours[hour];
        var output = new Figure("output", position.EnergyMw);
        var withReserve = new Figure("output plus reserve", position.EnergyMw + position.ReserveMw);
        var leastMw = Math.Max(schedule.LoadingPointMw(hour), Math.Min(unit.Hours[hour].MinMw, unit.CapMw(hour)));
        yield return Bound.AtLeast(Rule.MinOutput, output, leastMw);
        yield return Bound.AtMost(Rule.MaxOutput, output, unit.Hours[hour].MaxMw);
        yield return Bound.AtMost(Rule.ReserveRoom, withReserve, unit.CapMw(hour));

        if (schedule.Starts(hour))
        {
            yield return Bound.AtMost(Rule.StartupLimit, withReserve, schedule.StartupLimitMw(hour));
        }

        if (schedule.Stops(hour))
        {
            var lastMw = hour == 0
                ? unit.InitialMw ?? schedule.FloorMw(0)
                : schedule.Hours[hour - 1].EnergyMw + schedule.Hours[hour - 1].ReserveMw;
            var last = new Figure("output plus reserve in the hour before this stop", lastMw);
            yield return Bound.AtMost(Rule.ShutdownLimit, last, schedule.ShutdownLimitMw(hour));
        }

        if (double.IsFinite(unit.DailyEnergyMwh))
        {
            yield return DailyEnergy(schedule, hour, settings);
        }
    }

    private static IEnumerable<Bound> OfLoad(DispatchableLoad load, Position position, int hour)
    {
        var (reductionMw, mostMw) = (load.Offers[hour].Energy.TopMw - position.EnergyMw, load.MaxReductionMw[hour]);
        var withReserve = new Figure("reduction plus reserve", reductionMw + position.ReserveMw);
        yield return Bound.AtMost(Rule.MaxReduction, new Figure("reduction", reductionMw), mostMw);
        yield return Bound.AtMost(Rule.ReserveRoom, withReserve, Math.Min(mostMw, load.Offers[hour].Energy.TopMw));
    }

    private static IEnumerable<Bound> OfTransaction(AuditedPass pass, ResourceSchedule schedule, int hour)
    {
        var position = schedule.Hours[hour];
        yield return schedule.Withdraws
            ? Bound.AtMost(Rule.ReserveRoom, new Figure("an export's reserve", position.ReserveMw), position.EnergyMw)
            : Bound.AtMost(
                Rule.ReserveRoom,
                new Figure("import plus reserve", position.EnergyMw + position.ReserveMw),
                schedule.Resource.Offers[hour].Energy.TopMw);

        if (schedule.Earlier is { } earlier && !pass.IsWheeled(schedule.Resource))
        {
            var rule = pass.Number == 2 ? Rule.Pass2Interties : Rule.Pass3Interties;
            yield return schedule.Withdraws
                ? Bound.AtMost(rule, new Figure("export", position.EnergyMw), earlier.Hours[hour].EnergyMw)
                : Bound.AtLeast(rule, new Figure("import", position.EnergyMw), earlier.Hours[hour].EnergyMw);
        }
    }
}
