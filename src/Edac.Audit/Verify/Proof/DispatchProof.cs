using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// At the pass's prices, each resource's day is its best for its commitments. It pays the multipliers of its own rules
/// across hours, of which only those that bind may have one; if each hour is then its best taken alone, no other day
/// that keeps the rules earns more.
/// </summary>
internal sealed class DispatchProof(AuditedPass pass, IReadOnlyList<HourPayments> paid, Ledger ledger)
{
    /// <summary>Dollars a MWh from going both ways, below which a direction had no need to be held.</summary>
    private const double LeastRoundTripGain = 0.0002;

    /// <summary>Beside a violation's price, a real move must gain this much beyond so many allowances.</summary>
    private const double LeastDollars = 0.02;
    private const double LooseAllowances = 3;

    public void Run(IReadOnlyList<MultiplierRow> multipliers)
    {
        var own = multipliers.ToLookup(row => row.Resource);
        foreach (var id in own.Select(rows => rows.Key).Except(pass.Resources.Select(each => each.Resource.Id)))
        {
            ledger.Fail(Rule.Rows, new Place(id), null, "multipliers.csv has rows for it, but the day has no such id");
        }

        foreach (var (index, schedule) in pass.Resources.Index())
        {
            var rows = own[schedule.Resource.Id].Where(row => CheckMultiplier(schedule, row)).ToList();
            var prices = LessMultipliers(index, rows);
            var isProvable = !HasTwoRampsInOne(schedule);
            if (!isProvable)
            {
                ledger.CannotProve(
                    $"all the dispatch of {schedule.Resource.Id}, which has to move through a ramp range of rate 0");
            }

            foreach (var (hour, position) in pass.IsWheeled(schedule.Resource) ? [] : schedule.Hours.Index())
            {
                if (position.IsOn && isProvable)
                {
                    CheckHour(schedule, hour, prices[hour]);
                }
                else if (position.IsOn && !IsBesideTwoRamps(schedule, hour))
                {
                    new IncentiveChecks(pass, hour, paid[hour], ledger).Check(schedule);
                }

                if (position.IsOn && IsOnEdge(schedule, hour, schedule.LevelMw(hour)) &&
                    (isProvable ? IsRampBinding(schedule, hour) : !IsBesideTwoRamps(schedule, hour)))
                {
                    CheckFreeMove(index, hour, rows);
                }
            }

            if (schedule.Resource is Storage storage)
            {
                CheckIdleHours(storage, index);
            }
        }

        foreach (var hour in Enumerable.Range(0, pass.Day.HourCount))
        {
            CheckWheels(hour);
            CheckLinks(hour);
        }
    }

    /// <returns>Whether the resource has such a rule.</returns>
    private bool CheckMultiplier(ResourceSchedule schedule, MultiplierRow row)
    {
        var (hour, place) = (row.Hour - 1, schedule.At(row.Hour - 1));
        if (hour < 0 || hour >= paid.Count ||
            RulesAcrossHours.BoundOf(schedule, row.Rule, hour, pass.Day.Settings) is not { } rule)
        {
            ledger.Fail(Rule.Multiplier, place, null, "multipliers.csv names a rule that it does not have");
            return false;
        }

        ledger.Check(place, Bound.AtLeast(Rule.Multiplier, new Figure("a multiplier", row.Price, Unit.Price), 0, 0));
        var room = rule.Figure with { Name = $"the room left in its priced {rule.Rule.Name}", Value = -rule.Excess };
        ledger.Check(place, Bound.AtMost(Rule.Multiplier, room, 0, rule.AllowanceInside));
        return true;
    }

    private ResourcePrices[] LessMultipliers(int resource, IEnumerable<MultiplierRow> rows)
    {
        ResourcePrices[] prices = [.. paid.Select(hour => hour.Resources[resource])];
        foreach (var row in rows)
        {
            foreach (var use in RulesAcrossHours.UsesOf(
                pass.Resources[resource], row.Rule, row.Hour - 1, pass.Day.Settings))
            {
                prices[use.Hour] = prices[use.Hour].Less(use, row.Price);
            }
        }

        return prices;
    }

