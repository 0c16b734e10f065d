using Edac.Market;

namespace Edac.Audit.Verify;

/// <summary>
/// The checks of one pass: first each hour by itself, then the proofs, which need every hour's prices.
/// </summary>
internal sealed class PassAudit(AuditedPass pass, DayNetwork network, DayResults run)
{
    private readonly FlowFileChecks _flowFiles = new(pass);
    private readonly MoneyAudit _money = new(pass, run);
    private readonly CommitmentProof? _commitment = pass.Number < Verifier.LastPass ? new(pass, network) : null;

    /// <summary>By hour, at the published prices; complete once the checks have run.</summary>
    public HourPayments[] Paid { get; } = new HourPayments[pass.Day.HourCount];

    public IEnumerable<Action<Ledger>> Checks() =>
    [
        ledger => CommitmentChecks.Run(pass, ledger),
        ledger => DispatchChecks.Run(pass, ledger),
        ledger => GapChecks.Run(pass, run.Settings.Gap, CostChecks.Run(pass, ledger), ledger),
        .. Enumerable.Range(0, pass.Day.HourCount).Select(Action<Ledger> (hour) => ledger => CheckHour(hour, ledger)),
    ];

    public IEnumerable<Action<Ledger>> Proofs(ParallelOptions options, bool isFeasible) =>
        [ProveDispatch, ledger => _commitment?.Run(options, isFeasible, ledger), .. _money.Checks(Paid, options)];

    private void CheckHour(int hour, Ledger ledger)
    {
        var audited = new AuditedHour(pass, hour, network, _flowFiles.Flows(hour));
        Paid[hour] = HourPayments.Of(
            pass, pass.Prices[hour], pass.IntertiePrices[hour], audited.Limits, audited.CongestionAllowance);
        LimitRowChecks.Run(audited, ledger);
        BalanceChecks.Run(audited, ledger);
        SystemLimitChecks.Run(pass, hour, ledger);
        ShadowPriceChecks.Run(audited, ledger);
        NetworkChecks.Run(audited, _flowFiles, ledger);
        new PriceChecks(audited, ledger).Run(Paid[hour]);
        if (!pass.Edition.IsProvable)
        {
            new IncentiveChecks(pass, hour, Paid[hour], ledger).Run();
        }

        _commitment?.Add(audited);
        _money.Add(audited, Paid[hour], ledger);
    }

    private void ProveDispatch(Ledger ledger)
    {
        var (multipliers, message) = (pass.Results.Multipliers, "the pass has no multipliers.csv");
        if (pass.Edition.IsProvable && ledger.Require(Rule.Rows, default, multipliers is not null, message))
        {
            new DispatchProof(pass, Paid, ledger).Run(multipliers!);
        }
    }
}
