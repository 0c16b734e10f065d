using Edac.Market;

namespace Edac.Engine.Proof;

/// <summary>How much of a rule each MW more in one hour uses up.</summary>
internal readonly record struct RuleTerm(
    int Hour, double Energy, double TenMinute = 0, double ThirtyMinute = 0, double Charge = 0);

internal sealed record BindingRule(ResourceRule Rule, int Hour, List<RuleTerm> Terms);

/// <summary>
/// The rules across hours in which a scheduled resource has no room left, as they stand at its schedule.
/// </summary>
internal static class BindingRules
{
    /// <summary>A level this near to the edge of a ramp range stands on it.</summary>
    public const double EdgeMw = 0.001;

    private const double NoRoomMw = 0.0001;

    /// <summary>
    /// Only orders the ranges: one with a rate of 0 takes longer to enter than any other takes to cross.
    /// </summary>
    private const double StandstillMinutesPerMw = 1e6;

    public static List<BindingRule> Of(ScheduledResource resource) =>
    [
        .. Enumerable.Range(0, resource.Rows.Count).SelectMany(hour => resource.Resource is Storage storage
            ? OfStorage(resource, storage, hour)
            : [Ramp(resource, hour, isUp: true), Ramp(resource, hour, isUp: false), DailyEnergy(resource, hour)])
            .OfType<BindingRule>(),
    ];

    private static BindingRule? Ramp(ScheduledResource resource, int hour, bool isUp)
    {
        var (unit, ranges) = (resource.Unit, resource.RangesInto(hour));
        var initialMw = unit is null
            ? ((DispatchableLoad)resource.Resource).InitialMw
            : unit.WasOn ? unit.InitialMw : 0;
        if ((hour == 0 ? initialMw : resource.Rows[hour - 1].EnergyMw) is not { } beforeMw
            || !resource.IsOn(isUp ? hour : hour - 1))
        {
            return null;
        }

        // A unit's reserve climbs above its output, and a load's descends below its consumption.
        var (sign, withReserve) = (isUp ? 1 : -1, isUp == (unit is not null) ? 1 : 0);
        var nowMw = resource.Rows[hour].EnergyMw + (sign * withReserve * resource.ReserveMw(hour));
        var now = resource.IsOn(hour) ? SlopeAt(nowMw) : 0;
        var before = hour > 0 && resource.IsOn(hour - 1) ? SlopeAt(beforeMw) : 0;
        // Minutes to spare in the other ranges are no room in one whose rate is 0.
        var isHeld = Travel(range => Slope(range) == StandstillMinutesPerMw ? 1 : 0)
            > resource.Extra(isUp ? AdjustedLimit.RampUpMw : AdjustedLimit.RampDownMw, hour) + (NoRoomMw / 2);
        if (!isHeld && Travel(Slope) < AllowedMinutes(resource, hour, isUp))
        {
            return null;
        }

        var slower = Math.Max(Math.Max(now, before), double.Epsilon);
        RuleTerm[] terms =
        [
            new(hour, sign * now / slower, withReserve * now / slower, withReserve * now / slower),
            new(hour - 1, -sign * before / slower),
        ];
        return new BindingRule(
            isUp ? ResourceRule.RampUp : ResourceRule.RampDown, hour, [.. terms.Where(term => term.Energy != 0)]);

        double Slope(RampRange range) =>
            Math.Min(StandstillMinutesPerMw, 1 / (isUp ? range.UpMwPerMin : range.DownMwPerMin));

        double SlopeAt(double mw) => Math.Min(Slope(RangeAt(mw - EdgeMw)), Slope(RangeAt(mw + EdgeMw)));

        RampRange RangeAt(double mw) => ranges.FirstOrDefault(range => mw <= range.UpToMw, ranges[^1]);

        double Travel(Func<RampRange, double> perMw) => sign * (
            Length(resource.FloorMw(hour), nowMw + (sign * NoRoomMw), perMw)
            - Length(resource.FloorMw(hour - 1), beforeMw - (sign * NoRoomMw), perMw));

        double Length(double fromMw, double toMw, Func<RampRange, double> perMw)
        {
            var total = 0.0;
            for (var index = 0; index < ranges.Count && fromMw < toMw; index++)
            {
                var topMw = Math.Max(fromMw, index + 1 == ranges.Count ? toMw : Math.Min(toMw, ranges[index].UpToMw));
                (total, fromMw) = (total + ((topMw - fromMw) * perMw(ranges[index])), topMw);
            }

            return total;
        }
    }

