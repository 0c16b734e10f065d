using Edac.Market;

namespace Edac.Audit.Verify;

public sealed class Verification
{
    private const int MostFindingsRecorded = 100;

    internal Verification(int checks, IReadOnlyList<Finding> findings, IReadOnlyList<Finding> warnings) =>
        (Checks, Findings, Warnings) = (checks, findings, warnings);

    public bool Passed => Findings.Count == 0;

    /// <summary>How many comparisons were made.</summary>
    internal int Checks { get; }

    /// <summary>Broken rules. Any one fails the audit.</summary>
    internal IReadOnlyList<Finding> Findings { get; }

    /// <summary>What the rules allow, or a limit excuses, but a reader should know.</summary>
    internal IReadOnlyList<Finding> Warnings { get; }

    /// <summary>Of each pass that chooses commitments.</summary>
    internal IReadOnlyList<ProvenGap> Gaps { get; init; } = [];

    /// <summary>What these results do not give the audit the means to check.</summary>
    internal IReadOnlyList<string> NotProven { get; init; } = [];

    internal IEnumerable<string> ProofLines =>
        Gaps.Select(gap => gap.ToString()).Concat(NotProven.Select(what => $"Not proven: {what}."));

    /// <summary>What <c>summary.json</c> keeps of the audit.</summary>
    public AuditRecord ToRecord() =>
        new(Passed, Checks, Recorded(Findings)) { Warnings = Recorded(Warnings), Proof = [.. ProofLines] };

    private static List<string> Recorded(IReadOnlyList<Finding> findings) =>
        [.. findings.Take(MostFindingsRecorded).Select(finding => finding.ToString())];
}
