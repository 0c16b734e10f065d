using Edac.Audit.Documents;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Compare;

/// <summary>What changed, for a person to read.</summary>
internal sealed class WhatChangedDocument(WhatChanged changes, int mostRows)
{
    public Document Build()
    {
        List<Block> lists =
        [
            .. Shifts("Violations", "Limit", "MWh", changes.Violations),
            .. Zones(),
            .. Commitments(),
            .. Shifts("Energy", "Resource", "MWh", changes.Energy),
            .. Limits(),
            .. Shifts("The day's money", "Total", "$", changes.Money),
            .. Shifts("Payments, with make-whole", "Resource", "$", changes.Payments),
        ];
        string?[] sentences =
        [
            changes.Costs is [var cost, ..] ? Headline(cost) : null,
            changes.Pass < 3 ? $"Pass {changes.Pass} is compared, as the last that both runs have." : null,
            lists.Count == 0 ? "No price, commitment, energy, binding limit or payment changed." : null,
            changes.AreBothSettled ? null : "Payments are not compared: a run has no settlement.",
            changes is { AreBothSettled: true, LooksAhead: true }
                ? "Rents and payments end at the final hour; the other figures count the look-ahead too."
                : null,
        ];
        return new Document([new Paragraph(string.Join(' ', sentences.OfType<string>())), .. lists]);
    }

    private static string Headline(Shift cost)
    {
        var share = cost.Before == 0 ? "" : $" ({Trimmed(100 * Math.Abs(cost.Change / cost.Before), 3)}%)";
        return Scaled(cost.Change, 2) == 0
            ? $"{cost.Name} stays at {Dollars(cost.After)}."
            : $"{cost.Name} {(cost.Change > 0 ? "rises" : "falls")} by {Dollars(Math.Abs(cost.Change))}{share}, from "
                + $"{Dollars(cost.Before)} to {Dollars(cost.After)}.";
    }

    private static string Change(double? change) => change is { } known ? Signed(Fixed(known, 2)) : "";

    private static string HoursOrNone(IReadOnlyList<int> hours) => hours.Count == 0 ? "none" : Ranges(hours);

    private IEnumerable<Block> Shifts(string title, string noun, string unit, IReadOnlyList<Shift> shifts) =>
        TopRows.Section(
            mostRows,
            title,
            [
                Column.Text(noun), Column.Number($"Before {unit}"), Column.Number($"After {unit}"),
                Column.Number("Change"),
            ],
            shifts,
            shift => [shift.Name, Fixed(shift.Before, 2), Fixed(shift.After, 2), Change(shift.Change)]);

    private IEnumerable<Block> Zones() => TopRows.Section(
        mostRows,
        "Prices by zone",
        [
            Column.Text("Zone"), Column.Number("Before $/MWh"), Column.Number("After $/MWh"), Column.Number("Change"),
            Column.Number("Most in hour"), Column.Number("By"),
        ],
        changes.Zones,
        zone =>
        [
            zone.Zone, Fixed(zone.Before, 2), Fixed(zone.After, 2), Change(zone.After - zone.Before), $"{zone.Hour}",
            Change(zone.ChangeInHour),
        ]);

    private IEnumerable<Block> Commitments() => TopRows.Section(
        mostRows,
        "Commitments",
        [Column.Text("Unit"), Column.Text("Now on in hours"), Column.Text("Now off in hours")],
        changes.Commitments,
        unit => [unit.Resource, Ranges(unit.HoursNowOn), Ranges(unit.HoursNowOff)]);

    private IEnumerable<Block> Limits() => TopRows.Section(
        mostRows,
        "Binding limits",
        [
            Column.Text("Limit"), Column.Number("Rent before $"), Column.Number("After $"), Column.Number("Change"),
            Column.Text("Hours before"), Column.Text("Hours after"),
        ],
        changes.Limits,
        limit =>
        [
            limit.Rent.Name, Fixed(limit.Rent.Before, 2), Fixed(limit.Rent.After, 2), Change(limit.Rent.Change),
            HoursOrNone(limit.HoursBefore), HoursOrNone(limit.HoursAfter),
        ]);
}
