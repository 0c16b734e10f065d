namespace Edac.Cli;

/// <summary>What one call of <c>edac batch</c> asked for. Its workers read it from the batch's folder.</summary>
/// <param name="Id">Tells this call's records from those that earlier calls left.</param>
/// <param name="PreviousFolder">The results from which the first day of a chain begins.</param>
/// <param name="Threads">For each day; null is all that its worker is given.</param>
/// <param name="Force">Runs even the days that have not changed.</param>
internal sealed record BatchPlan(
    Guid Id,
    IReadOnlyList<BatchDay> Days,
    RunChoices Choices,
    bool IsChain,
    string? PreviousFolder,
    int? Threads,
    bool Force);
