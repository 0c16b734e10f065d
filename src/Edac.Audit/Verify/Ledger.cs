namespace Edac.Audit.Verify;

/// <summary>Where a check is made. Hours start at 0, as in the day.</summary>
internal readonly record struct Place(string? Subject = null, int? Hour = null);

/// <summary>Counts checks and keeps what they find. It is for one thread; a value that is not a number fails.</summary>
internal sealed class Ledger(int? pass)
{
    private readonly List<Finding> _findings = [];
    private readonly List<Finding> _warnings = [];
    private readonly List<string> _unproven = [];
    private readonly List<ProvenGap> _gaps = [];
    private int _checks;

    public bool HasFindings => _findings.Count > 0;

    public static Verification Total(IReadOnlyList<Ledger> ledgers) => new(
        ledgers.Sum(ledger => ledger._checks),
        [.. ledgers.SelectMany(ledger => ledger._findings).OrderBy(finding => finding.Pass ?? int.MaxValue)],
        [.. ledgers.SelectMany(ledger => ledger._warnings).OrderBy(finding => finding.Pass ?? int.MaxValue)])
    {
        Gaps = [.. ledgers.SelectMany(ledger => ledger._gaps)],
        NotProven = [.. ledgers.SelectMany(ledger => ledger._unproven).Distinct()],
    };

    public void CountPassed() => _checks++;

    public bool Require(Rule rule, Place place, bool holds, string otherwise)
    {
        _checks++;
        if (!holds)
        {
            Fail(rule, place, amount: null, otherwise);
        }

        return holds;
    }

    public void Check(Place place, Bound bound, bool onlyWarn = false)
    {
        _checks++;
        if (bound.Excess <= bound.Allowance)
        {
            return;
        }

        var figure = bound.Figure;
        var side = bound.IsFloor ? "below the least" : "above the most";
        var message = $"{figure.Name} is {figure.Format(figure.Value)}, {figure.Format(bound.Excess)} {side} " +
            $"allowed, {figure.Format(bound.Limit)}";
        Add(onlyWarn, bound.Rule, place, bound.Excess, message);
    }

    public void Equal(Rule rule, Place place, Figure figure, double expected, double allowance, bool onlyWarn = false)
    {
        _checks++;
        var difference = Math.Abs(figure.Value - expected);
        if (difference <= allowance || figure.Value == expected)
        {
            return;
        }

        var message = $"{figure.Name} is {figure.Format(figure.Value)} and should be {figure.Format(expected)}, " +
            $"a difference of {figure.Format(difference)}";
        Add(onlyWarn, rule, place, difference, message);
    }

    public void Fail(Rule rule, Place place, double? amount, string message) =>
        Add(isWarning: false, rule, place, amount, message);

    public void Warn(Rule rule, Place place, string message) => Add(isWarning: true, rule, place, null, message);

    public void CannotProve(string what) => _unproven.Add(what);

    public void Prove(ProvenGap gap) => _gaps.Add(gap);

    private void Add(bool isWarning, Rule rule, Place place, double? amount, string message) =>
        (isWarning ? _warnings : _findings).Add(
            new Finding(rule, pass, place.Hour + 1, place.Subject, amount, message));
}
