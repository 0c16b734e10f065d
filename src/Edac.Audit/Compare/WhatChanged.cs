using Edac.Audit.Documents;

namespace Edac.Audit.Compare;

internal sealed record Shift(string Name, double Before, double After)
{
    public double Change => After - Before;
}

/// <summary>The day's mean by demand, and the hour that moved most. Null where a run lacks the zone.</summary>
internal sealed record ZoneShift(string Zone, double? Before, double? After, int? Hour, double? ChangeInHour);

internal sealed record LimitShift(Shift Rent, IReadOnlyList<int> HoursBefore, IReadOnlyList<int> HoursAfter);

/// <summary>
/// What a second run changed, in a person's terms and the largest first. Unlike a <see cref="Comparison"/>, it counts
/// a resource or a limit that only one run has.
/// </summary>
public sealed class WhatChanged
{
    private static readonly string[] PassFolders = ["pass1/", "pass2/", ""];

    private readonly Tolerances _tolerances;

    public WhatChanged(ResultSet before, ResultSet after, Tolerances tolerances)
    {
        _tolerances = tolerances;
        var last = Array.FindLastIndex(PassFolders, folder => HasPass(before, folder) && HasPass(after, folder));
        Pass = last < 0 ? PassFolders.Length : last + 1;
        var (old, now) = (new RunFigures(before, PassFolders[Pass - 1]), new RunFigures(after, PassFolders[Pass - 1]));
        var (oldCosts, newCosts) = (old.Costs(), now.Costs());
        Costs = [.. oldCosts.Join(newCosts, a => a.Key, b => b.Key, (a, b) => new Shift(a.Key, a.Value, b.Value))];
        Violations = Shifts(old.ViolationsMwh(), now.ViolationsMwh(), Quantity.Mw);
        Zones = ZonesOf(old.ZonePrices(), now.ZonePrices());
        Commitments = CommitmentsOf(old.CommittedHours(), now.CommittedHours());
        Energy = Shifts(old.EnergyMwh(), now.EnergyMwh(), Quantity.Mw);
        AreBothSettled = old.Money().Count > 0 && now.Money().Count > 0;
        LooksAhead = (old.FinalHour ?? now.FinalHour) is not null;
        Limits = LimitsOf(old, now);
        Money = AreBothSettled ? Shifts(old.Money(), now.Money(), Quantity.Total) : [];
        Payments = AreBothSettled ? Shifts(old.Payments(), now.Payments(), Quantity.Total) : [];
    }

    /// <summary>The last that both runs have.</summary>
    internal int Pass { get; }

    internal bool AreBothSettled { get; }

    internal bool LooksAhead { get; }

    /// <summary>Changed or not.</summary>
    internal IReadOnlyList<Shift> Costs { get; }

    internal IReadOnlyList<Shift> Violations { get; }

    internal IReadOnlyList<ZoneShift> Zones { get; }

    internal IReadOnlyList<CommitmentChange> Commitments { get; }

    internal IReadOnlyList<Shift> Energy { get; }

    internal IReadOnlyList<LimitShift> Limits { get; }

    internal IReadOnlyList<Shift> Money { get; }

    internal IReadOnlyList<Shift> Payments { get; }

    /// <param name="mostRows">In each list.</param>
    public string ToText(int mostRows) => new WhatChangedDocument(this, mostRows).Build().ToText();

    /// <param name="mostRows">In each list.</param>
    public string ToJson(int mostRows) => JsonText.Of(new
    {
        Pass,
        Costs,
        Violations = Violations.Take(mostRows),
        Zones = Zones.Take(mostRows),
        Commitments = Commitments.Take(mostRows),
        Energy = Energy.Take(mostRows),
        Limits = Limits.Take(mostRows),
        Money,
        Payments = Payments.Take(mostRows),
    });

    private static bool HasPass(ResultSet run, string folder) =>
        run.Tables.ContainsKey(folder + "schedules.csv") || run.Tables.ContainsKey(folder + "prices.csv");

    private static IEnumerable<string> Names<T>(ILookup<string, T> before, ILookup<string, T> after) =>
        before.Concat(after).Select(rows => rows.Key).Distinct();

    private static List<CommitmentChange> CommitmentsOf(ILookup<string, int> before, ILookup<string, int> after) =>
    [
        .. Names(before, after)
            .Select(unit => new CommitmentChange(
                unit, [.. after[unit].Except(before[unit])], [.. before[unit].Except(after[unit])]))
            .Where(unit => unit.HoursNowOn.Count + unit.HoursNowOff.Count > 0)
            .OrderByDescending(unit => unit.HoursNowOn.Count + unit.HoursNowOff.Count),
    ];

    private static double? Mean(IEnumerable<(int Hour, double Lmp, double DemandMw)> hours) =>
        !hours.Any() ? null
        : hours.Sum(hour => hour.DemandMw) is > 0 and var mwh ? hours.Sum(hour => hour.Lmp * hour.DemandMw) / mwh
        : hours.Average(hour => hour.Lmp);

    private List<Shift> Shifts(
        Dictionary<string, double> before, Dictionary<string, double> after, Quantity quantity) =>
    [
        .. before.Keys.Union(after.Keys)
            .Select(name => new Shift(name, before.GetValueOrDefault(name), after.GetValueOrDefault(name)))
            .Where(shift => !_tolerances.Allow(quantity, shift.Before, shift.After))
            .OrderByDescending(shift => Math.Abs(shift.Change)),
    ];

    private List<ZoneShift> ZonesOf(
        ILookup<string, (int Hour, double Lmp, double DemandMw)> before,
        ILookup<string, (int Hour, double Lmp, double DemandMw)> after)
    {
        List<ZoneShift> zones = [];
        foreach (var zone in Names(before, after))
        {
            var moves = before[zone]
                .Join(after[zone], old => old.Hour, now => now.Hour, (old, now) => (old.Hour, By: now.Lmp - old.Lmp))
                .Where(move => !_tolerances.Allow(Quantity.Price, 0, move.By))
                .OrderByDescending(move => Math.Abs(move.By)).ToList();
            var (from, to) = (Mean(before[zone]), Mean(after[zone]));
            if (moves is [var largest, ..])
            {
                zones.Add(new(zone, from, to, largest.Hour, largest.By));
            }
            else if (to - from is not { } change || !_tolerances.Allow(Quantity.Price, 0, change))
            {
                zones.Add(new(zone, from, to, null, null));
            }
        }

        return [.. zones.OrderByDescending(zone => Math.Abs(zone.After - zone.Before ?? 0))];
    }

    private List<LimitShift> LimitsOf(RunFigures old, RunFigures now)
    {
        var (before, after) = (old.BindingHours(), now.BindingHours());
        var (rentBefore, rentAfter) = (old.Rents(AreBothSettled), now.Rents(AreBothSettled));
        return
        [
            .. Names(before, after)
                .Select(name => new LimitShift(
                    new Shift(name, rentBefore.GetValueOrDefault(name), rentAfter.GetValueOrDefault(name)),
                    [.. before[name].Distinct().Order()],
                    [.. after[name].Distinct().Order()]))
                .Where(limit => !limit.HoursBefore.SequenceEqual(limit.HoursAfter)
                    || !_tolerances.Allow(Quantity.Total, limit.Rent.Before, limit.Rent.After))
                .OrderByDescending(limit => Math.Abs(limit.Rent.Change)),
        ];
    }
}
