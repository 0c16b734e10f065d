using Edac.Audit.Documents;
using Edac.Market;
using static Edac.Audit.Documents.Figures;

namespace Edac.Audit.Explain;

/// <summary>A resource's explanation for a person to read.</summary>
internal sealed class ResourceDocument(ResourceExplanation explanation)
{
    private readonly Participant _who = explanation.Who;

    private int Pass => _who.Cleared.Pass.Pass;

    private bool HasStoredValue { get; } = explanation.Hours.Any(hour => Math.Abs(hour.StoredValue ?? 0) >= 0.005);

    public Document Build()
    {
        List<Block> blocks = [new Paragraph($"{Identity()} {Commitment()}{Outcome()}")];
        blocks.AddRange(new[] { IntertieShare(), OwnLoss() }.OfType<string>().Select(text => new Paragraph(text)));
        blocks.AddRange(explanation.PeakChoices.SelectMany(choice => choice.ToBlocks()));
        if (explanation.Runs.Count > 0 && explanation.Total != Account.Zero)
        {
            blocks.Add(new Heading($"Offered cost against revenue at Pass {Pass}'s prices"));
            blocks.Add(Runs());
        }

        blocks.Add(new Heading("Hour by hour"));
        if (Pass == 2 && _who.Resource is Generator or DispatchableLoad)
        {
            blocks.Add(new Paragraph("Offers and bids are shown as Pass 2 repriced them (5.7)."));
        }

        if (_who.Store is not null)
        {
            blocks.Add(new Paragraph("While it charges its MW are negative, and the offers shown are its bids."));
        }

        if (StoredValue() is { } value)
        {
            blocks.Add(new Paragraph(value));
        }

        blocks.Add(HourByHour());
        blocks.AddRange(DayInDollars.Of(explanation));
        return new Document(blocks);
    }

    private string Identity()
    {
        var day = _who.Cleared.Day;
        var what = _who.Resource switch
        {
            Transaction { Direction: TransactionDirection.Import } item => $"an import from {day.Zones[item.Zone].Id}",
            Transaction item => $"an export to {day.Zones[item.Zone].Id}",
            Generator unit => (unit.SteamTurbine is null ? "a generator" : "a pseudo-unit")
                + (unit.Fuel is null ? "" : $" ({unit.Fuel})"),
            Storage store => $"storage of {Trimmed(store.Hours.Max(hour => hour.EnergyMwh))} MWh",
            _ => "a dispatchable load",
        };
        var steam = _who.Unit?.SteamTurbine is { } turbine
            ? $", with steam turbine {turbine.Id} at bus {day.Buses[turbine.Bus].Id}"
            : "";
        return $"{_who.Resource.Id} is {what} at bus {day.Buses[_who.Resource.Bus].Id}{steam}.";
    }

    private string Commitment()
    {
        if (_who.Unit is not { } unit)
        {
            return "";
        }

        var (first, second) = (CommittedBy(1), CommittedBy(2));
        return unit.IsAlwaysCommitted ? "It is always committed. "
            : first.Count > 0 && second.Count > 0
                ? $"Pass 1 committed it for {Hours(first)}, and Pass 2 added {Hours(second)} for the peak. "
            : first.Count > 0 ? $"Pass 1 committed it for {Hours(first)}. "
            : second.Count > 0 ? $"Pass 2 committed it for {Hours(second)}, for the peak. "
            : "No pass committed it. ";
    }

    private List<int> CommittedBy(int pass) =>
        [.. explanation.Hours.Where(hour => hour.CommittedByPass == pass).Select(hour => hour.Hour)];

    private string Outcome()
    {
        if (explanation.Runs.Count == 0)
        {
            return explanation.BestForgoneRun is { } run ? Forgone(run) : "Its limits left it no run to make.";
        }

        var (total, energyMwh) = (explanation.Total, explanation.EnergyMwh);
        var reserve = total.ReserveRevenue > 0 ? $", and earns {Dollars(total.ReserveRevenue)} for reserve" : "";
        return total == Account.Zero && energyMwh == 0 ? "Nothing is scheduled from it."
            : _who.Store is { } store ? Cycled(store, total)
            : _who.Buys ? $"It takes {Trimmed(energyMwh)} MWh, for which it bid {Dollars(-total.EnergyCost)} and pays "
                + $"{Dollars(-total.EnergyRevenue)}{reserve}."
            : $"It supplies {Trimmed(energyMwh)} MWh and earns {Dollars(total.Revenue)} against offered costs of "
                + $"{Dollars(total.OfferedCost)}, a {(total.Margin < -0.005 ? "shortfall" : "margin")} of "
                + $"{Dollars(Math.Abs(total.Margin))}.";
    }

    private string Cycled(Storage store, Account total) =>
        $"It begins with {Trimmed(store.InitialEnergyMwh)} MWh, "
        + $"charges {Trimmed(explanation.Hours.Sum(hour => hour.ChargeMw))}, "
        + $"discharges {Trimmed(explanation.Hours.Sum(hour => hour.EnergyMw))} and ends with "
        + $"{Trimmed(explanation.Hours[^1].StoredMwh ?? 0)}. Net of its charging, it earns {Dollars(total.Revenue)}.";

