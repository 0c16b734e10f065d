using Edac.Market;

namespace Edac.Audit.Verify;

/// <param name="Checks">How many comparisons were made.</param>
/// <param name="Findings">Broken rules. Any one fails the audit.</param>
/// <param name="Warnings">What the rules allow, or a limit excuses, but a reader should know.</param>
public sealed record Verification(int Checks, IReadOnlyList<Finding> Findings, IReadOnlyList<Finding> Warnings)
{
    private const int MostFindingsRecorded = 100;

    public bool Passed => Findings.Count == 0;

    /// <summary>What <c>summary.json</c> keeps of the audit.</summary>
    public AuditRecord ToRecord() =>
        new(Passed, Checks, [.. Findings.Take(MostFindingsRecorded).Select(finding => finding.ToString())]);
}

/// <param name="Pass">Null where the finding is about the whole run.</param>
/// <param name="Hour">Hour-ending, from 1.</param>
/// <param name="Subject">The resource, bus, facility or limit.</param>
/// <param name="Amount">By how much the rule is broken, in the unit that the message gives.</param>
public sealed record Finding(Rule Rule, int? Pass, int? Hour, string? Subject, double? Amount, string Message)
{
    public override string ToString()
    {
        string?[] place = [Pass is null ? null : $"pass {Pass}", Hour is null ? null : $"hour {Hour}", Subject];
        var where = string.Join(", ", place.OfType<string>());
        var rule = Rule.Section is null ? Rule.Name : $"{Rule.Name} ({Rule.Section})";
        return where.Length == 0 ? $"{rule}: {Message}" : $"{rule}: {where}: {Message}";
    }
}