    /// <summary>
    /// Where its ramps' multipliers prove nothing, a level must still not gain by a move that those ramps allow.
    /// </summary>
    private void CheckFreeMove(int resource, int hour, List<MultiplierRow> rows)
    {
        var schedule = pass.Resources[resource];
        var (levelMw, position) = (schedule.LevelMw(hour), schedule.Hours[hour]);
        var ofEnergy = rows.Where(row => row.Rule is not (ResourceRule.RampUp or ResourceRule.RampDown));
        var choice = HourChoice.OverSchedule(
            OfferedHour.Of(pass, schedule, hour), LessMultipliers(resource, ofEnergy)[hour]);
        var (isUp, gain) = (choice.Energy.Peak > levelMw, choice.Energy.PeakValue);
        var moved = position.Plus(Product.Energy, (isUp == schedule.Withdraws ? -1 : 1) * Tolerance.FreeMoveMw);
        if (DispatchBounds.Allow(pass, schedule, hour, moved))
        {
            var change = $"a {(isUp ? "higher" : "lower")} net injection, which its ramps allow";
            CheckGain(schedule.At(hour), gain, choice.LargestEnergyMargin, change);
        }
        else if (IsGain(gain, choice.LargestEnergyMargin) &&
            DispatchBounds.ShareAllowed(pass, schedule, hour, moved) >= 1)
        {
            ledger.CannotProve(
                $"all the dispatch of {schedule.Resource.Id}, which may be free to leave the edge of a ramp range");
        }
    }

    private void CheckHour(ResourceSchedule schedule, int hour, ResourcePrices prices)
    {
        var offered = OfferedHour.Of(pass, schedule, hour);
        var (levelMw, reserveMw) = (schedule.LevelMw(hour), schedule.Hours[hour].ReserveMw);
        if (schedule.Starts(hour))
        {
            offered = offered with { TopMw = Math.Min(offered.TopMw, schedule.StartupLimitMw(hour)) };
        }

        if (hour + 1 < schedule.Hours.Count && schedule.Stops(hour + 1))
        {
            offered = offered with { TopMw = Math.Min(offered.TopMw, schedule.ShutdownLimitMw(hour + 1)) };
        }

        if (IsDirectionHeld(offered))
        {
            var isUsed = Math.Abs(levelMw) > 2 * Tolerance.Mw;
            offered = offered.OneWay(isBid: isUsed ? levelMw < 0 : null);
        }

        if (IsHeldOnEdge(schedule, hour, levelMw))
        {
            offered = offered with { LowMw = levelMw, HighMw = levelMw };
        }

        var choice = HourChoice.OverSchedule(offered, prices);
        var isTopHeld = IsHeldOnEdge(schedule, hour, levelMw + reserveMw);
        var (gains, margin) = (Gains(choice), choice.LargestMargin);

        // The rounding of a product that has a violation's price must not hide what a real move of another would gain.
        if (gains?.PeakValue > LeastDollars && !IsGain(gains.PeakValue, margin))
        {
            var loose = prices with { Allowance = LooseAllowances * prices.Allowance };
            var (far, near) = (
                Gains(HourChoice.OverSchedule(offered, loose)),
                Gains(HourChoice.OverSchedule(offered, loose, Tolerance.FreeMoveMw)));
            margin = far?.PeakValue - Math.Max(0, near?.PeakValue ?? 0) > LeastDollars ? 0 : margin;
        }

        var otherMix = gains is null || Math.Abs(gains.Peak - levelMw) <= Tolerance.Mw;
        var change = otherMix ? "other laminations or reserve" : $"a net injection of {gains!.Peak:0.####} MW";
        CheckGain(schedule.At(hour), gains?.PeakValue ?? 0, margin, change);

        Concave? Gains(HourChoice own) =>
            isTopHeld ? own.Energy.Plus(own.Reserve.Stretched(-1).Moved(levelMw + reserveMw)) : own.ByLevel;
    }

