namespace Edac.Cli;

/// <summary>One day to run, from <c>edac run</c> or from a batch.</summary>
internal sealed record RunRequest(string DayPath, string OutFolder, RunChoices Choices, int Threads)
{
    public string? PreviousFolder { get; init; }

    public string? ModelFolder { get; init; }

    /// <summary>The caller's own, which go into the results with the rest.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
