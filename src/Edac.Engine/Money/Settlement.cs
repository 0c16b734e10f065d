using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Highs;
using Edac.Market;

namespace Edac.Engine.Money;

/// <summary>The schedule of record, paid at given prices up to the final hour.</summary>
/// <param name="Accounts">By resource, as are the rows.</param>
internal sealed record Settlement(Account[] Accounts, SettlementRow[] Rows)
{
    /// <param name="rows">The schedule of record's, which begin with one for each resource.</param>
    /// <param name="prices">By resource, laid out as <see cref="Schedule.Slot"/> says.</param>
    public static Settlement Of(
        FinishedPass record,
        IReadOnlyList<ScheduleRow> rows,
        double[][] prices,
        Workers workers,
        Deadline deadline)
    {
        var (pass, day) = (record.Pass, record.Pass.Day);
        var accounts = workers.Map(prices.Length, at => Account.Of(record, at, prices[at], day.FinalHour));
        double?[] lost =
            [.. new BestDays(record, prices, deadline).Margins(workers).Select((best, at) => best - Earned(at))];
        foreach (var wheel in day.Wheels)
        {
            // Neither leg can move alone, so the wheel's loss stands with its import.
            var (import, export) = (pass.FirstTransaction + wheel.Import, pass.FirstTransaction + wheel.Export);
            (lost[import], lost[export]) = (lost[import] + lost[export], 0);
        }

        return new Settlement(accounts, [.. accounts.Select((account, at) => new SettlementRow(
            rows[at].Resource,
            rows[at].Type,
            rows[at].Type == ResourceType.Storage ? account.InjectedMwh : Math.Abs(account.InjectedMwh),
            account.Sales - account.Purchases,
            account.ReserveRevenue,
            account.OfferedCost,
            Math.Max(0, -account.Margin),
            lost[at] is { } dollars ? Math.Max(0, dollars) : null))]);

        // Over the same hours as its best day.
        double Earned(int resource) => day.FinalHour == day.HourCount || pass.Resources[resource] is Transaction
            ? accounts[resource].Margin
            : Account.Of(record, resource, prices[resource], day.HourCount).Margin;
    }
}