    /// <summary>
    /// One ramp can then bind both in minutes and in MW at a rate of 0, and it has only one multiplier.
    /// </summary>
    private static bool HasTwoRampsInOne(ResourceSchedule schedule) =>
        Ramping.RangesOf(schedule.Resource) is { Count: > 1 } ranges &&
        ranges.Any(range => Math.Min(range.UpMwPerMin, range.DownMwPerMin) == 0) &&
        (schedule.Hours.Where((_, hour) => schedule.FloorMw(hour) != schedule.FloorMw(0)).Any() ||
            schedule.Adjustments.Any(row => row.Limit is AdjustedLimit.RampUpMw or AdjustedLimit.RampDownMw));

    /// <summary>
    /// Where the loading point moves, the minutes that a rate of 0 is worth hide whether the other ranges' bind.
    /// </summary>
    private static bool IsBesideTwoRamps(ResourceSchedule schedule, int hour) =>
        schedule.FloorMw(Math.Max(0, hour - 1)) != schedule.FloorMw(hour) ||
        schedule.FloorMw(Math.Min(schedule.Hours.Count - 1, hour + 1)) != schedule.FloorMw(hour);

    /// <summary>Prices hold a level in its ramp range, which matters only where a ramp of that hour binds.</summary>
    private static bool IsHeldOnEdge(ResourceSchedule schedule, int hour, double levelMw) =>
        IsOnEdge(schedule, hour, levelMw) && IsRampBinding(schedule, hour);

    private static bool IsOnEdge(ResourceSchedule schedule, int hour, double levelMw) =>
        Ramping.RangesOf(schedule.Resource, hour) is { Count: > 1 } ranges &&
        ranges.SkipLast(1).Any(range => Math.Abs(range.UpToMw - Math.Abs(levelMw)) <= 2 * Tolerance.Mw);

    private static bool IsRampBinding(ResourceSchedule schedule, int hour) =>
        Enumerable.Range(hour, Math.Min(2, schedule.Hours.Count - hour))
            .Any(into =>
                Ramping.Up(schedule, into) is { Binds: true } || Ramping.Down(schedule, into) is { Binds: true });

    /// <summary>
    /// Whether storage would gain by discharging what it charges in the same hour, whatever its energy is worth. The
    /// room for reserve that this makes is worth at most the best reserve price.
    /// </summary>
    private bool IsDirectionHeld(OfferedHour offered)
    {
        if (offered.Schedule.Resource is not Storage storage ||
            storage.ChargeBids[offered.Hour].Laminations is not [var bid, ..] ||
            storage.Offers[offered.Hour].Energy.Laminations is not [var offer, ..])
        {
            return false;
        }

        var prices = paid[offered.Hour].Resources[pass.IndexOf(storage)];
        var reserve = Math.Max(Math.Max(0, prices.Reserve10S), Math.Max(prices.Reserve10N, prices.Reserve30R));
        var kept = storage.ChargeEfficiency * storage.DischargeEfficiency;
        return bid.Price - (kept * offer.Price) - ((1 - kept) * (prices.Sale - reserve)) > LeastRoundTripGain;
    }

