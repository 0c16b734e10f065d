namespace Edac.Formats;

/// <summary>A results folder cannot be read. The message has a line for each problem.</summary>
public sealed class BadResultsException(IReadOnlyList<InputProblem> problems) : Exception(string.Join('\n', problems))
{
    public IReadOnlyList<InputProblem> Problems { get; } = problems;
}
