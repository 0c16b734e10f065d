using Edac.Audit.Documents;

namespace Edac.Audit.Verify;

/// <summary>An audit as <c>edac verify</c> prints it.</summary>
public static class VerificationText
{
    /// <summary>A line for each finding and warning, rule by rule, then the verdict.</summary>
    /// <param name="mostPerRule">The rest of a rule's lines are counted, so that one fault cannot bury another.</param>
    public static string ToText(this Verification audit, int mostPerRule)
    {
        var checks = Figures.Count(audit.Checks, "check");
        var warnings = audit.Warnings.Count == 0 ? "" : $", with {Figures.Count(audit.Warnings.Count, "warning")}";
        var verdict = audit.Passed
            ? $"Passed: {checks}{warnings}."
            : $"Failed: {Figures.Count(audit.Findings.Count, "finding")} in {checks}{warnings}.";
        var lines = Lines("warning: ", audit.Warnings).Concat(Lines("", audit.Findings))
            .Concat(audit.ProofLines).Append(verdict);
        return string.Concat(lines.Select(line => string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c)) + "\n"));

        IEnumerable<string> Lines(string prefix, IEnumerable<Finding> findings) =>
            findings.GroupBy(finding => finding.Rule).SelectMany(rule => rule.Take(mostPerRule)
                .Select(finding => prefix + finding)
                .Concat(rule.Count() > mostPerRule
                    ? [$"{prefix}{rule.Key.Name}: and {Figures.Trimmed(rule.Count() - mostPerRule)} more (see --all)"]
                    : []));
    }

    public static string ToJson(this Verification audit) => JsonText.Of(new
    {
        audit.Passed,
        audit.Checks,
        Findings = audit.Findings.Select(Flatten),
        Warnings = audit.Warnings.Select(Flatten),
        audit.Gaps,
        audit.NotProven,
    });

    private static object Flatten(Finding finding) => new
    {
        Rule = finding.Rule.Name,
        finding.Rule.Section,
        finding.Pass,
        finding.Hour,
        finding.Subject,
        Amount = double.IsFinite(finding.Amount ?? 0) ? finding.Amount : null,
        finding.Message,
    };
}