    /// <summary>
    /// Multipliers prove nothing of an hour in which storage is idle with its direction held, so its best day is found
    /// for each way that it could face. At a kink the prices of a right schedule suit only one: a gain refutes nothing.
    /// </summary>
    private void CheckIdleHours(Storage storage, int index)
    {
        var schedule = pass.Resources[index];
        OfferedHour[] hours = [.. paid.Select((_, hour) => OfferedHour.Of(pass, schedule, hour))];
        if (!hours.Any(offered => IsIdle(offered.Hour) && IsDirectionHeld(offered)))
        {
            return;
        }

        foreach (var charges in (bool[])[true, false])
        {
            var choices = Array.ConvertAll(hours, offered => HourChoice.OverSchedule(
                offered.OneWay(isBid: IsIdle(offered.Hour) ? charges : schedule.LevelMw(offered.Hour) < 0),
                paid[offered.Hour].Resources[index]));
            var gain = StorageDay.BestBesideReserve(storage, schedule, choices, pass.Day.Settings);
            if (IsGain(gain, choices.Sum(choice => choice.LargestEnergyMargin + 1)))
            {
                ledger.CannotProve(
                    $"all the dispatch of {storage.Id}, which at Pass {pass.Number}'s prices would gain " +
                    $"{gain:$#,0.00} by {(charges ? "charging" : "discharging")} where its direction is held");
            }
        }

        bool IsIdle(int hour) => Math.Abs(schedule.LevelMw(hour)) <= 2 * Tolerance.Mw;
    }

    private void CheckWheels(int hour)
    {
        foreach (var wheel in pass.Day.Wheels)
        {
            var (import, export) = (Leg(wheel.Import), Leg(wheel.Export));
            var gains = WheelByMw(import, export);
            var margin = import.LargestMargin + export.LargestMargin;
            CheckGain(new Place(wheel.Tag, hour), gains?.PeakValue ?? 0, margin, $"wheeling {gains?.Peak:0.####} MW");
        }

        HourChoice Leg(int transaction)
        {
            var leg = pass.Transaction(transaction);
            return HourChoice.OverSchedule(
                OfferedHour.Of(pass, leg, hour), paid[hour].Resources[pass.IndexOf(leg.Resource)]);
        }
    }

    public static Concave? WheelByMw(HourChoice import, HourChoice export) =>
        export.ByLevel?.Stretched(-1) is { } exported ? import.ByLevel?.Plus(exported) : null;

    private void CheckLinks(int hour)
    {
        foreach (var (index, link) in pass.Day.Links.Index())
        {
            var (prices, sentMw) = (paid[hour].Links[index], pass.LinkFlows[hour][index].Mw);
            var (lowMw, highMw) = link.Hours[hour];

            // Holding an idle link can part its ends' prices, so the round trip is judged from either end alone.
            var arrives = Math.Abs(sentMw) <= Tolerance.Mw ? 1 - link.LossShare : 1;
            var roundTrip =
                Math.Max(prices.Forward + (arrives * prices.Backward), prices.Backward + (arrives * prices.Forward));
            if (roundTrip > (arrives < 1 ? -LeastRoundTripGain : LeastRoundTripGain))
            {
                // It would gain by sending both ways, or waste what costs nothing, so prices hold its direction.
                lowMw = Math.Max(lowMw, sentMw < -Tolerance.Mw ? lowMw : 0);
                highMw = Math.Min(highMw, sentMw > Tolerance.Mw ? highMw : 0);
            }

            var (gain, bestMw) = new[] { lowMw, highMw, Math.Clamp(0, Math.Min(lowMw, highMw), highMw) }.Max(mw => (
                prices.Profit(mw) - prices.Profit(sentMw) - (prices.Allowance * Math.Abs(mw - sentMw)), mw));
            var margin = Math.Max(Math.Abs(prices.Forward), Math.Abs(prices.Backward));
            CheckGain(new Place(link.Id, hour), gain, margin, $"sending {bestMw:0.####} MW");
        }
    }

    /// <summary>More than the allowance on a MW can account for.</summary>
    private static bool IsGain(double dollars, double largestMargin) =>
        !(dollars <= 2 * Tolerance.Mw * (largestMargin + 1));

    private void CheckGain(Place place, double gain, double largestMargin, string change)
    {
        if (!IsGain(gain, largestMargin))
        {
            ledger.CountPassed();
            return;
        }

        var message = $"at the reported prices and multipliers it would gain {gain:$#,0.00} from {change}";
        ledger.Fail(Rule.AgainstPrice, place, gain, message);
    }
}
