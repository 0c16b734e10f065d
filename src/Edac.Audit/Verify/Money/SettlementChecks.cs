using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>What a resource is paid for the energy that it injects, and pays for what it withdraws.</summary>
internal readonly record struct EnergyPayments(Blurred Sales, Blurred Purchases);

/// <summary>Each figure of a <c>settlement.csv</c>, worked out again from the schedule and the prices.</summary>
/// <param name="paid">By hour, for the whole day.</param>
internal sealed class SettlementChecks(AuditedPass pass, IReadOnlyList<HourPayments> paid, string file, Ledger ledger)
{
    private readonly HashSet<string> _losable = [.. pass.Day.Contingencies.SelectMany(each => each.Resources)];

    /// <summary>Whether the prices hold what a resource's own loss in a contingency takes off its price.</summary>
    public bool KnowsOwnPrices { get; init; } = true;

    private IEnumerable<int> SettledHours => Enumerable.Range(0, pass.Day.FinalHour);

    /// <returns>Of all resources together.</returns>
    public EnergyPayments Run(IReadOnlyList<SettlementRow> rows, ParallelOptions options)
    {
        var payments = pass.Resources.Select((_, index) => Payments(index)).ToList();
        if (ledger.Require(
            Rule.Rows,
            default,
            rows.Select(row => (row.Resource, row.Type)).Order()
                .SequenceEqual(pass.Resources.Select(each => (each.Resource.Id, each.Type)).Order()),
            $"{file} must have one row for each resource, with its type"))
        {
            SettlementRow[] ordered = [.. rows.OrderBy(row => pass.IndexOf(row.Resource))];
            foreach (var (index, row) in ordered.Index())
            {
                CheckRow(index, row, payments[index]);
            }

            CheckLostOpportunity(ordered, options);
        }

        return new(Blurred.Sum(payments.Select(own => own.Sales)), Blurred.Sum(payments.Select(own => own.Purchases)));
    }

    private bool IsPriced(ResourceSchedule schedule) => KnowsOwnPrices || !_losable.Contains(schedule.Resource.Id);

    // A price is a rounded figure of the files, unless a contingency loses the resource and so adds to it.
    private double PriceBlur(int index, int hour) => _losable.Contains(pass.Resources[index].Resource.Id)
        ? paid[hour].Resources[index].Allowance
        : Tolerance.Rounding;

    private EnergyPayments Payments(int index)
    {
        var (schedule, sum) = (pass.Resources[index], default(EnergyPayments));
        foreach (var hour in SettledHours)
        {
            var (prices, blur) = (paid[hour].Resources[index], PriceBlur(index, hour));
            var mw = Blurred.Read(schedule.LevelMw(hour)) + Blurred.Read(schedule.Rows[hour].RampUpMw);
            var steamMw = new Blurred(schedule.SteamMw(hour), schedule.SteamTurbine is null ? 0 : Tolerance.Mw);
            var revenue = ((mw - steamMw) * new Blurred(prices.Sale, blur))
                + (steamMw * new Blurred(prices.SteamSale, blur));

            // What rounds to nothing may have been either.
            var doubt = new Blurred(0, mw.Value == 0 ? revenue.Blur : 0);
            sum = mw.Value < 0
                ? new(sum.Sales, sum.Purchases - revenue)
                : new(sum.Sales + revenue, sum.Purchases + doubt);
        }

        return sum;
    }

