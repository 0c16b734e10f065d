using Edac.Engine.Commitment;
using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Results;

/// <summary>What an operator should know of a pass beyond its violations.</summary>
/// <param name="screenings">By hour, of the pass's last power flows.</param>
internal sealed class PassWarnings(FinishedPass finished, Screening[] screenings)
{
    private readonly Day _day = finished.Pass.Day;
    private readonly HourAssessment[] _hours = finished.Assessment?.Hours ?? [];

    public IEnumerable<string> All()
    {
        string?[] warnings =
        [
            .. finished.Warnings, Unproven(), DcFallback(), Mismatch(), Unpriced(), Overloads(), .. BeyondTheTenWorst(),
            MvarOverloads(), StuckAtMvarLimit(), OutOfReachOfRemote(), Voltages(),
        ];
        return warnings.OfType<string>().Select(warning => $"Pass {finished.Pass.Number}: {warning}");
    }

    private string? Unproven() => finished.Search.IsProven ? null
        : Gap.Of(finished.Dispatch.Outcome, finished.Bound) is { } gap
            ? $"a limit stopped the search at a gap of {100 * gap:0.####}%, "
                + $"where {100 * _day.Settings.Gap:0.####}% was asked for."
            : "a limit stopped the search before it had a bound.";

    private string? DcFallback() => _day.Settings.PowerFlow == PowerFlowKind.Ac
        && HoursWhere(hour => hour.State.Method != FlowMethod.Ac) is { } hours
            ? $"the AC power flow did not converge in {hours}, so the DC power flow was used there."
            : null;

    private string? Mismatch() => HoursWhere(hour => hour.MismatchMw.Any(mw => mw != 0)) is { } hours
        ? "a limit stopped the loop with a loss mismatch of up to "
            + $"{_hours.Max(hour => hour.MismatchMw.Max(Math.Abs)):0.##} MW in {hours}."
        : null;

    private string? Unpriced() => !finished.Pass.IsLinear && HoursWhere(hour => !hour.IsPriced) is { } hours
        ? $"the loop stopped before the prices of {hours} had the loss factors and limits "
            + "of the schedule's own power flow."
        : null;

    private string? Overloads()
    {
        var overloads = _hours.SelectMany(hour => hour.Unreported).OrderByDescending(overload => overload.Mw).ToList();
        return HoursWhere(hour => hour.Unreported.Count > 0) is { } hours
            ? $"a limit stopped the loop with overloads of up to {overloads[0].Mw:0.#} MW in {hours}, beyond the "
                + $"violations, on {Phrases.Some(overloads.Select(overload => NameOf(overload.Reading.Key)))}."
            : null;
    }

    private IEnumerable<string> BeyondTheTenWorst() => finished.Dispatch.Outcome.Limits
        .Where(limit => limit.Limit.Kind == LimitKind.Contingency && limit.ViolationMw > 0)
        .GroupBy(limit => (Facility: limit.Limit.Flow!.Key.Intact(), limit.Limit.Label.Hour))
        .Where(rows => rows.Count() >= OverloadTriage.MostContingenciesPerLimit)
        .Select(rows => (
            rows.Key.Facility,
            rows.Key.Hour,
            Count: CountOverloads(rows.Key.Facility, screenings[rows.Key.Hour]) - rows.Count()))
        .Where(entry => entry.Count > 0)
        .GroupBy(entry => entry.Facility)
        .Select(entries => $"{NameOf(entries.Key)} cannot be kept within its emergency limit in "
            + $"{Phrases.Hours(entries.Select(entry => entry.Hour))}; its ten worst contingencies in each hour are "
            + $"violations, and {entries.Sum(entry => entry.Count)} more overloads are not listed.");

    private static int CountOverloads(FlowKey facility, Screening screening) =>
        screening.OverloadsLeftOut.GetValueOrDefault(facility)
        + screening.Overloads.Count(reading => reading.Key.Contingency >= 0 && reading.Key.Intact() == facility);

    private string? MvarOverloads()
    {
        var ids = _hours.SelectMany(hour => hour.State.BranchesOverloadedByMvar).Select(at => _day.Branches[at].Id);
        return HoursWhere(hour => hour.State.BranchesOverloadedByMvar.Count > 0) is { } hours
            ? $"reactive power (MVAr) alone passes the rating of branch {Phrases.Some(ids)} in {hours}, "
                + "so the MW limit there is 0."
            : null;
    }

    private string? StuckAtMvarLimit() => BusesWhere(state => state.BusesStuckAtMvarLimit) is { } buses
        ? $"the power flow found no rest off the MVAr limit of {buses}, which stays at it although its voltage "
            + "asks for less."
        : null;

    private string? OutOfReachOfRemote() => BusesWhere(state => state.BusesOutOfReachOfRemote) is { } buses
        ? $"the MVAr of {buses} cannot move the remote bus that it regulates, so it holds its own voltage there."
        : null;

    private string? BusesWhere(Func<FlowState, IReadOnlyList<int>> buses) =>
        HoursWhere(hour => buses(hour.State).Count > 0) is { } hours
            ? $"bus {Phrases.Some(_hours.SelectMany(hour => buses(hour.State)).Select(at => _day.Buses[at].Id))} "
                + $"in {hours}"
            : null;

    private string? Voltages()
    {
        var outside = _hours.Index()
            .Where(hour => hour.Item.State.Method == FlowMethod.Ac)
            .SelectMany(hour => _day.Hours[hour.Index].Network.Buses
                .Select((bus, index) => (Hour: hour.Index, Bus: bus, Index: index, Pu: hour.Item.State.VmPu[index]))
                .Where(entry => ExcessPu(entry.Bus, entry.Pu) > 5e-5)
                .Where(entry => _day.Hours[entry.Hour].Buses[entry.Index].IsEnergised))
            .OrderByDescending(entry => ExcessPu(entry.Bus, entry.Pu))
            .ToList();
        return outside.Count == 0 ? null
            : $"the voltage is outside its limits at bus {Phrases.Some(outside.Select(entry => entry.Bus.Id))} in "
                + $"{Phrases.Hours(outside.Select(entry => entry.Hour))}; the worst is {outside[0].Pu:0.0000} pu at "
                + $"{outside[0].Bus.Id} in hour {outside[0].Hour + 1}.";

        static double ExcessPu(Bus bus, double pu) => Math.Max(pu - bus.MaxPu, bus.MinPu - pu);
    }

    private string? HoursWhere(Func<HourAssessment, bool> holds) =>
        _hours.Any(holds)
            ? Phrases.Hours(_hours.Index().Where(hour => holds(hour.Item)).Select(hour => hour.Index))
            : null;

    private string NameOf(FlowKey key) =>
        key.IsInterface ? _day.Hours[0].Network.Interfaces[key.Facility].Id : _day.Branches[key.Facility].Id;
}
