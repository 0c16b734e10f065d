using Edac.Grid;
using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>The security assessment of 4.4, made again on finished schedules. Its grid serves every pass.</summary>
internal sealed class DayNetwork(Day day, Edition edition)
{
    /// <summary>
    /// Shares of the schedule to go through, where AC does not converge from a cold start. The last will do,
    /// since the files' rounding can take a schedule just past the point of collapse.
    /// </summary>
    private static readonly double[] LoadingSteps = [0.5, 0.8, 0.95, 0.99, 0.99999];

    /// <summary>Null with no branches.</summary>
    public GridModel? Grid { get; } = day.Branches.Count == 0 ? null : edition.Grid(day);

    public FacilityNames Names { get; } = new(day);

    public ContingencyLosses Losses { get; } = new(day);

    /// <summary>By the method that the results say was used, so far as it converges.</summary>
    public HourFlow? Solve(AuditedPass pass, int hour, double[] netInjectionMw, IEnumerable<FlowRow> flows)
    {
        if (Grid?[hour] is not { } grid)
        {
            return null;
        }

        var method = pass.Balance[hour].PowerFlow == PowerFlowKind.Ac ? FlowMethod.Ac
            : Tolerance.IsExact(day.Settings) ? FlowMethod.DcLossless
            : FlowMethod.DcWithLosses;
        var point = Point(share: 1);
        var state = grid.Solve(point, method);
        if (state.Method != method)
        {
            var near = LoadingSteps.Aggregate(state, (start, share) => grid.Solve(Point(share), method, start));
            state = grid.Solve(point, method, near) is var whole && whole.Method == method ? whole : near;
        }

        return new HourFlow(grid, point, state) { WantsWorstLoadings = pass.IsLast };

        OperatingPoint Point(double share) => edition.Point(
            day,
            hour,
            share * pass.DemandMw(hour),
            [.. netInjectionMw.Select(mw => share * mw)],
            generator => pass.Resources[generator].Hours[hour].IsOn) with
        {
            ShiftsDeg =
                grid.PhaseShifters.ToDictionary(branch => branch, branch => AngleOf(grid.Network.Branches[branch])),
            LostInjections = Losses.Injections(
                resource => Injection(pass.Resources[resource]), link => pass.LinkInjections(link, hour)),
        };

        double AngleOf(Branch branch) =>
            flows.FirstOrDefault(row => row.Branch == branch.Id)?.ShiftDeg ?? branch.ShiftDeg;

        (double, double) Injection(ResourceSchedule schedule) =>
            (schedule.LevelMw(hour) + schedule.Rows[hour].RampUpMw, schedule.SteamMw(hour));
    }

    /// <summary>The rows that name a limit that is monitored in the hour.</summary>
    public List<PricedLimit> Priced(HourFlow? flow, IEnumerable<ConstraintRow> rows)
    {
        if (flow is null)
        {
            return [];
        }

        var known = rows.Where(row => FacilityNames.IsNetwork(row.Kind))
            .Select(row => (Row: row, Key: Names.Find(row.Kind, row.Facility, row.Name, row.Contingency)))
            .Where(each => each.Key is { } key && flow.Grid.IsMonitored(key)).ToList();
        var gradients = edition.Gradients(
            flow.Grid, flow.State, [.. known.Select(each => (each.Key!.Value, each.Row.Sense == LimitSense.Max))]);
        return
        [
            .. known.Zip(gradients, (each, gradient) =>
                new PricedLimit(each.Row, each.Key!.Value, gradient, Losses.Of(each.Key.Value.Contingency))),
        ];
    }

    public void CheckSkipped(IReadOnlyList<SkippedContingencyRow> rows, Ledger ledger)
    {
        for (var hour = 0; hour < day.HourCount; hour++)
        {
            var listed = rows.Where(row => (row.Hour ?? hour + 1) == hour + 1).Select(row => row.Contingency)
                .ToHashSet();
            listed.SymmetricExceptWith(
                Grid?[hour].SkippedContingencies.Select(skipped => day.Contingencies[skipped.Contingency].Id) ?? []);
            var message = "skipped_contingencies.csv and the network disagree on whether it can be studied";
            var place = new Place(listed.Min(StringComparer.Ordinal), hour);
            ledger.Require(Rule.SkippedContingencies, place, listed.Count == 0, message);
        }
    }
}

/// <summary>A network limit with a price, and its sensitivities at the published schedule.</summary>
internal sealed record PricedLimit(ConstraintRow Row, FlowKey Key, LimitGradient Gradient, LostInjections Lost)
{
    /// <summary>Dollars for each MW more of from-to flow.</summary>
    public double FlowPrice => Row.Sense == LimitSense.Max ? Row.ShadowPrice : -Row.ShadowPrice;
}