    private void CheckRow(int index, SettlementRow row, EnergyPayments payments)
    {
        var schedule = pass.Resources[index];
        var (mwh, reserve) = (0.0, default(Blurred));
        var cost = new Blurred(CostChecks.StandingCosts(schedule, pass.Day.FinalHour).Sum());
        foreach (var hour in SettledHours)
        {
            var (prices, position) = (paid[hour].Resources[index], schedule.Hours[hour]);
            mwh += position.EnergyMw + schedule.Rows[hour].RampUpMw - position.ChargeMw;
            reserve += (Blurred.Read(position.Mw10S) * Blurred.Read(prices.Reserve10S))
                + (Blurred.Read(position.Mw10N) * Blurred.Read(prices.Reserve10N))
                + (Blurred.Read(position.Mw30R) * Blurred.Read(prices.Reserve30R));
            cost += new Blurred(schedule.Resource.Offers[hour].Energy.CostUpTo(schedule.LoadingPointMw(hour)));
            foreach (var step in position.IsOn ? OfferedHour.Alone(pass, schedule, hour).Steps : [])
            {
                cost += (step.IsBid ? -step.Price : step.Price) * Blurred.Read(step.FilledMw);
            }
        }

        var (place, energy) = (schedule.At(null), new Figure($"energy_mwh in {file}", row.EnergyMwh, Unit.Mwh));
        ledger.Equal(Rule.Settlement, place, energy, mwh, Tolerance.SumMw(2 * pass.Day.FinalHour));
        Check("reserve_revenue", row.ReserveRevenue, reserve);
        Check("offered_cost", row.OfferedCost, cost);
        Check("make_whole", row.MakeWhole, new(Math.Max(0, row.OfferedCost - row.EnergyRevenue - row.ReserveRevenue)));
        if (IsPriced(schedule))
        {
            Check("energy_revenue", row.EnergyRevenue, payments.Sales - payments.Purchases);
        }
        else
        {
            ledger.CannotProve($"the revenue and lost opportunity in {file} of the resources that a contingency loses");
        }

        void Check(string column, double reported, Blurred due) =>
            due.Check(Rule.Settlement, place, $"{column} in {file}", reported, ledger);
    }

    /// <summary>Where the audit has to relax a rule to find a best day, it bounds the figure from above only.</summary>
    private void CheckLostOpportunity(SettlementRow[] rows, ParallelOptions options)
    {
        var (wholeDay, settled) = (Days(paid), Days([.. paid.Take(pass.Day.FinalHour)]));
        var regrets = new Regret[rows.Length];
        Parallel.For(0, rows.Length, options, index =>
            regrets[index] = (pass.Resources[index].Resource is Transaction ? settled : wholeDay).Of(index));
        var openCount = rows.Count(row => row.LostOpportunity is null);
        foreach (var (index, row) in rows.Index())
        {
            if (row.LostOpportunity is not { } lost || !Legs(index).All(leg => IsPriced(pass.Resources[leg])))
            {
                continue;
            }

            var (regret, allowance) = (regrets[index], Tolerance.Dollars + Legs(index).Sum(RegretBlur));
            var isExact = regret.IsExact && double.IsFinite(regret.Dollars);
            var place = new Place(row.Resource);
            var figure = new Figure($"lost_opportunity in {file}", lost, Unit.Dollars);
            ledger.Check(place, Bound.AtMost(Rule.LostOpportunity, figure, regret.Dollars, allowance));
            ledger.Check(place, isExact
                ? Bound.AtLeast(Rule.LostOpportunity, figure, regret.Dollars, allowance)
                : Bound.AtLeast(Rule.LostOpportunity, figure, 0, 0));
            openCount += !isExact && regret.Dollars - lost > allowance ? 1 : 0;
        }

        if (openCount > 0)
        {
            ledger.CannotProve(
                $"that {file} gives all the lost opportunity of {openCount} of its {rows.Length} resources");
        }

        BestDays Days(IReadOnlyList<HourPayments> prices) => new(pass, prices)
        {
            Inherits = false,
            RampUpFraction = pass.Day.Settings.RampUpFraction,
            FirstHourHeld = pass.Day.FinalHour,
        };
    }

    private int[] Legs(int index) =>
        pass.Resources[index].Resource is Transaction trade && pass.WheelOf(trade) is { } wheel
            ? [pass.IndexOf(pass.Day.Transactions[wheel.Import]), pass.IndexOf(pass.Day.Transactions[wheel.Export])]
            : [index];

    // Each MW that it could move is priced, and each that it has is rounded or, at a rate of 0, has crept.
    private double RegretBlur(int index) => paid.Select((hour, at) =>
    {
        var offered = OfferedHour.Alone(pass, pass.Resources[index], at);
        var rangeMw = offered.FloorMw + offered.Steps.Sum(step => step.WidthMw);
        var largestMargin = offered.Steps.Max(step => (double?)Math.Abs(hour.Resources[index].For(step) - step.Price));
        var doubtMw = Tolerance.Mw + Travel.CreptMw(paid.Count);
        return (2 * rangeMw * PriceBlur(index, at)) + (doubtMw * (largestMargin ?? 0));
    }).Sum();
}