    private static double AllowedMinutes(ScheduledResource resource, int hour, bool isUp)
    {
        var hasOwnLimit = (isUp ? resource.Unit?.StartupLimitMw : resource.Unit?.ShutdownLimitMw) is not null;
        return (hasOwnLimit || resource.IsOn(hour) == resource.IsOn(hour - 1) ? 60 : 30)
            + resource.Extra(isUp ? AdjustedLimit.RampUpMinutes : AdjustedLimit.RampDownMinutes, hour)
            + (resource.Extra(isUp ? AdjustedLimit.RampUpMw : AdjustedLimit.RampDownMw, hour) * StandstillMinutesPerMw);
    }

    private static BindingRule? DailyEnergy(ScheduledResource resource, int hour)
    {
        if (resource.Unit is not { DailyEnergyMwh: < double.PositiveInfinity and var limitMwh })
        {
            return null;
        }

        var first = hour - (hour % Day.HoursPerDay);
        var hours = Enumerable.Range(first, hour + 1 - first).Where(resource.IsOn).ToList();
        var usedMwh = hours.Sum(each => resource.Rows[each].EnergyMw) + resource.ReserveMwh(hour);
        var (ten, thirty) = (resource.Settings.Reserve10EnergyFactor, resource.Settings.Reserve30EnergyFactor);
        return usedMwh + NoRoomMw < limitMwh + resource.Extra(AdjustedLimit.DailyEnergyMwh, first)
            ? null
            : new BindingRule(
                ResourceRule.DailyEnergy,
                hour,
                [.. hours.Select(each => each == hour ? new RuleTerm(each, 1, ten, thirty) : new RuleTerm(each, 1))]);
    }

    private static BindingRule?[] OfStorage(ScheduledResource resource, Storage storage, int hour)
    {
        var (storedMwh, limits) = (resource.Rows[hour].StoredMwh ?? 0, storage.Hours[hour]);
        var drawn = 1 / storage.DischargeEfficiency;
        var roomMwh = storedMwh - (drawn * resource.ReserveMwh(hour)) - limits.MinEnergyMwh;
        var isLast = hour + 1 == resource.Rows.Count;
        return
        [
            Rule(ResourceRule.StorageFull, limits.EnergyMwh - storedMwh, sign: 1, perReserveMwh: 0),
            Rule(ResourceRule.StorageEmpty, roomMwh, sign: -1, drawn),
            isLast ? Rule(ResourceRule.FinalEnergy, storedMwh - storage.FinalEnergyMwh, sign: -1, 0) : null,
        ];

        BindingRule? Rule(ResourceRule rule, double leftMwh, int sign, double perReserveMwh) => leftMwh > NoRoomMw
            ? null
            : new(rule, hour, [.. Enumerable.Range(0, hour + 1).Select(each => Term(each, sign, perReserveMwh))]);

        RuleTerm Term(int each, int sign, double perReserveMwh)
        {
            var (kept, reserve) =
                (sign * Math.Pow(1 - storage.LossPerHour, hour - each), each == hour ? perReserveMwh : 0);
            return new RuleTerm(
                each,
                -kept * drawn,
                reserve * resource.Settings.Reserve10EnergyFactor,
                reserve * resource.Settings.Reserve30EnergyFactor,
                kept * storage.ChargeEfficiency);
        }
    }
}