    private string? StoredValue() => !HasStoredValue ? null
        : _who.Store is null
            ? "Value is what one more MWh of its daily energy would earn. It runs where the price covers its offer "
                + "and that value."
            : "Value is what one more MWh in store would earn. It discharges where the price covers its offer and the "
                + "value that it uses, and charges where its bid and the value that it stores cover the price.";

    private string? OwnLoss()
    {
        var hours = Enumerable.Range(0, _who.HourCount).Where(hour => Math.Abs(_who.OwnLossPrice(hour)) >= 0.005)
            .ToList();
        if (hours.Count == 0)
        {
            return null;
        }

        var limits = hours.SelectMany(_who.OwnLosses).Select(_who.Cleared.Limits.FullTitle).Distinct();
        var most = hours.Select(hour => _who.OwnLossPrice(hour)).MaxBy(Math.Abs);
        return $"Its own loss is a contingency that binds in {Hours(hours.Select(hour => hour + 1))} ({List(limits)}), "
            + $"so its price is up to {Dollars(Math.Abs(most))} {(most < 0 ? "below" : "above")} its bus's.";
    }

    private static string Forgone(ForgoneRun run)
    {
        var hours = Hours(Enumerable.Range(run.FirstHour, run.LastHour - run.FirstHour + 1));
        var start = run.StartupCost == 0 ? "" : $" before a start-up cost of {Dollars(run.StartupCost)}";
        var caveat = run.MarginBeforeStart > run.StartupCost
            ? " That leaves out its ramps, and that prices would fall if it ran; a pass also stops within its gap."
            : "";
        return $"At these prices its best run, {hours}, would {(run.MarginBeforeStart < 0 ? "lose" : "clear")} "
            + $"{Dollars(Math.Abs(run.MarginBeforeStart))} on energy{start}.{caveat}";
    }

    private string? IntertieShare()
    {
        if (_who.Resource is not Transaction)
        {
            return null;
        }

        var rows = Enumerable.Range(0, _who.HourCount).Select(hour => _who.IntertiePrice(hour)!).ToList();
        List<string> causes = [];
        Add("an intertie limit", row => row.Intertie);
        Add("the net import ramp", row => row.NetImportRamp);
        return causes.Count == 0 ? null : $"Its price differs from its bus's because of {List(causes)}.";

        void Add(string cause, Func<IntertiePriceRow, double?> part)
        {
            var hours = rows.FindAll(row => Math.Abs(part(row) ?? 0) >= 0.005).ConvertAll(row => row.Hour);
            if (hours.Count > 0)
            {
                causes.Add($"{cause} in {Hours(hours)}");
            }
        }
    }

    // A buyer's energy is negative, so that every margin is revenue less cost.
    private Table Runs() => new Table(
        [
            Column.Text("Hours"), Column.Number("MWh"), Column.Number("Start-up $"), Column.Number("No-load $"),
            Column.Number(_who.Buys ? "Bid $" : "Energy $"), Column.Number("Reserve $"), Column.Number("Cost $"),
            Column.Number("Revenue $"), Column.Number("Margin $"),
        ],
        [
            .. explanation.Runs.Select(run => new[]
            {
                run.FirstHour == run.LastHour ? $"{run.FirstHour}" : $"{run.FirstHour}-{run.LastHour}",
                Fixed(run.EnergyMwh, 2), UnlessZero(run.Account.StartupCost), UnlessZero(run.Account.SpeedNoLoadCost),
                Fixed(run.Account.EnergyCost, 2), UnlessZero(run.Account.ReserveCost),
                Fixed(run.Account.OfferedCost, 2),
                Fixed(run.Account.Revenue, 2), Fixed(run.Account.Margin, 2),
            }),
        ]).WithoutBlankColumns();

    private Table HourByHour() => new Table(
        [
            Column.Number("Hour"), Column.Number("Pass"), Column.Number("MW"), Column.Number("Stored"),
            Column.Number("Reserve"), Column.Number(_who.Buys ? "Bid" : "Offer"), Column.Number("Next MW"),
            Column.Number("Value"), Column.Number("Price"), Column.Text("Why"),
        ],
        [
            .. explanation.Hours.Select(hour => new[]
            {
                $"{hour.Hour}", $"{hour.CommittedByPass}", Fixed(hour.EnergyMw - hour.ChargeMw, 2),
                Fixed(hour.StoredMwh, 2), UnlessZero(hour.ReserveMw), Fixed(hour.Offer, 2), Fixed(hour.NextOffer, 2),
                HasStoredValue ? Fixed(hour.StoredValue, 2) : "", Fixed(hour.Price, 2), Reason.Joined(hour.Reasons),
            }),
        ]).WithoutBlankColumns();

    private static string UnlessZero(double value) => Math.Abs(value) < 0.005 ? "" : Fixed(value, 2);
}
